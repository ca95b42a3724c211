"""The synthesis table with Typst, in the same font and size."""

import sys
from pathlib import Path

import typst
from fontpkg_noto_sans import ROOT

SOURCE = b"""
#set page(flipped: true)
#set text(font: "Noto Sans", size: 9pt)
#let rows = json(bytes(sys.inputs.rows))
#let cells(row) = (..row.slice(0, 3), [#row.at(3) \\ #emph(row.at(4))])
#table(columns: (1fr,) * 4, ..rows.map(cells).flatten())
"""
pdf = typst.compile(
    SOURCE,
    font_paths=[Path(ROOT) / "files"],
    ignore_system_fonts=True,
    pdf_tags=False,
    sys_inputs={"rows": Path(sys.argv[1]).read_text(encoding="utf-8")},
)
Path(sys.argv[2]).write_bytes(pdf)
