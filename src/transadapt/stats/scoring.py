"""From answers to scores."""

from collections.abc import Sequence

import numpy as np

from transadapt.model.instrument import Instrument, Item, Score
from transadapt.stats.common import Array, Interval


def scores_of(instrument: Instrument) -> tuple[Score, ...]:
    """An instrument that defines no score has the sum of all its items."""
    scorable = tuple(item.id for item in instrument.items if item.range)
    return instrument.scores or ((Score("total", "sum", scorable),) if scorable else ())


def keyed(values: Array, item: Item) -> Array:
    """The values with reversal applied. This is the one place where that happens."""
    low, high = item.range or (0, 0)
    return low + high - values if item.reverse else values


def score(values: Array, items: Sequence[Item], rule: Score) -> Array:
    """One score for each row of keyed values; NaN where too few items are answered."""
    answered = ~np.isnan(values)
    count, total = answered.sum(axis=1), np.nansum(values, axis=1)
    low, high = np.array([item.range for item in items], dtype=float).T
    with np.errstate(invalid="ignore", divide="ignore"):
        if rule.method == "percent":
            total = 100 * (total - answered @ low) / (answered @ (high - low))
        elif rule.method != "sum":
            total = total * (len(items) if rule.method == "prorated" else 1) / count
    has_required = answered[:, [item.id in rule.required for item in items]].all(axis=1)
    return np.where((count >= rule.needed) & has_required, total, np.nan)


def possible_range(items: Sequence[Item], rule: Score) -> Interval:
    if rule.method == "percent":
        return 0, 100
    low, high = np.array([item.range for item in items], dtype=float).sum(axis=0)
    share = len(items) if rule.method == "mean" else 1
    return float(low / share), float(high / share)


def band(value: float, rule: Score) -> str | None:
    reached = [label for bound, label in rule.bands if value >= bound - 1e-9]
    return reached[-1] if reached else None
