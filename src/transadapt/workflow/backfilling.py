"""Entering a team's own side-by-side table, whose rows have no keys."""

import re
from collections.abc import Mapping
from typing import Literal, NamedTuple

from msgspec import Struct
from rapidfuzz import fuzz, process

from transadapt.checks.lexicon import lexicon
from transadapt.errors import InputError
from transadapt.formats.returned import Returned, cell_problem
from transadapt.formats.table import Row, Table, details
from transadapt.formats.table.cells import as_wording
from transadapt.model.adaptation import Adaptation
from transadapt.model.outline import Segment
from transadapt.model.protocol import SOURCE
from transadapt.text.markup import Span, has_emphasis, parse, plain
from transadapt.text.words import words

WAIVER = "Entered afterwards, from the team's own table"
_SURE, _DOUBTFUL, _MARGIN = 90, 70, 2
_LABELS = re.compile(r"^\s*(?:\d{1,3}|[a-zA-Z])[.)]\s+|\s*\(\d+(?:, *\d+)*\)\s*$")
_NO_WORDING = re.compile(r"[-–—]+|n/?a\.?", re.IGNORECASE)
_ASIDE = re.compile(r"\((?:[^()]|\([^()]*\))*\)|\[[^\[\]]*\]")


class MatchedRow(Struct, frozen=True):
    """A row of the table. Only an `exact` or `close` match is entered; `key` is the likeliest."""

    place: str
    source: str
    match: Literal["exact", "close", "doubtful", "none"]
    key: str | None = None

    def __str__(self) -> str:
        said = {
            "exact": f"is {self.key}",
            "close": f"was taken for {self.key}",
            "doubtful": f"was not entered; it may be {self.key}",
            "none": "was not entered; nothing in the source is like it",
        }
        return f"“{self.source}” {said[self.match]}."


class Backfilled(Struct, frozen=True):
    """`versions` sums up what each got, and `without_row` lists the keys that no row matched."""

    rows: list[MatchedRow]
    versions: dict[str, str]
    closed: list[str]
    without_row: list[str]


class Entered(NamedTuple):
    """A row that is matched, with its cell for each version."""

    place: str
    segment: Segment
    cells: dict[str, str]


def _comparable(wording: str) -> str:
    return " ".join(words(_LABELS.sub("", plain(wording)))) or plain(wording).strip()


def source_column(state: Adaptation, table: Table, mapped: Mapping[str, int]) -> int:
    """The column that reads most like the source, among those that are not mapped."""
    if SOURCE in mapped:
        return mapped[SOURCE]
    sources = [_comparable(segment.source) for segment in state.outline.segments]
    rows = list(table.rows())[:200]
    hits = {
        column: sum(
            bool(process.extractOne(text, sources, scorer=fuzz.ratio, score_cutoff=_SURE))
            for row in rows
            if (text := _comparable(row.text(column)))
        )
        for column in range(len(table.header))
        if column not in mapped.values()
    }
    if not any(hits.values()):
        raise InputError(
            f"{table.path}: no column holds this instrument's source wording.",
            "Check the file, or name the column with --map SOURCE=COLUMN.",
        )
    return max(hits, key=hits.__getitem__)


def match_rows(
    state: Adaptation, table: Table, mapped: Mapping[str, int]
) -> tuple[list[MatchedRow], list[Entered]]:
    """Exact matches go first and in order; then the close ones, best first."""
    column = source_column(state, table, mapped)
    versions = {name: number for name, number in mapped.items() if name != SOURCE}
    # A section's row has nothing beside its heading.
    rows = [row for row in table.rows() if any(map(row.text, versions.values()))]
    texts = [_comparable(row.text(column)) for row in rows]
    free: dict[str, list[Segment]] = {}
    for segment in state.outline.segments:
        if segment.source:
            free.setdefault(_comparable(segment.source), []).append(segment)
    first = {text: segments[0] for text, segments in free.items()}
    taken = {n: free[text].pop(0) for n, text in enumerate(texts) if free.get(text)}
    kinds: dict[int, Literal["exact", "close"]] = dict.fromkeys(taken, "exact")
    guesses = {n: _ranked(text, list(first)) for n, text in enumerate(texts) if n not in taken}
    for n, ranked in sorted(guesses.items(), key=lambda each: -each[1][0][1]):
        (best, score), (_, second) = ranked
        is_sure = (
            score >= _SURE and score - second >= _MARGIN and _same_sense(state, texts[n], best)
        )
        if is_sure and free[best]:
            taken[n], kinds[n] = free[best].pop(0), "close"
    cells = [{name: row.get(number) for name, number in versions.items()} for row in rows]
    seen = {(texts[n], *cells[n].values()) for n in taken}
    report = []
    for n, row in enumerate(rows):
        if n in taken:
            report.append(MatchedRow(row.place, row.text(column), kinds[n], taken[n].key))
        elif (texts[n], *cells[n].values()) not in seen:
            report.append(_unmatched(row, column, first, guesses[n][0]))
    return report, [Entered(rows[n].place, taken[n], cells[n]) for n in sorted(taken)]


