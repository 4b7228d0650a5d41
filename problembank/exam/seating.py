"""Who gets a paper, and in which order the papers are drawn.

A student's draws are numbered by a hash of their id, so the roster's order does not matter. Where
two draw the same variant or code, the earlier seat keeps it; a rebuild therefore keeps the seats of
the existing key, those of students who have left among them, and seats newcomers last.
"""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from problembank.bank.draws import hashed
from problembank.exam.codes import paper_code
from problembank.exam.records import Exam, Student
from problembank.tables import id_key


class Seat(NamedTuple):
    """`position` is its place in the printed pile, or None for a student who has left."""

    number: int
    student: Student | None
    code: str
    position: int | None


def seats_for(
    students: Sequence[Student], nameless: int, identity: str, seed: int, previous: Exam | None
) -> list[Seat]:
    wanted = _numbered([*students, *[None] * nameless])
    earlier = _earlier_seats(previous, wanted, identity, seed) if previous else {}
    newcomers = sorted(wanted.keys() - earlier.keys())
    positions = {number: position for position, number in enumerate(wanted)}
    codes: set[str] = set()
    seats = []
    for number in (*earlier, *newcomers):
        code = paper_code(identity, seed, number, codes)
        codes.add(code)
        student = wanted[number] if number in wanted else earlier[number]
        seats.append(Seat(number, student, code, positions.get(number)))
    return seats


def seat_numbers(exam: Exam) -> dict[str, int]:
    """By its code, the number from which each paper was drawn."""
    papers = sorted((*exam.papers, *exam.withdrawn), key=lambda paper: paper.seat)
    numbers = _numbered([paper.student for paper in papers])
    return {paper.code: number for paper, number in zip(papers, numbers, strict=False)}


def _numbered(holders: Sequence[Student | None]) -> dict[int, Student | None]:
    alike = Counter(id_key(student.id) for student in holders if student)
    numbered: dict[int, Student | None] = {}
    nameless = itertools.count(1)
    for student in holders:
        if student is None:
            numbered[next(nameless)] = None
        else:
            name = id_key(student.id) if alike[id_key(student.id)] == 1 else student.id
            numbered[hashed("student", name)] = student
    return numbered


def _earlier_seats(
    previous: Exam, wanted: dict[int, Student | None], identity: str, seed: int
) -> dict[int, Student | None]:
    papers = sorted((*previous.papers, *previous.withdrawn), key=lambda paper: paper.seat)
    earlier = _numbered([paper.student for paper in papers])
    same_exam = papers[0].code == paper_code(identity, seed, next(iter(earlier)))
    same_class = any(earlier.get(number) for number in wanted)
    return {
        number: student
        for number, student in earlier.items()
        if same_exam and (number in wanted or (student and same_class))
    }
