"""Recognises the columns that say who a student is."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from problembank.tables.table import Row, Table
from problembank.tables.vocabulary import (
    KNOWN,
    OTHER_PEOPLE,
    PLAIN_NAMES,
    SECOND_SURNAMES,
    SURNAME_PREFIXES,
    WORDS,
    heading,
    meaning,
)

_EMAIL = re.compile(r"[^@\s,;<>]{1,64}@[^@\s,;<>]{1,255}")


def is_email(text: str) -> bool:
    return _EMAIL.fullmatch(text) is not None


def as_id(cell: str) -> str:
    """Data tools write the id 12 as 12.0 when its column has a gap."""
    return cell[:-2] if re.fullmatch(r"[0-9]+\.0", cell) else " ".join(cell.split())


def id_key(text: str) -> str:
    """What is left of an id when a spreadsheet has taken it for a number, or its case is lost."""
    if re.fullmatch(r"[0-9]+(?:[.,]0{1,2})?", text):
        return re.split("[.,]", text)[0].lstrip("0") or "0"
    return " ".join(text.casefold().split())


@dataclass(frozen=True)
class Headings:
    """A table's headings in the form in which they are looked up. An empty key is passed over."""

    table: Table
    keys: list[str]

    def all(self, choices: Sequence[str]) -> Iterator[int]:
        """The columns with these headings that are not empty, the surest first."""
        present = set(self.keys)
        for choice in (choice for choice in choices if choice in present):
            for column, key in enumerate(self.keys):
                if key == choice and any(row.cell(column) for row in self.table.rows):
                    yield column

    def first(self, choices: Sequence[str]) -> int | None:
        return next(self.all(choices), None)

    def of_addresses(self, *taken: int | None) -> int | None:
        """The first column that holds email addresses, whatever its heading."""
        others = (i for i in range(min(len(self.keys), 50)) if i not in taken)
        return next((i for i in others if self.table.mostly(i, is_email)), None)


@dataclass(frozen=True)
class People:
    """The columns of a table that hold ids, names and email addresses."""

    id: int | None
    names: tuple[int, ...]
    email: int | None

    @staticmethod
    def score(cells: Sequence[str]) -> int:
        return len(KNOWN.intersection(map(meaning, cells)))

    @classmethod
    def find(cls, table: Table) -> People:
        return cls.among(Headings(table, [meaning(cell) for cell in table.header.cells]))

    @classmethod
    def among(cls, found: Headings) -> People:
        number, student = found.first(WORDS.ids + WORDS.logins), found.first(WORDS.students)
        email = found.first(WORDS.emails)
        if email is None:
            others = (i for i, key in enumerate(found.keys) if OTHER_PEOPLE.search(key))
            email = found.of_addresses(number, student, *others)
        names = _name_columns(found)
        if student is not None and (number is None or (names and student < number)):
            number = student
        elif student is not None and not names:
            names = (student,)
        return cls(number, names, email)

    def read(self, row: Row) -> tuple[str, str, str]:
        """A row's id, name and email address, any of which may be empty."""
        name = " ".join(word for column in self.names for word in row.cell(column).split())
        return as_id(row.cell(self.id)), name, row.cell(self.email)


def _name_columns(found: Headings) -> tuple[int, ...]:
    first, last = found.first(WORDS.first_names), found.first(WORDS.last_names)
    full = found.first(WORDS.names)
    half = first if last is None else last
    if full is not None and (first is None or last is None):
        if half is None or found.keys[full] not in PLAIN_NAMES or _repeats(found.table, full, half):
            return (full,)
        first, last = (first, full) if last is None else (full, last)
    columns = first, found.first(SURNAME_PREFIXES), last, found.first(SECOND_SURNAMES)
    return tuple(column for column in columns if column is not None)


def _repeats(table: Table, full: int, half: int) -> bool:
    """Whether one column holds the whole name, of which the other is a part."""

    def words(row: Row, column: int) -> set[str]:
        return set(map(heading, row.cell(column).replace(",", " ").split()))

    rows = table.rows[:200]
    repeating = [row for row in rows if words(row, half) < words(row, full)]
    return 2 * len(repeating) > len(rows)
