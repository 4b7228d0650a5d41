"""Finds the columns of a table of answers that say whose each row is, and which paper it had."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

from problembank.errors import ProblembankError
from problembank.grading.records import Query
from problembank.grading.register import Register
from problembank.grading.submissions.identity import Person, find_dispute
from problembank.tables import People, Row, Table, as_id, column_name, is_email
from problembank.tables.headings import Headings
from problembank.tables.vocabulary import OTHER_PEOPLE, WORDS, meaning

PAPER = ("paper", "papercode", "code", "paperid", "examcode", "version", "variant")
_WHOSE = (*WORDS.ids, *WORDS.logins, *WORDS.emails, *WORDS.students, *WORDS.names)
_TIME = re.compile(r"\d:\d\d|\d{4}-\d\d-\d\d")
_FIRST_COLUMNS = 200
_MANY_ROWS = 5
_SHORTEST_TELLING = 4  # anything shorter may be a mark or a seat that happens to be an id


@dataclass(frozen=True)
class Owners:
    """`more` are further columns that the roster bears out, such as a login beside an id."""

    people: People
    more: tuple[int, ...]
    paper: int | None

    def read(self, row: Row) -> Person:
        number, name, email = self.people.read(row)
        return Person(number, name, email, tuple([as_id(row.cell(i)) for i in self.more]))

    @property
    def uses(self) -> dict[str, Sequence[int | None]]:
        return {
            "the student": [self.people.id, *self.more],
            "the name": self.people.names,
            "the email": [self.people.email],
            "the paper": [self.paper],
        }


def find_owners(
    table: Table, register: Register, answers: Collection[int | None], queries: list[Query]
) -> Owners:
    keys = ["" if i in answers else meaning(cell) for i, cell in enumerate(table.header.cells)]
    if "id" in keys and _counts_responses(table, keys.index("id"), register):
        keys[keys.index("id")] = ""
    found = Headings(table, keys)
    people = People.among(found)
    if people.email is not None and not any("@" in row.cell(people.email) for row in table.rows):
        anonymous = not _knows_any(table, people.email, register)  # as a form writes there
        people = replace(people, email=None) if anonymous else people
    free = [
        i
        for i, key in enumerate(keys[:_FIRST_COLUMNS])
        if key and i not in (people.id, *people.names, people.email)
        if not OTHER_PEOPLE.search(key)
    ]
    headed = [keys.index(key) for key in PAPER if key in keys]
    coded = (i for i in (*headed, *free) if table.mostly(i, register.paper))
    paper = next(coded, headed[0] if headed else None)
    people = _without_typist(table, people, register)
    more = _more_columns(found, people, [i for i in free if i != paper], register)
    owners = _without_classmates(found, Owners(people, more, paper), register, queries)
    owners = _without_strangers(table, owners, register, queries)
    if paper is None and not (register.seated and (more or people != People(None, (), None))):
        raise ProblembankError(
            "there is no column that says which paper each student had",
            "Add a column headed paper, with the code that is printed on each paper.",
            table.place(table.header),
        )
    return owners


def _counts_responses(table: Table, column: int, register: Register) -> bool:
    """Whether a column headed ID is a form's running number, which may equal a student's id."""
    cells = [as_id(row.cell(column)) for row in table.rows]
    if not all(re.fullmatch(r"[1-9]\d{0,3}|", cell) for cell in cells):
        return False
    width = min(len(table.header.cells), _FIRST_COLUMNS)
    timed = {i for i in range(width) if table.mostly(i, _TIME.search)}
    if {column + 1, column + 2} <= timed:
        return True  # Microsoft Forms, in any language: the number, the start and the end
    people = People.find(table)
    running = cells == [str(n) for n in range(1, len(cells) + 1)]
    strange = bool(register.seated) and not _knows_any(table, column, register)
    others = bool(people.names) or people.email is not None or people.id != column
    if not (running and others and (timed or strange)):
        return False
    # Real ids may run 1, 2, 3 as well, but then most of them go with their names.
    persons = (Person(*people.read(row)) for row in table.rows)
    disputed = sum(1 for person in persons if find_dispute(register, person))
    return strange or not register.seated or people.id != column or 2 * disputed > len(cells)


def _more_columns(
    found: Headings, people: People, free: list[int], register: Register
) -> tuple[int, ...]:
    """Under a heading that we do not know, only where the table seems to lack an id or a name."""
    headed = set(found.all(_WHOSE))

    def fills_a_gap(cell: str) -> bool:
        if len(cell) < _SHORTEST_TELLING or not register.bearers(cell):
            return False
        return not people.names if register.named(cell) else people.id is None

    def test(column: int) -> Callable[[str], object]:
        return register.bearers if column in headed else fills_a_gap

    return tuple(i for i in free if register.seated and found.table.mostly(i, test(i)))


def _without_classmates(
    found: Headings, owners: Owners, register: Register, queries: list[Query]
) -> Owners:
    """A column such as "Marked by" holds students too, but mostly not the row's own."""
    table = found.table
    sure = replace(owners, more=tuple(i for i in owners.more if found.keys[i] in _WHOSE))

    def agrees(row: Row, column: int) -> bool:
        own = {code for text in sure.read(row).texts for code in register.bearers(text)}
        if not own and (paper := register.paper(row.cell(owners.paper))) and paper.student:
            own = {paper.code}
        return not own or not own.isdisjoint(register.bearers(as_id(row.cell(column))))

    kept = []
    for column in owners.more:
        rows = [row for row in table.rows[:200] if row.cell(column)]
        others = sum(1 for row in rows if not agrees(row, column))
        if column in sure.more or others <= max(1, len(rows) / 2):  # one row shows no pattern
            kept.append(column)
        else:
            title = column_name(table, column)
            problem = f"{title} names other students than the rows' own, and was left out."
            remedy = "If it says whose the answers are, check the rows against the scripts."
            queries.append(Query(f"{table.source}:{table.header.line}", problem, remedy))
    return replace(owners, more=tuple(kept))


