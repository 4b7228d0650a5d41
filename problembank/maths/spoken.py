"""Writes a formula as it is read aloud, for a screen reader.

Signs become words, since a screen reader passes over most punctuation. A sign that has no word here
is left as it is.
"""

from __future__ import annotations

import re
import unicodedata
from itertools import pairwise

from problembank.maths import tree
from problembank.maths.tree import Node

_WORDS = {
    "=": "equals",
    "≈": "is approximately",
    "≠": "is not equal to",
    "<": "is less than",
    ">": "is greater than",
    "≤": "is at most",
    "⩽": "is at most",
    "≥": "is at least",
    "⩾": "is at least",
    "∝": "is proportional to",
    "+": "plus",
    "−": "minus",
    "±": "plus or minus",
    "×": "times",
    "⋅": "times",
    "/": "over",
    "÷": "divided by",
    "⇒": "implies",
    "⟹": "implies",
    "→": "goes to",
    "∑": "the sum",
    "∏": "the product",
    "∫": "the integral",
    "∮": "the closed integral",
    "∂": "partial",
    "∞": "infinity",
    "′": "prime",
    "°": "degrees",
    "%": "per cent",
    "(": "open bracket",
    "[": "open bracket",
    "{": "open brace",
    ")": "close bracket",
    "]": "close bracket",
    "}": "close brace",
    "|": "vertical bar",
}
_OPENING, _CLOSING = ("(", "[", "{"), (")", "]", "}")
_WITH_LIMITS = tuple(tree.Operator(sign) for sign in "∑∏∫∮")
_POWERS = {
    "2": "squared",
    "3": "cubed",
    "∘": "degrees",
    "degrees": "degrees",
    "prime": "prime",
    "prime prime": "double prime",
}
_ACCENTS = {
    "\u0302": "hat",
    "\u0303": "tilde",
    "\u0304": "bar",
    "\u0307": "dot",
    "\u0308": "double dot",
    "\u20d7": "vector",
}
_GREEK = re.compile(r"GREEK (CAPITAL |SMALL )?(?:LETTER |LUNATE |FINAL )*(\w+)")


def write(node: Node) -> str:
    text = " ".join(_write(node).split())
    return re.sub(r"(?: ?([,;:]))+", r"\1", text).strip(",; ")


def _write(node: Node) -> str:
    match node:
        case tree.Letter() | tree.Operator() | tree.Bracket():
            return _symbol(node.text)
        case tree.Number() | tree.Text():
            return node.text
        case tree.Function(name):
            return name
        case tree.Space(ems):
            return ";" if ems >= 1 else ""
        case tree.Row(items):
            return _row(items)
        case tree.Fraction():
            return _fraction(node)
        case tree.Root(body, None):
            return f"the square root of {_write(body)}{_end(body, 'root')}"
        case tree.Root(body, tree.Number("3")):
            return f"the cube root of {_write(body)}{_end(body, 'root')}"
        case tree.Root(body, degree):
            assert degree is not None
            return f"root {_write(degree)} of {_write(body)}{_end(body, 'root')}"
        case tree.Scripts():
            return _scripts(node)
        case tree.Fenced("|", body, "|"):
            return f"the absolute value of {_write(body)}{_end(body, 'absolute value')}"
        case tree.Fenced(left, body, right):
            return f"{_symbol(left)} {_write(body)} {_symbol(right)}"
        case tree.Accent(body, mark):
            return f"{_write(body)} {_ACCENTS.get(mark, 'with an accent')}"
        case tree.Wrapped(_, "phantom"):
            return ""
        case tree.Wrapped(body, "overline"):
            return f"{_write(body)} bar"
        case tree.Wrapped(body, "cancel"):
            return f"{_write(body)} crossed out,"
        case tree.Wrapped() | tree.Coloured():
            return _write(node.body)
        case tree.Grid(rows, _, kind):
            between = " " if kind == "lines" else ", "
            return "; ".join(between.join(map(_write, row)) for row in rows)
    raise AssertionError(node)


def _symbol(text: str) -> str:
    if text in _WORDS or len(text) != 1:
        return _WORDS.get(text, text)
    plain = unicodedata.normalize("NFKC", text)  # a bold or script letter as an ordinary one
    if len(plain) == 1 and (greek := _GREEK.match(unicodedata.name(plain, ""))):
        name = greek[2].lower().replace("lamda", "lambda")
        return f"capital {name}" if greek[1] == "CAPITAL " else name
    return plain


