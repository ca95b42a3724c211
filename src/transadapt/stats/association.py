"""Correlations, and comparisons of known groups."""

import math

from msgspec import Struct

from transadapt.stats.common import (
    LISTWISE,
    Z95,
    Array,
    Interval,
    NotComputable,
    complete,
    need_variance,
    pearson_r,
    r_p,
    ranks,
    t_interval,
    t_p,
    varies,
)
from transadapt.stats.describe import Description, describe


class Correlation(Struct, frozen=True, kw_only=True):
    """The intervals need four rows."""

    name: str = "Pearson's product-moment and Spearman's rank correlation"
    n: int
    missing_rule: str = LISTWISE
    pearson: float
    pearson_ci: Interval | None
    pearson_p: float
    spearman: float
    spearman_ci: Interval | None
    spearman_p: float


def correlate(one: Array, other: Array, names: tuple[str, str] = ("A", "B")) -> Correlation:
    """Intervals are by Fisher's z; Spearman's has the variance (1 + r²/2) / (n − 3) of Bonett and
    Wright (2000). Each p is two-sided, from the t distribution with n − 2 degrees of freedom.
    """
    one, other = complete(3, one, other)
    need_variance(one, names[0])
    need_variance(other, names[1])
    n = len(one)
    r, rho = pearson_r(one, other) or 0.0, pearson_r(ranks(one), ranks(other)) or 0.0
    return Correlation(
        n=n,
        pearson=r,
        pearson_ci=_fisher(r, n, 1),
        pearson_p=r_p(r, n),
        spearman=rho,
        spearman_ci=_fisher(rho, n, 1 + rho**2 / 2),
        spearman_p=r_p(rho, n),
    )


def _fisher(r: float, n: int, inflation: float) -> Interval | None:
    if n < 4 or abs(r) == 1:
        return None
    margin = Z95 * math.sqrt(inflation / (n - 3))
    return math.tanh(math.atanh(r) - margin), math.tanh(math.atanh(r) + margin)


class Comparison(Struct, frozen=True, kw_only=True):
    """The difference, t and U are those of the first group against the second."""

    name: str = "Welch's t-test and the Mann-Whitney U test"
    n: int
    missing_rule: str = LISTWISE
    groups: dict[str, Description]
    mean_difference: float
    mean_difference_ci: Interval
    t: float
    t_df: float
    t_p: float
    mann_whitney_u: float
    mann_whitney_p: float


def compare(groups: dict[str, Array]) -> Comparison:
    """Welch's test does not assume equal variances. Mann-Whitney is SciPy's: exact for a small
    group without ties, and otherwise normal with corrections for ties and continuity.
    """
    from scipy.stats import mannwhitneyu

    one, other = (complete(2, values)[0] for values in groups.values())
    if not varies(one) and not varies(other):
        raise NotComputable("There is no variance within either group.", "Check the column.")
    errors = [float(values.var(ddof=1)) / len(values) for values in (one, other)]
    degrees = sum(errors) ** 2 / (
        errors[0] ** 2 / (len(one) - 1) + errors[1] ** 2 / (len(other) - 1)
    )
    difference, error = float(one.mean() - other.mean()), math.sqrt(sum(errors))
    by_rank = mannwhitneyu(one.round(9), other.round(9))
    return Comparison(
        n=len(one) + len(other),
        groups={name: describe(values) for name, values in groups.items()},
        mean_difference=difference,
        mean_difference_ci=t_interval(difference, error, degrees),
        t=difference / error,
        t_df=degrees,
        t_p=t_p(difference / error, degrees),
        mann_whitney_u=float(by_rank.statistic),
        mann_whitney_p=float(by_rank.pvalue),
    )
