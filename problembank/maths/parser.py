"""Reads LaTeX maths strictly: what is not understood is refused, never skipped."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable

from problembank.errors import ProblembankError, shorten, suggest
from problembank.maths import atoms, symbols
from problembank.maths.scanner import NUMBER, Scanner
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
    Operator,
    Root,
    Row,
    Scripts,
    Space,
    Text,
    Wrapped,
)

DEEPEST = 30
_ENDS = ("", "}", "&", "\\\\", r"\right", r"\end")
_OUT_OF_PLACE = {
    "}": ("a } has no { before it", r"Remove it, or write \} to print a brace."),
    "&": ("an & stands outside aligned, cases or a matrix", r"Write \& to print one."),
    "\\\\": (r"a line break \\ stands inside a group", r"Put the lines in \begin{aligned}."),
    r"\right": (r"a \right has no \left", r"Add \left( or, for no bracket, \left. before it."),
    r"\middle": (r"a \middle has no \left", r"Put it between \left and \right."),
    r"\end": (r"an \end has no \begin", "Add it, or close the braces before it."),
    "%": ("a % would hide the rest of the formula", r"Write \% for per cent."),
    "#": ("a # has no meaning in maths", r"Write \# to print one."),
    "$": ("a $ stands inside maths", r"Write \$ to print one."),
    "\\": ("it ends with a backslash", "Remove the backslash."),
}


class Parser:
    def __init__(self, latex: str, depth: int = 0) -> None:
        self._scanner = Scanner(latex)
        self._depth = depth
        self._alphabet = ""

    def formula(self) -> Node:
        rows = self._rows()
        self._close("", "", "")
        if len(rows) == 1 and len(rows[0]) == 1:
            return rows[0][0]
        if any(len(row) > 1 for row in rows):
            raise ProblembankError(*_OUT_OF_PLACE["&"])
        return Grid(rows, "c", "lines")

    def _close(self, token: str, cause: str, remedy: str) -> None:
        found = self._scanner.take()
        if found != token:
            stray = found in ("&", "\\\\") or not token
            raise ProblembankError(*(_OUT_OF_PLACE[found] if stray else (cause, remedy)))

    def _rows(self) -> tuple[tuple[Node, ...], ...]:
        rows = [[self._row()]]
        while self._scanner.peek() in ("&", "\\\\"):
            if self._scanner.take() != "&":
                self._scanner.take_pattern(r"\[[^\[\]]{1,8}(pt|mm|em|ex|cm)\]")  # extra leading
                rows.append([])
            rows[-1].append(self._row())
        if len(rows) > 1 and rows[-1] == [Row(())]:
            rows.pop()
        return tuple(map(tuple, rows))

    def _row(self, *ends: str) -> Node:
        items: list[Node] = []
        alphabet = self._alphabet
        while (token := self._scanner.peek()) not in _ENDS + ends:
            name = token[1:] if token[0] == "\\" else ""
            if name in symbols.SWITCHES:
                self._scanner.take()
                self._alphabet = symbols.SWITCHES[name]
            elif name in symbols.SIZES:
                self._scanner.take()
                items.append(Wrapped(self._nested(lambda: self._row(*ends)), symbols.SIZES[name]))
            elif name == "color":
                colour = self._colour(self._scanner.take())
                items.append(Coloured(self._nested(lambda: self._row(*ends)), colour))
            else:
                items.append(self._scripted())
        self._alphabet = alphabet
        return items[0] if len(items) == 1 else Row(tuple(items))

    def _nested(self, read: Callable[[], Node]) -> Node:
        self._depth += 1
        if self._depth > DEEPEST:
            raise ProblembankError(f"it is nested over {DEEPEST} deep", "Split the formula.")
        node = read()
        self._depth -= 1
        return node

    def _scripted(self) -> Node:
        first = self._scanner.peek()
        base = Row(()) if first in "^_'" else self._nested(self._atom)
        if first == "{" and isinstance(base, Operator):
            base = Letter(base.text)  # braces take away a sign's spacing, as in 1{,}5
        stacked = None
        if isinstance(base, Wrapped) and base.effect in ("overbrace", "underbrace"):
            stacked = True
        if self._scanner.peek() in (r"\limits", r"\nolimits"):
            stacked = self._scanner.take() == r"\limits"
        scripts: dict[str, Node] = {}
        primes: list[Node] = []
        while (token := self._scanner.peek()) in ("^", "_", "'"):
            self._scanner.take()
            if token == "'":
                primes.append(Letter("′"))
            elif token in scripts:
                raise ProblembankError(
                    f"one symbol has {token} twice", f"Use braces, as in x{token}{{ab}}."
                )
            else:
                scripts[token] = self._script(token)
        if primes:
            scripts["^"] = Row((*primes, scripts["^"]) if "^" in scripts else tuple(primes))
        return Scripts(base, scripts.get("_"), scripts.get("^"), stacked) if scripts else base

    def _script(self, sign: str) -> Node:
        # LaTeX prints 10^12 as 10¹2 and 10^-3 as 10⁻3, which nobody means.
        loose = self._scanner.take_pattern(r" *(-[0-9]+|[0-9]{2,}|[0-9]\.[0-9]+)").strip()
        if loose:
            raise ProblembankError(
                f"{sign}{loose} would move only its first character", f"Write {sign}{{{loose}}}."
            )
        return self._argument(sign)

    def _argument(self, command: str) -> Node:
        token = self._scanner.peek()
        if token in (*_ENDS, "^", "_"):
            raise ProblembankError(f"{command} lacks an argument", "Add it, in braces.")
        if NUMBER.fullmatch(token):
            return atoms.number(self._scanner.take_digit(), self._alphabet)
        return self._nested(self._atom)

    def _atom(self) -> Node:
        token = self._scanner.take()
        if token in _OUT_OF_PLACE:
            raise ProblembankError(*_OUT_OF_PLACE[token])
        if token == "{":
            body = self._row()
            self._close("}", "a { is never closed", "Add the missing }.")
            return body
        if NUMBER.fullmatch(token):
            return atoms.number(token, self._alphabet)
        if token[0] == "\\":
            return self._command(token)
        return atoms.character(token, self._alphabet)

    def _command(self, command: str) -> Node:
        name = command[1:].strip() or " "
        if name in symbols.LETTERS:
            return atoms.letter(symbols.LETTERS[name], self._alphabet)
        if name in symbols.OPERATORS:
            return Operator(symbols.OPERATORS[name])
        if name in symbols.SPACES:
            return Space(symbols.SPACES[name])
        if name in symbols.FUNCTIONS:
            return Function(name, symbols.FUNCTIONS[name] == "limits")
        if name in _READERS:
            return _READERS[name](self, command)
        known = (symbols.LETTERS, symbols.OPERATORS, symbols.FUNCTIONS, symbols.SPACES, _READERS)
        names = (f"\\{known_name}" for table in known for known_name in table)
        raise ProblembankError(
            f"the command {shorten(command)} is not known",
            symbols.INSTEAD.get(name) or suggest(command, names, "Write it with plainer LaTeX."),
        )

    def _fraction(self, command: str) -> Node:
        node = Fraction(self._argument(command), self._argument(command), command == r"\binom")
        size = symbols.FRACTIONS[command[1:]]
        return Wrapped(node, size) if size else node

    def _root(self, command: str) -> Node:
        degree = None
        if self._scanner.skip("["):
            degree = self._row("]")
            self._close("]", r"the [ after \sqrt is never closed", "Add the missing ].")
        return Root(self._argument(command), degree)

    def _in_alphabet(self, command: str) -> Node:
        outer, self._alphabet = self._alphabet, symbols.ALPHABETS[command[1:]]
        body = self._argument(command)
        self._alphabet = outer
        return body

    def _text(self, command: str) -> Node:
        source = self._scanner.take_verbatim(command)
        return atoms.words(source, command, lambda maths: Parser(maths, self._depth).formula())

    def _named_function(self, command: str) -> Node:
        limits = self._scanner.skip("*")
        name = self._text(command)
        if not isinstance(name, Text):
            raise ProblembankError(f"{command} takes a plain name", f"Write {command}{{sgn}}.")
        return Function(name.text, limits)

    def _accent(self, command: str) -> Node:
        return Accent(self._argument(command), symbols.ACCENTS[command[1:]])

    def _effect(self, command: str) -> Node:
        return Wrapped(self._argument(command), command[1:])

    def _stack(self, command: str) -> Node:
        script, base = self._argument(command), self._argument(command)
        below, above = (script, None) if command == r"\underset" else (None, script)
        return Scripts(base, below, above, stacked=True)

    def _space(self, command: str) -> Node:
        return Space(atoms.length(self._scanner.take_verbatim(command)))

    def _negated(self, command: str) -> Node:
        relation = self._argument(command)
        if isinstance(relation, Operator):
            struck = unicodedata.normalize("NFC", relation.text + "\u0338")
            if len(struck) == 1:
                return Operator(struck)
        raise ProblembankError(r"\not needs a relation after it", r"Write \not= or \not\in.")

    def _colour(self, command: str) -> str:
        name = self._scanner.take_verbatim(command).strip()
        if name not in symbols.COLOURS:
            raise ProblembankError(
                f"the colour {shorten(name)} is not known", suggest(name, symbols.COLOURS)
            )
        return name

    def _coloured(self, command: str) -> Node:
        colour = self._colour(command)
        return Coloured(self._argument(command), colour)

    def _bracket(self, command: str) -> str:
        token = self._scanner.take()
        typed = {".": "", "<": "⟨", ">": "⟩"}.get(token, token)
        if token[:1] == "\\" and token[1:] in symbols.BRACKETS:
            return symbols.BRACKETS[token[1:]]
        if token and typed in "()[]|/‖⟨⟩⌊⌋⌈⌉":
            return typed
        raise ProblembankError(
            f"{command} needs a bracket after it", rf"Write {command}( or {command}\{{."
        )

    def _big(self, command: str) -> Node:
        bracket = self._bracket(command)
        return Bracket(bracket, symbols.BIG[command[1:]]) if bracket else Row(())

    def _fenced(self, command: str) -> Node:
        left = self._bracket(command)
        items = [self._row(r"\middle")]
        while self._scanner.skip(r"\middle"):
            items += Bracket(self._bracket(r"\middle") or "|"), self._row(r"\middle")
        self._close(r"\right", r"a \left has no \right", r"Add \right) or, for none, \right.")
        return Fenced(left, Row(tuple(items)), self._bracket(r"\right"))

    def _environment(self, command: str) -> Node:
        name = self._scanner.take_verbatim(command).strip()
        known = (*symbols.MATRICES, *symbols.ALIGNED, *symbols.GATHERED, "cases", "array")
        if name not in known:
            raise ProblembankError(
                f"the environment {shorten(name)} is not known", suggest(name, known)
            )
        columns = self._scanner.take_verbatim(r"\begin{array}") if name == "array" else ""
        rows = self._rows()
        unclosed = rf"\begin{{{name}}} is never closed", rf"Add \end{{{name}}}."
        self._close(r"\end", *unclosed)
        if self._scanner.take_verbatim(r"\end").strip() != name:
            raise ProblembankError(*unclosed)
        return _grid(name, columns.replace(" ", ""), rows)


def _grid(name: str, columns: str, rows: tuple[tuple[Node, ...], ...]) -> Node:
    width = max(map(len, rows))
    if width * len(rows) > 1000:
        raise ProblembankError(f"its {name} has over 1000 cells", "Split the formula.")
    rows = tuple(row + (Row(()),) * (width - len(row)) for row in rows)
    if name in symbols.ALIGNED:
        return Grid(rows, ("rl" * width)[:width], "lines")
    if name in symbols.GATHERED:
        return Grid(rows, "c" * width, "lines")
    if name == "cases":
        return Fenced("{", Grid(rows, "l" * width, "cases"), "")
    if name in symbols.MATRICES:
        left, right = symbols.MATRICES[name]
        return Fenced(left, Grid(rows, "c" * width, "matrix"), right)
    if not re.fullmatch("[lcr]+", columns) or len(columns) < width:
        raise ProblembankError(
            f"the array's columns {{{shorten(columns)}}} cannot be set",
            "Give l, c or r for each column, and no rules.",
        )
    return Grid(rows, columns[:width], "matrix")


_READERS: dict[str, Callable[[Parser, str], Node]] = {
    **dict.fromkeys(symbols.FRACTIONS, Parser._fraction),
    **dict.fromkeys(symbols.ALPHABETS, Parser._in_alphabet),
    **dict.fromkeys(symbols.TEXTS, Parser._text),
    **dict.fromkeys(symbols.ACCENTS, Parser._accent),
    **dict.fromkeys(symbols.EFFECTS, Parser._effect),
    **dict.fromkeys(symbols.BIG, Parser._big),
    **dict.fromkeys(("overset", "underset", "stackrel"), Parser._stack),
    "sqrt": Parser._root,
    "operatorname": Parser._named_function,
    "hspace": Parser._space,
    "not": Parser._negated,
    "textcolor": Parser._coloured,
    "left": Parser._fenced,
    "begin": Parser._environment,
}
