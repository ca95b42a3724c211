"""What a pretest found: problems, gaps, and answers that look wrong."""

from collections import Counter
from collections.abc import Sequence
from statistics import StatisticsError, correlation, fmean, median
from typing import Literal, NamedTuple

from msgspec import Struct

from transadapt.model.adaptation import Adaptation
from transadapt.model.instrument import Item, numeral
from transadapt.model.pretest import NOT_APPLICABLE, Participant, tested_items

Flag = Literal["all-alike", "wrong-way-round", "often-unanswered"]
_FEWEST = 5


class Quote(Struct, frozen=True):
    id: str
    participant: str
    round: int
    key: str
    problem: str
    note: str


class ItemSummary(Struct, frozen=True):
    """`problems` counts participants, and the other figures forms. `answers` counts each value."""

    problems: int
    missing: int
    not_applicable: int
    answers: dict[str, int]
    flags: list[Flag]
    observations: list[Quote]


class Round(Struct, frozen=True):
    """`wording` is the fingerprint that was printed on the form which was tested."""

    number: int
    at: str
    participants: int
    wording: str


class PretestSummary(Struct, frozen=True):
    """`forms` counts those whose answers are entered. `other` has problems outside the items."""

    participants: int
    with_problems: int
    forms: int
    items: dict[str, ItemSummary]
    other: list[Quote]
    interview: dict[str, tuple[int, int]]
    rounds: list[Round] = []


class _Answer(NamedTuple):
    item: Item
    value: float | str | None


def summarise(state: Adaptation, people: Sequence[Participant]) -> PretestSummary:
    slots = {slot.id: slot for slot in state.outline.slots.values()}
    quotes: dict[str | None, list[Quote]] = {}
    for person in people:
        for seen in person.observations:
            slot = slots.get(seen.slot)
            quote = Quote(
                seen.id, person.id, person.round, slot.key if slot else "", seen.problem, seen.note
            )
            quotes.setdefault(slot.item if slot else None, []).append(quote)
    items, forms = _forms(state, people)
    columns = {i.id: [form[i.id].value for form in forms if i.id in form] for i in items}
    reversed_items = _wrong_way_round(
        {i.id: [_share(*form[i.id]) if i.id in form else None for form in forms] for i in items}
    )
    asked = dict.fromkeys(name for person in people for name in person.interview)
    said = {name: Counter(person.interview.get(name) for person in people) for name in asked}
    return PretestSummary(
        participants=len({person.id for person in people}),
        with_problems=len({person.id for person in people if person.observations}),
        forms=len(forms),
        items={
            i.id: _item(i, columns[i.id], quotes.get(i.id, []), i.id in reversed_items)
            for i in items
        },
        other=quotes.get(None, []),
        interview={name: (counts[True], counts[False]) for name, counts in said.items()},
    )


def _forms(
    state: Adaptation, people: Sequence[Participant]
) -> tuple[list[Item], list[dict[str, _Answer]]]:
    """The items that any of these people were given, and each form with those of its round."""
    given = {n: tested_items(state, n) for n in sorted({person.round for person in people})}
    latest = {i.id: i for items in given.values() or [tested_items(state)] for i in items}
    slots = state.outline.slots
    forms = [
        {item.id: _Answer(item, p.answers.get(slots[item.id].id)) for item in given[p.round]}
        for p in people
        if p.answers is not None
    ]
    return [latest[name] for name in state.outline.items if name in latest], forms


def _item(
    item: Item, column: list[float | str | None], quotes: list[Quote], is_reversed: bool
) -> ItemSummary:
    missing, not_applicable = column.count(None), column.count(NOT_APPLICABLE)
    values = Counter(value for value in column if isinstance(value, float | int))
    offered = [option.value for option in item.options if option.value is not None]
    offered += sorted({*values, *(item.boxes if item.type == "box" else ())})
    tests: dict[Flag, bool] = {
        "all-alike": len(values) == 1 and values.total() >= _FEWEST,
        "wrong-way-round": is_reversed,
        "often-unanswered": len(column) >= _FEWEST and missing + not_applicable >= len(column) / 5,
    }
    return ItemSummary(
        problems=len({quote.participant for quote in quotes}),
        missing=missing,
        not_applicable=not_applicable,
        answers={numeral(value): values[value] for value in offered} if item.range else {},
        flags=[flag for flag, holds in tests.items() if holds],
        observations=quotes,
    )


def _wrong_way_round(shares: dict[str, list[float | None]]) -> set[str]:
    """Items that, unlike the others, would fit people's other answers better if mirrored.

    Either the item runs against the rest, or a quarter of the people seem to have mirrored it.
    """
    forms = [
        [share for share in form if share is not None]
        for form in zip(*shares.values(), strict=True)
    ]
    fit, mirrored = {}, {}
    for name, own in shares.items():
        pairs = [
            (s, (sum(f) - s) / (len(f) - 1))
            for s, f in zip(own, forms, strict=True)
            if s is not None and len(f) > 2
        ]
        if len(pairs) >= _FEWEST:
            fit[name] = _correlation(pairs)
            mirrored[name] = fmean(abs(s - rest) - abs(1 - s - rest) > 0.3 for s, rest in pairs)
    if len(fit) < 3 or median(fit.values()) < 0.3:
        return set()
    usual = median(mirrored.values())
    return {name for name in fit if fit[name] < -0.2 or mirrored[name] >= max(0.25, 3 * usual)}


def _share(item: Item, value: float | str | None) -> float | None:
    """How far up its range an answer is, after reversal."""
    low, high = item.range or (0, 0)
    if not isinstance(value, float | int) or low == high:
        return None
    return ((high - value) if item.reverse else (value - low)) / (high - low)


def _correlation(pairs: list[tuple[float, float]]) -> float:
    try:
        return correlation(*zip(*pairs, strict=True))
    except StatisticsError:
        return 0
