"""A form: it asks, runs a use case with the answers, and stays open if that is refused."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from textual import on
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical, VerticalScroll
from textual.content import Content
from textual.message import Message
from textual.screen import ModalScreen
from textual.widgets import Button, Input, Static

from transadapt.errors import InputError, TransadaptError
from transadapt.tui import content as c
from transadapt.tui.dialogs.fields import Field, File
from transadapt.tui.dialogs.message import discard_modal


class FormModal(ModalScreen[None]):
    """`work` runs in a thread, and gets the answers as keywords. `then` gets what it returned.

    With `stays`, the form remains under whatever `then` opens, so that Esc there leads back.
    """

    AUTO_FOCUS = "Input, Select, TextArea, SelectionList, Checkbox, .switch, #submit"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "cancel"),
        Binding("ctrl+s", "submit"),
        Binding("pageup", "scroll(-8)"),
        Binding("pagedown", "scroll(8)"),
    ]

    @dataclass
    class Finished(Message):
        result: Any
        error: TransadaptError | None

    def __init__(
        self,
        title: str,
        fields: Sequence[Field],
        work: Callable[..., Any],
        then: Callable[[Any], object],
        *,
        button: str = "Save",
        intro: Content | str = "",
        stays: bool = False,
    ) -> None:
        super().__init__()
        self.heading = title
        self.fields = {str(field.name): field for field in fields}
        self.is_working = False
        self._work, self._then, self._stays, self._button = work, then, stays, button
        self._intro = c.text(intro, c.MUTED) if isinstance(intro, str) else intro
        self.set_class(len(fields) >= 5 and self.app.size.height < 34, "dense")

    def compose(self) -> ComposeResult:
        with Vertical(classes="dialog") as frame:
            frame.border_title = c.text(self.heading)
            frame.border_subtitle = c.text(f"Tab next · Ctrl+S {self._button} · Esc cancel")
            with VerticalScroll(can_focus=False):
                if self._intro:
                    yield Static(self._intro, classes="intro")
                yield from self.fields.values()
                yield Static(id="problem")
            with Horizontal(classes="buttons"):
                yield Button(c.text(self._button), "primary", id="submit", compact=True)
                yield Button("Cancel", id="cancel", compact=True)

    @property
    def has_unsaved_text(self) -> bool:
        return any(field.is_typed_in for field in self.fields.values())

    def action_scroll(self, lines: int) -> None:
        self.query_one(VerticalScroll).scroll_relative(y=lines, animate=False)

    @on(Button.Pressed, "#cancel")
    def action_cancel(self) -> None:
        if self.is_working:
            return
        if self.has_unsaved_text:
            self.app.push_screen(discard_modal(), self._close)
        else:
            self.dismiss()

    def _close(self, pressed: int | None) -> None:
        if pressed == 1:
            self.dismiss()

    @on(Input.Submitted)
    def _enter(self, event: Input.Submitted) -> None:
        """Enter goes on to the next line that is still empty, and from the last one submits."""
        inputs = list(self.query(Input))
        later = [each for each in inputs[inputs.index(event.input) + 1 :] if not each.value]
        if later:
            self.set_focus(later[0])
        else:
            self.action_submit()

    @on(Button.Pressed, "#submit")
    def action_submit(self) -> None:
        if self.is_working:
            return
        for field in self.fields.values():
            if isinstance(field, File) and field.value is None and not field.optional:
                self._refuse(InputError("No file or folder is named.", "Type its path, or browse."))
                return
        answers = {name: field.value for name, field in self.fields.items()}
        self._set_working(True)
        self.run_worker(lambda: self._run(answers), thread=True)

    def _run(self, answers: dict[str, Any]) -> None:
        try:
            self.post_message(self.Finished(self._work(**answers), None))
        except TransadaptError as error:
            self.post_message(self.Finished(None, error))

    def _set_working(self, is_working: bool) -> None:
        self.is_working = is_working
        self.query_one("#submit", Button).label = c.text("Working…" if is_working else self._button)

    @on(Finished)
    def _finished(self, finished: Finished) -> None:
        self._set_working(False)
        if finished.error:
            self._refuse(finished.error)
            return
        self.query_one("#problem").display = False
        if not self._stays:
            self.dismiss()
        self.app.call_later(self._then, finished.result)

    def _refuse(self, error: TransadaptError) -> None:
        problem = self.query_one("#problem", Static)
        problem.update(c.error(error))
        problem.display = True
        self.call_after_refresh(problem.scroll_visible, animate=False)
