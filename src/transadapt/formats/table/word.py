"""Word documents, read from their XML with tracked changes accepted.

python-docx is no help here: its cell texts drop tracked insertions and content controls, and
repeat merged cells.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import dropwhile
from pathlib import Path

from transadapt.formats.containers import Element, Package, local_name
from transadapt.formats.table.cells import Details, Sheet, grid_sheet, make_cell
from transadapt.text.markup import Span, merge, shifted

_WRAPPERS = ("sdt", "sdtContent", "customXml", "ins", "moveTo")
_SKIPPED = ("del", "moveFrom", "pPr", "sdtPr", "sdtEndPr", "Fallback")
_CHANGES = ("{*}ins", "{*}del", "{*}moveFrom", "{*}moveTo", "{*}rPrChange")
_CHARACTERS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "‑", "softHyphen": "\xad"}
_TRAITS = {"b": "b", "i": "i", "u": "u", "strike": "s", "dstrike": "s", "vanish": "hidden"}
_COMPLEX_TRAITS = {"bCs": "b", "iCs": "i"}
_RUN_SETTINGS = [f"{{*}}{name}" for name in (*_TRAITS, *_COMPLEX_TRAITS, "rtl", "cs")]
_SYMBOL_FONT = {"F0B3": "≥", "F0A3": "≤", "F0B1": "±", "F0B0": "°", "F06D": "µ", "F0B4": "×"}
# What AutoCorrect puts in. The other signs that forms take from such fonts are boxes.
_WINGDINGS = {"F04A": "☺", "F04B": "😐", "F04C": "☹", "F0DF": "←", "F0E0": "→", "F0E1": "↑"}
_WINGDINGS |= {"F0E2": "↓", "F0E7": "⇐", "F0E8": "⇒", "F0F3": "⇔", "F0FC": "✓"}
TICK_BOX = "☐"


@dataclass
class Paragraph:
    """`numbering` is how Word numbers it, such as `decimal` or `bullet`; empty if it does not."""

    spans: list[Span] = field(default_factory=list)
    comments: list[str] = field(default_factory=list)
    is_struck: bool = False
    style: str = ""
    numbering: str = ""


class WordDocument:
    def __init__(self, data: bytes, path: Path) -> None:
        package = self._package = Package(data, path, "a Word document")
        main = next(
            (n for n in package.names if n.startswith("word/document")), "word/document.xml"
        )
        self._body = package.xml(main).find("{*}body")

        def part(name: str, tag: str) -> list[Element]:
            has_part = f"word/{name}.xml" in package.names
            return package.xml(f"word/{name}.xml").findall(f"{{*}}{tag}") if has_part else []

        self._styles = {_get(style, "styleId"): style for style in part("styles", "style")}
        self._comments = {
            _get(comment, "id"): "\n".join(_plain(p) for p in comment.iter("{*}p")).strip()
            for comment in part("comments", "comment")
        }
        lists = {_get(each, "abstractNumId"): each for each in part("numbering", "abstractNum")}
        self._numberings = {
            (_get(number, "numId"), _get(level, "ilvl")): _get(_find(level, "numFmt"))
            for number in part("numbering", "num")
            if (shape := lists.get(_get(_find(number, "abstractNumId")))) is not None
            for level in shape.iterfind("{*}lvl")
        }

    def blocks(self) -> Iterator[Paragraph | list[list[str]]]:
        """The paragraphs and tables of the body, in order."""
        for element in _children(self._body, "p", "tbl"):
            if local_name(element) == "p":
                yield self._paragraph(element)
            else:
                yield [self._row(row) for row in _children(element, "tr")]

    def under_the_tables(self) -> Iterator[Paragraph]:
        """The paragraphs of the body that come after its first table."""
        blocks = _children(self._body, "p", "tbl")
        later = dropwhile(lambda element: local_name(element) == "p", blocks)
        return (self._paragraph(element) for element in later if local_name(element) == "p")

    def paragraphs(self) -> Iterator[Paragraph]:
        """Every paragraph, also those in tables, text boxes, headers and footers."""
        yield from self._paragraphs_of(self._body)
        yield from self.margins()

    def margins(self) -> Iterator[Paragraph]:
        """The paragraphs of the pages' headers and footers."""
        for name in self._package.names:
            if re.fullmatch(r"word/(head|foot)er\d*.xml", name):
                yield from self._paragraphs_of(self._package.xml(name))

    def _paragraphs_of(self, part: Element | None) -> Iterator[Paragraph]:
        for element in () if part is None else part.iter("{*}p"):
            # A text box is stored twice, for old and new versions of Word.
            if next(element.iterancestors("{*}Fallback"), None) is None:
                yield self._paragraph(element)

    def _row(self, row: Element) -> list[str]:
        if _find(row, "trPr", "del") is not None:
            return []
        cells = [""] * _span(_find(row, "trPr", "gridBefore"), 0)
        for cell in _children(row, "tc"):
            columns = _span(_find(cell, "tcPr", "gridSpan"), 1)
            cells += [self._cell(cell, columns)] + [""] * (columns - 1)
        return cells

    def _cell(self, cell: Element, columns: int) -> str:
        lines: list[list[Span]] = []
        comments = []
        is_struck = joins_next = False
        for element in cell.iter("{*}p"):
            paragraph = self._paragraph(element)
            before = lines.pop() if joins_next else []
            lines.append(before + paragraph.spans)
            comments += paragraph.comments
            is_struck |= paragraph.is_struck
            joins_next = _find(element, "pPr", "rPr", "del") is not None
        return make_cell(
            Details(
                paragraphs=tuple(tuple(merge(line)) for line in lines),
                comments=tuple(filter(None, comments)),
                tracked=next(cell.iter(*_CHANGES), None) is not None,
                oddity="struck" if is_struck else "",
                columns=columns,
            )
        )

    def _paragraph(self, element: Element) -> Paragraph:
        style = self._styles.get(_get(_find(element, "pPr", "pStyle")))
        paragraph = Paragraph(style="" if style is None else _get(_find(style, "name")).lower())
        for owner in (style, element):
            if owner is not None and (number := _find(owner, "pPr", "numPr")) is not None:
                level = _get(_find(number, "ilvl")) or "0"
                paragraph.numbering = self._numberings.get(
                    (_get(_find(number, "numId")), level), ""
                )
        for run in _runs(element):
            traits = self._traits(_find(run, "rPr"))
            text = "" if "hidden" in traits else "".join(map(_characters, run))
            text = shifted(text, _get(_find(run, "rPr", "vertAlign")))
            paragraph.spans.append(Span(text, "".join(t for t in "biu" if t in traits)))
            paragraph.is_struck |= "s" in traits and bool(text.strip())
        for mark in element.iter("{*}commentReference"):
            paragraph.comments.append(self._comments.get(_get(mark, "id"), ""))
        return paragraph

    def _traits(self, properties: Element | None) -> set[str]:
        if properties is None:
            return set()
        inherited = _find(self._styles.get(_get(_find(properties, "rStyle"))), "rPr")
        settings = {
            local_name(each): _get(each)
            for owner in (inherited, properties)
            if owner is not None
            for each in owner.iterchildren(*_RUN_SETTINGS)
        }
        is_on = {name for name, value in settings.items() if value not in ("0", "false", "none")}
        # Word obeys `bCs` and `iCs` in Arabic, Thai and the like, and ignores them elsewhere.
        names = _TRAITS | _COMPLEX_TRAITS if is_on & {"rtl", "cs"} else _TRAITS
        return {names[name] for name in is_on if name in names}


