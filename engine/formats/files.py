"""Reading text in any usual encoding."""

import codecs
import re
import zipfile
from pathlib import Path

from engine.base.problems import InputError, mismatch
from engine.base.text import tr
from engine.data.limits import MAX_FILE_BYTES
from engine.formats.writing import note_as_read

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip
_LEGACY_ENCODINGS = ("cp1252", "mac_roman", "cp850")
_LIKELY_LETTER = re.compile("[áéíóúñüç°ºµ\xa0–]|(?<![a-z])[ÁÉÍÓÚÑ]")


def read_bytes(path: Path) -> bytes:
    try:
        check_size(path, path.stat().st_size)
        if not path.is_file():
            raise InputError(mismatch(str(path), tr("something that is not a file"), tr("a file")))
        note_as_read(path)
        return path.read_bytes()
    except FileNotFoundError:
        raise InputError(tr("{path}: there is no such file.", path=path)) from None
    except OSError as error:
        raise InputError(tr("{path} cannot be read: {reason}.", path=path, reason=error.strerror)) from None


def check_size(path: Path, size: int) -> None:
    if size > MAX_FILE_BYTES:
        found, limit = (tr("{size} MB", size=round(value / 1024**2)) for value in (size, MAX_FILE_BYTES))
        raise InputError(mismatch(path.name, found, tr("at most {limit}, unpacked", limit=limit)))


def check_unpacked_size(path: Path, archive: zipfile.ZipFile) -> None:
    check_size(path, sum(member.file_size for member in archive.infolist()))


def read_text(path: Path) -> str:
    """With "\\n" for every kind of line end."""
    text = _decoded(read_bytes(path)).rstrip("\x1a\0")
    if "\0" in text:
        raise InputError(mismatch(path.name, tr("binary data"), tr("a text file")))
    return re.sub("\r+\n|\r", "\n", text.replace("\ufeff", ""))


def _decoded(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding, errors="replace")
    start = content[:2000]
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if start[offset::2].count(0) > len(start) / 3 and not start[1 - offset :: 2].count(0):
            return content.decode(encoding, errors="replace")
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        mended = content.decode("utf-8", errors="replace")
        if len(re.findall("[^\0-\x7f\ufffd]", mended)) > mended.count("\ufffd"):
            return mended
        # These differ only in letters, never in digits or separators.
        readings = [content.decode(encoding, errors="replace") for encoding in _LEGACY_ENCODINGS]
        return max(readings, key=lambda text: len(_LIKELY_LETTER.findall(text)))
