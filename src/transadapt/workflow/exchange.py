"""Use cases that exchange files with translators."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from transadapt.text.clean import clean
from transadapt.workflow import revising
from transadapt.workflow.core import Core

if TYPE_CHECKING:
    from transadapt.workflow.intake import Imported


class Exchange(Core):
    def import_file(
        self,
        version: str,
        file: str | Path,
        *,
        dry_run: bool = False,
        author: str = "",
        encoding: str = "",
        sheet: str = "",
    ) -> Imported:
        """Take the texts of a file into a version: all of them, or none if a row is refused."""
        from transadapt.formats.returned import read_returned_table
        from transadapt.formats.table import Reading
        from transadapt.workflow.intake import Imported, Intake

        path, state = Path(file), self.state
        version = state.protocol.version(version)
        languages = (state.language_of(version), state.language, state.source.instrument.language)
        rows = read_returned_table(path, Reading(encoding, sheet, languages, formatting=True))
        if dry_run:
            return Imported(version, Intake(state, revising.writable(state, version), rows).rows)
        with self._change() as change:
            intake = Intake(change.state, revising.writable(change.state, version), rows)
            result = Imported(version, intake.rows)
            if result.refused:
                raise result.refusal(path)
            intake.apply(change, clean(author))
        return result
