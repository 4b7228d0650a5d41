"""Reads tables of answers: wide ones, a column a part, and long ones, a row an answer."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache

from problembank.errors import ProblembankError, shorten
from problembank.exam.records import Part
from problembank.grading.conversion import WrongUnitError, conversion
from problembank.grading.records import Answer, Attempt, Query, Status
from problembank.grading.register import Register
from problembank.grading.submissions.identity import Identity, identify
from problembank.grading.typed import UnreadableError, simplify
from problembank.tables import People, Row, Table, heading, id_key

_PAPER = ("paper", "papercode", "code", "paperid", "examcode", "version", "variant")
_PART = ("part", "label", "partlabel", "question", "item")
_ANSWER = ("answer", "response", "typed", "value")
_LABEL = re.compile(
    r"(?:q|question|part|problem)?[ ._]*0?([1-9]\d{0,2})[ ._-]*(?:\(?([a-z]{1,2})\)?)?"
    r"(?: ?[(\[](.{1,30})[)\]])?[.:]?",
    re.IGNORECASE,
)
_SURE_DECIMAL = re.compile(r"-?(?:\d+([.,])(?:\d\d?|\d{4,})|0([.,])\d+)")


@lru_cache(maxsize=4096)
def read_label(text: str) -> tuple[str, str]:
    """The label and the unit in 1a, Q1(a) or 1a (MPa); a number alone stays without a letter."""
    match = _LABEL.fullmatch(text)
    return (match[1] + (match[2] or "").lower(), match[3] or "") if match else ("", "")


def score(cells: list[str]) -> int:
    named = set(map(heading, cells)).intersection(_PAPER + _PART + _ANSWER)
    labels = [label for cell in cells if (label := read_label(cell)[0])]
    return 2 * len(named) + sum(1 for label in labels if named or not label.isdigit())


def recognises(table: Table) -> bool:
    labels = [read_label(cell)[0] for cell in table.header.cells]
    lettered = any(label[-1:].isalpha() for label in labels)
    return _is_long(table) or lettered or (any(labels) and _column(table, _PAPER) is not None)


def _column(table: Table, names: tuple[str, ...]) -> int | None:
    keys = [heading(cell) for cell in table.header.cells]
    return next((keys.index(name) for name in names if name in keys), None)


def _is_long(table: Table) -> bool:
    return _column(table, _PART) is not None and _column(table, _ANSWER) is not None


@dataclass
class _Script:
    """A student's answers to one paper, which may come from several rows and files."""

    who: Identity
    where: str
    typed: dict[str, str] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    either_mark: bool = False


