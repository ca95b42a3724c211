"""Language tags, and what follows from them: name, script and direction."""

from __future__ import annotations

import re
import unicodedata
from functools import cache
from typing import TYPE_CHECKING

from transadapt.errors import InputError

if TYPE_CHECKING:
    from babel import Locale

_TAG = re.compile(r"[a-z]{2,3}(-[a-z0-9]{2,8})*")
_RIGHT_TO_LEFT = {"Adlm", "Arab", "Hebr", "Nkoo", "Rohg", "Syrc", "Thaa"}
_INDIC = {"Beng", "Deva", "Gujr", "Guru", "Knda", "Mlym", "Orya", "Sinh", "Taml", "Telu"}
_SHAPED = _RIGHT_TO_LEFT | _INDIC | {"Khmr", "Mymr", "Tibt"}


def language_tag(text: str) -> str:
    """The usual spelling of a BCP 47 tag: `pt_br` gives `pt-BR`."""
    tag = text.strip().replace("_", "-").lower()
    if not _TAG.fullmatch(tag):
        named = tag_named(text)
        raise InputError(
            f"'{text}' is not a language code.",
            f"Did you mean '{named}'?" if named else "Use a code such as da, th or pt-BR.",
        )
    language, *rest = tag.split("-")
    cased = {2: str.upper, 4: str.title}
    return "-".join([language, *(cased.get(len(part), str.lower)(part) for part in rest)])


def tag_named(name: str) -> str | None:
    """The tag of the language that has this English name."""
    names = locale("en").languages.items()
    wanted = name.strip().casefold()
    return next((tag.replace("_", "-") for tag, known in names if known.casefold() == wanted), None)


def base_language(tag: str) -> str:
    return tag.partition("-")[0]


@cache
def locale(tag: str) -> Locale:
    """The closest locale that Babel has data for."""
    from babel import Locale, UnknownLocaleError

    try:
        return Locale.parse(tag, sep="-")
    except (UnknownLocaleError, ValueError):
        return locale(tag.rpartition("-")[0] or "en")


@cache
def language_name(tag: str, reader: str = "en") -> str:
    """`Portuguese (Brazil)`, in the reader's language; the tag itself if it has no name."""
    names = locale(reader)
    language, *rest = tag.split("-")
    if language not in names.languages:
        return tag
    details = [names.territories.get(part) or names.scripts.get(part) or part for part in rest]
    name = str(names.languages[language])
    return f"{name} ({', '.join(details)})" if details else name


@cache
def script(tag: str) -> str:
    """The ISO 15924 code of the language's script; empty if it is not known."""
    from babel.core import get_global

    likely = get_global("likely_subtags")
    for name in (tag, likely.get(tag.replace("-", "_"), ""), likely.get(base_language(tag), "")):
        if found := re.search(r"[-_]([A-Z][a-z]{3})(?![a-z])", name):
            return found[1]
    return ""


def is_right_to_left(tag: str) -> bool:
    return script(tag) in _RIGHT_TO_LEFT


def direction(tag: str) -> str:
    return "rtl" if is_right_to_left(tag) else "ltr"


def needs_shaping(tag: str) -> bool:
    """Whether terminals garble the language."""
    return script(tag) in _SHAPED


def direction_of(text: str, language: str = "") -> str:
    """The direction of a text: its language's if that is known, or else its first letter's."""
    if language:
        return direction(language)
    strong = (kind for kind in map(unicodedata.bidirectional, text) if kind in ("L", "R", "AL"))
    return "ltr" if next(strong, "L") == "L" else "rtl"


def language_or_name(text: str) -> str:
    """The tag for a tag or an English name."""
    return tag_named(text) or language_tag(text)
