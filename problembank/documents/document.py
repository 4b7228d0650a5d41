"""A YAML file that has been read, which can say where each of its values stands."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from problembank.errors import Place, ProblembankError

KeyPath = tuple[str | int, ...]


@dataclass
class Document:
    """`lines` has the line of each key and list item, by its path from the top.

    `warnings` are about how it was read, and about the files that it names.
    """

    path: Path
    text: str
    data: Any = None
    lines: dict[KeyPath, int] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.rows = self.text.split("\n")

    def line(self, number: int) -> Place:
        number = min(number, len(self.rows))
        return Place(str(self.path), number, self.rows[number - 1])

    def place(self, *keys: str | int) -> Place:
        """Where a value stands, or else the nearest thing that holds it."""
        while keys and keys not in self.lines:
            keys = keys[:-1]
        return self.line(self.lines[keys]) if keys else Place(str(self.path), 1)

    def find(self, piece: str, *keys: str | int) -> Place:
        """The line of a long text on which a piece of it stands."""
        start = self.place(*keys)
        wanted = piece.strip().partition("\n")[0]
        first = start.line or 1
        last = min((line for line in self.lines.values() if line > first), default=0)
        for number in range(first, last or len(self.rows) + 1):
            if wanted and wanted in self.rows[number - 1]:
                return self.line(number)
        return start

    @contextmanager
    def at(self, *keys: str | int, about: str = "") -> Iterator[None]:
        """Gives errors raised inside it the place of a value."""
        try:
            yield
        except ProblembankError as error:
            raise error.at(self.place(*keys), about) from None
