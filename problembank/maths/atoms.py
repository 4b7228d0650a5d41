"""The leaves of a formula: single characters in their alphabets, lengths, and runs of words."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable

from problembank.errors import ProblembankError, shorten
from problembank.maths import symbols
from problembank.maths.tree import Letter, Node, Number, Operator, Row, Space, Text

_LENGTH = re.compile(r"\s*(-?(?:[0-9]{1,3}(?:\.[0-9]*)?|\.[0-9]+))\s*([a-z]{2})\s*")
_LONGEST_SPACE = 20  # ems; more would push the formula off the page
_SIGNS = frozenset(symbols.OPERATORS.values()) | frozenset("()[],;:!?/")
_TYPED_SPACES = {"~": 0.333, "\u00a0": 0.333, "\u2009": 0.167, "\u202f": 0.167}
_IN_WORDS = re.compile(r"\$((?:\\.|[^$\\])+)\$|\\([A-Za-z]+) *|\\(.)|(.)", re.DOTALL)
_WORD_SYMBOLS = {"textbackslash": "\\", "textdegree": "°", "textmu": "µ", "ldots": "…", "dots": "…"}


def character(text: str, alphabet: str) -> Node:
    if text in _TYPED_SPACES:
        return Space(_TYPED_SPACES[text])
    text = symbols.TYPED.get(text, text)
    category = unicodedata.category(text)
    if text in _SIGNS or (category == "Sm" and text not in symbols.LETTERS.values()):
        return Operator(text)
    if category[0] == "Z":
        return Space(0.333)
    if category[0] == "L" and not (text.isascii() or _has_maths_form(text)):
        return Text(text, bold="BOLD" in alphabet, italic="ITALIC" in alphabet)
    return letter(text, alphabet)


def letter(text: str, alphabet: str) -> Letter:
    if not alphabet:
        return Letter(text, upright="Α" <= text <= "Ω")
    return Letter(text, True) if alphabet == "UPRIGHT" else Letter(_styled(text, alphabet))


def number(text: str, alphabet: str) -> Number:
    if alphabet in ("", "UPRIGHT", "ITALIC"):
        return Number(text)
    return Number("".join(_styled(digit, alphabet.removesuffix(" ITALIC")) for digit in text))


def length(text: str) -> float:
    """A TeX length in ems."""
    match = _LENGTH.fullmatch(text)
    if match and match[2] in symbols.EMS_IN:
        ems = float(match[1]) * symbols.EMS_IN[match[2]]
        if abs(ems) <= _LONGEST_SPACE:
            return round(ems, 3)
    raise ProblembankError(
        f"{shorten(text)} is not a length that fits a line", "Write one such as 1em or 5mm."
    )


def words(source: str, command: str, parse: Callable[[str], Node]) -> Node:
    """The argument of \\text, in which every character is itself and $...$ is maths again."""
    style = command == r"\textbf", command == r"\textit"
    items: list[Node] = []
    for maths, name, escaped, plain in _IN_WORDS.findall(re.sub(r"[ \t\r\n]+", " ", source)):
        if maths:
            items.append(parse(maths))
        elif name or escaped:
            items.append(_command_in_words(name or escaped, command))
        elif plain not in "{}":
            items.append(Text("\u00a0" if plain == "~" else plain))
        if len(items) > 1 and isinstance(items[-1], Text) and isinstance(items[-2], Text):
            items[-2:] = [Text(items[-2].text + items[-1].text)]
    styled = [Text(item.text, *style) if isinstance(item, Text) else item for item in items]
    return styled[0] if len(styled) == 1 else Row(tuple(styled))


def _command_in_words(name: str, command: str) -> Node:
    if name in symbols.SPACES:
        return Space(symbols.SPACES[name])
    if name in _WORD_SYMBOLS or name in "%$#&_{}":
        return Text(_WORD_SYMBOLS.get(name, name))
    raise ProblembankError(
        f"\\{shorten(name)} cannot stand inside {command}{{...}}",
        "Close the brace before it, or type the character itself.",
    )


def _has_maths_form(text: str) -> bool:
    return "Α" <= text <= "ϵ" or "ℂ" <= text <= "ⅉ" or "𝐀" <= text <= "𝟋"


def _styled(text: str, alphabet: str) -> str:
    """Unicode's own bold or script letter, which needs no support from the output format."""
    name = unicodedata.name(text, "").replace("LUNATE ", "")
    name = re.sub("LATIN |GREEK |LETTER ", "", name)
    older = alphabet.replace("FRAKTUR", "BLACK-LETTER")
    for candidate in (f"MATHEMATICAL {alphabet} {name}", f"{older} {name}"):
        try:
            return unicodedata.lookup(candidate)
        except KeyError:
            continue
    return text
