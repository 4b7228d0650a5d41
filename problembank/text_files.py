"""Reads the text files that instructors write: templates, quiz files and formula sheets."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable
from pathlib import Path

from problembank import limits
from problembank.code_pages import decode_code_page, wide_encoding
from problembank.errors import Place, ProblembankError

_UTF_8 = "UTF-8 (in Notepad: File > Save as > Encoding)"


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


def read_text(path: Path, warn: Callable[[str], None]) -> str:
    """The text, with plain line ends."""
    data = read_bytes(path, limits.FILE_BYTES)
    if data.startswith((b"PK\x03\x04", b"{\\rtf", b"%PDF", b"\xd0\xcf\x11\xe0")):
        raise ProblembankError(
            "this is a document or a workbook, not plain text",
            "Write it in a text editor such as Notepad, or save it as plain text (UTF-8).",
            Place(str(path)),
        )
    wide = wide_encoding(data)
    try:
        text = data.decode(wide or "utf-8")
    except UnicodeDecodeError as error:
        if wide or b"\0" in data:
            cause = "this is not plain text, or it is damaged"
            raise ProblembankError(
                cause, f"Save it again as {_UTF_8}.", Place(str(path))
            ) from error
        text = decode_code_page(data, str(path), _UTF_8, warn)
    text = unicodedata.normalize("NFC", text)  # macOS may store an accent apart from its letter
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
