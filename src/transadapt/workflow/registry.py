"""Tables of names and endings. What they point to is imported only when it is used."""

from collections.abc import Callable
from pkgutil import resolve_name
from typing import Any, NamedTuple


class Report(NamedTuple):
    description: str
    builder: str


REPORTS = {
    "synthesis": Report("The drafts beside their synthesis", "reports.tables:synthesis_report"),
    "committee": Report(
        "Back-translations, changes and reasons", "reports.tables:committee_report"
    ),
    "decisions": Report(
        "Every reason, waiver and unexplained change", "reports.decisions:decisions_report"
    ),
    "tracking": Report("Each segment through every version", "reports.tables:tracking_report"),
}
DOCUMENT_WRITERS = {
    ".docx": "reports.render.word:document_docx",
    ".html": "reports.render.web:document_html",
    ".md": "reports.render.markdown:document_markdown",
}
FORM_WRITERS = {
    ".docx": "reports.forms.word:form_docx",
    ".html": "reports.render.web:form_html",
}
XLIFF_WRITERS = {
    "1.2": "formats.worksheets.xliff_writer:worksheet_xliff_1",
    "2.0": "formats.worksheets.xliff_writer:worksheet_xliff_2",
}
WORKSHEET_WRITERS = {
    ".docx": "formats.worksheets.grid:worksheet_docx",
    ".xlsx": "formats.worksheets.grid:worksheet_xlsx",
    ".csv": "formats.worksheets.grid:worksheet_csv",
    ".xlf": XLIFF_WRITERS["1.2"],
    ".xliff": XLIFF_WRITERS["2.0"],
}


def function(name: str) -> Callable[..., Any]:
    found: Callable[..., Any] = resolve_name(f"transadapt.{name}")
    return found
