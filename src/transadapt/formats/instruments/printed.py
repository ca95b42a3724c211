"""Guessing the structure of a printed questionnaire. Every guess is listed for review."""

import re
from collections.abc import Iterable
from pathlib import Path

from transadapt.formats.instruments.elements import Element, Extra, Request, Role, Survey
from transadapt.formats.instruments.languages import named_or_guessed
from transadapt.formats.instruments.platform_text import TICK_BOX
from transadapt.formats.instruments.printed_lines import Line
from transadapt.formats.instruments.printed_options import options_in_a_row, without_their_numbers
from transadapt.formats.table import heading
from transadapt.model.instrument import Option

_NUMBERED = re.compile(r"(?:Q|q|\()?(\d{1,3})([.):]?)\s+(\S.*)", re.DOTALL)
_SECTION = re.compile(
    r"(?:([A-Z])[.):]?|[IVX]+[.)]|(?i:section|part) \w+[.:]?)\s+\S.{0,70}(?<![.?])"
)
_LISTED_OPTION = re.compile(
    r"(?:(?:[a-zก-ฮ][.)]|\([a-z]\)|[•·*–-]|(\d{1,2}) ?(?:=|[–-](?!\s*\d)))\s+"
    r"|(?=\d+ ?[–-] ?\d))(\S.*)",
    re.DOTALL,
)
_COUNTED = re.compile(r"\(?(\d{1,2}|[A-Z](?=[.)]))([.):]?)\s+([^\s=–-].*)", re.DOTALL)
_COLUMN_HEAD = re.compile(
    r"(?:(\d+)(?:\s*[=.:)]\s+|\s*\n|\s+(?![a-z\d–-])))?(.*?)(?:\s*(?:\n|\()(\d+)\)?)?", re.DOTALL
)
_OVER_THE_ITEMS = ("", "no", "nr", "item", "items", "question", "questions", "statement")
_NUMBER_ROW = re.compile(r"(.*?)(?<!\S)((?:\d{1,2}\s+){2,}\d{1,2})(?!\S)(.*)", re.DOTALL)
_RULE = re.compile(r"\|?(?:_{4,}|\.{5,}|…{2,}|[-─—]{5,})\|?")
_NOTICE = re.compile(
    r"©|copyright|rights reserved|user agreement|licen[cs]ed (by|from|under)|under licen[cs]e"
    r"|permission (is )?(required|to (use|copy|reproduce))"
    r"|(used|reproduced|reprinted|adapted|copied|distributed)\b.{0,40}permission",
    re.IGNORECASE,
)
_SHORT = 80


def printed_survey(
    lines: Iterable[Line], margins: list[str], path: Path, request: Request
) -> Survey:
    """`margins` are the lines at the head and the foot of the pages."""
    reader = _Reader()
    for line in lines:
        reader.take(line)
    reader.finish()
    elements = reader.elements
    notes = ["The structure was guessed from the layout. Check it against the printed form."]
    for text in margins:
        if _NOTICE.search(text):
            elements.append(Element("note", label=text, extra=Extra(role="notice")))
        else:
            notes.append(f"Not carried over, from the head or foot of the pages: {text}")
    if open_items := [item.name for item in reader.items if item.type == "text"]:
        notes.append(
            f"No answers were found for these, so they are text items: {', '.join(open_items)}."
        )
    if any(item.options and item.options[0].value is None for item in reader.items):
        notes.append("Options that the form does not number are scored 0, 1, 2…")
    language = named_or_guessed(request.source, [element.label for element in elements], notes)
    return Survey(path.stem, reader.title, language, elements, notes, has_own_ids=False)


