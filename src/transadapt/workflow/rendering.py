"""Giving a document or a form its file format."""

from collections.abc import Sequence
from pathlib import Path

from transadapt.errors import InputError
from transadapt.workflow.registry import function


def render(
    writer: str, content: object, own_fonts: Sequence[Path], named_fonts: str | Path | None
) -> bytes:
    """Only a PDF holds its fonts. `own_fonts` are folders that need not exist."""
    if named_fonts and not Path(named_fonts).is_dir():
        raise InputError(f"There is no folder {named_fonts}.", "Name a folder that holds fonts.")
    folders = [
        Path(folder) for folder in (*own_fonts, named_fonts) if folder and Path(folder).is_dir()
    ]
    rendered: bytes = function(writer)(content, *([folders] if writer.endswith("_pdf") else []))
    return rendered
