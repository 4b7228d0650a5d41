"""Tells what a file that is not in UTF-8 is in. A code page can only be guessed, so it warns."""

from __future__ import annotations

import codecs
import re
from collections.abc import Callable

from problembank.errors import Place, ProblembankError, describe, shorten

# UTF-32's marks start like UTF-16's, so they are tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What words look like in the languages of each code page. The first of equals wins.
_SYMBOLS = "\u00a0°²³µ·×±½¼¾–—‘’“”€"
_WESTERN = "àáâãäåæçèéêëíîïñóôõöøúûüßœ"
_LATIN_PAGES = {
    "cp1252": _WESTERN,
    "cp1250": "áäąćčďéęěíłĺľńňóöőřśšťúüűůýźżžăâîşţ",
    "cp1254": "çğıİöşüâî",
    "mac_roman": _WESTERN,
    "cp850": _WESTERN,
}
_OTHER_PAGES = [
    "cp1251",
    "cp1253",
    "cp1255",
    "cp1256",
    "cp874",
    "gb18030",
    "big5",
    "cp932",
    "cp949",
]
_WORD = re.compile(rb"[A-Za-z\x80-\xff]+")
_SAMPLE = 100_000


def wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, if the data is in one of them."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 5 > 2 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def decode_code_page(data: bytes, source: str, save_as: str, warn: Callable[[str], None]) -> str:
    """`save_as` says what the file should be saved as, if the guess is wrong.

    Lines pasted from one file into another leave a mixture of UTF-8 and a code page.
    """
    data = data.removeprefix(codecs.BOM_UTF8)
    first = re.search(rb"[\x80-\xff]", data)
    start = data.rfind(b"\n", 0, first.start() if first else 0) + 1
    lines = [line for line in data[start : start + _SAMPLE].splitlines() if not line.isascii()]
    legacy = [line for line in lines if not _is_utf8(line)] or lines
    encoding = _guess(b"\n".join(legacy))
    unusual = re.sub("[\0-\x7f]+", "", b"\n".join(lines).decode("utf-8", "replace"))
    mostly_utf8 = 2 * unusual.count("\ufffd") < len(unusual)
    if mostly_utf8 and encoding not in _LATIN_PAGES:
        encoding = "cp1252"
    if encoding is None:
        raise ProblembankError(
            "cannot tell this file's encoding", f"Save it again as {save_as}.", Place(source)
        )
    mixed = encoding in _LATIN_PAGES and (mostly_utf8 or len(legacy) < len(lines))

    def text_of(raw: bytes) -> str:
        if not mixed:
            return raw.decode(encoding, "replace")
        strays = {
            0xDC00 + byte: bytes([byte]).decode(encoding, "replace") for byte in range(128, 256)
        }
        return raw.decode("utf-8", "surrogateescape").translate(strays)

    sample = shorten(text_of(legacy[0]))
    warn(
        describe(
            f"this file is not in UTF-8, and was read as {encoding}: {sample}",
            f"If that looks wrong, save it again as {save_as}.",
            Place(source),
        )
    )
    return text_of(data)


def _is_utf8(line: bytes) -> bool:
    return "\ufffd" not in line.decode("utf-8", "replace")


def _guess(sample: bytes) -> str | None:
    """Detectors need prose, and misjudge a few accented names; so Latin pages are scored here."""
    words = [word for word in _WORD.findall(sample) if not word.isascii()]
    foreign = sum(1 for word in words if re.search(rb"[\x80-\xff]{4}|\A[\x80-\xff]{3}\Z", word))
    scores = {page: _likeness(words, page) for page in _LATIN_PAGES}
    best = max(scores, key=lambda page: scores[page])
    if scores[best] >= 0.7 and foreign <= len(words) / 4:
        return best

    from charset_normalizer import from_bytes

    match = from_bytes(b" ".join(words), cp_isolation=_OTHER_PAGES).best()
    match = match or from_bytes(sample).best()
    return match.encoding if match else best if scores[best] > 0.3 else None


def _likeness(words: list[bytes], page: str) -> float:
    """The share of words that hold only the page's usual letters, in a usual case, or symbols."""
    usual = set(_LATIN_PAGES[page] + _LATIN_PAGES[page].upper() + _SYMBOLS)

    def plausible(word: str) -> bool:
        if not all(letter.isascii() or letter in usual for letter in word):
            return False
        if re.search(r"[a-z][²³µ±½¼¾€°][a-z]|\A[²³±][a-z]|[a-z][‘“”][a-z]", word):
            return False
        if re.search(r"\w\w³", word) and not re.search(r"(?:[mcd]m|in|ft)³", word):
            return False  # cp1250's ł
        return word.isupper() or not any(c.isupper() and not c.isascii() for c in word[1:])

    return sum(plausible(word.decode(page, "replace")) for word in words) / max(1, len(words))
