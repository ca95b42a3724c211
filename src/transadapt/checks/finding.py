"""What `audit` reports."""

from typing import Literal, NamedTuple

from msgspec import Struct

from transadapt.model.adaptation import Adaptation
from transadapt.model.entries import Waived
from transadapt.model.outline import Segment
from transadapt.model.protocol import Stage

Severity = Literal["error", "note"]
SEVERITIES: dict[str, Severity] = {
    "missing-text": "error",
    "stale": "error",
    "unjudged": "error",
    "open-concern": "error",
    "unexplained-change": "error",
    "role-conflict": "error",
    "no-translator": "error",
    "missing-role": "error",
    "missing-concept": "error",
    "too-few-participants": "error",
    "undecided-problem": "error",
    "no-verdict": "error",
    "nothing-to-answer": "error",
    "unexplained-punctuation": "note",
    "not-back-translated": "note",
    "scoring-changed": "note",
    "stray-tag": "note",
    "rejected": "note",
}


class Finding(Struct, frozen=True):
    """Something that a reviewer should know. An error that is not waived blocks its stage."""

    code: str
    severity: Severity
    stage: str
    version: str | None
    key: str | None
    message: str
    waived: bool
    waiver: str | None

    @property
    def blocks(self) -> bool:
        return self.severity == "error" and not self.waived

    def __str__(self) -> str:
        place = " ".join(filter(None, (self.version, self.key)))
        return f"{place}: {self.message}" if place else self.message


class Fault(NamedTuple):
    """What a check saw. `mark` changes when the facts do, so that an old waiver lapses."""

    code: str
    version: str
    message: str
    mark: str = ""
    segment: Segment | None = None

    @property
    def as_waived(self) -> Waived:
        return Waived(self.code, self.version, self.segment.id if self.segment else "", self.mark)

    def finding(self, state: Adaptation, stage: Stage) -> Finding:
        waiver = state.trail(self.segment).waivers.get((self.code, self.version, self.mark))
        return Finding(
            code=self.code,
            severity=SEVERITIES[self.code],
            stage=stage.id,
            version=self.version or None,
            key=self.segment.key if self.segment else None,
            message=self.message,
            waived=waiver is not None,
            waiver=waiver,
        )
