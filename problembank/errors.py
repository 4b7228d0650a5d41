"""The one family of errors that users see: a place, a cause and a remedy."""

from __future__ import annotations

import difflib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

_EXCERPT_WIDTH = 160


@dataclass(frozen=True)
class Place:
    """Where in a user's file something stands. Lines count from 1."""

    file: str
    line: int | None = None
    excerpt: str = ""

    def __str__(self) -> str:
        return self.file if self.line is None else f"{self.file}:{self.line}"


class ProblembankError(Exception):
    """Something that the user can put right. The command line prints it without a traceback."""

    def __init__(self, cause: str, remedy: str = "", place: Place | None = None) -> None:
        super().__init__(cause, remedy, place)
        self.cause = cause
        self.remedy = remedy
        self.place = place

    def at(self, place: Place, context: str = "") -> ProblembankError:
        """The same error with a place, unless it already has a more exact one."""
        if self.place is not None:
            return self
        cause = f"{context}: {self.cause}" if context else self.cause
        return type(self)(cause, self.remedy, place)

    def __str__(self) -> str:
        return describe(self.cause, self.remedy, self.place)


def describe(cause: str, remedy: str = "", place: Place | None = None) -> str:
    """Lay out an error or a warning."""
    lines = [f"{place}: {cause}" if place else cause]
    if place and place.excerpt.strip():
        lines.append(f"    {shorten(place.excerpt.strip(), _EXCERPT_WIDTH)}")
    if remedy:
        lines.append(f"  {remedy}")
    return "\n".join(lines)


def shorten(text: str, width: int = 60) -> str:
    """A user's text, cut to a length that suits a message."""
    return text if len(text) <= width else text[: width - 3] + "..."


def listed(names: Sequence[str]) -> str:
    """Names as they stand in a sentence: A, B and C."""
    return " and ".join([", ".join(names[:-1]), names[-1]] if len(names) > 2 else names)


def counted(count: float, noun: str) -> str:
    """As in 1 paper, and 2 papers."""
    return f"1 {noun}" if count == 1 else f"{count:g} {noun}s"


def suggest(word: str, known: Iterable[str], otherwise: str = "") -> str:
    """A remedy for a misspelt name: the nearest known one, or else the list of them."""
    names = sorted(known)
    by_lower_case = {name.lower(): name for name in names}
    close = difflib.get_close_matches(word[:80].lower(), by_lower_case, n=1, cutoff=0.7)
    if close:
        return f"Did you mean {by_lower_case[close[0]]}?"
    return otherwise or (f"Use one of: {', '.join(names)}." if names else "")
