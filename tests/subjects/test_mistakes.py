"""Adding a mistake moves no option of a printed exam, and a bug in one is not passed over."""

from dataclasses import dataclass, replace

import pytest

import problembank
from problembank.bank import registry
from problembank.bank.mistakes import StudentVariant, TypicalMistake
from problembank.subjects.torsion import subject
from problembank.subjects.torsion.mechanics.rules import IForJ
from tests.helpers import ROD, write


class _Scaling(StudentVariant):
    def __init__(self, right, factor):
        super().__init__(right)
        self.factor = factor

    def compute(self, formula):
        return self.right.compute(formula) * self.factor


@dataclass(frozen=True, eq=False)
class Scaled(TypicalMistake):
    factor: float

    def could_change(self, variant, inputs):
        return True

    def student(self, right):
        return _Scaling(right, self.factor)


@pytest.fixture
def add_mistakes(monkeypatch):
    def add():
        # Each stands first, and the second has the value of an older mistake.
        new = (Scaled("near", "", 1.3), Scaled("same", "", 2.0))
        more = replace(subject.SUBJECT, mistakes=(*new, *subject.SUBJECT.mistakes))
        monkeypatch.setattr(subject, "SUBJECT", more)
        registry.subject_named.cache_clear()

    yield add
    registry.subject_named.cache_clear()


@pytest.mark.parametrize("quiz_format", [1, 2])
def test_a_new_mistake_is_named_but_moves_no_option(tmp_path, add_mistakes, quiz_format):
    rod = write(tmp_path, "rod.yaml", ROD)
    settings = f"format: {quiz_format}\nvariants: 10\nmultiple_choice: true"
    quiz = write(tmp_path, "quiz.yaml", f"title: Q\nseed: 1\n{settings}\nproblems: [rod.yaml]")

    def options(folder):
        exam = problembank.build(quiz, tmp_path / folder, formats=()).exam
        return [part.choices for paper in exam.papers for part in paper.questions[0].parts]

    before = options("before")
    add_mistakes()
    assert options("after") == before
    assert "near" in [mistake.id for mistake in problembank.solve(rod).parts[0].mistakes]


def test_a_bug_in_a_wrong_rule_is_not_taken_for_a_student_who_gets_no_answer(tmp_path, monkeypatch):
    monkeypatch.setattr(IForJ, "polar_moment", lambda self, J: float("half of J"))
    with pytest.raises(RuntimeError, match="the solver failed in polar_moment"):
        problembank.solve(write(tmp_path, "rod.yaml", ROD))
