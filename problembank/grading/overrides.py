"""The instructor's own decisions, in a table that every regrading reads and none rewrites."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from problembank.errors import Place, ProblembankError, shorten, suggest
from problembank.exam.records import Part
from problembank.grading.conversion import WrongUnitError, conversion
from problembank.grading.records import Answer, Attempt, Mark
from problembank.grading.register import Register
from problembank.grading.submissions.sheets import read_label
from problembank.grading.typed import Reading, UnreadableError, read_number
from problembank.tables import Row, Table, heading, id_key, read_tables

COLUMNS = ("student", "part", "points", "answer", "tolerance", "drop", "note")
_YES = ("yes", "y", "x", "true", "1", "drop")
_NO = ("", "no", "n", "false", "0")


@dataclass(frozen=True, eq=False)
class Override:
    """One row. Without a student it is for everyone; without a paper, for every paper."""

    place: Place
    student: str
    paper: str
    part: str
    points: Reading | None
    answer: str
    tolerance: Reading | None
    drop: bool
    note: str

    def covers(self, answer: Answer) -> bool:
        named = self.part in (answer.part.label, ":".join(answer.item))
        return named and self.paper in ("", answer.paper)

    def before(self, answer: Answer) -> Answer:
        """The answer as it is to be marked."""
        if self.answer:
            answer = answer._replace(typed=self.answer, fault="", scale=1.0)
        if self.tolerance:
            answer = answer._replace(part=self._widened(answer.part, self.tolerance))
        return answer

    def after(self, mark: Mark) -> Mark:
        said = []
        if self.answer:
            said.append(f"The instructor read this as {self.answer}.")
        if self.tolerance:
            said.append(f"The instructor accepts answers within {_text(self.tolerance)}.")
        if self.points:
            mark = mark._replace(points=min(mark.out_of, self._points(mark, self.points)), doubt="")
            said.append("The instructor set this mark.")
        if self.drop:
            mark = mark._replace(points=0, out_of=0, doubt="")
            said.append("This part does not count.")
        note = " ".join(filter(None, (mark.note, *said, self.note)))
        return mark._replace(note=note, overridden=True)

    def _points(self, mark: Mark, points: Reading) -> float:
        most = mark.answer.part.points
        value = points.value * most / 100 if points.unit else points.value
        if value > most + 1e-9:
            raise ProblembankError(
                f"{self.part} is worth {most:g}, so it cannot be given {value:g}",
                "Give at most that, or write 100%.",
                self.place,
            )
        return round(value, 6)

    def _widened(self, part: Part, tolerance: Reading) -> Part:
        if isinstance(part.value, str) or part.low is None or part.high is None:
            raise ProblembankError(
                f"{self.part} is a choice, which has no tolerance",
                "Give points instead. In a pool, name the part as problem:part.",
                self.place,
            )
        if tolerance.unit == "%":
            margin = abs(part.value) * tolerance.value / 100
        else:
            try:
                margin = tolerance.value * conversion(tolerance.unit, part.unit)[0]
            except (UnreadableError, WrongUnitError) as error:
                cause = f"this tolerance does not suit {self.part}"
                raise ProblembankError(cause, str(error), self.place) from error
        if margin <= (part.high - part.low) / 2:
            return part  # what the paper promised to accept stays accepted
        low, high = part.value - margin, part.value + margin
        return replace(part, low=low, high=high, tolerance=_text(tolerance))


class Overrides:
    def __init__(self, rows: Sequence[Override] = ()) -> None:
        self._rows = rows
        self._by_student: dict[str, list[Override]] = {}
        for row in rows:
            self._by_student.setdefault(id_key(row.student), []).append(row)

    def of(self, attempt: Attempt) -> list[Override]:
        """Those for everyone come first, so that a student's own have the last word."""
        if not self._rows:
            return []
        keys = dict.fromkeys(["", *_keys(attempt)])
        rows = [row for key in keys for row in self._by_student.get(key, ())]
        for row in rows:
            if row.student and not row.drop and sum(map(row.covers, attempt.answers)) > 1:
                raise ProblembankError(
                    f"{row.student} has two parts labelled {row.part}",
                    "Add a column headed paper, and copy the code from details.csv.",
                    row.place,
                )
        return rows

    def unused(self, attempts: Sequence[Attempt]) -> list[Override]:
        """The rows that change nothing. A student whom nobody knows is refused."""
        personal = [row for row in self._rows if row.student]
        if not personal:
            return []
        by_key = {key: attempt for attempt in attempts for key in _keys(attempt)}
        unused = []
        for row in personal:
            attempt = by_key.get(id_key(row.student))
            if attempt is None:
                ids = [attempt.student.id for attempt in attempts]
                remedy = suggest(row.student, ids, "Write the student as grades.csv does.")
                raise ProblembankError(
                    f"there is no student {shorten(row.student)}", remedy, row.place
                )
            if not any(map(row.covers, attempt.answers)):
                unused.append(row)
        return unused


