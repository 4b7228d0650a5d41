"""Reads the text files that instructors write: templates, quiz files and formula sheets."""

from __future__ import annotations

import codecs
import unicodedata
from pathlib import Path

from problembank import limits
from problembank.errors import Place, ProblembankError

# UTF-32's marks start like UTF-16's, so they are tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, most: int) -> bytes:
    try:
        if not path.is_file():
            cause = "this is a folder, not a file" if path.is_dir() else "there is no such file"
            raise ProblembankError(cause, "Check its name and folder.", Place(str(path)))
        with path.open("rb") as file:
            data = file.read(most + 1)
    except OSError as error:
        raise ProblembankError(
            f"the file cannot be read: {error.strerror}",
            "Close any program that holds it, and check that you may read it.",
            Place(str(path)),
        ) from error
    if len(data) > most:
        raise ProblembankError(
            f"the file is larger than the limit of {most / 1e6:g} MB",
            "Check that it is the right file, or make it smaller.",
            Place(str(path)),
        )
    return data


def read_text(path: Path) -> str:
    """The text, with plain line ends. A code page is refused: no file says which one it is in."""
    data = read_bytes(path, limits.FILE_BYTES)
    if data.startswith((b"PK\x03\x04", b"{\\rtf", b"%PDF", b"\xd0\xcf\x11\xe0")):
        raise ProblembankError(
            "this is a document or a workbook, not plain text",
            "Write it in a text editor such as Notepad, or save it as plain text (UTF-8).",
            Place(str(path)),
        )
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        excerpt = data.split(b"\n")[line - 1].decode("ascii", "replace")
        raise ProblembankError(
            "the file's encoding is not UTF-8, but perhaps a Windows code page (ANSI), "
            "so a character on this line cannot be read with certainty",
            "Save it again as UTF-8. In Notepad: File > Save as > Encoding.",
            Place(str(path), line, excerpt),
        ) from error
    text = unicodedata.normalize("NFC", text)  # macOS may store an accent apart from its letter
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    for start, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if data[start:200:2].count(0) > len(data[:200]) / 4:
            return encoding
    return "utf-8"
