"""The command line. Each command calls one method of the Python API, and prints the result."""

import io
import sys

# Importing a module registers its commands.
from transadapt.cli import (  # noqa: F401
    files,
    meeting,
    pretest,
    process,
    publishing,
    reading,
    sharing,
    starting,
    statistics,
    wording,
)
from transadapt.cli.group import cli

__all__ = ["cli", "main"]


def main() -> None:
    # Windows would write redirected output in a code page that has no Thai.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    # On Windows, click would expand the key `*` against the names of files.
    cli(prog_name="transadapt", windows_expand_args=False)
