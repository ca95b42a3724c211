"""Test-retest reliability and agreement."""

import math

import numpy as np
from msgspec import Struct

from transadapt.stats.common import (
    LISTWISE,
    Array,
    Interval,
    NotComputable,
    complete,
    f_quantile,
    t_p,
    varies,
)


class Kappa(Struct, frozen=True):
    """Cohen's weighted kappa; `None` if too few answered twice, or all answered alike."""

    n: int
    linear: float | None
    quadratic: float | None


class Retest(Struct, frozen=True, kw_only=True):
    """Differences are the second occasion less the first."""

    name: str = "ICC(2,1): two-way random effects, absolute agreement, single measurement"
    n: int
    missing_rule: str = LISTWISE
    icc: float
    icc_ci: Interval | None
    icc_consistency: float
    icc_consistency_ci: Interval | None
    sem_agreement: float
    sem_from_sd: float
    mdc95: float
    mean_difference: float
    limits_of_agreement: Interval
    paired_t: float | None
    paired_p: float | None
    kappa: dict[str, Kappa] = {}
    notes: list[str] = []


def retest(first: Array, second: Array) -> Retest:
    """ICC(2,1) and ICC(3,1) with their intervals, after Shrout and Fleiss (1979).

    SEM for agreement is √(occasions' variance + error variance), a negative variance counting
    as 0; the other SEM is the first occasion's SD · √(1 − ICC). MDC95 is 1.96 · √2 · SEM for
    agreement. The limits of agreement are the mean difference ± 1.96 SD (Bland and Altman 1986).
    """
    first, second = complete(3, first, second)
    n, difference = len(first), second - first
    if not varies(first + second):
        raise NotComputable("There is no variance between people.", "Check the two columns.")
    mean, sd = float(difference.mean()), float(difference.std(ddof=1)) * varies(difference)
    people, occasions, error = float(np.var(first + second, ddof=1)) / 2, n * mean**2 / 2, sd**2 / 2
    icc = (people - error) / (people + error + 2 * (occasions - error) / n)
    sem = math.sqrt(max(0, (occasions - error) / n) + error)
    t = mean / (sd / math.sqrt(n)) if sd else None
    flat = "Every difference is the same, so there are no intervals and no t-test."
    return Retest(
        n=n,
        icc=icc,
        icc_ci=_agreement_interval(icc, n, people, occasions, error) if sd else None,
        icc_consistency=(people - error) / (people + error),
        icc_consistency_ci=_consistency_interval(n, people / error) if sd else None,
        sem_agreement=sem,
        sem_from_sd=float(first.std(ddof=1)) * math.sqrt(max(0, 1 - icc)),
        mdc95=1.96 * math.sqrt(2) * sem,
        mean_difference=mean,
        limits_of_agreement=(mean - 1.96 * sd, mean + 1.96 * sd),
        paired_t=t,
        paired_p=None if t is None else t_p(t, n - 1),
        notes=[] if sd else [flat],
    )


def _agreement_interval(
    icc: float, n: int, people: float, occasions: float, error: float
) -> Interval | None:
    a, b = 2 * icc * occasions / error, n * (1 + icc) - 2 * icc
    degrees = (n - 1) * (a + b) ** 2 / ((n - 1) * a**2 + b**2)
    above, below = f_quantile(0.975, n - 1, degrees), f_quantile(0.975, degrees, n - 1)
    noise = 2 * occasions + (n - 2) * error
    low = n * (people - above * error) / (above * noise + n * people)
    high = n * (below * people - error) / (noise + n * below * people)
    return (low, high) if math.isfinite(low + high) else None


def _consistency_interval(n: int, ratio: float) -> Interval:
    quantile = f_quantile(0.975, n - 1, n - 1)
    low, high = ratio / quantile, ratio * quantile
    return (low - 1) / (low + 1), (high - 1) / (high + 1)


def weighted_kappa(first: Array, second: Array) -> Kappa:
    """1 − observed / expected disagreement (Cohen 1968), weighted by the distance in values."""
    first, second = complete(0, first, second)
    if len(first) < 3 or not varies(np.concatenate([first, second])):
        return Kappa(len(first), None, None)
    (ones, one_counts), (others, other_counts) = (
        np.unique(c, return_counts=True) for c in (first, second)
    )
    chance = np.outer(one_counts, other_counts) / len(first) ** 2
    apart, observed = np.abs(ones[:, None] - others), np.abs(first - second)
    linear, quadratic = (
        float(1 - np.mean(observed**p) / np.sum(chance * apart**p)) for p in (1, 2)
    )
    return Kappa(len(first), linear, quadratic)
