"""Internal consistency."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from transadapt.stats.common import (
    LISTWISE,
    Array,
    Interval,
    NotComputable,
    f_quantile,
    finite,
    need_rows,
    pearson_r,
    r_p,
    ranks,
)

PAIRWISE = "pairwise: each covariance uses the rows that have both items"
_TINY = 1e-12
_ROWS_AT_ONCE = 4096


class ItemConsistency(Struct, frozen=True):
    """A figure is `None` where the item, or the rest of the scale, has no variance."""

    mean: float
    sd: float
    item_rest: float | None
    item_total: float | None
    item_total_p: float | None
    squared_multiple_correlation: float | None
    mean_if_deleted: float
    variance_if_deleted: float
    alpha_if_deleted: float | None


class Consistency(Struct, frozen=True, kw_only=True):
    """Without an `alpha`, the `notes` say why."""

    name: str = "Cronbach's alpha, with Feldt's 95% confidence interval"
    n: int
    missing_rule: str = LISTWISE
    correlation: str = "pearson"
    alpha: float | None = None
    alpha_ci: Interval | None = None
    items: dict[str, ItemConsistency] = {}
    notes: list[str] = []


def consistency(
    values: Array, names: Sequence[str], *, spearman: bool = False, pairwise: bool = False
) -> Consistency:
    """Alpha = k / (k − 1) · (1 − Σ item variances / variance of the sum) (Cronbach 1951).

    Its interval is 1 − (1 − alpha) · F(n − 1, (n − 1)(k − 1)) (Feldt 1965). `values` has a
    column for each item, already reversed. Spearman correlations use complete rows only.
    """
    if len(names) < 2:
        raise NotComputable("Alpha needs at least two items.", "Choose a score with more.")
    gaps = np.isnan(values).sum(axis=1, dtype=np.int32)
    whole = values[gaps == 0] if gaps.any() else values
    n = int((gaps < len(names)).sum()) if pairwise else len(whole)
    need_rows(n, 3)
    covariance = _pairwise_covariance(values) if pairwise else _covariance(whole)
    if covariance.sum() <= _TINY:
        raise NotComputable("The sum of the items has no variance.", "Check the data.")
    k, variances = len(names), covariance.diagonal()
    alpha = float(k / (k - 1) * (1 - variances.sum() / covariance.sum()))
    low, high = (1 - (1 - alpha) * f_quantile(q, n - 1, (n - 1) * (k - 1)) for q in (0.975, 0.025))
    means = np.nanmean(values, axis=0) if pairwise else whole.mean(axis=0)
    if spearman:
        need_rows(len(whole), 3)
    items = _items(covariance, means, whole if spearman else None, len(whole) if spearman else n)
    by_name = dict(zip(names, items, strict=True))
    return Consistency(
        n=n,
        missing_rule=PAIRWISE if pairwise else LISTWISE,
        correlation="spearman" if spearman else "pearson",
        alpha=alpha,
        alpha_ci=(low, high),
        items=by_name,
        notes=_notes(by_name),
    )


def _covariance(values: Array) -> Array:
    """`np.cov`, some rows at a time, so that the data is not held twice."""
    means, products = values.mean(axis=0), np.zeros((values.shape[1],) * 2)
    for start in range(0, len(values), _ROWS_AT_ONCE):
        centred = values[start : start + _ROWS_AT_ONCE] - means
        products += centred.T @ centred
    return products / (len(values) - 1)


def _pairwise_covariance(values: Array) -> Array:
    known = (~np.isnan(values)).astype(float)
    pairs = known.T @ known
    need_rows(int(pairs.min()), 2)
    centred = np.nan_to_num(values - np.nanmean(values, axis=0))
    sums = centred.T @ known
    covariance: Array = (centred.T @ centred - sums * sums.T / pairs) / (pairs - 1)
    return covariance


def _items(covariance: Array, means: Array, to_rank: Array | None, n: int) -> list[ItemConsistency]:
    """All but the rank correlations follow from the covariances, without a pass over the rows."""
    k, own, total = len(means), covariance.diagonal(), covariance.sum()
    with_total = covariance.sum(axis=1)
    rest = total - 2 * with_total + own
    own_or_nan, rest_or_nan = (np.where(each > _TINY, each, np.nan) for each in (own, rest))
    item_rest = [
        *map(finite, np.clip((with_total - own) / np.sqrt(own_or_nan * rest_or_nan), -1, 1))
    ]
    item_total = [*map(finite, np.clip(with_total / np.sqrt(own_or_nan * total), -1, 1))]
    if to_rank is not None:
        sums = to_rank.sum(axis=1)
        item_rest = [pearson_r(ranks(column), ranks(sums - column)) for column in to_rank.T]
        item_total = [pearson_r(ranks(column), ranks(sums)) for column in to_rank.T]
    without = (k - 1) / (k - 2) * (1 - (own.sum() - own) / rest_or_nan) if k > 2 else own * np.nan
    explained = _squared_multiple_correlations(covariance)
    return [
        ItemConsistency(
            mean=float(means[i]),
            sd=float(np.sqrt(max(0, own[i]))),
            item_rest=item_rest[i],
            item_total=r,
            item_total_p=None if r is None else r_p(r, n),
            squared_multiple_correlation=finite(explained[i]),
            mean_if_deleted=float(means.sum() - means[i]),
            variance_if_deleted=float(max(0, rest[i])),
            alpha_if_deleted=finite(without[i]),
        )
        for i, r in enumerate(item_total)
    ]


def _squared_multiple_correlations(covariance: Array) -> Array:
    """1 − 1 / (s_ii · s^ii); undefined if some items are a linear function of others."""
    result = np.full(len(covariance), np.nan)
    varying = covariance.diagonal() > _TINY
    part = covariance[np.ix_(varying, varying)]
    if len(part) > 1 and np.linalg.eigvalsh(part).min() > 1e-10 * part.max():
        result[varying] = 1 - 1 / (part.diagonal() * np.linalg.inv(part).diagonal())
    return result


def _notes(items: dict[str, ItemConsistency]) -> list[str]:
    flat = [name for name, item in items.items() if item.sd**2 <= _TINY]
    against = [name for name, item in items.items() if (item.item_rest or 0) < 0]
    notes = [f"No variance, and so no correlations: {', '.join(flat)}."] if flat else []
    warning = f"These run against the rest; check whether they are reversed: {', '.join(against)}."
    return notes + ([warning] if against else [])