def _without_typist(table: Table, people: People, register: Register) -> People:
    """A form records who filled it in, which may be one assistant for many students."""

    def is_typist(columns: Sequence[int | None]) -> bool:
        pairs = {
            (text, row.cell(people.id))
            for row in table.rows
            if (text := " ".join(map(row.cell, columns)).strip()) and row.cell(people.id)
        }
        texts, ids = {text for text, _ in pairs}, {number for _, number in pairs}
        known = (register.bearers(text) or register.resembling(text) for text in texts)
        return 0 < 2 * len(texts) <= len(ids) and not any(known)

    if not is_typist([people.email]):
        return people
    return replace(people, email=None, names=() if is_typist(people.names) else people.names)


def _without_strangers(
    table: Table, owners: Owners, register: Register, queries: list[Query]
) -> Owners:
    """A column of ids or addresses of which the roster has none cannot say who anybody is."""
    students = [student for student, _ in register.seated]
    on_roster = {
        "id": any(one.id != one.name and not is_email(one.id) for one in students),
        "email": any(one.email for one in students),
    }
    for kind, column in (("id", owners.people.id), ("email", owners.people.email)):
        if not students or column is None or _knows_any(table, column, register):
            continue
        people = owners.people
        people = replace(people, id=None) if kind == "id" else replace(people, email=None)
        without = replace(owners, people=people)
        if not any(
            register.bearers(text) for row in table.rows for text in without.read(row).texts
        ):
            continue  # nothing else says who they are
        if not on_roster[kind]:
            owners = without
        elif len(table.rows) >= _MANY_ROWS:
            owners = without
            problem = f"Nothing under {column_name(table, column)} is on the roster."
            remedy = "That column was left out. Check that this is the right class and key."
            queries.append(Query(f"{table.source}:{table.header.line}", problem, remedy))
    return owners


def _knows_any(table: Table, column: int, register: Register) -> bool:
    return any(register.bearers(as_id(row.cell(column))) for row in table.rows)
