"""Writes a formula as the MathML that every current browser shows."""

from __future__ import annotations

from problembank.maths.tree import (
    Accent,
    Bracket,
    Coloured,
    Fenced,
    Fraction,
    Function,
    Grid,
    Letter,
    Node,
    Number,
    Operator,
    Root,
    Row,
    Scripts,
    Space,
    Text,
    Wrapped,
)

_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", " ": "\u00a0"})
_STRETCHY = "()[]{}⟨⟩⌊⌋⌈⌉↑↓↕"
_UNSPACED = "|‖/\\"
_TAKE_LIMITS = "∑∏⋃⋂"
# Canvas strips the width from <mspace>, so a space is spelt with characters of these widths in ems.
_EM_SPACE = "\u2003"
_SPACES = {0: "", 0.1: "\u200a", 0.167: "\u2009", 0.25: "\u2005", 0.333: "\u2004", 0.5: "\u2002"}
_THIN = 0.167
# Browsers place the spacing form of an accent better than the combining one.
_MARKS = str.maketrans("\u0302\u0303\u0304\u0307\u0308\u030c\u0306\u0301\u0300\u030a", "ˆ˜¯˙¨ˇ˘´`˚")
_ARROWS = {"\u20d7": "→", "\u20d6": "←"}
_EFFECTS = {
    "display": '<mstyle displaystyle="true" scriptlevel="0">{}</mstyle>',
    "inline": '<mstyle displaystyle="false" scriptlevel="0">{}</mstyle>',
    "boxed": '<mrow style="border:1px solid;padding:0.25em">{}</mrow>',
    "overline": '<mrow style="border-top:1px solid;padding-top:0.1em">{}</mrow>',
    "underline": '<mrow style="border-bottom:1px solid;padding-bottom:0.1em">{}</mrow>',
    "overbrace": '<mover>{}<mo stretchy="true">⏞</mo></mover>',
    "underbrace": '<munder>{}<mo stretchy="true">⏟</mo></munder>',
    "cancel": '<mrow style="background:linear-gradient(to top left,transparent calc(50% - 1px),'
    'currentColor 50%,transparent calc(50% + 1px))">{}</mrow>',
    "phantom": "<mphantom>{}</mphantom>",
}
_SIDES = {"l": "left", "c": "center", "r": "right"}


def write(node: Node) -> str:
    """Always one element, so that it can be an argument of another."""
    match node:
        case Letter(text, upright):
            return _leaf("mi", text, ' mathvariant="normal"' if upright else "")
        case Number(text):
            return _leaf("mn", text)
        case Operator(text):
            if text in _UNSPACED:
                return _leaf("mo", text, ' stretchy="false" lspace="0" rspace="0"')
            return _leaf("mo", text, ' stretchy="false"' if text in _STRETCHY else "")
        case Function(name):
            return _leaf("mi", name, ' mathvariant="normal"' if len(name) == 1 else "")
        case Text(text, bold, italic):
            style = "font-weight:bold" if bold else "font-style:italic" if italic else ""
            return _leaf("mtext", text, f' style="{style}"' if style else "")
        case Space(ems):
            return _space(ems)
        case Row(items):
            return f"<mrow>{_row(items)}</mrow>"
        case Fraction(above, below, binomial):
            if binomial:
                stack = f'<mfrac linethickness="0">{write(above)}{write(below)}</mfrac>'
                return f"<mrow>{_fence('(')}{stack}{_fence(')')}</mrow>"
            return f"<mfrac>{write(above)}{write(below)}</mfrac>"
        case Root(body, degree):
            if degree is None:
                return f"<msqrt>{write(body)}</msqrt>"
            return f"<mroot>{write(body)}{write(degree)}</mroot>"
        case Scripts():
            return _scripts(node)
        case Fenced(left, body, right):
            inside = _row(body.items) if isinstance(body, Row) else write(body)
            return f"<mrow>{_fence(left)}{inside}{_fence(right)}</mrow>"
        case Bracket(text, ems):
            return _fence(text, f' minsize="{ems}em" maxsize="{ems}em"' if ems else "")
        case Accent(body, mark) if mark in _ARROWS:
            arrow = _leaf("mo", _ARROWS[mark], ' mathsize="70%"')
            return f'<mover accent="true">{write(body)}{arrow}</mover>'
        case Accent(body, mark):
            accent = _leaf("mo", mark.translate(_MARKS))
            return f'<mover accent="true">{write(body)}{accent}</mover>'
        case Wrapped(body, effect):
            return _EFFECTS[effect].format(write(body))
        case Coloured(body, colour):
            return f'<mstyle mathcolor="{colour}">{write(body)}</mstyle>'
        case Grid():
            return _grid(node)


