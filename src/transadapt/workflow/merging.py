"""Taking in a copy of the project that was edited elsewhere.

The copy's new entries are appended as they were stamped. Where both sides changed one thing,
both stay in the history, and a further entry says which stands.
"""

from msgspec import Struct
from msgspec.structs import replace

from transadapt.errors import Refused
from transadapt.model import entries as e
from transadapt.model import standing
from transadapt.model.adaptation import Adaptation
from transadapt.model.pretest import Participant
from transadapt.store import chain
from transadapt.store.participants import everyone, save_pretest
from transadapt.text.suggest import count
from transadapt.workflow.change import Change
from transadapt.workflow.copies import Copy
from transadapt.workflow.core import load

Stamped = tuple[str, e.Entry]


class Clash(Struct, frozen=True):
    """Something that both copies changed. `kept` is `ours` or `theirs`."""

    language: str
    what: str
    ours: str | None
    theirs: str | None
    kept: str

    def __str__(self) -> str:
        sides = f"ours “{self.ours or '(none)'}”, theirs “{self.theirs or '(none)'}”"
        return f"{self.language} {self.what}: {sides}; {self.kept} stands.".strip()


class MergeResult(Struct, frozen=True):
    entries: int
    participants: int
    clashes: list[Clash]

    @property
    def summary(self) -> str:
        entries = count(self.entries, "new entry", "new entries")
        clashes = count(len(self.clashes), "clash", "clashes")
        return f"{entries}, {count(self.participants, 'participant')}, {clashes}."


