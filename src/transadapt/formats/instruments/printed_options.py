"""Numbers and letters that a printed form counts its options with, and that are no wording."""

import re
from itertools import pairwise

from transadapt.model.instrument import Option

_COUNTER = re.compile(r"(?:^|[,;]?\s+)\(?(\d{1,2}|[a-z])(?:\)| ?=)\s*")
_NUMBERED = re.compile(r"\(?(\d{1,2})(?:[.):]| ?=| ?[–-](?!\s*\d))?\s+([^\s–-].*)", re.DOTALL)


def options_in_a_row(text: str) -> list[Option]:
    """The options of a line such as `(1) Dry  (2) Wet`; none if it is anything else."""
    before, *parts = _COUNTER.split(text)
    counters, labels = parts[::2], parts[1::2]
    counts = [int(each) if each.isdecimal() else ord(each) for each in counters]
    if before or not all(labels) or not _are_in_turn(counts) or text.endswith(("?", ":")):
        return []
    return [
        Option(label.strip(), float(counter) if counter.isdecimal() else None)
        for counter, label in zip(counters, labels, strict=True)
    ]


def without_their_numbers(options: list[Option]) -> list[Option]:
    """`3 Wet`, `2 Damp`, `1 Dry` give their values; `1 day`, `2 days`, `3 days` do not."""
    found = [_NUMBERED.fullmatch(each.text) if each.value is None else None for each in options]
    numbered = [(int(each[1]), each[2]) for each in found if each and not each[2][0].islower()]
    are_counted = _are_in_turn([number for number, _ in numbered])
    if not are_counted or not 2 < len({label for _, label in numbered}) == len(options):
        return options
    return [Option(label, float(number)) for number, label in numbered]


def _are_in_turn(counts: list[int]) -> bool:
    return {after - before for before, after in pairwise(counts)} in ({1}, {-1})
