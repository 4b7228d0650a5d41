"""Cuts LaTeX into tokens: a command with its backslash, a number, or one character."""

from __future__ import annotations

import re

from problembank.errors import ProblembankError
from problembank.maths.symbols import TEXTS

NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_TOKEN = re.compile(rf"[ \t\r\n]*(\\[A-Za-z]+|\\.|{NUMBER.pattern}|[^ \t\r\n]|$)", re.DOTALL)
_BRACE = re.compile(r"\\.|[{}]", re.DOTALL)
_GROUPING = re.compile(rf"(\\(?:{'|'.join(TEXTS)}|operatorname))\s*\{{|\\.|[{{}}$]", re.DOTALL)


def ends_in_words(latex: str) -> bool:
    """Whether what comes next stands inside \\text{...}, and not in maths again within it."""
    in_words = [False]
    for found in _GROUPING.finditer(latex):
        if found[0].endswith("{") and found[0] != "\\{":
            in_words.append(bool(found[1]) or in_words[-1])
        elif found[0] == "}":
            in_words = in_words[:-1] or [False]
        elif found[0] == "$":
            in_words[-1] = not in_words[-1]
    return in_words[-1]


class Scanner:
    """The token at the end of the text is ""."""

    def __init__(self, latex: str) -> None:
        self.latex = latex
        self._move_to(0)

    def peek(self) -> str:
        return self._next[1]

    def take(self) -> str:
        token = self._next[1]
        self._move_to(self._next.end())
        return token

    def skip(self, token: str) -> bool:
        found = self.peek() == token
        if found:
            self.take()
        return found

    def take_digit(self) -> str:
        """One digit of a number: the fraction \\frac12 has two arguments."""
        start = self._next.start(1)
        self._move_to(start + 1)
        return self.latex[start]

    def take_pattern(self, pattern: str) -> str:
        """What matches just here, with no space before it, or ""."""
        match = re.compile(pattern).match(self.latex, self._next.start())
        if match is None:
            return ""
        self._move_to(match.end())
        return match[0]

    def take_verbatim(self, command: str) -> str:
        """All that stands between the next brace and its partner."""
        if not self.skip("{"):
            raise ProblembankError(f"{command} lacks its braces", f"Write {command}{{...}}.")
        start, depth = self._next.start(), 1
        for match in _BRACE.finditer(self.latex, start):
            depth += {"{": 1, "}": -1}.get(match[0], 0)
            if depth == 0:
                self._move_to(match.end())
                return self.latex[start : match.start()]
        raise ProblembankError(f"the {{ after {command} is never closed", "Add the missing }.")

    def _move_to(self, position: int) -> None:
        match = _TOKEN.match(self.latex, position)
        assert match is not None
        self._next = match