def word_sheets(data: bytes, path: Path) -> list[Sheet]:
    tables = (block for block in WordDocument(data, path).blocks() if isinstance(block, list))
    return [grid_sheet(f"table {n}", grid, shows_emphasis=True) for n, grid in enumerate(tables, 1)]


def _find(element: Element | None, *path: str) -> Element | None:
    """The first element down a path of local names. lxml's own `find` is much slower."""
    for name in path:
        if element is not None:
            element = next(element.iterchildren(f"{{*}}{name}"), None)
    return element


def _get(element: Element | None, attribute: str = "val") -> str:
    if element is None:
        return ""
    return element.get(f"{str(element.tag).rpartition('}')[0]}}}{attribute}", "")


def _span(element: Element | None, default: int) -> int:
    value = _get(element)
    return min(int(value), 63) if value.isdecimal() and len(value) < 9 else default


def _children(parent: Element | None, *names: str) -> Iterator[Element]:
    for child in () if parent is None else parent:
        if local_name(child) in names:
            yield child
        elif local_name(child) in _WRAPPERS:
            yield from _children(child, *names)


def _runs(parent: Element) -> Iterator[Element]:
    for child in parent:
        name = local_name(child)
        if name == "r":
            yield child
        elif name not in _SKIPPED and _find(child, "sdtPr", "showingPlcHdr") is None:
            yield from _runs(child)


def _characters(element: Element) -> str:
    name = local_name(element)
    if name == "t":
        return element.text or ""
    if name == "sym":
        font, code = _get(element, "font"), _get(element, "char").upper()
        if font == "Symbol":
            return _SYMBOL_FONT.get(code, "\ufffd")
        return _WINGDINGS.get(code, TICK_BOX) if font == "Wingdings" else TICK_BOX
    if name == "ruby":  # A word with its reading printed above it.
        return "".join(map(_plain, _children(element, "rubyBase")))
    if name == "AlternateContent":  # An emoji, which is plain text for older versions of Word.
        return "".join(map(_characters, _children(_find(element, "Fallback"), "t")))
    if name == "fldChar" and _find(element, "ffData", "checkBox") is not None:
        return TICK_BOX
    return _CHARACTERS.get(name, "")


def _plain(paragraph: Element) -> str:
    return "".join(_characters(child) for run in _runs(paragraph) for child in run)
