"""What the statistics share. Missing values are NaN on the way in, and never on the way out."""

import math

import numpy as np
from numpy.typing import NDArray
from scipy import special

from transadapt.errors import InputError

Array = NDArray[np.float64]
Interval = tuple[float, float]
Z95 = float(special.ndtri(0.975))
LISTWISE = "listwise: a row counts only if it has every value that is needed"


class NotComputable(InputError):
    """The data is too little, or too uniform, for this statistic."""


def complete(least: int, *columns: Array) -> list[Array]:
    """The rows that have a value in every column."""
    kept = ~np.any(np.isnan(columns), axis=0)
    need_rows(int(kept.sum()), least)
    return [column[kept] for column in columns]


def need_rows(rows: int, least: int) -> None:
    if rows < least:
        raise NotComputable(
            f"There are too few complete rows: {rows}, where at least {least} are needed.",
            "Check the columns and the codes for missing answers, or collect more data.",
        )


def varies(values: Array) -> bool:
    """Whether values differ by more than floating point's own noise."""
    return bool(np.ptp(values) > 1e-12 * max(1.0, float(np.abs(values).max())))


def need_variance(values: Array, what: str) -> None:
    if not varies(values):
        raise NotComputable(
            f"There is no variance in {what}: every row has the same value.",
            "Check that this is the right column.",
        )


def finite(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None


def t_interval(mean: float, error: float, degrees: float) -> Interval:
    margin = float(special.stdtrit(degrees, 0.975)) * error
    return mean - margin, mean + margin


def t_p(t: float, degrees: float) -> float:
    """Two-sided."""
    return float(2 * special.stdtr(degrees, -abs(t)))


def r_p(r: float, n: int) -> float:
    """The two-sided p of a correlation, by its t statistic."""
    return 0.0 if abs(r) >= 1 else t_p(r * math.sqrt((n - 2) / (1 - r * r)), n - 2)


def f_quantile(share: float, numerator: float, denominator: float) -> float:
    return float(special.fdtri(numerator, denominator, share))


def ranks(values: Array) -> Array:
    """Ranks from 1; ties get their mean. Values that agree to nine decimals are ties."""
    _, group, counts = np.unique(values.round(9), return_inverse=True, return_counts=True)
    result: Array = (np.cumsum(counts) - (counts - 1) / 2)[group]
    return result


def pearson_r(one: Array, other: Array) -> float | None:
    if not varies(one) or not varies(other):
        return None
    return float(np.clip(np.corrcoef(one, other)[0, 1], -1, 1))
