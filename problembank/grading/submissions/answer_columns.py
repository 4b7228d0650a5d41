"""Finds the column of each part in a wide table, among those of scores, remarks and units."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import NamedTuple

from problembank.errors import ProblembankError
from problembank.grading.records import Query
from problembank.grading.register import Register
from problembank.grading.submissions.labels import is_unit, read_label
from problembank.tables import Row, Table, column_name, heading, headings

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
    """A row of units below the headings counts as part of them."""
    if not table.rows:
        return table
    titles, below = list(table.header.cells), table.rows[0]
    filled = {i: cell for i, cell in enumerate(below.cells) if cell.strip("-[]()")}
    units = {i: cell for i, cell in filled.items() if heading(cell) not in UNITS}
    under_labels = all(read_label(table.header.cell(i))[0] for i in units)
    if not under_labels or not any(is_unit(cell) for cell in units.values() if len(cell) > 1):
        return table
    if any(cell.lstrip("-+.")[:1].isdigit() for cell in units.values()):
        return table
    for i, unit in units.items():
        titles[i] += f" [{unit.strip('[]')}]"
    return replace(table, header=Row(table.header.line, titles), rows=table.rows[1:])


def find_answer_columns(
    table: Table, register: Register, queries: list[Query]
) -> dict[str, AnswerColumn]:
    rivals: dict[str, list[AnswerColumn]] = {}
    units: dict[str, int] = {}
    titles = set(table.header.cells)
    for index, cell in enumerate(table.header.cells):
        label, remark = label_in_key(cell, register)
        if label and heading(remark) in UNITS:
            units[label] = index
        elif label and not _is_beside_answers(cell, remark, titles):
            rivals.setdefault(label, []).append(AnswerColumn(index, remark))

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
