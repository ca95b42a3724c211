"""Tasks that compile the record into files."""

from __future__ import annotations

from typing import TYPE_CHECKING

from transadapt.model.protocol import SOURCE
from transadapt.tui.dialogs.fields import One
from transadapt.tui.tasks.registry import task
from transadapt.tui.tasks.saving import format_names, saving_form
from transadapt.workflow.registry import DOCUMENT_WRITERS, FORM_WRITERS, REPORTS

if TYPE_CHECKING:
    from transadapt.tui.app import TransadaptApp


@task("Publish", "Write a report", writes=False)
def report(app: TransadaptApp) -> None:
    """Tables and logs, compiled from the record."""
    fields = [
        One(
            "name",
            "Report",
            {name: f"{name}: {each.description}" for name, each in REPORTS.items()},
        )
    ]
    saving_form(
        app,
        "Write a report",
        fields,
        format_names(DOCUMENT_WRITERS),
        "{name}-{language}",
        app.project.report,
    )


@task("Publish", "Export the questionnaire", writes=False)
def export(app: TransadaptApp) -> None:
    """A form to hand out."""
    state = app.project.state
    fields = [One("version", "Version", (SOURCE, *state.reached_versions), state.latest_consensus)]
    saving_form(
        app,
        "Export",
        fields,
        format_names(FORM_WRITERS),
        "questionnaire-{language}-{version}",
        app.project.export,
    )
