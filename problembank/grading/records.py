"""What passes between the stages of grading: attempts, marks and queries."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from problembank.errors import Place
from problembank.exam.records import Part, Question, Student

Verdict = Literal["correct", "follow-through", "mistake", "wrong", "blank", "unreadable"]
Status = Literal["marked", "no answers", "absent", "unfinished", "not marked"]
System = Literal["", "Moodle", "Canvas"]


class Answer(NamedTuple):
    """What was typed for one part. A bare number times `scale` is in the part's unit.

    `fault` says why the file's text cannot be trusted to be this part's answer. `where` is its
    row in a table of answers.
    """

    question: Question
    part: Part
    typed: str
    scale: float = 1.0
    fault: str = ""
    where: str = ""

    @property
    def paper(self) -> str:
        return self.question.code.rpartition("-")[0]

    @property
    def item(self) -> tuple[str, str]:
        """The same for all variants of a part, wherever it stands on a paper."""
        return self.question.problem, self.part.id


@dataclass(frozen=True)
class Attempt:
    """One sitting. A student who is not `known` would stop a gradebook's import.

    `listed` is their id on the roster, if they are on it: an LMS may know them by another.
    `either_mark` is set where both point and comma are rightful decimal marks. `system_share` is
    the LMS's own mark, from 0 to 1, and `maximum` what its gradebook has these questions out of.
    `order` sorts a student's attempts by time, if it is known.
    """

    student: Student
    where: str = ""
    paper: str = ""
    answers: Sequence[Answer] = ()
    status: Status = "marked"
    known: bool = True
    listed: str = ""
    system: System = ""
    either_mark: bool = False
    system_share: float | None = None
    order: tuple[int, ...] | None = None
    maximum: float | None = None


class Mark(NamedTuple):
    """`value` is the answer as read: a number in the part's unit, or a choice.

    `doubt` puts it on the review list. `mistake` is the id of a known one. `lowered_by` is the
    row of overrides that set it below what it had.
    """

    answer: Answer
    verdict: Verdict
    points: float
    out_of: float
    note: str = ""
    value: float | str | None = None
    mistake: str = ""
    doubt: str = ""
    overridden: bool = False
    lowered_by: Place | None = None


@dataclass(frozen=True)
class Script:
    """The attempt that counts for a student, marked."""

    attempt: Attempt
    marks: Sequence[Mark] = ()
    note: str = ""

    @cached_property
    def points(self) -> float:
        return round(sum(mark.points for mark in self.marks), 6)

    @cached_property
    def out_of(self) -> float:
        return round(sum(mark.out_of for mark in self.marks), 6)

    @property
    def counts(self) -> bool:
        """Whether it belongs in statistics and gradebooks, as an untouched row does not."""
        return self.attempt.status == "marked"

    @property
    def share(self) -> float:
        return self.points / self.out_of if self.out_of else 0.0


class Query(NamedTuple):
    """An entry of the review list."""

    where: str
    problem: str
    remedy: str = ""
    student: str = ""
    paper: str = ""
    part: str = ""
    typed: str = ""