def _leaf(tag: str, text: str, attributes: str = "") -> str:
    return f"<{tag}{attributes}>{text.translate(_ESCAPES)}</{tag}>"


def _space(ems: float) -> str:
    if ems < 0:
        return f'<mspace style="margin-left:{ems}em"></mspace>'
    whole, rest = divmod(ems, 1)
    text = _EM_SPACE * int(whole)
    if rest > 0.5:
        text, rest = text + _SPACES[0.5], rest - 0.5
    nearest = min(_SPACES, key=lambda width: abs(rest - width))
    return _leaf("mtext", text + _SPACES[nearest])


def _fence(text: str, size: str = "") -> str:
    attributes = f' stretchy="true" symmetric="true" lspace="0" rspace="0"{size}'
    return _leaf("mo", text, attributes) if text else ""


def _row(items: tuple[Node, ...]) -> str:
    """MathML leaves it to us to set sin off from its neighbours, and to keep -5 together."""
    written = []
    for before, item, after in zip((None, *items), items, (*items[1:], None), strict=False):
        code = write(item)
        if isinstance(item.base if isinstance(item, Scripts) else item, Function):
            code = _gap(before) + code + _gap(after)
        elif _is_sign(item, "+−±∓") and _is_sign(before, "=≈<>≤≥([,×⋅"):
            code = code.replace("<mo>", '<mo form="prefix">')
        written.append(code)
    return "".join(written)


def _is_sign(node: Node | None, signs: str) -> bool:
    return isinstance(node, Operator) and node.text in signs


def _gap(neighbour: Node | None) -> str:
    return "" if neighbour is None or isinstance(neighbour, Operator | Space) else _space(_THIN)


def _scripts(node: Scripts) -> str:
    base, below, above, stacked = node
    code = write(base)
    if stacked is None and isinstance(base, Function) and base.limits:
        code = _leaf("mo", base.name, ' movablelimits="true" lspace="0" rspace="0"')
        stacked = True
    elif stacked is None:
        stacked = _is_sign(base, _TAKE_LIMITS)
    lower, upper = ("under", "over") if stacked else ("sub", "sup")
    scripts = [(tag, part) for tag, part in ((lower, below), (upper, above)) if part is not None]
    tag = "m" + "".join(tag for tag, _ in scripts)
    return f"<{tag}>{code}{''.join(write(part) for _, part in scripts)}</{tag}>"


def _grid(node: Grid) -> str:
    padding, display = (";padding:0.2em 0", "true") if node.kind == "lines" else ("", "false")

    def cell(body: Node, column: str) -> str:
        side = _SIDES[column]
        # Chromium aligns a cell's maths only by its own prefixed keyword.
        style = f"text-align:{side};text-align:-webkit-{side}{padding}"
        return f'<mtd columnalign="{side}" style="{style}">{write(body)}</mtd>'

    rows = "".join(f"<mtr>{''.join(map(cell, row, node.columns))}</mtr>" for row in node.rows)
    return f'<mtable displaystyle="{display}">{rows}</mtable>'
