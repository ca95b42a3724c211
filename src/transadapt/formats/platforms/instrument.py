"""Writing a version as an instrument, so that it can be the source of another adaptation."""

from transadapt.formats.instruments.yaml_writer import instrument_yaml
from transadapt.formats.platforms.flatten import Edition


def write_instrument(edition: Edition) -> bytes:
    return instrument_yaml(edition.instrument, ["DRAFT: " * edition.is_draft + edition.stamp])
