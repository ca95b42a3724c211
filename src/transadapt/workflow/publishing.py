"""Use cases that compile the record into files."""

from pathlib import Path

from transadapt.errors import Refused
from transadapt.formats.files import by_ending, write_bytes
from transadapt.model.adaptation import Adaptation
from transadapt.text.suggest import choose, count
from transadapt.workflow.reading import Reading
from transadapt.workflow.registry import DOCUMENT_WRITERS, FORM_WRITERS, REPORTS, function


class Publishing(Reading):
    def report(self, name: str, output: str | Path, *, locale: str = "en") -> Path:
        """Write a report. The file's ending picks the format."""
        from transadapt.reports.study import Study
        from transadapt.reports.voice import Voice

        path = Path(output)
        build = function(REPORTS[choose("report", name, REPORTS)].builder)
        render = function(by_ending(path, DOCUMENT_WRITERS, "a report"))
        write_bytes(
            path, render(build(Study(self.state, self._pretest, self.fingerprint, Voice(locale))))
        )
        return path

    def export(self, version: str, output: str | Path, *, at: str | None = None) -> Path:
        """Write a version as a questionnaire."""
        from transadapt.reports.forms.build import Printing, lay_out

        path = Path(output)
        render = function(by_ending(path, FORM_WRITERS, "a questionnaire"))
        state, version = self._version_at(version, at)
        check_complete(state, version)
        write_bytes(path, render(lay_out(state, version, Printing())))
        return path


def check_complete(state: Adaptation, version: str) -> None:
    if not state.is_reached(version):
        raise Refused(
            f"{version} has no texts yet: its stage has not been reached.",
            "`transadapt status` shows what to do next.",
        )
    if missing := [segment.key for segment in state.missing(version)]:
        raise Refused(
            f"{version} lacks {count(len(missing), 'text')}: {', '.join(missing)}.",
            f"Write each with `transadapt set {version} KEY TEXT`, or leave it out with `omit`.",
        )
