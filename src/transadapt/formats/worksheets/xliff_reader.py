"""XLIFF 1.2 and 2.0 as CAT tools send them back: cut into segments, and full of inline tags."""

import re
from collections.abc import Iterable
from pathlib import Path

from transadapt.errors import InputError
from transadapt.formats.containers import Element, local_name, parse_xml
from transadapt.formats.files import read_bytes
from transadapt.formats.returned import Returned, RowId
from transadapt.formats.table.cells import as_wording
from transadapt.formats.worksheets.xliff_writer import OWN_NOTE
from transadapt.text.locales import base_language
from transadapt.text.markup import Span

_EMPHASIS_OF = {"bold": "b", "italic": "i", "underlined": "u", "underline": "u"}
_EMPHASIS_OF |= {f"xlf:{tag}": tag for tag in "biu"}
_OPENING, _CLOSING = ("bpt", "bx", "sc"), ("ept", "ex", "ec")
_NOT_BEGUN = ("new", "needs-translation", "initial")


def read_xliff(path: Path, language: str = "") -> list[Returned]:
    """The units to be translated. With a `language`, a file that is in another is refused."""
    root = parse_xml(read_bytes(path), path)
    if local_name(root) != "xliff":
        raise InputError(f"{path} is not an XLIFF file.", "Check that this is the right file.")
    units = [
        unit for unit in root.iter("{*}trans-unit", "{*}unit") if unit.get("translate") != "no"
    ]
    rows = [_Unit(unit).returned() for unit in units]
    targets = {root.get("trgLang"), *(file.get("target-language") for file in root.iter("{*}file"))}
    for target in filter(None, targets) if language and not any(row.id for row in rows) else ():
        if base_language(target.lower().replace("_", "-")) != base_language(language):
            raise InputError(
                f"{path} holds a translation into {target}, not {language}.",
                "Check that this is the right file.",
            )
    return rows


class _Unit:
    def __init__(self, unit: Element) -> None:
        self.unit = unit
        self.data = {each.get("id"): each.text or "" for each in unit.iter("{*}data")}
        self.comments = [
            "".join(map(str, note.itertext())).strip() for note in unit.iter("{*}note")
        ]
        self.emphasis: dict[str, str] = {}
        self.is_tracked = False

    def returned(self) -> Returned:
        unit = self.unit
        parts = unit.findall("{*}segment") + unit.findall("{*}ignorable")
        parts = sorted(parts, key=unit.index) or [unit]
        source = self.wording(part.find("{*}source") for part in parts)
        text = self.wording(self.target(part) for part in _in_target_order(parts))
        segments = [part for part in parts if local_name(part) != "ignorable"]
        targets = [part.find("{*}target") for part in segments]
        states = {each.get("state") for each in (*segments, *targets) if each is not None}
        # Tools copy the source into a target that no one has touched.
        is_copy = bool(text == source != "" and states & set(_NOT_BEGUN))
        text = "" if is_copy else text
        marks = [m for t in targets if t is not None for m in t.iterfind(".//{*}mrk[@mtype='seg']")]
        is_partial = any(each is None or not _has_words(each) for each in (*targets, *marks))
        notes = [note for note in self.comments if note and not note.startswith(OWN_NOTE)]
        reasons = [note[7:].strip() for note in notes if note.lower().startswith("reason:")]
        name = unit.get("id", "")
        return Returned(
            place=f"line {unit.sourceline}",
            key=unit.get("resname") or unit.get("name") or ("" if RowId.parse(name) else name),
            id=RowId.parse(name),
            source=source,
            text=text,
            comments=[note for note in notes if not note.lower().startswith("reason:")],
            reason=" ".join(reasons),
            tracked=self.is_tracked,
            is_copy=is_copy,
            problem="Only some of its sentences are translated." if text and is_partial else "",
        )

    def target(self, part: Element) -> Element | None:
        found = part.find("{*}target")
        return (
            part.find("{*}source") if found is None and local_name(part) == "ignorable" else found
        )

    def wording(self, elements: Iterable[Element | None]) -> str:
        spans: list[Span] = []
        opened: dict[str, str] = {}
        for element in elements:
            if element is not None:
                self.read(element, spans, opened)
        return as_wording([spans])

    def read(self, element: Element, spans: list[Span], opened: dict[str, str]) -> None:
        """`opened` holds the emphasis of each tag that has begun and not ended, by its id."""

        def write(text: str | None) -> None:
            spans.append(Span(text or "", "".join(t for t in "biu" if t in opened.values())))

        write(element.text)
        for child in element:
            name, own_id = local_name(child), child.get("id", "")
            pair = child.get("rid") or child.get("startRef") or own_id
            kind = child.get("mtype") or child.get("type") or ""
            self.is_tracked |= kind in ("x-sdl-added", "x-sdl-deleted")
            if name in _OPENING:
                opened[pair] = self.emphasis_of(child)
            elif name in _CLOSING:
                opened.pop(pair, None)
            elif name in ("g", "pc"):
                opened[own_id] = self.emphasis_of(child)
                self.read(child, spans, opened)
                opened.pop(own_id, None)
            elif name in ("x", "ph", "it", "cp"):
                write(self.stand_in(child))
            elif kind != "x-sdl-deleted":
                remark = child.get("comment") or (child.get("value") if kind == "comment" else "")
                self.comments += [remark] if remark else []
                self.read(child, spans, opened)
            write(child.tail)

    def emphasis_of(self, tag: Element) -> str:
        """By its type; by the code that it stands for; by its twin in the source; or by its id."""
        name = tag.get("id", "")
        code = tag.text if local_name(tag) == "bpt" else None
        code = code or self.data.get(tag.get("dataRefStart") or tag.get("dataRef"), "")
        kind = tag.get("ctype") or tag.get("subType") or ""
        letter = re.match(r"<([biu])>|<\w+ id=.([biu])\d", code) or re.fullmatch(
            r"([biu])\d+", name
        )
        found = _EMPHASIS_OF.get(kind) or (letter[letter.lastindex or 0] if letter else "")
        self.emphasis[name] = found or self.emphasis.get(name, "")
        return self.emphasis[name]

    def stand_in(self, tag: Element) -> str:
        if tag.get("ctype") == "lb" or tag.get("subType") == "xlf:lb":
            return "\n"
        if re.fullmatch("[0-9A-Fa-f]{1,5}", tag.get("hex", "")):
            return chr(int(tag.get("hex", ""), 16))
        known = tag.get("equiv-text") or tag.get("equiv") or self.data.get(tag.get("dataRef"))
        return known or tag.text or ""


def _in_target_order(parts: list[Element]) -> list[Element]:
    def order(numbered: tuple[int, Element]) -> int:
        target = numbered[1].find("{*}target")
        given = "" if target is None else target.get("order", "")
        return int(given) if given.isdecimal() and len(given) < 9 else numbered[0]

    return [part for _, part in sorted(enumerate(parts, 1), key=order)]


def _has_words(element: Element) -> bool:
    return bool("".join(map(str, element.itertext())).strip()) or len(element) > 0
