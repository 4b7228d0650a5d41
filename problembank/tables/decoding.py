"""Turns the bytes of a table into text, whichever encoding it was saved in."""

from __future__ import annotations

from collections.abc import Callable

from problembank.code_pages import decode_code_page, wide_encoding
from problembank.errors import Place, ProblembankError

_SAVE_AS = "CSV UTF-8, or as a workbook (.xlsx)"


def decode(data: bytes, source: str, warn: Callable[[str], None]) -> str:
    wide = wide_encoding(data)
    try:
        text = data.decode(wide or "utf-8")
    except UnicodeDecodeError as error:
        if wide or b"\0" in data:
            raise _not_text(source) from error
        text = decode_code_page(data, source, _SAVE_AS, warn)
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        raise _not_text(source)
    # Files that were joined end to end have a byte-order mark in the middle too.
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")


def _not_text(source: str) -> ProblembankError:
    return ProblembankError(
        "this is not a table, or it is damaged", f"Save it again as {_SAVE_AS}.", Place(source)
    )
