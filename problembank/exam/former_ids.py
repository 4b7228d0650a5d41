"""The ids that the first release read from a roster, from which printed papers may be drawn."""

from __future__ import annotations

from problembank.tables import NumberCell, People, Row, Table, heading
from problembank.tables.headings import Headings
from problembank.tables.vocabulary import FIRST_RELEASE


def former_ids(table: Table, rows: list[Row]) -> list[str]:
    """An id is empty where that release read none."""
    if table.web_page or not table.header.line:
        return [""] * len(rows)
    if table.delimiter == ":":
        return [":".join(row.cells) for row in rows]
    people = _former_columns(table)
    unpadded = (Row(row.line, [*map(_without_zeros, row.cells)]) for row in rows)
    return [number or email or name for number, name, email in map(people.read, unpadded)]


def _without_zeros(cell: str) -> str:
    return str(int(cell)) if isinstance(cell, NumberCell) and cell.isdecimal() else cell


def _former_columns(table: Table) -> People:
    """This must stay as it is, faults and all."""
    found, words = Headings(table, [heading(cell) for cell in table.header.cells]), FIRST_RELEASE
    number, student = found.first(words.ids + words.logins), found.first(words.students)
    email = found.first(words.emails)
    if email is None:
        email = found.of_addresses(number, student)
    first, last, full = map(found.first, (words.first_names, words.last_names, words.names))
    if last is None and full is not None and found.keys[full] == "name":
        last = full
    names = [column for column in (full, first, last) if column is not None][:1]
    if first is not None and last is not None:
        names = [first, last]
    if student is not None and (number is None or (names and student < number)):
        number = student
    return People(number, tuple(names), email)
