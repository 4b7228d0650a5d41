"""Cuts an expression into tokens. A number and the unit after it make one token."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Container
from decimal import Decimal
from typing import NamedTuple

from problembank.bank.expressions.nodes import Name, Node, Number, Text
from problembank.errors import ProblembankError, shorten, suggest
from problembank.units import NO_UNIT, SPELLINGS, is_unit, parse_unit

KEYWORDS = frozenset({"if", "else", "and", "or", "not"})

_SYNONYMS = {
    "**": "^", "×": "*", "·": "*", "⋅": "*", "÷": "/", "−": "-", "–": "-",
    "≤": "<=", "≥": ">=", "≠": "!=",
}  # fmt: skip
_SUPERSCRIPT = re.compile("⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_TOKEN = re.compile(
    r"""\s*(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?)
            |(?P<name>[^\W\d]\w*(?:\.[^\W\d]\w*)?)
            |["“”„](?P<text>[^"“”]*)["“”]
            |['‘’](?P<single>[^'‘’]*)['‘’]
            |(?P<sign>\*\*|//|[<>=!]=|[-+*/%^<>=(),×·⋅÷−–≤≥≠]))""",
    re.VERBOSE,
)
_FRACTION = re.compile(r"(?:([0-9]{1,9}) )?([0-9]{1,9})/([1-9][0-9]{0,8})(?![0-9.])")
_TIMES_TEN = re.compile(r"\s*[*xX×·⋅]\s*10\s*(?:\^|\*\*)\s*\(?([-+−]?[0-9]{1,3})(?:\)|(?![0-9.]))")
_POWER = r"(?:\s*(?:\^|\*\*)\s*(?:-?[0-9]+(?:\.[0-9]+)?|\(-?[0-9]+\)))?"
_FIRST_UNIT = re.compile(rf"\s*(?P<word>[^\W\d]\w*|[°º]|%(?!\s*[\w(.])){_POWER}")
_NEXT_UNIT = re.compile(rf"(?:\s*[*/·⋅]\s*|[-.]| )(?P<word>[^\W\d]\w*+)(?!\s*\(|\.\w){_POWER}")
# Per kelvin, and a k for kips beside inches or feet. Neither starts with a unit's name.
_ODD_UNIT = re.compile(
    r"(?:\s*/\s*(?=K\b)|\s+1/(?=K\b)|\s*(?:(?:in|ft)[-·⋅.](?=k\b)|(?=k[-·⋅.*/](?:in|ft)\b)))"
    r"(?P<word>[Kk])(?:[-·⋅.*/](?:in|ft)\b)?"
)
_BRACKETED_UNITS = re.compile(r"/\((?P<inside>[\w*·^ ]+)\)")
# After another unit these are as likely to be units as names; any other name is taken as a name.
_TWO_FACED = frozenset({"m", "s"})


class Token(NamedTuple):
    """An operator or keyword in `sign`, or else a value in `node`."""

    sign: str = ""
    node: Node | None = None


def tokenize(text: str, names: Container[str]) -> list[Token]:
    """`names` are the template's own, which settle whether `100 N*L` ends in a unit."""
    text = plain_powers(text).rstrip()
    tokens: list[Token] = []
    position = 0
    while position < len(text):
        found = _TOKEN.match(text, position)
        if found is None:
            raise _stray(text[position:].lstrip())
        position = found.end()
        if found["number"]:
            number, position = _quantity(text, found, names, tokens[-1].sign if tokens else "")
            tokens.append(Token(node=number))
        elif found["sign"]:
            tokens.append(Token(_SYNONYMS.get(found["sign"], found["sign"])))
        elif found["name"] in KEYWORDS:
            tokens.append(Token(found["name"]))
        elif found["name"]:
            tokens.append(Token(node=Name("pi" if found["name"] == "π" else found["name"])))
        else:
            tokens.append(Token(node=Text(found["text"] or found["single"] or "")))
    return tokens


def plain_powers(text: str) -> str:
    """With mm⁴ written as mm^4."""
    return _SUPERSCRIPT.sub(_caret, text)


def _caret(raised: re.Match[str]) -> str:
    return "^" + unicodedata.normalize("NFKC", raised[0]).replace("−", "-")


def _quantity(
    text: str, found: re.Match[str], names: Container[str], after: str
) -> tuple[Number, int]:
    """`after` is the operator before the number, which may bind it tighter than what follows."""
    amount, start = float(found["number"].replace("−", "-")), found.end()
    fraction = (
        _FRACTION.match(text, found.start("number")) if after not in ("/", "^", "//") else None
    )
    if fraction and _unit_end(text, fraction.end(), names) > fraction.end():
        whole, top, bottom = (float(piece or 0) for piece in fraction.groups())
        amount, start = whole + top / bottom, fraction.end()  # 7/8 in is a length
    scaled = _TIMES_TEN.match(text, start) if after != "^" else None
    if scaled and _unit_end(text, scaled.end(), names) > scaled.end():
        amount, start = _times_ten(amount, scaled[1]), scaled.end()  # 11.5 x 10^6 psi is a stress
    end = _unit_end(text, start, names)
    number = Number(amount, parse_unit(text[start:end]) if end > start else NO_UNIT)
    if not math.isfinite(number.si):
        raise ProblembankError(f"{shorten(found['number'])} is too large", "Check its exponent.")
    if text[start:end].endswith(("in", "ft")) and text[end : end + 1] == ".":
        end += 1  # the full stop of an abbreviation
    return number, end


def _times_ten(amount: float, power: str) -> float:
    return float(Decimal(repr(amount)).scaleb(int(power.replace("−", "-"))))


def _unit_end(text: str, start: int, names: Container[str]) -> int:
    if (odd := _ODD_UNIT.match(text, start)) and odd["word"] not in names:
        return odd.end()
    first = _FIRST_UNIT.match(text, start)
    if first is None or first["word"] in KEYWORDS or re.fullmatch(r"[eE][0-9]+", first["word"]):
        return start
    word = first["word"]
    if not is_unit(word):
        remedy = (
            f"To multiply, write * before {word}."
            if word in names or word == "pi"
            else suggest(word, SPELLINGS, "Write units such as mm, N*m, MPa, in, lb*ft or ksi.")
        )
        raise ProblembankError(f"{shorten(word)} follows a number, but is not a unit", remedy)
    end = first.end()
    while True:
        following = _NEXT_UNIT.match(text, end)
        group = _BRACKETED_UNITS.match(text, end)
        if group and _all_units(group["inside"], names):
            return group.end()
        if following is None or not is_unit(word := following["word"]):
            return end
        if word in names and word in _TWO_FACED and " " not in following[0]:
            raise ProblembankError(
                f"in {text[start : following.end()].strip()}, {word} could be a unit or your name",
                f"Rename {word}, or make the quantity a parameter of its own.",
            )
        if word in names:
            return end
        end = following.end()


def _all_units(text: str, names: Container[str]) -> bool:
    words = [factor.partition("^")[0].strip() for factor in re.split("[*·]", text)]
    return all(is_unit(word) and word not in names for word in words)


def _stray(rest: str) -> ProblembankError:
    if rest[0] in "\"'“”„‘’":
        return ProblembankError("a quotation mark is never closed", 'Write text as in "AB".')
    if re.match(r"[°º]\s?[CF]\b", rest):
        return ProblembankError(
            f"{rest[:2]} is a temperature scale with an offset, which cannot be multiplied safely",
            "Use K, as in 11.7e-6 /K, or a pure number with the unit written in the text.",
        )
    return ProblembankError(
        f"an expression cannot hold {rest[0]!r}, as in {shorten(rest, 20)!r}",
        "Use numbers, units, names, functions, round brackets and + - * / ^.",
    )