def _row(items: tuple[Node, ...]) -> str:
    items = _with_absolute_values(items)
    words = [_write(item) for item in items[:1]]
    for before, item in pairwise(items):
        words += [_between(before, item), _write(item)]
    return "".join(words)


def _between(before: Node, after: Node) -> str:
    """Variables are read one by one, but a unit or a number with a decimal comma as a whole."""
    if _is_within_a_word(before) and _is_within_a_word(_base(after)):
        return ""
    if isinstance(after, tree.Wrapped) and after.effect in ("display", "inline"):
        after = after.body
    match before, after:
        case tree.Number(), tree.Fraction(tree.Number() as above, below, False):
            is_mixed_number = all(map(_is_whole_number, (before, above, below)))
            return " and " if is_mixed_number else " times "
    return " "


def _is_within_a_word(node: Node) -> bool:
    if isinstance(node, tree.Letter):
        return node.text == "," or (node.upright and node.text.isascii() and node.text.isalpha())
    return isinstance(node, tree.Number)


def _is_whole_number(node: Node) -> bool:
    return isinstance(node, tree.Number) and node.text.isdigit()


def _with_absolute_values(items: tuple[Node, ...]) -> tuple[Node, ...]:
    """Each pair of plain bars as if it had \\left and \\right. A bar with no partner stays."""
    done: list[Node] = []
    openings: list[int] = []
    for item in items:
        if _sign(item) != "|":
            done.append(item)
        elif openings and _is_complete(body := done[openings[-1] + 1 :]):
            value = tree.Fenced("|", tree.Row(tuple(body)), "|")
            whole = item._replace(base=value) if isinstance(item, tree.Scripts) else value
            done[openings.pop() :] = [whole]
        else:
            if not isinstance(item, tree.Scripts):
                openings.append(len(done))
            done.append(item)
    return tuple(done)


def _is_complete(items: list[Node]) -> bool:
    """Whether they end in an operand, and close only the brackets that they open."""
    depth = 0
    for sign in map(_sign, items):
        depth += (sign in _OPENING) - (sign in _CLOSING)
        if depth < 0:
            return False
    return bool(items) and depth == 0 and _sign(items[-1]) in ("", "!", *_CLOSING)


def _base(node: Node) -> Node:
    return node.base if isinstance(node, tree.Scripts) else node


def _sign(node: Node) -> str:
    base = _base(node)
    return base.text if isinstance(base, tree.Operator | tree.Bracket) else ""


def _fraction(node: tree.Fraction) -> str:
    above, below = _write(node.above), _write(node.below)
    if node.binomial:
        return f"{above} choose {below},"
    if _is_simple(node.above) and _is_simple(node.below):
        return f"{above} over {below},"
    return f"the fraction {above} over {below}, end of fraction,"


def _scripts(node: tree.Scripts) -> str:
    words = [_write(node.base)]
    if node.base in _WITH_LIMITS:
        if node.below is not None:
            words.append(f"{'over' if node.above is None else 'from'} {_write(node.below)}")
        if node.above is not None:
            words.append(f"to {_write(node.above)}")
        return " ".join([*words, "of"])
    if node.below is not None:
        end = "," if _is_name(node.below) else ", end of subscript,"
        words.append(f"sub {_write(node.below)}{end}")
    if node.above is not None:
        power = write(node.above)
        words.append(_POWERS.get(power) or f"to the power {power}{_end(node.above, 'power')}")
    return " ".join(words)


def _end(body: Node, name: str) -> str:
    """Says where a root or a power ends, unless that is plain."""
    return "," if _is_simple(body) else f", end of {name},"


def _is_name(node: Node) -> bool:
    """Letters and digits alone, as in the subscripts AB, max and 1."""
    if isinstance(node, tree.Row):
        return all(map(_is_name, node.items))
    return isinstance(node, tree.Letter | tree.Number | tree.Text | tree.Function | tree.Space)


def _is_simple(node: Node) -> bool:
    """One letter or number, perhaps with a minus sign or a subscript."""
    match node:
        case tree.Row((item,)) | tree.Row((tree.Operator("−"), item)):
            return _is_simple(item)
        case tree.Scripts(base, _, None):
            return _is_simple(base)
    return isinstance(node, tree.Letter | tree.Number | tree.Text)
