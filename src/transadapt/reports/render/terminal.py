"""Paragraphs and simple tables as plain lines, for the command line and the screens."""

from collections.abc import Iterable, Iterator

from transadapt.reports.document import Band, Block, Heading, Para, Table


def terminal_lines(blocks: Iterable[Block]) -> Iterator[tuple[str, bool]]:
    """Each line, and whether it is a heading."""
    for block in blocks:
        if isinstance(block, Heading):
            yield block.text, True
        elif isinstance(block, Para):
            yield block.text, False
        elif isinstance(block, Table):
            rows = [row for row in (block.header, *block.rows) if not isinstance(row, Band)]
            texts = [[" ".join(para.text for para in cell) for cell in row] for row in rows]
            widths = [max(map(len, column)) for column in zip(*texts, strict=True)]
            for number, row in enumerate(texts):
                cells = (
                    (c.rjust if block.is_numeric(n) else c.ljust)(widths[n])
                    for n, c in enumerate(row)
                )
                yield "  ".join(cells).rstrip(), number == 0
            yield "", False
