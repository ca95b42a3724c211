"""A version as a whole questionnaire: the source's structure with that version's words."""

from msgspec.structs import replace

from transadapt.model.adaptation import Adaptation
from transadapt.model.entries import Rescaled
from transadapt.model.instrument import Instrument, Item
from transadapt.model.places import reword
from transadapt.model.protocol import SOURCE
from transadapt.text.clean import digest


def questionnaire(state: Adaptation, version: str) -> Instrument:
    """The instrument as a version has it, with its omissions, additions and changed scales."""
    instrument = state.outline.instrument
    sections = tuple(
        replace(section, items=tuple(scaled(state, version, item) for item in section.items))
        for section in instrument.sections
    )
    return reword(
        replace(instrument, sections=sections), state.texts(version), state.language_of(version)
    )


def scaled(state: Adaptation, version: str, item: Item) -> Item:
    """The item on the scale that it has in a version."""
    if version == SOURCE or not state.is_reached(version):
        return item
    order = state.protocol.versions
    changes = [
        change
        for change in state.trail(state.outline.by_key[item.id]).all(Rescaled)
        if order.index(change.version) <= order.index(version)
    ]
    if not changes:
        return item
    change = max(reversed(changes), key=lambda change: order.index(change.version))
    return replace(item, type=change.type, min=change.min, max=change.max)


def wording_fingerprint(state: Adaptation, version: str) -> str:
    """A short mark for printed copies: the same wording always gives the same one."""
    texts = state.texts(version)
    return digest("\x1f".join(f"{key}\x1e{text}" for key, text in texts.items()))[:8]
