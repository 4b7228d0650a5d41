"""Further answers that the instructor accepts: either sign, a known mistake, a value, a choice."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from problembank.errors import Place, ProblembankError, shorten, suggest
from problembank.exam.records import Part
from problembank.grading import choices
from problembank.grading.conversion import WrongUnitError, conversion
from problembank.grading.intervals import accepts, is_near, matching_mistake
from problembank.grading.records import Answer, Mark, Query
from problembank.grading.register import Register
from problembank.grading.typed import UnreadableError, read_number
from problembank.tables import NumberCell, heading

EITHER_SIGN = "either sign"
_SIGNS = re.compile(r"(?:either|any|both|opposite|wrong|ignore)[ -]signs?|±|\+/?-", re.IGNORECASE)


def means_either_sign(text: str) -> bool:
    return _SIGNS.fullmatch(text) is not None


@dataclass(frozen=True)
class Acceptance:
    """`worth` gives the points that it earns in a part. It lowers no mark.

    Each paper has numbers of its own, so a value is accepted only where it means something: on the
    `one_paper` that is named, in a part that is the same for all, or where it is the key's value
    with the other sign, or a known mistake.
    """

    text: str
    note: str
    place: Place
    one_paper: bool
    worth: Callable[[Part], float]
    register: Register

    def weigh(self, mark: Mark, judge: Callable[[float], Mark]) -> Mark:
        """`judge` marks another value in the place of this one."""
        part, value = mark.answer.part, mark.value
        if value is None or mark.points >= part.points:
            return mark
        if means_either_sign(self.text):
            turned = mark if isinstance(value, str) else judge(-value)
            if turned.verdict in ("correct", "follow-through"):
                return self._grant(mark, "The instructor accepts either sign.")
            return mark
        named = [each for each in part.mistakes if heading(each.id) == heading(self.text)]
        if named and matching_mistake(replace(part, mistakes=named), value):
            return self._grant(mark, "The instructor accepts this answer.")
        wanted = self._value(part)
        if wanted is None or not is_near(part, value, wanted):
            return mark
        if self._means_something(mark.answer, wanted):
            return self._grant(mark, f"The instructor accepts {self.text} as well.")
        return mark._replace(
            doubt=f"{self.place} accepts {shorten(self.text)}, but this paper has other numbers, "
            "for which that is neither the other sign nor a known mistake. It was not accepted."
        )

    def check(self, answers: Sequence[Answer]) -> None:
        """Refuses what suits none of the answers that the row is for."""
        parts = [answer.part for answer in answers]
        if means_either_sign(self.text):
            if all(part.choices for part in parts):
                raise self._refusal("a choice has no sign", "Write the choice to accept.")
            return
        readings = {self._value(part) for part in parts if part.choices} - {None}
        if len(readings) > 1 and re.fullmatch(r"\W*[a-zA-Z]\W*", self.text):
            cause = f"{self.text} is not the same choice on every paper"
            raise self._refusal(cause, "Write the text of the choice to accept.")
        values = [(a, value) for a in answers if (value := self._value(a.part)) is not None]
        if any(self._means_something(*pair) for pair in values):
            return
        if values:
            raise self._refusal(
                f"each paper has its own numbers, so the answer {shorten(self.text)} needs a "
                "student or a paper",
                f"Say whose it is. For everyone, write {EITHER_SIGN} or a known mistake's name.",
            )
        known: set[str] = set()
        for part in (*parts, *self.register.parts.get(parts[0].label, ())):
            known.update(mistake.id for mistake in part.mistakes)
            if heading(self.text) in map(heading, known):
                return
        ways = ", ".join([EITHER_SIGN, *sorted(known)])
        raise self._refusal(
            f"{shorten(self.text)} is neither an answer to this part nor a known mistake in it",
            suggest(self.text, [EITHER_SIGN, *known], f"Write an answer, or one of: {ways}."),
        )

    def queries(self, marks: Sequence[Mark]) -> list[Query]:
        """A value is one paper's, and others may have made the same slip with their own numbers."""
        values = [(mark, self._value(mark.answer.part)) for mark in marks]
        numbers = [(mark, value) for mark, value in values if isinstance(value, float)]
        gave = [m for m, v in numbers if m.value is not None and is_near(m.answer.part, m.value, v)]
        if numbers and not gave:
            problem = f"Nobody answered {shorten(self.text)}, so this row changed no mark."
            remedy = f"Each paper has its own numbers. Write {EITHER_SIGN}, or a mistake's name."
            return [Query(str(self.place), problem, remedy)]
        slips = {_slip(mark.answer.part, mark.value) for mark in gave if mark.overridden} - {""}
        if self.one_paper or not slips:
            return []
        passed_over = [
            slip
            for mark, _ in numbers
            if mark.points < mark.out_of and not mark.overridden
            if (slip := _slip(mark.answer.part, mark.value)) in slips
        ]
        return [
            Query(
                str(self.place),
                f"{shorten(self.text)} was accepted, but not the same slip with another paper's "
                f"numbers, which {passed_over.count(slip)} more made.",
                f"To accept it from everyone, write {slip} as the answer.",
            )
            for slip in sorted(set(passed_over))
        ]

    def _value(self, part: Part) -> float | str | None:
        decimal_mark = "." if isinstance(self.text, NumberCell) else self.register.exam.decimal_mark
        with contextlib.suppress(UnreadableError, WrongUnitError):
            if part.choices:
                return choices.read_choice(self.text, part, decimal_mark)[0]
            reading = read_number(self.text, decimal_mark)
            return reading.value * conversion(reading.unit, part.unit)[0]
        return None

    def _means_something(self, answer: Answer, value: float | str) -> bool:
        if self.one_paper or isinstance(value, str) or _slip(answer.part, value):
            return True
        return len(self.register.values[answer.item]) == 1

    def _grant(self, mark: Mark, reason: str) -> Mark:
        points = self.worth(mark.answer.part)
        if points <= mark.points:
            return mark
        if points < mark.out_of:
            note = f"{mark.note} The instructor gives {points:g} for this answer. {self.note}"
            return mark._replace(points=points, note=note.strip(), doubt="", overridden=True)
        note = f"{reason} {self.note}".strip()
        return mark._replace(verdict="correct", points=points, note=note, doubt="", overridden=True)

    def _refusal(self, cause: str, remedy: str) -> ProblembankError:
        return ProblembankError(cause, remedy, self.place)


def _slip(part: Part, value: float | str | None) -> str:
    """How a value comes from a paper's numbers, in the words that would accept it for everyone."""
    if value is None or isinstance(value, str):
        return ""
    if accepts(part, -value):
        return EITHER_SIGN
    mistake = matching_mistake(part, value)
    return mistake.id if mistake else ""