class Scripts:
    """Gathers the rows of any number of tables into one attempt for each student and paper."""

    def __init__(
        self, register: Register, queries: list[Query], warn: Callable[[str], None]
    ) -> None:
        self._register = register
        self._queries = queries
        self._warn = warn
        self._scripts: dict[tuple[str, str], _Script] = {}
        self._seen: dict[tuple[tuple[str, str, str], str], _Script] = {}
        self._wide_labels: set[str] | None = None

    def read(self, table: Table) -> None:
        table.refuse_swallowed_rows()
        people, paper_column = People.find(table), _column(table, _PAPER)
        self._check_owners(table, people, paper_column)
        long = _is_long(table)
        either_mark = self._has_other_mark(table)
        script = None
        for row, typed, units in self._long_rows(table) if long else self._wide_rows(table):
            where = f"{table.source}:{row.line}"
            person, code = people.read(row), row.cell(paper_column)
            # In a long table, people often name the student on their first row only.
            if not (long and script and not any(person) and code in ("", script.who.code)):
                script = self._script(person, code, where)
            script.either_mark |= either_mark
            if table.overflows(row):
                self._ask(
                    script,
                    where,
                    "This row has more cells than there are headings, so answers may have shifted.",
                    f'Put quotation marks round any answer that holds a "{table.delimiter}".',
                    typed=table.delimiter.join(row.cells),
                )
            self._merge(script, typed, where, long)
            script.units |= units

    def attempts(self) -> list[Attempt]:
        missing = self._register.labels - self._wide_labels if self._wide_labels else set()
        missing -= {label for script in self._scripts.values() for label in script.typed}
        if missing:
            problem = f"There is no column for {', '.join(sorted(missing))}: marked as blank."
            self._queries.append(Query("", problem, "Add it, or drop the part in overrides.csv."))
        return [self._attempt(script) for script in self._scripts.values()]

    def _check_owners(self, table: Table, people: People, paper_column: int | None) -> None:
        if paper_column is None and (not self._register.seated or people == People(None, (), None)):
            raise ProblembankError(
                "there is no column that says which paper each student had",
                "Add a column headed paper, with the code that is printed on each paper.",
                table.place(table.header),
            )

    def _label(self, text: str) -> tuple[str, str]:
        label, unit = read_label(text)
        alone = label.isdigit() and f"{label}b" not in self._register.labels
        return label + "a" if alone else label, unit

    def _wide_rows(self, table: Table) -> Iterator[tuple[Row, dict[str, str], dict[str, str]]]:
        columns: dict[str, int] = {}
        units: dict[str, str] = {}
        for column, cell in enumerate(table.header.cells):
            label, unit = self._label(cell)
            if label in columns:
                raise ProblembankError(
                    f"two columns are headed {label}",
                    "Delete or rename one of them.",
                    table.place(table.header),
                )
            if label in self._register.labels:
                columns[label] = column
                units |= {label: unit} if unit else {}
            elif label and any(row.cell(column) for row in table.rows):
                problem = f"The key has no part {cell}, so that column was left out."
                self._queries.append(Query(f"{table.source}:{table.header.line}", problem))
        if not columns:
            raise ProblembankError(
                "none of these columns is a part of this key",
                f"Head them {', '.join(sorted(self._register.labels)[:4])} and so on.",
                table.place(table.header),
            )
        self._wide_labels = set(columns) | (self._wide_labels or set())
        for row in table.rows:
            typed = {label: cell for label, i in columns.items() if (cell := row.cell(i))}
            yield row, typed, units

    def _long_rows(self, table: Table) -> Iterator[tuple[Row, dict[str, str], dict[str, str]]]:
        part, answer = _column(table, _PART), _column(table, _ANSWER)
        number, unit = _column(table, ("question",)), _column(table, ("unit", "units"))
        for row in table.rows:
            written = row.cell(part)
            if number != part and written.strip("()").isalpha():
                written = row.cell(number) + written
            label, typed = self._label(written)[0] or written, row.cell(answer)
            if typed and row.cell(unit):
                typed = f"{typed} {row.cell(unit)}"
            yield row, {label: typed} if typed else {}, {}

    def _has_other_mark(self, table: Table) -> bool:
        """A spreadsheet in another language rewrites every number with its own decimal mark."""
        quiz = self._register.exam.decimal_mark
        others = 0
        for row in table.rows if table.delimiter else ():
            for match in filter(None, map(_SURE_DECIMAL.fullmatch, filter(None, row.cells))):
                if (match[1] or match[2]) == quiz:
                    return False
                others += 1
        if others < 3 or (quiz == "." and table.delimiter == ","):
            return False
        self._warn(
            f"{table.source}: this table's decimal mark is not the quiz's, so a number such as "
            "1,200 or 1.200 gets the better of its two readings"
        )
        return True

    def _script(self, person: tuple[str, str, str], code: str, where: str) -> _Script:
        if (person, code) not in self._seen:
            who = identify(self._register, *person, code)
            key = who.listed or id_key(who.student.id), who.code
            script = self._scripts.setdefault(key, _Script(who, where))
            for problem, remedy in who.problems:
                self._ask(script, where, problem, remedy)
            self._seen[person, code] = script
        return self._seen[person, code]

    def _merge(self, script: _Script, typed: dict[str, str], where: str, long: bool) -> None:
        again = [label for label in typed if label in script.typed]
        changed = [label for label in again if typed[label] != script.typed[label]]
        for label in changed:
            problem = (
                f"This part was entered before, as “{shorten(script.typed[label])}” "
                f"(the script starts at {script.where}). The later entry was marked."
            )
            self._ask(script, where, problem, "Delete the wrong one.", label, typed[label])
        if again and not changed:
            problem = f"This row repeats an earlier one ({script.where}), and was counted once."
            self._ask(script, where, problem, "Delete it.", again[0] if long else "")
        if typed and not script.typed:
            script.where = where
        script.typed |= typed

    def _ask(
        self,
        script: _Script,
        where: str,
        problem: str,
        remedy: str,
        part: str = "",
        typed: str = "",
    ) -> None:
        who = script.who
        self._queries.append(Query(where, problem, remedy, who.student.id, who.code, part, typed))

    def _attempt(self, script: _Script) -> Attempt:
        who, typed = script.who, dict(script.typed)
        attempt = Attempt(
            who.student, script.where, who.code, (), "not marked", who.known, who.listed
        )
        if who.paper is None:
            return attempt
        answers = [
            Answer(question, part, typed.pop(part.label, ""), _scale(script.units, part))
            for question in who.paper.questions
            for part in question.parts
        ]
        for label, text in typed.items():
            if text != "-":
                problem = f"Paper {who.code} has no part “{shorten(label)}”: this was left out."
                self._ask(script, script.where, problem, "Check its label.", label, text)
        status: Status = "marked" if script.typed else "no answers"
        return replace(attempt, answers=answers, status=status, either_mark=script.either_mark)


def _scale(units: dict[str, str], part: Part) -> float:
    """A heading such as 1a (kN·m) gives the unit of the bare numbers below it."""
    if part.label in units:
        with contextlib.suppress(UnreadableError, WrongUnitError):
            return conversion(simplify(units[part.label]), part.unit)[0]
    return 1.0
