"""Commands that score data and compute statistics. They need no project."""

from __future__ import annotations

import functools
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from transadapt.cli import group
from transadapt.cli.group import FILE, F, cli
from transadapt.cli.output import columns, print_blocks, print_json, say, warn

if TYPE_CHECKING:
    from transadapt.workflow.analysis import Data

_READING = ("from_one", "missing", "where", "id_column", "affix", "encoding", "sheet")


def coding_options(function: F) -> F:
    from_one = click.option("--from-one", is_flag=True, help="The options are coded 1, 2, 3…")
    missing = click.option("--missing", multiple=True, metavar="CODE", help="A code for no answer.")
    return from_one(missing(group.file_hints(function)))


def on_data(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the argument DATA, the options for reading it, and the `Data` itself."""

    @click.argument("file", metavar="DATA", type=FILE)
    @click.option("--instrument", metavar="FILE|NAME", help="A file, or ndi, npds, npq or cnfds.")
    @click.option(
        "--where",
        multiple=True,
        metavar="COLUMN=VALUE",
        callback=group.pairs,
        help="Only these rows.",
    )
    @click.option("--id", "id_column", default="", metavar="COLUMN", help="The column of ids.")
    @click.option("--affix", default="", help="What the items' columns have beside their ids.")
    @coding_options
    @group.as_json
    @group.in_project
    @functools.wraps(command)
    def run(file: Path, instrument: str | None, **details: Any) -> None:
        from transadapt.workflow.analysis import Data

        reading = {name: details.pop(name) for name in _READING}
        command(Data(file, instrument, project=group.project_if_any(), **reading), **details)

    return run


def occasion_options(function: F) -> F:
    time = click.option(
        "--time", default="", metavar="COLUMN", help="In a long file: the occasions' column."
    )
    value = click.option(
        "--value", default="", metavar="NAME", help="The column or score to compare."
    )
    anchor = click.option(
        "--anchor", default="", metavar="COLUMN", help="People's own rating of their change."
    )
    return time(value(anchor(function)))


def _show(as_json: bool, result: object, blocks: str, wrapper: str = "") -> None:
    if as_json:
        print_json({wrapper: result} if wrapper else result)
        for warning in getattr(result, "warnings", ()):
            warn(warning)
    else:
        print_blocks(f"reports.statistics:{blocks}_blocks", result)


@cli.command()
@on_data
@click.option("-o", "--output", type=FILE, help="A .csv or .xlsx file to write.")
def score(data: Data, output: Path | None, as_json: bool) -> None:
    """Score answers, given as values or wordings."""
    rows = data.scores()
    if output:
        data.write_scores(output)
    if as_json:
        print_json({"rows": rows})
    elif output or not rows:
        say(f"Wrote {output}" if output else "The file has no rows.")
    else:
        shown = (
            [f"{v:.4g}" if isinstance(v, float) else v or "–" for v in row.values()] for row in rows
        )
        columns([list(rows[0]), *shown])


@cli.group()
def stats() -> None:
    """Compute the statistics of a validation.

    A name is a column of DATA, or a score or item of the instrument.
    """


@stats.command()
@on_data
@click.argument("names", metavar="[NAME...]", nargs=-1)
@click.option(
    "--range", "possible", type=(float, float), help="The lowest and highest possible value."
)
def describe(data: Data, as_json: bool, **details: Any) -> None:
    """Mean with CI, SD, range, and floor and ceiling effects."""
    _show(as_json, data.describe(**details), "description", "measures")


@stats.command()
@on_data
@click.option("--spearman", is_flag=True, help="Rank correlations, in place of Pearson's.")
@click.option("--pairwise", is_flag=True, help="Keep rows with missing answers.")
def consistency(data: Data, as_json: bool, **details: Any) -> None:
    """Cronbach's alpha, and each item's part in it."""
    _show(as_json, data.consistency(**details), "consistency", "scores")


@stats.command()
@on_data
@click.argument("first", metavar="A")
@click.argument("second", metavar="B")
@occasion_options
@click.option(
    "--stable", multiple=True, metavar="VALUE", help="A value of the anchor that means no change."
)
def retest(data: Data, as_json: bool, **details: Any) -> None:
    """ICC, SEM, MDC, limits of agreement and kappa.

    A and B are two columns; or with --time two of its values; or with an instrument the affixes
    of its items' columns, as t1 is of q1_t1.
    """
    _show(as_json, data.retest(**details), "retest")


@stats.command()
@on_data
@click.argument("one", metavar="A")
@click.argument("other", metavar="B")
def correlate(data: Data, as_json: bool, **details: Any) -> None:
    """Pearson's and Spearman's correlation."""
    _show(as_json, data.correlate(**details), "correlation")


@stats.command()
@on_data
@click.argument("value", metavar="NAME")
@click.argument("column")
@click.option("--groups", nargs=2, metavar="A B", help="The two groups, if there are more.")
def groups(
    data: Data, as_json: bool, value: str, column: str, groups: tuple[str, str] | None
) -> None:
    """Known groups, by t-test and Mann-Whitney."""
    _show(as_json, data.groups(value, column, groups=groups or ()), "comparison")


@stats.command()
@on_data
@click.argument("before")
@click.argument("after")
@click.option(
    "--better",
    required=True,
    type=click.Choice(["lower", "higher"]),
    help="Which scores are better.",
)
@occasion_options
@click.option(
    "--improved-from",
    type=float,
    metavar="X",
    help="The least anchor value that is an improvement.",
)
def change(data: Data, as_json: bool, **details: Any) -> None:
    """Effect size, SRM, and ROC analysis against an anchor."""
    _show(as_json, data.change(**details), "change")


@stats.command()
@on_data
@click.option(
    "--relevant-from",
    type=float,
    default=3,
    show_default=True,
    help="The least rating that counts.",
)
@click.option(
    "--highest", type=float, default=4, show_default=True, help="The top of the rating scale."
)
def content(data: Data, as_json: bool, **details: Any) -> None:
    """I-CVI, S-CVI and modified kappa, from experts' ratings."""
    _show(as_json, data.content_validity(**details), "content")