class Merger:
    def __init__(self, change: Change, copy: Copy, prefer: str) -> None:
        self.change = change
        self.copy = copy
        self.prefer = prefer
        self.clashes: list[Clash] = []
        self.states = {"": change.state}
        self.same_segment: dict[str, str] = {}
        self.theirs, self.only_ours = self._since_the_fork()
        # What stood before the merge, for each wording that the copy writes to.
        self.before: dict[tuple[str, str, str], tuple[e.Revised | None, bool]] = {}

    def _since_the_fork(self) -> tuple[list[Stamped], set[str]]:
        """The entries that only the copy has, and the ids of those that only we have."""
        own_rows, ours, theirs = self.change.journal.rows(), [], []
        for row in self.copy.rows:
            own = next(own_rows, None)
            if row.seq == 1 and own != row:
                raise Refused("That is a copy of another project.", "Check which one you meant.")
            if own != row:
                theirs.append((row.language, chain.decode(row.seq, row.body)))
                ours += [own] if own else []
        own_ids = {chain.decode(row.seq, row.body).id for row in (*ours, *own_rows)}
        their_ids = {entry.id for _, entry in theirs}
        return [each for each in theirs if each[1].id not in own_ids], own_ids - their_ids

    def state(self, language: str) -> Adaptation:
        if language not in self.states:
            self.states[language] = state = load(self.change.journal, language)
            for own, entry in self.change.recorded:
                if not own:
                    state.apply(entry)
        return self.states[language]

    def merge(self) -> MergeResult:
        source, taken = self.change.state.source, 0
        for language, entry in self.theirs:
            if kept := self._fitted(self.state(language), entry):
                self._append(language, kept)
                taken += 1
        self._settle_source(source)
        for place, (ours, is_closed) in self.before.items():
            self._settle_wording(place, ours, is_closed)
        people = self._merge_participants()
        if taken or people or self.clashes:
            self.change.record(
                e.Merged(self.copy.fingerprint, taken, tuple(map(str, self.clashes)))
            )
        return MergeResult(taken, people, self.clashes)

    def _append(self, language: str, entry: e.Entry) -> None:
        self.change.recorded.append((language, entry))
        for state in [self.states[language]] if language else self.states.values():
            state.apply(entry)

    def _fitted(self, state: Adaptation, entry: e.Entry) -> e.Entry | None:
        """The entry as it applies here; `None` if we have done the very same."""
        if isinstance(entry, e.SegmentEntry) and entry.segment in self.same_segment:
            entry = replace(entry, segment=self.same_segment[entry.segment])
        match entry:
            case e.Split() if entry.slot in state.splits:
                self.same_segment[entry.into] = state.splits[entry.slot]
                return None
            case e.Added() if twin := self._twin(state, entry):
                self.same_segment[entry.segment] = twin.segment
                return None
            case e.PretestRound() if entry.round <= len(state.all(e.PretestRound)):
                return None
            case e.Revised() if segment := state.outline.by_id.get(entry.segment):
                is_closed = entry.version not in standing.open_versions(state)
                place = (state.language, entry.version, segment.id)
                self.before.setdefault(place, (state.revision(entry.version, segment), is_closed))
            case e.Member() if (own := state.team.get(entry.name)) and own.id in self.only_ours:
                return replace(
                    entry,
                    roles=tuple(dict.fromkeys((*own.roles, *entry.roles))),
                    native=entry.native or own.native,
                    background=entry.background or own.background,
                )
            case e.Term() if (
                term := state.glossary.get(entry.source.casefold())
            ) and term.id in self.only_ours:
                self._note(state, f"glossary: {entry.source}", term.target, entry.target)
            case e.SignedOff() if (
                said := state.verdicts.get(entry.stage)
            ) and said.id in self.only_ours:
                self._note(state, "verdict", said.verdict, entry.verdict)
        return entry

    def _note(self, state: Adaptation, what: str, ours: str, theirs: str) -> None:
        if ours != theirs:
            self.clashes.append(Clash(state.language, what, ours, theirs, "theirs"))

    def _twin(self, state: Adaptation, added: e.Added) -> e.Added | None:
        """Our own addition at the same place."""
        place = [(slot.kind, slot.owner) for slot in added.slots]
        ours = (
            own
            for own in state.additions
            if own.id in self.only_ours or added.slots[0].kind != "option"
        )
        return next((own for own in ours if [(s.kind, s.owner) for s in own.slots] == place), None)

    def _settle_source(self, ours: e.SourceSet) -> None:
        theirs = self.change.state.source
        if theirs is not ours and ours.id in self.only_ours:
            if theirs.instrument != ours.instrument:
                self.clashes.append(
                    Clash("", "the amended source", ours.reason, theirs.reason, self.prefer)
                )
            if self.prefer == "ours":
                again = self.change.record(replace(ours, forks={}))
                for state in [each for language, each in self.states.items() if language]:
                    state.apply(again)

    def _settle_wording(
        self, place: tuple[str, str, str], ours: e.Revised | None, is_closed: bool
    ) -> None:
        """A closed stage keeps its wording, whichever side is preferred."""
        language, version, name = place
        state = self.states[language]
        theirs = state.trails[name].latest.get(version)
        was_edited = ours is not None and ours.id in self.only_ours and ours.version == version
        if (
            ours is None
            or theirs is None
            or ours.text == theirs.text
            or not (was_edited or is_closed)
        ):
            return
        kept = "ours" if is_closed else self.prefer
        segment = state.outline.by_id.get(name)
        what = f"{version} {segment.key}" if segment else version
        if is_closed:
            what += ", whose stage is closed"
        clash = Clash(language, what, ours.text, theirs.text, kept)
        self.clashes.append(clash)
        # It is written anew either way, so that it also stands when the copy takes this one in.
        winner = ours if kept == "ours" else theirs
        basis = winner if winner.version == version else theirs
        again = self.change.record(replace(basis, text=winner.text, replaces=theirs.id), state)
        reason = "Kept when two copies with different wordings were merged."
        self.change.record(e.Decided(name, version, reason, (again.id,)), state)
        self.change.record(
            e.Commented(name, f"Two copies differed. {clash}", self.change.by), state
        )

    def _merge_participants(self) -> int:
        """Whoever was erased on either side stays erased."""
        connection = self.change.journal.connection
        erasures = [*self.change.journal.of_kinds(e.Erased), *self.change.recorded]
        erased = {
            uid for _, entry in erasures if isinstance(entry, e.Erased) for uid in entry.people
        }
        ours = {(language, p.round, p.id): p for language, p in everyone(connection)}
        merged = dict(ours)
        for language, person in self.copy.people:
            place = (language, person.round, person.id)
            merged[place] = self._joined(language, ours[place], person) if place in ours else person
        gone = {(language, p.id) for (language, _, _), p in merged.items() if p.uid in erased}
        merged = {place: p for place, p in merged.items() if (place[0], p.id) not in gone}
        changed = [
            place for place in ours.keys() | merged.keys() if ours.get(place) != merged.get(place)
        ]
        for language in {place[0] for place in changed}:
            save_pretest(
                connection, language, [p for place, p in merged.items() if place[0] == language]
            )
        return len(changed)

    def _joined(self, language: str, ours: Participant, theirs: Participant) -> Participant:
        first, second = (ours, theirs) if self.prefer == "ours" else (theirs, ours)
        pairs = (
            (getattr(ours, name) or {}, getattr(theirs, name) or {})
            for name in ("traits", "answers", "interview")
        )
        if any(one[key] != other[key] for one, other in pairs for key in one.keys() & other.keys()):
            # The journal keeps the clash, so it must not say who or what.
            self.clashes.append(
                Clash(
                    language,
                    "a participant's data",
                    "as entered here",
                    "as entered there",
                    self.prefer,
                )
            )
        seen = {each.id: each for each in (*ours.observations, *theirs.observations)}
        return replace(
            first,
            traits=second.traits | first.traits,
            answers=second.answers
            if first.answers is None
            else (second.answers or {}) | first.answers,
            interview=second.interview | first.interview,
            minutes=second.minutes if first.minutes is None else first.minutes,
            interviewer=first.interviewer or second.interviewer,
            observations=tuple(seen.values()),
        )
