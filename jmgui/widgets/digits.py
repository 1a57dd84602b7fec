"""Thousands separators, for what the window shows and never for what it copies or saves."""

import re

# Neither a point nor a comma, each of which is somebody's decimal mark.
_NARROW_SPACE = "\u202f"
_LONG_WHOLE_PART = re.compile(r"(?<![\d.])\d{5,}")


def grouped(number: str) -> str:
    """Four digits stay together, as in the SI, so that a year is never split."""
    return _LONG_WHOLE_PART.sub(lambda digits: f"{int(digits[0]):,}".replace(",", _NARROW_SPACE), number)
