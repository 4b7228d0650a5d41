"""Finds wrong answers that are another paper's right ones, and how likely that is by chance."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from problembank.exam.records import Exam, Part
from problembank.grading.records import Answer, Script

_LEAST_PARTS = 2
_MOST_CHANCE = 0.05
_MOST_FALSE_NOTES = 0.5  # expected in a whole class; a large one needs stronger evidence
_NEIGHBOURHOOD = 0.15

PartOfProblem = tuple[str, str]


@dataclass(frozen=True)
class Lookalike:
    """`chance` is that of the script's wrong answers fitting some other paper as well by luck."""

    script: Script
    paper: str
    holders: tuple[str, ...]
    labels: tuple[str, ...]
    chance: float


class _RightAnswers(NamedTuple):
    """A set of right answers that somebody had: a printed paper, or an online attempt."""

    paper: str
    holders: tuple[str, ...]
    parts: Iterable[tuple[PartOfProblem, Part]]


class _Intervals:
    """One part's intervals in all sources, sorted so that those round a value are soon found."""

    def __init__(self, entries: list[float], sources: int) -> None:
        """`entries` runs low, high, source, low, high, source..."""
        table = np.array(entries).reshape(-1, 3)
        lows, highs, owners = table[table[:, 0].argsort(kind="stable")].T.copy()
        self.lows, self.highs = lows, highs
        self.owners: NDArray[np.int_] = owners.astype(int)
        self.starts, self.reach = lows.tolist(), np.maximum.accumulate(highs).tolist()
        self.sources = sources

    def _span(self, low: float, high: float) -> slice:
        return slice(bisect_left(self.reach, low), bisect_right(self.starts, high))

    def accepting(self, value: float) -> NDArray[np.int_]:
        span = self._span(value, value)
        return self.owners[span].compress(self.highs[span] >= value)

    def density(self, value: float) -> float:
        """The share of sources that would accept a value hereabouts.

        The count at the value itself is too lumpy where there are only a few papers.
        """
        low, high = value - _NEIGHBOURHOOD * abs(value), value + _NEIGHBOURHOOD * abs(value)
        span = self._span(low, high)
        covered = np.minimum(self.highs[span], high) - np.maximum(self.lows[span], low)
        return float(covered.clip(0).sum()) / (high - low) / self.sources if value else 1.0


class _WrongAnswer(NamedTuple):
    """A wrong answer, and the sources in which it would be right."""

    answer: Answer
    value: float
    intervals: _Intervals
    fits: NDArray[np.int_]


def find_lookalikes(scripts: Sequence[Script], exam: Exam) -> list[Lookalike]:
    """Known mistakes and follow-through answers have their own reasons, and are no evidence."""
    missed = ((script, _wrong(script)) for script in scripts)
    suspects = [(script, values) for script, values in missed if len(values) >= _LEAST_PARTS]
    if not suspects:
        return []
    sources = _sources(scripts, exam)
    entries: dict[PartOfProblem, list[float]] = defaultdict(list)
    for index, source in enumerate(sources):
        for item, part in source.parts:
            if part.low is not None and part.high is not None:
                entries[item] += part.low, part.high, index
    intervals = {item: _Intervals(found, len(sources)) for item, found in entries.items()}
    most = min(_MOST_CHANCE, _MOST_FALSE_NOTES / len(suspects))
    found = []
    for script, values in suspects:
        wrong = [
            _WrongAnswer(answer, value, own, own.accepting(value))
            for answer, value in values
            if (own := intervals.get(answer.item))
        ]
        if wrong and (lookalike := _best_fit(script, wrong, sources, most)):
            found.append(lookalike)
    return sorted(found, key=lambda lookalike: lookalike.chance)


def _wrong(script: Script) -> list[tuple[Answer, float]]:
    return [
        (mark.answer, mark.value)
        for mark in script.marks
        if mark.verdict == "wrong" and isinstance(mark.value, float)
    ]


def _sources(scripts: Sequence[Script], exam: Exam) -> list[_RightAnswers]:
    if any(script.attempt.system for script in scripts):
        return [
            _RightAnswers(
                script.attempt.paper,
                (script.attempt.student.id,),
                ((answer.item, answer.part) for answer in script.attempt.answers),
            )
            for script in scripts
        ]
    holders: dict[str, list[str]] = {}
    for script in scripts:
        holders.setdefault(script.attempt.paper, []).append(script.attempt.student.id)
    return [
        _RightAnswers(
            paper.code,
            tuple(holders.get(paper.code, ())),
            (((q.problem, part.id), part) for q in paper.questions for part in q.parts),
        )
        for paper in (*exam.papers, *exam.withdrawn)
    ]


def _best_fit(
    script: Script, wrong: list[_WrongAnswer], sources: list[_RightAnswers], most: float
) -> Lookalike | None:
    size = len(sources)
    counts = np.bincount(np.concatenate([each.fits for each in wrong]), minlength=1)
    best = int(counts.argmax())
    count = int(counts[best])
    tries = size * math.comb(len(wrong), count)
    shares = sorted((len(each.fits) - 1) / size for each in wrong if len(each.fits))
    # The rarest answers give a floor to the chance, which clears most scripts cheaply.
    if count < _LEAST_PARTS or tries * math.prod(shares[:count]) > 2 * most:
        return None
    fitting = [each for each in wrong if best in each.fits]
    by_question: dict[str, list[_WrongAnswer]] = {}
    for each in fitting:
        by_question.setdefault(each.answer.question.code, []).append(each)
    single = math.prod(_chance(together, size) for together in by_question.values())
    chance = -math.expm1(-tries * single)
    if chance > most:
        return None
    labels = tuple(each.answer.part.label for each in fitting)
    return Lookalike(script, sources[best].paper, sources[best].holders, labels, chance)


def _chance(together: list[_WrongAnswer], size: int) -> float:
    """That one paper fits these parts of a question. They share givens, so often fit together."""
    apart = math.prod(max(e.intervals.density(e.value), (len(e.fits) - 1) / size) for e in together)
    all_fit = reduce(np.intersect1d, (each.fits for each in together))
    return max(apart, (len(all_fit) - 1) / size)
