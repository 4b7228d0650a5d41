"""Looks up the key's papers, questions and students, and the likely match of a mistyped one."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from problembank.exam.records import Exam, Paper, Question, Student
from problembank.tables import heading, id_key

_LONGEST_NAME = 64


class Register:
    def __init__(self, exam: Exam) -> None:
        self.exam = exam
        self.papers = {paper.code: paper for paper in (*exam.withdrawn, *exam.papers)}
        self.seated = [(p.student, p) for p in self.papers.values() if p.student is not None]
        self._by_id = {student.id: paper for student, paper in self.seated}

    @cached_property
    def labels(self) -> set[str]:
        questions = (question for paper in self.papers.values() for question in paper.questions)
        return {part.label for question in questions for part in question.parts}

    def paper(self, typed: str) -> Paper | None:
        return self.papers.get(typed) or self.papers.get(_plain_code(typed))

    def question(self, code: str) -> Question | None:
        paper = self.papers.get(code.rpartition("-")[0])
        return next((q for q in paper.questions if q.code == code), None) if paper else None

    def paper_of(self, *names: str) -> Paper | None:
        """The paper of the first of these ids, addresses or names that is one student's alone."""
        for name in filter(None, names):
            if name in self._by_id:
                return self._by_id[name]
            if len(found := self._by_alias.get(id_key(name), [])) == 1:
                return found[0]
        return None

    def recognise(self, visitor: Student, number: str = "") -> tuple[Student, str]:
        """A student as an LMS knows them, completed from the roster; and their id on it."""
        paper = self.paper_of(visitor.email, number)
        listed = paper.student if paper else self._by_canvas_id.get(visitor.extra.get("ID", ""))
        if listed is None:
            return visitor, ""
        extra = {**visitor.extra, **listed.extra}
        email, name = visitor.email or listed.email, visitor.name or listed.name
        return replace(visitor, name=name, email=email, extra=extra), listed.id

    def likely_papers(self, typed: str) -> list[str]:
        return self._near_codes.find(_plain_code(typed))

    def likely_students(self, typed: str, name: str = "") -> list[Student]:
        papers = [p for key in self._near_ids.find(id_key(typed)) for p in self._by_alias[key]]
        named = self._by_name.get(_name_key(name or typed), [])
        return list({p.code: p.student for p in named or papers if p.student}.values())

    @cached_property
    def _by_alias(self) -> dict[str, list[Paper]]:
        aliases: dict[str, list[Paper]] = {}
        for student, paper in self.seated:
            login = student.extra.get("SIS Login ID", "")
            for alias in dict.fromkeys(
                map(id_key, (student.id, student.email, student.name, login))
            ):
                aliases.setdefault(alias, []).append(paper)
        aliases.pop("", None)
        return aliases

    @cached_property
    def _by_name(self) -> dict[str, list[Paper]]:
        names: dict[str, list[Paper]] = {}
        for student, paper in self.seated:
            if student.name:
                names.setdefault(_name_key(student.name), []).append(paper)
        return names

    @cached_property
    def _by_canvas_id(self) -> dict[str, Student]:
        return {s.extra["ID"]: s for s, _ in self.seated if s.extra.get("ID")}

    @cached_property
    def _near_codes(self) -> _Neighbours:
        return _Neighbours(self.papers)

    @cached_property
    def _near_ids(self) -> _Neighbours:
        return _Neighbours(id_key(student.id) for student, _ in self.seated)


class _Neighbours:
    """Two words are about one keystroke apart if dropping a character from each makes them equal.

    An index of those shortened words keeps a search quick, however many rows are mistyped.
    """

    def __init__(self, words: Iterable[str]) -> None:
        self._index: dict[str, list[str]] = {}
        for word in words:
            for short in _shortened(word):
                self._index.setdefault(short, []).append(word)

    def find(self, typed: str) -> list[str]:
        found = sorted({word for short in _shortened(typed) for word in self._index.get(short, ())})
        return [word for word in found if _one_slip(word, typed)] or found


def _shortened(word: str) -> set[str]:
    word = word[:_LONGEST_NAME]
    return {word[:i] + word[i + 1 :] for i in range(len(word) + 1)} - {""}


def _one_slip(word: str, typed: str) -> bool:
    wrong = sum(a != b for a, b in zip(word, typed, strict=False))
    return len(word) != len(typed) or wrong == 1 or (wrong == 2 and sorted(word) == sorted(typed))


def _plain_code(typed: str) -> str:
    return heading(re.sub(r"[.,]0+$", "", typed)).upper()


def _name_key(name: str) -> str:
    return " ".join(sorted(map(heading, name[:200].replace(",", " ").split())))