class _Reader:
    """Prose waits in `pending` until what follows shows what it is."""

    def __init__(self) -> None:
        self.title = ""
        self.elements: list[Element] = []
        self.items: list[Element] = []
        self.pending: list[str] = []
        self.columns: list[Option] = []
        self.open_item: Element | None = None
        self.number, self.mark = 0, ""
        self.counted: tuple[int, str] | None = None
        self.sections = 0

    def take(self, line: Line) -> None:
        text = line.text
        takers = (
            self.take_anchors,
            self.take_grid_row,
            self.take_counted_row,
            self.take_counted,
            self.take_numbered,
        )
        if any(take(line) for take in takers):
            return
        listed, item = _LISTED_OPTION.fullmatch(text), self.open_item
        if TICK_BOX in text or _numbers_in(text):
            self.take_answers(text)
        elif item and (listed or line.numbering) and (item.type == "text" or not self.pending):
            value = float(listed[1]) if listed and listed[1] else None
            self.complete_stem(item)
            _add_options(item, [Option(listed[2] if listed else text, value)])
        elif _RULE.search(text):
            self.take_rule(text)
        elif len([cell for cell in line.cells if cell]) > 1:
            self.take_columns(line)
        elif item and item.options and not self.pending and text[0].islower():
            last = item.options.pop()
            item.options.append(Option(f"{last.text} {text}", last.value))
        elif self.is_title(line):
            self.title = ": ".join(filter(None, (self.title, text)))
        elif self.is_section(line):
            self.take_section(text)
        else:
            self.pending.append(text)

    def finish(self) -> None:
        self.flush("footer")
        for item in self.items:
            item.options = without_their_numbers(item.options)

    def flush(self, role: Role = "") -> None:
        for text in self.pending:
            own: Role = "notice" if _NOTICE.search(text) else role
            self.elements.append(Element("note", label=text, extra=Extra(role=own)))
        self.pending, self.open_item, self.counted = [], None, None

    def is_title(self, line: Line) -> bool:
        is_first = not self.elements and not self.pending and len(line.text) <= 2 * _SHORT
        is_subtitle = len(line.text) <= _SHORT / 2 and not line.text.endswith((".", "?", ":"))
        is_subtitle &= ": " not in self.title and not _SECTION.fullmatch(line.text)
        is_subtitle &= not line.is_heading
        return is_first and (not self.title or is_subtitle)

    def is_section(self, line: Line) -> bool:
        found = _SECTION.fullmatch(line.text)
        is_next = found and found[1] in (None, chr(ord("A") + self.sections))
        is_short = len(line.text) <= _SHORT and not line.text.endswith(("?", "."))
        return bool(is_next or ((line.is_heading or line.is_bold) and is_short))

    def take_section(self, text: str) -> None:
        self.flush()
        self.sections += 1
        name = chr(ord("a") + self.sections - 1) if self.sections <= 26 else f"s{self.sections}"
        self.elements.append(Element("group", name, re.sub(rf"^{name.upper()}[.):]?\s+", "", text)))

    def start_item(self, text: str) -> Element:
        self.flush()
        if not text and self.elements and self.elements[-1].kind == "group":
            text = self.elements.pop().label  # Answers right under a heading: it is their item.
        self.open_item = Element("question", f"q{len(self.items) + 1}", text.strip())
        self.items.append(self.open_item)
        self.elements.append(self.open_item)
        return self.open_item

    def stem(self, text: str) -> str | None:
        """The text after an item's number. A number without a mark must be the next in turn."""
        found = _NUMBERED.fullmatch(text)
        if (
            not found
            or found[3].startswith((TICK_BOX, "= ", "- ", "– "))
            or _numbers_in(text) == text
        ):
            return None
        if not found[2] and int(found[1]) not in (1, self.number + 1):
            return None
        self.number, self.mark = int(found[1]), found[2]
        return found[3]

    def take_anchors(self, line: Line) -> bool:
        """Two texts far apart, under a row of numbers."""
        item = self.open_item
        if not item or item.type != "box" or item.low or item.high or self.pending:
            return False
        if len(line.apart) != 2 or _NUMBERED.fullmatch(line.text):
            return False
        item.low, item.high = line.apart
        return True

    def take_counted_row(self, line: Line) -> bool:
        item, options = self.open_item, options_in_a_row(line.text)
        if not item or item.type != "text" or not options or TICK_BOX in line.text:
            return False
        self.complete_stem(item)
        _add_options(item, options)
        return True

    def take_counted(self, line: Line) -> bool:
        """An option counted as items or sections are: `0 Never`, `1) Never`, `A. Never`."""
        item, found = self.open_item, _COUNTED.fullmatch(line.text)
        if not item or not found or TICK_BOX in line.text or line.text.endswith(("?", ":")):
            return False
        is_number = found[1].isdecimal()
        count, mark = int(found[1]) if is_number else ord(found[1]), found[2]
        is_next_item = is_number and (count, mark) == (self.number + 1, self.mark)
        if self.counted:
            fits = (count - 1, mark) == self.counted
            fits = fits and (not is_next_item or item.label.endswith(("?", ":")))
        else:
            fits = item.type == "text" and found[1] in ("0", "1", "A") and not is_next_item
        if not fits or _numbers_in(line.text):
            return False
        self.complete_stem(item)
        self.counted = count, mark
        is_worded = not mark and found[3][0].islower()  # As in "2 times".
        _add_options(
            item, [Option(line.text if is_worded else found[3], count if is_number else None)]
        )
        return True

    def take_numbered(self, line: Line) -> bool:
        text = line.text if line.numbering == "decimal" else self.stem(line.text)
        if text is None:
            return False
        stem, answers = _stem_and_answers(text)
        self.start_item(_RULE.sub("", stem))
        if answers:
            self.take_answers(answers)
        return True

    def take_columns(self, line: Line) -> None:
        """The head of a grid. A number beside a label is its value."""
        self.columns = []
        for cell in filter(None, line.cells):
            found = _COLUMN_HEAD.fullmatch(cell)
            value = found and (found[1] or found[3])
            label = " ".join((found[2] if found else cell).split())
            self.columns.append(Option(label, float(value) if value else None))
        self.flush()

    def take_grid_row(self, line: Line) -> bool:
        cells = line.cells
        worded = [
            n
            for n, cell in enumerate(cells)
            if not re.fullmatch(rf"[{TICK_BOX}oO\d\s]{{0,5}}", cell)
        ]
        marks = cells[worded[-1] + 1 :] if worded else []
        if len(worded) > 2 or not 2 <= len(marks) <= len(self.columns) <= len(cells):
            return False
        if len(worded) == 2 and not re.fullmatch(r"\w{1,4}[.)]", cells[worded[0]]):
            return False
        # A label over the column of the items introduces them.
        labels = (column.text for column in self.columns[: -len(marks)])
        self.pending += [label for label in labels if heading(label) not in _OVER_THE_ITEMS]
        self.columns = self.columns[-len(marks) :]
        text = cells[worded[-1]]
        if not any(marks) and not any(cells[: worded[-1]]) and self.is_section(Line([text])):
            self.take_section(text)
            return True
        item = self.start_item(self.stem(text) or text)
        numbers = [re.search(r"\d+", mark) for mark in marks]
        pairs = zip(self.columns, numbers, strict=True)
        _add_options(item, [Option(c.text, float(n[0]) if n else c.value) for c, n in pairs])
        self.open_item = None
        return True

    def complete_stem(self, item: Element) -> None:
        """Prose between an item's number and its answers is the rest of its text."""
        item.label, self.pending = " ".join([item.label, *self.pending]), []

    def answered_item(self, text: str) -> tuple[Element, str]:
        """The item that some answers belong to: the open one, or one without a number."""
        stem, answers = _stem_and_answers(text)
        item = self.open_item
        if item and item.type == "text" and (self.pending or not stem):
            self.complete_stem(item)
        elif stem and (not item or stem.endswith(("?", ":")) or self.pending):
            return self.start_item(stem), answers
        elif self.pending or not item:
            item = self.start_item(self.pending.pop() if self.pending else "")
        return item, text

    def take_answers(self, text: str) -> None:
        item, answers = self.answered_item(text)
        boxless = answers.replace(TICK_BOX, " ")
        if (row := _NUMBER_ROW.fullmatch(boxless)) and _numbers_in(boxless):
            numbers = row[2].split()
            item.type, item.min, item.max = "box", int(numbers[0]), int(numbers[-1])
            item.low, item.high = row[1].strip(), row[3].strip()
            return
        labels = [" ".join(label.split()) for label in answers.split(TICK_BOX)]
        value = float(labels.pop(0)) if labels[0].isdecimal() and len(labels[0]) < 4 else None
        _add_options(
            item, [Option(label, value if len(labels) == 1 else None) for label in labels if label]
        )

    def take_rule(self, text: str) -> None:
        """A line between two anchors is a scale; after a label, a field to fill in."""
        parts = [part.strip() for part in _RULE.split(text)]
        item = self.open_item
        if item and item.type == "text" and len(parts) == 2 and all(parts) and ":" not in text:
            item.type, item.min, item.max, (item.low, item.high) = "vas", 0, 100, parts
            return
        role: Role = "footer_field" if self.items else "field"
        for label in filter(heading, (part.rstrip(": ") for part in parts)):
            if self.items:
                self.flush("footer")
            name = "_".join(heading(label).split()[:3])
            self.elements.append(Element("question", name, label, extra=Extra(role=role)))


def _add_options(item: Element, options: list[Option]) -> None:
    item.options += options
    item.type = "choice" if item.options else item.type


def _numbers_in(text: str) -> str:
    """A run of three or more numbers that count up by one, if the text has one."""
    found = _NUMBER_ROW.fullmatch(text) if len(text) < 1000 else None
    numbers = [int(number) for number in found[2].split()] if found else []
    counts_up = found and numbers == list(range(numbers[0], numbers[0] + len(numbers)))
    return found[2] if found and counts_up else ""


def _stem_and_answers(text: str) -> tuple[str, str]:
    """Where the question ends and its answers begin, if both are on one line."""
    if TICK_BOX not in text and not _numbers_in(text):
        return text, ""
    start = text.index(TICK_BOX) if TICK_BOX in text else text.index(_numbers_in(text))
    if TICK_BOX not in text or text.rstrip().endswith(TICK_BOX):
        # A label or an anchor stands before the first box.
        ends = [found.end() for found in re.finditer(r"[?:]\s|\t", text[:start])]
        start = ends[0] if ends else start
    return text[:start].strip(), text[start:]
