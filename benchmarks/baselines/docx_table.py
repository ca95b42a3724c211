"""The synthesis table with python-docx, a row at a time."""

import json
import sys
from pathlib import Path

import docx

document = docx.Document()
table = document.add_table(0, 4, "Table Grid")
for *texts, reason in json.loads(Path(sys.argv[1]).read_text(encoding="utf-8")):
    for cell, text in zip(table.add_row().cells, texts, strict=True):
        cell.paragraphs[0].add_run(text)
    cell.add_paragraph().add_run(reason).italic = True
document.save(sys.argv[2])
