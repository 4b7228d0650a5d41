"""Changes the digits of a typeset piece, which is many times faster than typesetting it again.

All digits are of one width, so pieces that differ only in digits differ only in those glyphs. To
learn which glyph shows which digit, the piece is typeset twice, with digits chosen so that each
place has a pair of its own. Unless every place is found again, no stencil is made.
"""

from __future__ import annotations

import re
import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import permutations

from problembank.export.typst.reading import Stamp

# One for each form that digits take. A font whose digits differ in width gives no specimens.
SPECIMENS = tuple(
    f"context if range(10).map(n => measure(str(n)).width).dedup().len() == 1 {{ {form} }}"
    for form in (
        "[0123456789]",
        "strong[0123456789]",
        "emph[0123456789]",
        "$0123456789$",
        "$script(0123456789)$",
        "$sscript(0123456789)$",
    )
)
_PAIRS = tuple(permutations(range(10), 2))
MOST_DIGITS = len(_PAIRS)

_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_NOT_DIGITS = bytes(code for code in range(256) if code not in b"0123456789")
_VALUES = bytes.maketrans(b"0123456789", bytes(range(10)))
_SHOW = re.compile(rb" Tm[(<\[].*T[jJ]$", re.MULTILINE)
_CODE = re.compile(b"....")
_BYTE = rb"\\[0-7]{3}|\\.|[^\\]"
_STRING = re.compile(rb"(\((?:(?!\))(?:%b){2})*\)|<[0-9A-Fa-f]*>)" % _BYTE)  # two bytes a glyph
_ESCAPE = re.compile(rb"\\([0-7]{3}|.)")
_ESCAPED = {b"n": b"\n", b"r": b"\r", b"t": b"\t", b"b": b"\b", b"f": b"\f"}

Glyph = tuple[int, bytes]  # a font's object, and a code in that font as hexadecimal
Gap = tuple[int, tuple[bytes, ...]]
Forms = dict[Glyph, tuple[int, tuple[bytes, ...]]]  # a glyph's digit, and the codes of all ten


def shape_of(piece: bytes) -> bytes:
    return piece.translate(_ZEROS)


def probes(shape: bytes) -> list[bytes]:
    """The two pieces to typeset for a stencil of the shape."""
    pattern = shape.replace(b"%", b"%%").replace(b"0", b"%d")
    return [pattern % digits for digits in zip(*_PAIRS[: shape.count(b"0")], strict=True)]


def read_forms(specimens: Iterable[Stamp]) -> Forms:
    forms: Forms = {}
    for specimen in specimens:
        runs = _runs(specimen, specimen.commands())
        glyphs = [(font, code) for font, run in runs for code in _split(run[0])[1]]
        if len(set(glyphs)) == len(glyphs) == 10:
            codes = tuple(code for _, code in glyphs)
            forms |= {glyph: (digit, codes) for digit, glyph in enumerate(glyphs)}
    return forms


@dataclass(frozen=True)
class Stencil:
    """`gaps` has, for each %b of the commands, the place of its digit and the codes to use."""

    probe: Stamp
    commands: bytes
    gaps: Sequence[Gap]

    @classmethod
    def cut(cls, shape: bytes, first: Stamp, second: Stamp, forms: Forms) -> Stencil | None:
        commands = first.commands()
        kept: list[bytes] = []
        gaps: list[Gap] = []
        position = 0
        pairs = zip(_runs(first, commands), _runs(second, second.commands()), strict=True)
        try:
            for (font, run), (other_font, other) in pairs:
                if font != other_font:
                    return None
                if run[0] != other[0]:
                    kept.append(commands[position : run.start()].replace(b"%", b"%%"))
                    kept.append(_open_up(font, run[0], other[0], forms, gaps))
                    position = run.end()
        except (KeyError, ValueError):  # the probes differ in more than their digits
            return None
        if {place for place, _ in gaps} != set(range(shape.count(b"0"))):
            return None
        return cls(first, b"".join(kept) + commands[position:].replace(b"%", b"%%"), gaps)

    def fill(self, piece: bytes) -> Stamp:
        digits = piece.translate(_VALUES, _NOT_DIGITS)
        codes = tuple([codes[digits[place]] for place, codes in self.gaps])
        return replace(self.probe, compressed=zlib.compress(self.commands % codes, 1))


def _open_up(font: int, run: bytes, other: bytes, forms: Forms, gaps: list[Gap]) -> bytes:
    """The run with %b for each glyph that the other has differently, which is added to `gaps`."""
    pattern, codes = _split(run)
    for index, (code, other_code) in enumerate(zip(codes, _split(other)[1], strict=True)):
        if code != other_code:
            digit, all_ten = forms[font, code]
            gaps.append((_PAIRS.index((digit, all_ten.index(other_code))), all_ten))
            codes[index] = b"%b"
    return pattern % tuple(codes)


def _runs(stamp: Stamp, commands: bytes) -> list[tuple[int, re.Match[bytes]]]:
    """Each command that shows text, with the object of its font."""
    fonts, runs = stamp.fonts(), []
    for run in _SHOW.finditer(commands):
        name = commands.rindex(b"/f", 0, run.start()) + 1
        runs.append((fonts[commands[name : commands.index(b" ", name)]], run))
    return runs


def _split(run: bytes) -> tuple[bytes, list[bytes]]:
    """A command that shows text, with %b for each glyph, and the glyphs' codes."""
    tokens, codes = _STRING.split(run), []
    for index in range(1, len(tokens), 2):
        found = _CODE.findall(_hexadecimal(tokens[index]))
        tokens[index] = b"<" + b"%b" * len(found) + b">"
        codes += found
    return b"".join(tokens), codes


def _hexadecimal(string: bytes) -> bytes:
    if string.startswith(b"<"):
        return string[1:-1].lower()
    return _ESCAPE.sub(_unescaped, string[1:-1]).hex().encode()


def _unescaped(escape: re.Match[bytes]) -> bytes:
    code = escape[1]
    return bytes([int(code, 8)]) if len(code) == 3 else _ESCAPED.get(code, code)
