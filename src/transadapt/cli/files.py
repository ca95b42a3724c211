"""Commands that read or write files."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from transadapt.cli import group
from transadapt.cli.group import FILE, cli, project
from transadapt.cli.output import bold, columns, dim, fail_if, marked, print_json, say, warn
from transadapt.cli.reading import at_option

if TYPE_CHECKING:
    from transadapt.workflow.intake import Imported


@cli.command("import")
@click.argument("version")
@click.argument("file", type=FILE)
@group.dry_run
@click.option("--author", default="", help="Who wrote it, if not the draft's translator or you.")
@group.file_hints
@group.as_json
@group.in_project
def import_file(version: str, file: Path, dry_run: bool, as_json: bool, **details: Any) -> None:
    """Take in a worksheet, or a table with the columns key and text.

    Optional columns are comment, reason, kind, major and omit. An empty cell erases nothing.
    If any row is refused, nothing is imported.
    """
    result = project().import_file(version, file, dry_run=dry_run, **details)
    if as_json:
        print_json(result)
    else:
        _print_import(result, dry_run)
    fail_if(result.refused)


def _print_import(result: Imported, dry_run: bool) -> None:
    """A dry run shows every row; a real import only those that need a second look."""
    rows = []
    for row in result.rows:
        if dry_run or row.stale or row.tracked:
            text = marked(row.before, row.text) if row.outcome == "changed" else row.text or ""
            notes = "".join(f"\n{dim(note)}" for note in row.notes)
            rows.append((row.outcome, bold(row.key or row.place), (text + notes).strip()))
    columns(rows)
    for note in result.notes:
        warn(note)
    say(f"{result.version}: {result.summary}.{' Nothing was saved.' * dry_run}")


@cli.command()
@click.argument("name")
@group.output_file
@group.in_project
def report(name: str, output: Path, **details: Any) -> None:
    """Write a report."""
    say(f"Wrote {project().report(name, output, **details)}")


@cli.command()
@click.argument("version")
@group.output_file
@at_option
@group.in_project
def export(version: str, output: Path, **details: Any) -> None:
    """Write a version as a questionnaire."""
    say(f"Wrote {project().export(version, output, **details)}")
