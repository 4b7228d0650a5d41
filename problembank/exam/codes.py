"""Paper codes, such as K7M2Q: four characters and a check character."""

from __future__ import annotations

import hashlib
import itertools
import re
from collections.abc import Container

# No 0/O, 1/I/L, 5/S, 8/B, Z, G or U, which look like others; no E, which makes 2E34 a number.
# Its length is prime, so the check catches any one wrong character and any two that are swapped.
ALPHABET = "234679ACDFHJKMNPQRTVWXY"
# An early digit keeps a code from being a word, or a date such as MAR23, to a spreadsheet.
_HARMLESS = re.compile(r"[A-Z](?:[0-9]|.[0-9])")


def _check_character(body: str) -> str:
    total = sum(weight * ALPHABET.index(sign) for weight, sign in enumerate(body, 2))
    return ALPHABET[-total % len(ALPHABET)]


def paper_code(quiz: str, seed: int, number: int, taken: Container[str] = ()) -> str:
    for attempt in itertools.count():
        digest = hashlib.sha256(f"{seed}\x1f{quiz}\x1f{number}\x1f{attempt}".encode()).digest()
        body = "".join(
            ALPHABET[int.from_bytes(digest[at : at + 4]) % len(ALPHABET)] for at in range(0, 16, 4)
        )
        code = body + _check_character(body)
        if _HARMLESS.match(code) and code not in taken:
            break
    return code
