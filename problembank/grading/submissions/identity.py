"""Decides whose a row of a table is, and which paper it answers."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from problembank.errors import shorten
from problembank.exam.records import Paper, Student
from problembank.grading.names import name_words, names_agree
from problembank.grading.register import Register
from problembank.tables import is_email

_MOST_SUGGESTIONS = 3


class Person(NamedTuple):
    """What a row says of its student. `more` are further ids, addresses or names."""

    number: str
    name: str
    email: str
    more: tuple[str, ...] = ()

    @property
    def ids(self) -> list[str]:
        return [text for text in (self.number, self.email, *self.more) if text]

    @property
    def texts(self) -> list[str]:
        return [*self.ids, self.name] if self.name else self.ids


class Identity(NamedTuple):
    """`listed` is the id on the roster, if any. A `known` student can go into a gradebook.

    A row with `rivals` names several students, and is marked for none of them.
    """

    student: Student
    paper: Paper | None
    code: str
    listed: str
    known: bool
    problems: list[tuple[str, str]]
    rivals: tuple[Student, ...] = ()


def identify(register: Register, person: Person, code: str) -> Identity:
    typed = next(iter(person.texts), "")
    paper = register.paper(code)
    if dispute := find_dispute(register, person):
        problem = f"{dispute.problem} This row was not marked."
        problems = [(problem, "Correct the row from the script.")]
        student = Student(typed, person.name, person.email)
        return Identity(student, None, code, "", False, problems, dispute.rivals)
    found = _candidates(register, person, paper)
    if len(found) > 1:
        rivals = tuple(map(register.holder, found))
        problem = f"This could be {_either(rivals)}, so it was not marked."
        problems = [(problem, "Give the student's id in this row.")]
        return Identity(Student(typed, person.name), None, code, "", False, problems, rivals)
    own = register.papers[found[0]] if found else None
    listed = own.student if own else None
    strange = _strange_details(register, person, listed) if listed else []
    problems = [(problem, "Check the row against the script.") for problem in strange]
    if paper is None and (code or own is None):
        paper, complaint = _missing_paper(register, code, own)
        problems.append(complaint)
    paper = paper if code else own
    owner = paper.student if paper else None
    if listed and paper and paper is not own:
        if owner:
            problem = f"Paper {paper.code} was printed for {describe(owner)}."
        else:
            problem = f"Paper {paper.code} is a spare."
        problem += f" It was marked as the work of {describe(listed)}."
        problems.append((problem, "Check the code and the student against the script."))
    elif typed and not listed and register.seated:
        likely = [owner] if owner else register.likely_students(typed, person.name)
        problems.append(unknown_student(typed, likely))
    code = paper.code if paper else code
    email = person.email or (typed if is_email(typed) else "")
    student = listed or Student(typed or code, person.name, email)
    known = bool(listed or (typed and not register.seated))
    return Identity(student, paper, code, listed.id if listed else "", known, problems)


class Dispute(NamedTuple):
    problem: str
    rivals: tuple[Student, ...]


def find_dispute(register: Register, person: Person) -> Dispute | None:
    """Two things in one row that belong to different students of the roster."""
    claims = [(text, codes) for text in person.ids if (codes := register.bearers(text))]
    if not claims:
        return None
    first, codes = claims[0]
    if person.name and (others := _others_so_named(register, person.name, codes)):
        claims.append((person.name, others))
    for text, others in claims[1:]:
        if set(codes).isdisjoint(others):
            one, other = (tuple(map(register.holder, each)) for each in (codes, others))
            said = f"{_meaning(first, one)}, but {_meaning(text, other)}"
            return Dispute(f"This row names two students: {said}.", (*one, *other))
    return None


def _meaning(text: str, students: Sequence[Student]) -> str:
    by_id = students[0].id == text and students[0].name
    return f"“{shorten(text)}” is {by_id or _either(students)}"


def _others_so_named(register: Register, name: str, codes: Sequence[str]) -> Sequence[str]:
    """Those whom a name suits better than it suits the holders of these papers."""
    own = [register.holder(code).name for code in codes]
    if name in own:
        return ()
    if exact := register.named(name):
        return exact
    return () if any(names_agree(name, each) for each in own) else register.resembling(name)


def _candidates(register: Register, person: Person, paper: Paper | None) -> Sequence[str]:
    """The codes of the students whom the row may mean. Its paper tells namesakes apart."""
    claims = [codes for text in person.ids or person.texts if (codes := register.bearers(text))]
    found = [code for code in claims[0] if all(code in codes for codes in claims)] if claims else []
    if len(found) > 1 and person.name:
        found = [code for code in found if code in register.named(person.name)] or found
    if paper is None or paper.student is None or len(found) == 1:
        return found
    owner = paper.student
    fits = all(_is_name_of(text, owner) for text in person.ids)
    if person.name:
        fits = fits and bool(owner.name) and names_agree(person.name, owner.name)
    return [paper.code] if paper.code in found or (fits and not found) else found


def strange_details(register: Register, person: Person) -> list[str]:
    """A sentence for each thing that a row says of its student, and that is nobody's on the roster.

    There are none unless the row is plainly one student's.
    """
    found = _candidates(register, person, None)
    return _strange_details(register, person, register.holder(found[0])) if len(found) == 1 else []


def _strange_details(register: Register, person: Person, listed: Student) -> list[str]:
    strange = [text for text in person.ids if not _is_theirs(register, text, listed)]
    if person.ids and not names_agree(person.name, listed.name) and person.name != listed.id:
        strange.append(person.name)
    return [
        f"{shorten(text)} is not what the roster has for {describe(listed)}. "
        "The row was taken to be that student's."
        for text in strange
    ]


def _is_theirs(register: Register, text: str, student: Student) -> bool:
    if register.bearers(text):
        return True
    if is_email(text):  # a university often has two domains for one mailbox
        mailbox = text.partition("@")[0].casefold()
        known = (student.id.casefold(), student.email.partition("@")[0].casefold())
        return not student.email or mailbox in known
    return _is_name_of(text, student)


def _is_name_of(text: str, student: Student) -> bool:
    """In a column of ids. One word there is a login, however like a surname it looks."""
    return len(name_words(text)) > 1 and bool(student.name) and names_agree(text, student.name)


def _either(students: Sequence[Student]) -> str:
    return " or ".join(map(describe, students[:_MOST_SUGGESTIONS]))


def describe(student: Student) -> str:
    return f"{student.id} ({student.name})" if student.name not in ("", student.id) else student.id


def unknown_student(typed: str, likely: list[Student]) -> tuple[str, str]:
    guess = _either(likely)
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
    if own and own.code in likely:  # the roster and the near miss agree, so this is no guess
        problem = (
            f"There is no paper {shorten(code)}. It was marked as {own.code}, this student's own."
        )
        return own, (problem, "Correct it.")
    guess = own.code if own else " or ".join(likely[:_MOST_SUGGESTIONS])
    remedy = (
        f"Did you mean {guess}?" if guess else "Check the code, and that this is the right key."
    )
    return None, (f"There is no paper {shorten(code)}, so this row was not marked.", remedy)
