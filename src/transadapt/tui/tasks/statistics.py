"""Tasks that score a data file and compute its statistics."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from transadapt.errors import InputError
from transadapt.tui import content as c
from transadapt.tui.dialogs.fields import Field, File, Flag, Line, Number, One
from transadapt.tui.dialogs.message import MessageModal
from transadapt.tui.tasks.exchange import hint_fields
from transadapt.tui.tasks.registry import task
from transadapt.tui.tasks.saving import format_names, saving_form
from transadapt.workflow.registry import result_lines

if TYPE_CHECKING:
    from transadapt.tui.app import TransadaptApp
    from transadapt.workflow.analysis import Data

_GROUP = "Statistics"
_ANALYSES = {
    "score": "Scores for each row",
    "description": "Descriptives, floor and ceiling",
    "consistency": "Internal consistency",
    "retest": "Test-retest reliability",
    "correlation": "Correlation",
    "comparison": "Known groups",
    "change": "Responsiveness",
    "content": "Content validity, from experts' ratings",
}


def show_blocks(app: TransadaptApp, title: str, presenter: str, result: object) -> None:
    lines = (
        c.text(line, "bold" if is_heading else "")
        for line, is_heading in result_lines(presenter, result)
    )
    app.push_screen(MessageModal(title, c.lines(lines), wide=True))


@task(_GROUP, "Score and analyse data", writes=False)
def analyse(app: TransadaptApp) -> None:
    """A file with a row for each person: a table, a REDCap or Qualtrics export, or SPSS."""
    from transadapt.formats.bundled import bundled_names
    from transadapt.formats.dataset import DATA_ENDINGS
    from transadapt.workflow.analysis import Data

    def work(
        kind: str, file: Path, instrument: str, missing: str, where: str, **reading: Any
    ) -> tuple[str, Data]:
        column, equals, value = where.partition("=")
        if where and not equals:
            raise InputError(f"'{where}' is no condition.", "Write it as in time=1.")
        named = app.project.folder / instrument if Path(instrument).suffix else instrument or None
        chosen = {column: value} if where else {}
        return kind, Data(
            file, named, project=app.project, missing=missing.split(), where=chosen, **reading
        )

    fields = [
        File("file", "Data", app.project.folder, DATA_ENDINGS),
        One("kind", "Analysis", _ANALYSES),
        Line(
            "instrument",
            "Instrument",
            hint="This project's; ↓ for others",
            earlier=bundled_names("instruments"),
        ),
        Line("missing", "Missing codes", hint="Such as 99 -1"),
        Line("where", "Only rows with", hint="Such as time=1"),
        Line("id_column", "Column of ids", hint="Only if it has no usual name"),
        Flag("from_one", "Answers are coded 1, 2, 3…"),
        *hint_fields(),
    ]
    app.form(
        "Score and analyse",
        fields,
        work,
        lambda found: _ask_details(app, *found),
        button="Next",
        stays=True,
    )


def _ask_details(app: TransadaptApp, kind: str, data: Data) -> None:
    if kind == "score":
        saving_form(
            app,
            "Write the scores",
            [],
            format_names((".xlsx", ".csv")),
            "scores",
            data.write_scores,
        )
        return
    fields, work = _details(kind, data)

    def then(result: object) -> None:
        show_blocks(app, _ANALYSES[kind], f"reports.statistics:{kind}_blocks", result)

    app.form(_ANALYSES[kind], fields, work, then, button="Compute", stays=True)


def _details(kind: str, data: Data) -> tuple[Sequence[Field], Callable[..., object]]:
    def name(key: str, label: str, hint: str = "↓ for the columns and scores") -> Field:
        return Line(key, label, hint=hint, earlier=data.names)

    def occasions(first: str, second: str) -> list[Field]:
        return [
            name(first, "First occasion"),
            name(second, "Second occasion"),
            name("time", "Occasions are in", "Only for a long file"),
            name("value", "Compare", "Only for a long file, or items with affixes"),
            name("anchor", "Anchor", "Optional"),
        ]

    match kind:
        case "description":
            return [
                name("names", "Of", "Empty for all scores and items")
            ], lambda names: data.describe([names] if names else [])
        case "consistency":
            return [
                Flag("spearman", "Rank correlations"),
                Flag("pairwise", "Keep rows with gaps"),
            ], data.consistency
        case "retest":
            fields = [
                *occasions("first", "second"),
                Line("stable", "Stable values", hint="Such as -1 0 1"),
            ]
            return fields, lambda stable, **named: data.retest(stable=stable.split(), **named)
        case "correlation":
            return [name("one", "Of"), name("other", "With")], data.correlate
        case "comparison":
            fields = [
                name("value", "Compare"),
                name("by", "Between"),
                Line("two", "Groups", hint="A,B if there are more than two"),
            ]
            return fields, lambda value, by, two: data.groups(
                value, by, groups=two.split(",") if two else ()
            )
        case "change":
            better = One(
                "better", "Better scores are", {"": "Choose", "lower": "lower", "higher": "higher"}
            )
            return [
                *occasions("before", "after"),
                Number("improved_from", "Improved from"),
                better,
            ], data.change
    fields = [
        Number("relevant_from", "Relevant from", "3"),
        Number("highest", "Highest rating", "4"),
    ]
    return fields, lambda **limits: data.content_validity(
        **{k: v for k, v in limits.items() if v is not None}
    )
