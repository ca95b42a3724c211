"""The translation that a questionnaire's file already holds, as rows to import."""

from collections import Counter
from collections.abc import Iterator

from transadapt.errors import InputError
from transadapt.formats.instruments.assemble import Converted
from transadapt.formats.returned import Returned
from transadapt.model.instrument import Item
from transadapt.model.outline import Outline
from transadapt.model.places import texts_of
from transadapt.text.suggest import some


def translated_rows(outline: Outline, converted: Converted) -> tuple[list[Returned], list[str]]:
    """The rows, and notes on what has no place in the project."""
    theirs = converted.instrument
    texts = texts_of(theirs)
    items = list(theirs.items)
    own_items, own_sections = outline.items, outline.instrument.sections
    pairs = [(own_items[item.id], item) for item in items if item.id in own_items]
    notes = []
    keys = {key: key for key in texts}
    if not converted.has_own_ids:
        if len(items) != len(own_items):
            raise InputError(
                f"The file has {len(items)} items and no ids, but the source has {len(own_items)}.",
                "Convert it with `transadapt instrument`, correct the ids, and import that.",
            )
        pairs = list(zip(own_items.values(), items, strict=True))
        notes.append("The file has no ids, so its items were matched by their order.")
        alike = theirs.sections if len(own_sections) == len(theirs.sections) else ()
        for own, section in zip(own_sections, alike, strict=False):
            keys |= {
                f"section.{section.id}.{p}": f"section.{own.id}.{p}" for p in ("title", "intro")
            }
    for own_item, item in pairs:
        keys |= dict(_item_keys(own_item, item))
    rows = [
        Returned(key, keys[key], text=texts[key], may_split=True)
        for key in texts
        if keys[key] in outline.slots
    ]
    if not pairs:
        raise InputError(
            "None of the file's items is in this project.", "Check that this is the right file."
        )
    if left := [key for key in texts if keys[key] not in outline.slots]:
        notes.append(f"The project has no place for these, which were left out: {some(left, 20)}.")
    # Where keys share a segment, its commonest wording comes first, and the others are split off.
    votes = Counter((outline.by_key[row.key].id, row.text) for row in rows)
    order = {segment.id: place for place, segment in enumerate(outline.segments)}
    rows.sort(key=lambda r: (order[name := outline.by_key[r.key].id], -votes[name, r.text]))
    return rows, notes


def _item_keys(own: Item, theirs: Item) -> Iterator[tuple[str, str]]:
    """Options are matched by code; or by order, if the codes differ and there are as many."""
    for part in ("", ".hint", ".low", ".high"):
        yield theirs.id + part, own.id + part
    places = {code: place for place, code in enumerate(own.codes, 1)}
    by_order = len(own.options) == len(theirs.options) and set(own.codes) != set(theirs.codes)
    for place, code in enumerate(theirs.codes, 1):
        yield f"{theirs.id}.{place}", f"{own.id}.{place if by_order else places.get(code, '')}"