def _ranked(text: str, sources: list[str]) -> list[tuple[str, float]]:
    found = [
        (source, score)
        for source, score, _ in process.extract(text, sources, scorer=fuzz.ratio, limit=2)
    ]
    return [*found, ("", 0), ("", 0)][:2]


def _same_sense(state: Adaptation, one: str, other: str) -> bool:
    """However alike two texts look, another number or a negation makes them different."""
    known = lexicon(state.language_of(SOURCE))

    def telling(text: str) -> list[str]:
        return [w for w in known.spelled_out(text) if w in known.negations or w[0].isdigit()]

    return telling(one) == telling(other)


def _unmatched(
    row: Row, column: int, first: dict[str, Segment], guess: tuple[str, float]
) -> MatchedRow:
    if guess[1] >= _DOUBTFUL:
        return MatchedRow(row.place, row.text(column), "doubtful", first[guess[0]].key)
    return MatchedRow(row.place, row.text(column), "none")


def cell_as_row(entered: Entered, version: str, *, is_agreed: bool) -> Returned:
    """Italic lines under a wording are remarks, and so is a cell that is all in brackets."""
    cell, segment = entered.cells[version], entered.segment
    found = details(cell)
    lines = _lines(found.wording)
    cut = next((n for n, line in enumerate(lines) if n and _is_all(line, "i")), len(lines))
    own, remarks = lines[:cut], [_unbracketed(plain(as_wording([line]))) for line in lines[cut:]]
    is_bold = (
        bool(own) and all(_is_all(line, "b") for line in own) and not has_emphasis(segment.source)
    )
    if is_bold:
        own = [[Span(span.text, span.emphasis.replace("b", "")) for span in line] for line in own]
    text = _without_label(as_wording(own), segment)
    is_dash = bool(
        _NO_WORDING.fullmatch(plain(text).partition("\n")[0])
        and not _NO_WORDING.fullmatch(segment.source)
    )
    if is_dash:
        remarks = [*map(_unbracketed, plain(text).split("\n")[1:]), *remarks]
    is_aside = bool(_ASIDE.fullmatch(plain(text)) and not _ASIDE.fullmatch(plain(segment.source)))
    omits = is_agreed and is_dash and text[0] in "-–—" and bool(remarks)
    is_wording = bool(text) and not is_dash and not is_aside
    is_reason = is_agreed and (is_wording or omits)
    reason = " ".join(remarks) * is_reason or "In bold in the team's table." * (
        is_bold and is_reason
    )
    return Returned(
        place=entered.place,
        key=segment.key,
        text=text * is_wording,
        comments=[
            *[_unbracketed(plain(text))] * is_aside,
            *remarks * (not is_reason),
            *found.comments,
        ],
        reason=reason,
        major=is_bold and is_reason,
        omit=omits,
        tracked=found.tracked,
        problem=cell_problem(cell),
    )


def _lines(wording: str) -> list[list[Span]]:
    """Each line with its own emphasis, which in a wording may run over several."""
    lines: list[list[Span]] = [[]]
    for span in parse(wording):
        first, *others = span.text.split("\n")
        lines[-1].append(Span(first, span.emphasis))
        lines += [[Span(other, span.emphasis)] for other in others]
    return [line for line in lines if as_wording([line])]


def _is_all(line: list[Span], tag: str) -> bool:
    return all(tag in span.emphasis for span in line if any(map(str.isalnum, span.text)))


def _unbracketed(text: str) -> str:
    return text[1:-1] if _ASIDE.fullmatch(text) else text


def _without_label(text: str, segment: Segment) -> str:
    """An item's number, if the table repeats it before the translation."""
    is_numbered = re.match(r"\d{1,3}[.)]\s", segment.source)
    return text if is_numbered or segment.kind != "item" else re.sub(r"^\d{1,3}[.)]\s+", "", text)
