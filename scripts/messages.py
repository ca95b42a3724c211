"""Bring the reports' catalogs up to date with the messages in the code."""

from pathlib import Path

from babel.messages import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

REPORTS = Path(__file__).parent.parent / "src" / "transadapt" / "reports"
KEYWORDS = dict.fromkeys(("_", "N_", "voice"))


def messages() -> list[str]:
    found = extract_from_dir(REPORTS, keywords=KEYWORDS)
    return list(dict.fromkeys(str(message) for _, _, message, _, _ in found if message))


def update(path: Path) -> None:
    with path.open("rb") as file:
        old = read_po(file)
    template = Catalog()
    for message in messages():
        template.add(message)
    old.update(template, no_fuzzy_matching=True, update_creation_date=False)
    with path.open("wb") as file:
        write_po(file, old, width=100, ignore_obsolete=True)


if __name__ == "__main__":
    for catalog in sorted((REPORTS / "catalogs").glob("*.po")):
        update(catalog)
