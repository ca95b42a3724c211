"""What options score, when a platform gives only their codes."""

from collections.abc import Sequence

from transadapt.formats.table import parse_number

# What data managers code "don't know", "refused" and the like with.
_NO_ANSWER = (7, 8, 9, 66, 77, 88, 96, 97, 98, 99, 666, 777, 888, 997, 998, 999, 9999)
_LONGEST_SCALE = 20
# From here on, a number is a code in a terminology.
_TERMINOLOGY = 10_000


def values_of_codes(codes: Sequence[str]) -> list[float | None]:
    """The codes themselves, but for those that stand for no answer; or else 0, 1, 2…"""
    numbers = [parse_number(code) for code in codes]
    points = [n for n in numbers if n is not None and not _may_be_no_answer(n)]
    rest = len(codes) - len(points)
    if 0 < rest <= len(points) / 2 and all(0 <= n <= _LONGEST_SCALE for n in points):
        return [n if n in points else None for n in numbers]
    if all(n is not None and n < _TERMINOLOGY for n in numbers):
        return numbers
    return [float(place) for place in range(len(codes))]


def _may_be_no_answer(number: float) -> bool:
    return abs(number) in _NO_ANSWER and not 0 <= number <= _LONGEST_SCALE
