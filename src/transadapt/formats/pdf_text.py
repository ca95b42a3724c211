"""The text of a PDF in reading order, also in Thai and Hindi; but not right to left.

A PDF draws glyphs, and says by `ActualText` marks which letters a cluster of them stands for.
PDFium's own page text repeats those marks, so the text is put together from the page's objects.
"""

import ctypes
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import pypdfium2
import pypdfium2.raw as pdfium

from transadapt.formats.containers import unreadable


class Drawn(NamedTuple):
    """Some letters, in the order in which they are read, and where they stand."""

    text: str
    left: float
    right: float
    baseline: float
    size: float


def pdf_text(data: bytes, path: Path) -> str:
    try:
        with pypdfium2.PdfDocument(data) as document:
            return "\n".join(_joined(line) for page in document for line in _lines(_drawn(page)))
    except pypdfium2.PdfiumError as error:
        raise unreadable(path, "a PDF") from error


def _actual_text(thing: Any) -> tuple[int, str] | None:
    """The mark that covers an object: its address, which tells it from the next, and its text."""
    for index in range(pdfium.FPDFPageObj_CountMarks(thing)):
        mark = pdfium.FPDFPageObj_GetMark(thing, index)
        buffer, size = (ctypes.c_ubyte * 4096)(), ctypes.c_ulong()
        if pdfium.FPDFPageObjMark_GetParamBlobValue(mark, b"ActualText", buffer, len(buffer), size):
            raw = bytes(buffer[: size.value])
            encoding = "utf-16" if raw.startswith(b"\xfe\xff") else "latin-1"
            return _address(mark), raw.decode(encoding, "replace")
    return None


def _address(handle: Any) -> int:
    return ctypes.addressof(handle.contents) if handle else 0


def _glyphs(letters: Any) -> dict[int, list[tuple[str, float, float]]]:
    """Each text object's glyphs from the left: their letters, and their left and right edges."""
    found: dict[int, dict[float, tuple[str, float, float]]] = {}
    x, y = ctypes.c_double(), ctypes.c_double()
    for index in range(letters.count_chars()):
        if not pdfium.FPDFText_IsGenerated(letters, index):
            pdfium.FPDFText_GetCharOrigin(letters, index, x, y)
            left, _, right, _ = letters.get_charbox(index)
            own = found.setdefault(_address(pdfium.FPDFText_GetTextObject(letters, index)), {})
            letter = chr(pdfium.FPDFText_GetUnicode(letters, index))
            before = own.get(x.value, ("", left, right))[0]
            own[x.value] = (before + letter, left, right)
    return {name: list(own.values()) for name, own in found.items()}


def _drawn(page: Any) -> Iterator[Drawn]:
    glyphs, last_mark = _glyphs(page.get_textpage()), None
    for thing in page.get_objects([pdfium.FPDF_PAGEOBJ_TEXT]):
        matrix, mark = thing.get_matrix(), _actual_text(thing)
        left, _, right, _ = thing.get_bounds()
        own = glyphs.get(_address(thing.raw), [])
        if mark:
            own = [] if mark == last_mark else [(mark[1], left, right)]
        last_mark = mark
        size = abs(thing.get_font_size() * matrix.d)
        yield from (Drawn(text, start, end, matrix.f, size) for text, start, end in own if text)


def _once(line: list[Drawn]) -> list[Drawn]:
    """A mark that is raised or lowered is drawn apart, and may say its whole cluster again."""
    kept: list[Drawn] = []
    for each in line:
        repeats = (
            other.text == each.text
            and not each.text.isascii()
            and min(each.right, other.right) - max(each.left, other.left)
            > 0.3 * min(each.right - each.left, other.right - other.left)
            for other in kept[-4:]
        )
        kept += [] if any(repeats) else [each]
    return kept


def _lines(drawn: Iterator[Drawn]) -> Iterator[list[Drawn]]:
    """What is drawn in one go along one baseline. A wide gap ends it, as between two cells."""
    line: list[Drawn] = []
    for each in drawn:
        if line:
            left, right = min(d.left for d in line), max(d.right for d in line)
            is_near = max(each.left - right, left - each.right) < 1.5 * each.size
            if not is_near or abs(each.baseline - line[0].baseline) > 0.8 * each.size:
                yield line
                line = []
        line.append(each)
    yield line


def _joined(line: list[Drawn]) -> str:
    line = _once(line)
    spaces = (
        " " if each.left - before.right > 0.3 * each.size else "" for before, each in pairwise(line)
    )
    return "".join(space + each.text for space, each in zip(("", *spaces), line, strict=False))
