"""Draft minutes of the meeting that is going on: what was decided, and what is left."""

from transadapt.checks.audit import stage_findings
from transadapt.model import standing
from transadapt.model.adaptation import Adaptation
from transadapt.model.entries import Judged, Revised
from transadapt.model.history import Event, Historian
from transadapt.model.pretest import Pretest
from transadapt.text.markup import plain
from transadapt.text.suggest import count, some


def draft_minutes(state: Adaptation, pretest: Pretest) -> str:
    meeting = state.meeting.id if state.meeting else None
    touched = {
        entry.segment
        for entry in state.entries
        if entry.meeting == meeting and isinstance(entry, Revised | Judged)
    }
    decided = [each for each in Historian(state).decisions() if each.meeting_id == meeting]
    lines = [f"{count(len(touched), 'segment')} taken up; {count(len(decided), 'decision')}."]
    lines += map(_line, decided)
    findings = stage_findings(state, pretest, state.stage) if state.stage else []
    left = list(dict.fromkeys(f.key for f in findings if f.blocks and f.key))
    parked = [s.key for s in state.outline.segments if standing.is_parked(state, s)]
    if parked:
        lines.append(f"Parked: {some(parked, 30)}.")
    lines.append(f"Left to do: {some(left, 30)}." if left else "No segment is left to do.")
    return "\n".join(lines)


def _line(decision: Event) -> str:
    what = f"“{plain(decision.text)}”" if decision.text else f"{decision.action} {decision.note}"
    return f"- {decision.key}: {what.strip()} – {decision.reason}"
