"""Instruments, from whatever file a team has."""

from pathlib import Path

from transadapt.errors import InputError
from transadapt.formats.files import by_ending, read_bytes
from transadapt.formats.instruments.assemble import Converted, assemble
from transadapt.formats.instruments.elements import Request, Survey
from transadapt.formats.table import TABLE_ENDINGS, Reading, heading, read_sheets, table_in

__all__ = ["INSTRUMENT_ENDINGS", "Converted", "Request", "read_instrument"]

_YAML = (".yaml", ".yml")
INSTRUMENT_ENDINGS = (*_YAML, ".json", *TABLE_ENDINGS, ".md")


def read_instrument(path: Path, request: Request) -> Converted:
    ending = by_ending(path, {each: each for each in INSTRUMENT_ENDINGS}, "an instrument")
    if ending in _YAML:
        from transadapt.formats.instruments.yaml_file import read_instrument_yaml

        return Converted(*read_instrument_yaml(path, request.encoding))
    try:
        if ending == ".json":
            from transadapt.formats.instruments.fhir import fhir_survey

            survey = fhir_survey(path, request)
        else:
            survey = _from_table_or_print(
                path, request, may_be_print=ending in (".docx", ".txt", ".md")
            )
        return assemble(survey, as_translation=request.as_translation)
    except InputError as error:
        if str(path) in error.message:
            raise
        raise InputError(f"{path}: {error.message}", error.remedy, error.problems) from error


def _from_table_or_print(path: Path, request: Request, *, may_be_print: bool) -> Survey:
    from transadapt.formats.instruments import languages, redcap, spreadsheet, xlsform

    def is_header(row: list[str]) -> bool:
        if request.column:
            return any(heading(request.column) in cell for cell in row) and (
                heading(request.column) in row or sum(map(bool, row)) > 1
            )
        is_simple = spreadsheet.is_simple_header(row)
        # A printed grid may have "Question" over its items, but it has no column of ids.
        return redcap.is_redcap_header(row) or (is_simple and (not may_be_print or "id" in row))

    hints = tuple(filter(None, [languages.tag_of(request.source)]))
    sheets = read_sheets(path, Reading(request.encoding, request.sheet, hints), is_header)
    if xlsform.is_xlsform(sheets) and not request.column:
        return xlsform.xlsform_survey(sheets, path, request)
    wanted = (
        f"'{request.column}'"
        if request.column
        else "a column 'text' (or the one named by --column)"
    )
    try:
        table = table_in(sheets, path, is_header, wanted)
    except InputError:
        if request.column or not may_be_print:
            raise
        return _from_print(path, request, sheets[0].text if sheets else "")
    if not request.column and redcap.is_redcap_header([*map(heading, table.header)]):
        return redcap.redcap_survey(table, request)
    if not table.parts[0].sheet.separator:
        sheets = read_sheets(path, Reading(sheet=request.sheet, formatting=True))
        table = table_in(sheets, path, is_header, wanted)
    return spreadsheet.spreadsheet_survey(table, request)


def _from_print(path: Path, request: Request, text: str) -> Survey:
    from transadapt.formats.instruments.printed import printed_survey
    from transadapt.formats.instruments.printed_lines import (
        lines_of_text,
        lines_of_word,
        margins_of_word,
    )
    from transadapt.formats.table.word import WordDocument

    if text:
        return printed_survey(lines_of_text(text), [], path, request)
    document = WordDocument(read_bytes(path), path)
    return printed_survey(lines_of_word(document), margins_of_word(document), path, request)
