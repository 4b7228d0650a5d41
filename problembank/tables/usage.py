"""Says which columns of a table were used for what, and which were left out."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from problembank.errors import listed, shorten
from problembank.tables.table import Table

_MOST_NAMED = 30


def describe_columns(table: Table, uses: Mapping[str, Sequence[int | None]]) -> str:
    """As in: Took the id from “No.”, and the name from “First” and “Last”. Left out “Room”."""
    taken = {use: [i for i in columns if i is not None] for use, columns in uses.items()}
    said = [f"{use} from {_listed(table, columns)}" for use, columns in taken.items() if columns]
    text = f"Took {'; '.join(said)}."
    if unused := unused_columns(table, (i for columns in taken.values() for i in columns)):
        text += f" Left out {_listed(table, unused)}."
    if table.above:
        text += f" Left out what stands above the headings on line {table.header.line}."
    return text


def unused_columns(table: Table, used: Iterable[int | None]) -> list[int]:
    """The other columns that have a heading or hold something."""
    width = max(len(row.cells) for row in (table.header, *table.rows))
    return [
        column
        for column in sorted(set(range(width)).difference(used))
        if table.header.cell(column) or any(row.cell(column) for row in table.rows)
    ]


def column_name(table: Table, column: int) -> str:
    title = " ".join(table.header.cell(column).split())
    return f"“{shorten(title, 40)}”" if title else f"column {column + 1}"


def _listed(table: Table, columns: list[int]) -> str:
    names = [column_name(table, column) for column in columns[:_MOST_NAMED]]
    if len(columns) > _MOST_NAMED:
        names.append(f"{len(columns) - _MOST_NAMED} more")
    return listed(names)
