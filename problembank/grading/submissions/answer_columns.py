"""Finds the column of each part in a wide table, among those of scores, remarks and units."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

from problembank.errors import ProblembankError
from problembank.grading.records import Query
from problembank.grading.register import Register
from problembank.grading.submissions.labels import is_unit, read_label
from problembank.grading.submissions.owners import PAPER
from problembank.grading.typed import is_blank, is_plain
from problembank.tables import Row, Table, column_name, heading, headings
from problembank.tables.vocabulary import KNOWN, meaning

UNITS = headings("unit, units, einheit, unité, unidad, unidade, unità, eenheid")
_NOT_ANSWERS = headings(
    "score, points, pts, mark, marks, grade, total, subtotal, sum, feedback, comment, comments,"
    "note, notes, remark, remarks, marker, punkte, punktzahl, summe, kommentar, puntos, puntuación"
)
_TAGGED = re.compile(r"(.*\S)\s*\[([^\[\]]*)\]", re.DOTALL)
_ONE_BRACKET = re.compile(r"[(\[][^()\[\]]{1,30}[)\]]")


class AnswerColumn(NamedTuple):
    """`remark` is what follows the label in its heading. `units` is a column of its units."""

    position: int
    remark: str
    units: int | None = None


def label_in_key(text: str, register: Register) -> tuple[str, str]:
    """As `read_label`, but the number of a question with one part stands for that part."""
    label, remark = read_label(text)
    alone = label.isdigit() and f"{label}b" not in register.labels
    return label + "a" if alone else label, remark


def with_row_of_units(table: Table) -> Table:
    """A row of units next to the headings, below or above, counts as part of them."""
    for row in (*table.rows[:1], *table.above[-1:]):
        if units := _units_in(row, table):
            titles = list(table.header.cells)
            for i, unit in units.items():
                titles[i] += f" [{unit.strip('[]')}]"
            above, rows = ([r for r in each if r is not row] for each in (table.above, table.rows))
            return replace(table, header=Row(table.header.line, titles), rows=rows, above=above)
    return table


def _units_in(row: Row, table: Table) -> dict[int, str]:
    filled = {i: cell for i, cell in enumerate(row.cells) if cell.strip("-[]()")}
    units = {i: cell for i, cell in filled.items() if heading(cell) not in UNITS}
    under_labels = all(read_label(table.header.cell(i))[0] for i in units)
    if not under_labels or not any(is_unit(cell) for cell in units.values() if len(cell) > 1):
        return {}
    return {} if any(cell.lstrip("-+.")[:1].isdigit() for cell in units.values()) else units


def holds_units(table: Table, column: int) -> bool:
    """Single letters alone are more likely grades, groups or choices."""
    spelt_out = any(len(cell := row.cell(column)) > 1 and is_unit(cell) for row in table.rows[:200])
    return spelt_out and table.mostly(column, lambda cell: is_blank(cell) or is_unit(cell))


def is_headed_units(table: Table, column: int) -> bool:
    """As "Answer unit" is, but not the unit of study that some universities call a course."""
    words = map(heading, re.split(r"[\s_]+", table.header.cell(column)))
    return any(word in UNITS for word in words) and holds_units(table, column)


def _units_label(table: Table, column: int, register: Register) -> str:
    """The part that "Unit for 1a" names, or else the one to the left of a plain "Unit"."""
    *words, last = table.header.cell(column).split()
    if words:
        return label_in_key(last, register)[0]
    # Where the first such column follows no answers, each may stand before its own.
    first = table.header.cells.index(last)
    follows = first > 0 and read_label(table.header.cell(first - 1))[0]
    return label_in_key(table.header.cell(column - 1), register)[0] if follows else ""


def refuse_second_table(table: Table) -> None:
    """Its rows would be read under the wrong headings, or be left out as a title."""
    for row in (*table.above[:-1], *table.rows):
        if any(map(is_plain, row.cells)):
            continue
        labelled = any(read_label(cell)[0][-1:].isalpha() for cell in row.cells)
        if labelled and any(heading(cell) in KNOWN or heading(cell) in PAPER for cell in row.cells):
            raise ProblembankError(
                "this file holds more than one table, with different headings",
                "Put each table in a file or a sheet of its own, and grade them together.",
                table.place(max(row, table.header)),
            )


def find_answer_columns(
    table: Table, register: Register, queries: list[Query]
) -> dict[str, AnswerColumn]:
    rivals: dict[str, list[AnswerColumn]] = {}
    units: dict[str, int] = {}
    titles = set(table.header.cells)
    for index, cell in enumerate(table.header.cells):
        if meaning(cell) in KNOWN or meaning(cell) in PAPER:
            continue  # as "1. Your name" is
        label, remark = label_in_key(cell, register)
        if label and heading(remark) in UNITS:
            units[label] = index
        elif label and not _is_beside_answers(cell, remark, titles):
            rivals.setdefault(label, []).append(AnswerColumn(index, remark))
        elif not label and is_headed_units(table, index):
            units.setdefault(_units_label(table, index, register), index)

    def leave_out(column: AnswerColumn, problem: str, remedy: str) -> None:
        if any(row.cell(column.position) for row in table.rows):
            queries.append(Query(f"{table.source}:{table.header.line}", problem, remedy))

    columns = {}
    for label, found in rivals.items():
        if label in register.labels:
            columns[label] = _choose(table, label, found)._replace(units=units.get(label))
        for other in found:
            title = column_name(table, other.position)
            if label not in columns:
                problem = f"The key has no part {label}, so the column {title} was left out."
                leave_out(other, problem, "If it holds answers, correct its heading.")
            elif other.position != columns[label].position:
                problem = f"There is another column for {label}, so {title} was left out."
                leave_out(other, problem, "If it holds the answers, delete the other.")
    if not columns:
        raise ProblembankError(
            "none of these columns is a part of this key",
            f"Head them {', '.join(sorted(register.labels)[:4])} and so on.",
            table.place(table.header),
        )
    return columns


def _is_beside_answers(cell: str, remark: str, titles: set[str]) -> bool:
    """Google Forms follows each question with "1a [Score]" and the like, in any language."""
    tagged = _TAGGED.fullmatch(cell)
    if tagged and tagged[1] in titles and not is_unit(tagged[2]):
        return True
    return heading(remark).rstrip("0123456789") in _NOT_ANSWERS


def _choose(table: Table, label: str, found: list[AnswerColumn]) -> AnswerColumn:
    plain = [each for each in found if not each.remark or _ONE_BRACKET.fullmatch(each.remark)]
    if len(plain or found) > 1:
        raise ProblembankError(
            f"two columns are headed {label}",
            "Delete or rename one of them.",
            table.place(table.header),
        )
    return (plain or found)[0]
