"""A printed questionnaire as lines of cells, from Word or from pasted text."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from transadapt.formats.instruments.platform_text import TICK_BOX, from_html
from transadapt.formats.table import details
from transadapt.formats.table.cells import as_wording
from transadapt.formats.table.word import WordDocument
from transadapt.text.markup import Span, merge, parse, plain

_BOXES = re.compile(r"[☐☑☒□▢◻❏❐❑❒○◯❍⃝\uf06f\uf071\uf0a8]|\[ ?\]|\( \)")


class Line(NamedTuple):
    """A paragraph, or a table's row. `numbering` is the kind that Word gives it by itself.

    `apart` holds the texts between its tabs and wide spaces.
    """

    cells: list[str]
    is_heading: bool = False
    is_bold: bool = False
    numbering: str = ""
    apart: Sequence[str] = ()

    @property
    def text(self) -> str:
        return "\t".join(cell for cell in self.cells if cell)


def _cell(wording: str) -> str:
    """Emphasis that covers nearly all is the layout's, and no part of the wording."""
    spans = parse(wording)
    for tag in "biu":
        if all(tag in span.emphasis for span in spans if any(map(str.isalpha, span.text))):
            spans = [Span(span.text, span.emphasis.replace(tag, "")) for span in spans]
    # A number or a box that is bold by itself would hide from the patterns.
    spans = [span if any(map(str.isalpha, span.text)) else Span(span.text) for span in merge(spans)]
    return re.sub(r"[ \xa0]{2,}", " ", _BOXES.sub(TICK_BOX, as_wording([spans])))


def _line(
    cells: list[str], is_heading: bool = False, is_bold: bool = False, number: str = ""
) -> Line:
    parts = (_cell(part) for cell in cells for part in re.split(r"[ \xa0]{3,}", cell))
    return Line([*map(_cell, cells)], is_heading, is_bold, number, [*filter(None, parts)])


def _is_bold(spans: list[Span]) -> bool:
    worded = [span for span in spans if span.text.strip()]
    return bool(worded) and all("b" in span.emphasis for span in worded)


def lines_of_text(text: str) -> Iterator[Line]:
    """Pasted text may hold HTML, Markdown tables, or cells parted by tabs."""
    for raw in re.split(r"\r\n|[\r\n]", text):
        marked = re.match(r"#{1,6} +|<h\d\b", raw)
        line = re.sub(r"^#{1,6} +", "", raw).strip(" ")
        if line.startswith("|") and not re.fullmatch(r"[|: -]+", line):
            line = line.strip("|").replace("|", "\t")
        line = re.sub(r"\*\*(.+?)\*\*", r"<b>\1</b>", line)
        cells = [from_html(cell, " ") for cell in line.split("\t")]
        if any(plain(cell).strip("|:- ") for cell in cells):
            is_bold = len(cells) == 1 and _is_bold(parse(cells[0]))
            yield _line(cells, bool(marked), is_bold)


def lines_of_word(document: WordDocument) -> Iterator[Line]:
    for block in document.blocks():
        if isinstance(block, list):
            rows = (_line([details(cell).wording for cell in row]) for row in block)
            yield from (row for row in rows if any(row.cells))
        elif wording := as_wording([block.spans]):
            is_heading, is_bold = block.style.startswith("heading"), _is_bold(block.spans)
            numbering = block.numbering
            for part in wording.split("\n"):
                yield _line(part.split("\t"), is_heading, is_bold, numbering)
                numbering = ""


def margins_of_word(document: WordDocument) -> list[str]:
    """The different lines of the pages' headers and footers, but for bare page numbers."""
    texts = (" ".join(plain(as_wording([each.spans])).split()) for each in document.margins())
    return list(dict.fromkeys(text for text in texts if any(map(str.isalpha, text))))
