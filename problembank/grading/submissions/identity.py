"""Decides whose a row of a table is, and which paper it answers."""

from __future__ import annotations

from typing import NamedTuple

from problembank.errors import shorten
from problembank.exam.records import Paper, Student
from problembank.grading.register import Register
from problembank.tables import is_email

_MOST_SUGGESTIONS = 3


class Identity(NamedTuple):
    """`listed` is the id on the roster, if any. A `known` student can go into a gradebook."""

    student: Student
    paper: Paper | None
    code: str
    listed: str
    known: bool
    problems: list[tuple[str, str]]


def identify(register: Register, number: str, name: str, email: str, code: str) -> Identity:
    typed = number or email or name
    own = register.paper_of(number, email) if number or email else register.paper_of(name)
    paper = register.paper(code)
    problems = []
    if paper is None and (code or own is None):
        paper, complaint = _missing_paper(register, code, own)
        problems.append(complaint)
    paper = paper if code else own
    owner = paper.student if paper else None
    if owner and (not typed or typed == owner.name):
        own = paper
    listed = own.student if own else None
    if listed and paper and paper is not own:
        given = f"was printed for {describe(owner)}" if owner else "is a spare"
        problem = f"Paper {paper.code} {given}. It was marked as the work of {describe(listed)}."
        problems.append((problem, "Check the code and the student against the script."))
    elif typed and not listed and register.seated:
        likely = [owner] if owner else register.likely_students(typed, name)
        problems.append(unknown_student(typed, likely))
    code = paper.code if paper else code
    email = email or (typed if is_email(typed) else "")
    student = listed or Student(typed or code, name, email)
    known = bool(listed or (typed and not register.seated))
    return Identity(student, paper, code, listed.id if listed else "", known, problems)


def describe(student: Student) -> str:
    return f"{student.id} ({student.name})" if student.name not in ("", student.id) else student.id


def unknown_student(typed: str, likely: list[Student]) -> tuple[str, str]:
    guess = " or ".join(map(describe, likely[:_MOST_SUGGESTIONS]))
    return (
        f"{shorten(typed)} is not on the roster, and is left out of the gradebook files.",
        f"Did you mean {guess}?" if guess else "Correct the id, or enter this mark by hand.",
    )


def _missing_paper(
    register: Register, code: str, own: Paper | None
) -> tuple[Paper | None, tuple[str, str]]:
    if not code:
        return None, ("This row has no paper code, and was not marked.", "Fill in the code.")
    likely = register.likely_papers(code)
    problem = f"There is no paper {shorten(code)}"
    if own and own.code in likely:  # the roster and the near miss agree, so this is no guess
        return own, (f"{problem}. It was marked as {own.code}, this student's own.", "Correct it.")
    guess = own.code if own else " or ".join(likely[:_MOST_SUGGESTIONS])
    remedy = (
        f"Did you mean {guess}?" if guess else "Check the code, and that this is the right key."
    )
    return None, (f"{problem}, so this row was not marked.", remedy)
