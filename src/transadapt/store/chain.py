"""The hash chain: how a row is tied to the one before it, and how a break is found."""

import hashlib
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import msgspec

from transadapt.errors import StorageError
from transadapt.model.entries import AnyEntry, Entry
from transadapt.store.schema import newer_release

_decode = msgspec.json.Decoder(AnyEntry).decode


class Row(NamedTuple):
    seq: int
    language: str
    kind: str
    body: str
    hash: str


def link(previous: str, seq: int, language: str, kind: str, body: str) -> str:
    return hashlib.sha256(f"{previous}\n{seq}\n{language}\n{kind}\n{body}".encode()).hexdigest()


def seal(last: str) -> str:
    """The head's mark. It is not the last hash itself, so that SQL alone cannot move the head."""
    return hashlib.sha256(f"head\n{last}".encode()).hexdigest() if last else ""


def kind_of(entry: Entry | type[Entry]) -> str:
    return str(entry.__struct_config__.tag)


def encode(entry: Entry) -> str:
    return msgspec.json.encode(entry).decode()


def decode(seq: int, body: str) -> Entry:
    try:
        entry: Entry = _decode(body)
    except (msgspec.DecodeError, TypeError) as error:
        if "unknown field" in str(error) or str(error).endswith("at `$.kind`"):
            raise newer_release() from error
        raise damaged(f"Entry {seq} cannot be read") from error
    return entry


def damaged(what: str) -> StorageError:
    return StorageError(
        f"{what}: the journal has been altered or damaged.",
        "Run `transadapt verify` to find the place, and put back a copy from a backup.",
    )


def breaks(rows: Iterable[Row], head_seq: int, head_seal: str) -> Iterator[tuple[int, str]]:
    """Each place where the rows are not the chain that was written, with what is wrong there."""
    seq, previous = 0, ""
    for row in rows:
        if row.seq != seq + 1:
            yield seq + 1, f"{_entries(seq + 1, row.seq - 1)} missing."
        elif row.hash != link(previous, row.seq, row.language, row.kind, row.body):
            about = " ".join(filter(None, (row.kind, row.language)))
            yield row.seq, f"Entry {row.seq} ({about}) was changed, or moved from another place."
        seq, previous = row.seq, row.hash
    if seq < head_seq:
        yield seq + 1, f"{_entries(seq + 1, head_seq)} missing from the end."
    elif seq > head_seq:
        yield head_seq + 1, f"{_entries(head_seq + 1, seq)} beyond the recorded end."
    elif seal(previous) != head_seal:
        yield seq, f"The journal did not end with entry {seq}: newer entries were cut off."


def _entries(first: int, last: int) -> str:
    return f"Entry {first} is" if first >= last else f"Entries {first} to {last} are"
