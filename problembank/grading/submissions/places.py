"""Labels online answers by their place in the quiz, which need not be their place on a paper."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from problembank.exam.records import Exam, Question, Slot
from problembank.pools import group_parts, split_pool


@dataclass(frozen=True, slots=True)
class _PlacedQuestion(Question):
    """Its code still ends in its number on its paper."""

    place: int = 0

    @property
    def number(self) -> int:
        return self.place


def placed(question: Question, number: int, letters: Sequence[str] = ()) -> Question:
    """The question as number `number` of the quiz. Its parts keep their letters by default."""
    pairs = zip(question.parts, letters or [part.letter for part in question.parts], strict=True)
    parts = tuple(replace(part, label=f"{number}{own}") for part, own in pairs)
    return _PlacedQuestion(
        question.code, question.problem, question.title, question.given, parts, question.packed,
        place=number,
    )  # fmt: skip


class CanvasPlaces:
    """Canvas lists items in the order in which they were drawn, so the key must say the places."""

    def __init__(self, exam: Exam) -> None:
        self._places: dict[tuple[int, str], tuple[int, list[str]]] = {}
        first = 0
        for slot in exam.slots or [Slot((), 1, q.points) for q in exam.papers[0].questions]:
            numbers = range(first + 1, first + slot.pick + 1)
            dealt = {
                question.problem: question
                for paper in exam.papers
                for question in paper.questions[first : first + slot.pick]
            }
            shares = split_pool(slot.problems, dealt, slot.pick)
            for place, share in zip(numbers, shares, strict=True):
                for problem, letters in _group_letters([dealt[name] for name in share]).items():
                    self._places |= {(number, problem): (place, letters) for number in numbers}
            first += slot.pick

    def of(self, question: Question) -> Question:
        found = self._places.get((question.number, question.problem))
        return placed(question, *found) if found else question


def _group_letters(questions: list[Question]) -> dict[str, list[str]]:
    """For each problem, the letter of the group that each of its parts is in."""
    parts = {question.problem: question.parts for question in questions}
    groups = group_parts({name: [part.points for part in own] for name, own in parts.items()})
    model = next((parts[problem] for problem in groups), ())
    return {problem: [model[group].letter for group in own] for problem, own in groups.items()}