def read_overrides(path: Path, register: Register, warn: Callable[[str], None]) -> Overrides:
    table = read_tables(path, lambda cells: len(set(map(heading, cells)) & {*COLUMNS}), warn)[0]
    table.refuse_swallowed_rows()
    keys = [heading(cell) for cell in table.header.cells]
    for key in keys:
        if key and (key not in (*COLUMNS, "paper", "name") or keys.count(key) > 1):
            remedy = f"Use each of these at most once: {', '.join(COLUMNS)}, paper."
            raise ProblembankError(
                f"the heading {shorten(key)} is unknown or repeated",
                remedy,
                table.place(table.header),
            )
    items = {
        f"{question.problem}:{part.id}"
        for paper in (register.papers.values() if table.rows else ())
        for question in paper.questions
        for part in question.parts
    }
    rows = []
    for row in table.rows:
        try:
            rows.append(_override(table, row, keys, register, items))
        except ProblembankError as error:
            raise error.at(table.place(row)) from None
    _refuse_conflicts(rows)
    return Overrides(rows)


def _override(
    table: Table, row: Row, keys: list[str], register: Register, items: set[str]
) -> Override:
    cells = dict.fromkeys((*COLUMNS, "paper"), "") | dict(zip(keys, row.cells, strict=False))
    if table.overflows(row):
        raise ProblembankError(
            "this row has more cells than there are headings",
            f'Put quotation marks round a cell that holds a "{table.delimiter}".',
        )
    part = cells["part"] if cells["part"] in items else read_label(cells["part"])[0]
    if part not in items and part not in register.labels:
        remedy = suggest(cells["part"], items, "Write its label, such as 1a.")
        raise ProblembankError(f"the key has no part “{shorten(cells['part'])}”", remedy)
    paper = register.paper(cells["paper"])
    if cells["paper"] and paper is None:
        raise ProblembankError(f"there is no paper {shorten(cells['paper'])}", "Check its code.")
    if cells["drop"].casefold() not in _YES + _NO:
        raise ProblembankError("drop is neither yes nor empty", "Write yes to drop the part.")
    drop = cells["drop"].casefold() in _YES
    if not (drop or cells["points"] or cells["answer"] or cells["tolerance"]):
        raise ProblembankError(
            "this row changes nothing", "Fill in points, answer, tolerance or drop."
        )
    if cells["answer"] and not cells["student"]:
        raise ProblembankError("an answer needs a student", "Say whose answer it is.")
    points = _amount(cells["points"], "points", "a number, or a share such as 50%")
    if points and points.unit not in ("", "%"):
        raise ProblembankError("points take no unit", "Write a number, or a share such as 50%.")
    tolerance = _amount(cells["tolerance"], "tolerance", "2%, or a quantity such as 0.5 MPa")
    if tolerance and not tolerance.unit:
        raise ProblembankError(
            f"a tolerance of {cells['tolerance']} could be a share or a quantity",
            "Write 2% or 0.5 MPa. In a workbook, format the cell as text first.",
        )
    return Override(
        table.place(row), cells["student"], paper.code if paper else "", part,
        points, cells["answer"], tolerance, drop, cells["note"],
    )  # fmt: skip


def _amount(text: str, name: str, example: str) -> Reading | None:
    if not text:
        return None
    try:
        # No mark or tolerance has thousands, so a comma is a decimal one.
        reading = read_number(text.lstrip("± "), "," if "," in text else ".")
    except UnreadableError:
        reading = None
    if reading is None or reading.value < 0:
        raise ProblembankError(f"cannot use {shorten(text)} as {name}", f"Write {example}.")
    return reading


def _refuse_conflicts(rows: list[Override]) -> None:
    seen: dict[tuple[str, ...], Override] = {}
    for row in rows:
        for name in ("points", "answer", "tolerance"):
            if getattr(row, name):
                first = seen.setdefault((id_key(row.student), row.paper, row.part, name), row)
                if getattr(first, name) != getattr(row, name):
                    cause = f"line {first.place.line} already sets the {name} for this part"
                    raise ProblembankError(cause, "Keep one of the two rows.", row.place)


def _keys(attempt: Attempt) -> list[str]:
    student = attempt.student
    names = (student.id, student.email, attempt.listed)
    return [id_key(name) for name in names if name]


def _text(tolerance: Reading) -> str:
    return f"{tolerance.value:g} {tolerance.unit}"
