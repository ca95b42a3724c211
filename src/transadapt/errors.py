"""The one family of errors. Each says what is wrong, where, and what to do."""

from collections.abc import Iterable


class TransadaptError(Exception):
    """Anything that a user can put right. The project is as it was before the call.

    Attributes:
        message: What is wrong, and where.
        remedy: What to do about it.
        problems: One line for each fault, when several were found at once.
    """

    def __init__(self, message: str, remedy: str = "", problems: Iterable[str] = ()) -> None:
        super().__init__(message)
        self.message = message
        self.remedy = remedy
        self.problems = tuple(problems)

    def __str__(self) -> str:
        lines = [self.message, *(f"  {problem}" for problem in self.problems), self.remedy]
        return "\n".join(line for line in lines if line)

    @property
    def sentence(self) -> str:
        """The message and the remedy on one line, for a list of several problems."""
        return f"{self.message} {self.remedy}".strip()


class InputError(TransadaptError):
    """A file, key, name or text cannot be understood."""


class Refused(TransadaptError):
    """The request is understood, but the protocol does not allow it now."""


class Conflict(Refused):
    """Someone else changed a wording first.

    Attributes:
        mine: The text that was not saved; `None` for an omission.
        theirs: The text that stands; `None` if it is omitted.
        author: Who wrote it.
        revision: Its id. Pass it as `replaces` to write over it.
    """

    def __init__(
        self, place: str, mine: str | None, theirs: str | None, author: str, revision: str
    ) -> None:
        super().__init__(
            f"{author} changed {place} while you were working on it.",
            "Read both. To replace theirs, save yours again.",
            [f"theirs: {theirs or '(omitted)'}", f"yours:  {mine or '(omitted)'}"],
        )
        self.mine = mine
        self.theirs = theirs
        self.author = author
        self.revision = revision


class StorageError(TransadaptError):
    """The project or an output file cannot be read or written."""
