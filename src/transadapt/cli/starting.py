"""Commands that start a project."""

from pathlib import Path

import click

from transadapt.cli import group
from transadapt.cli.group import FILE, cli
from transadapt.cli.output import say


@cli.command()
@click.argument("folder", metavar="[DIR]", type=FILE, default="transadapt-demo")
@click.option("--no-open", is_flag=True, help="Only build it.")
def demo(folder: Path, no_open: bool) -> None:
    """Build an example project, and open it."""
    from transadapt.workflow.demo import demo

    project = demo(folder)
    say(f"The example project is in {project.folder}. Its data is model-written.")
    say("Danish (da) waits for its committee meeting; Thai (th) is finished.")
    if not no_open:
        group.open_tui(project)


@cli.command()
@click.argument("folder", metavar="DIR", type=FILE)
@click.option("--instrument", type=FILE, required=True, help="The source questionnaire.")
@click.option("--to", multiple=True, required=True, metavar="LANG", help="May be repeated.")
@click.option("--protocol", default="beaton", show_default=True, metavar="NAME|FILE")
@group.in_project
def init(folder: Path, instrument: Path, to: tuple[str, ...], protocol: str) -> None:
    """Start a project."""
    from transadapt.workflow.project import Project

    project = Project.create(folder, instrument, to, protocol=protocol, by=group.shared("by"))
    say(f"Started {project.folder}")
