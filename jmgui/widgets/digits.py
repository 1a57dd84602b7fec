"""Thousands separators, for what the window shows and never for what it copies or saves."""

import re

# Neither a point nor a comma, each of which is somebody's decimal mark.
_NARROW_SPACE = "\u202f"
_WHOLE_PART = re.compile(r"(?<![\w.])[1-9]\d{3,}(?!\w)")


def grouped(text: str, beside: float = 0.0) -> str:
    """Four digits stay together, so that a year is never split, unless they stand `beside` a number of five."""

    def spaced(digits: re.Match[str]) -> str:
        return f"{int(digits[0]):,}".replace(",", _NARROW_SPACE) if max(int(digits[0]), beside) >= 1e4 else digits[0]

    return _WHOLE_PART.sub(spaced, text)
