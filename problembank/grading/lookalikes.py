"""Finds wrong answers that are another paper's right ones, and how likely that is by chance."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from problembank.exam.records import Exam, Part
from problembank.grading.records import Mark, Script

_LEAST_PARTS = 2
_MOST_CHANCE = 0.05
_MOST_FALSE_NOTES = 0.5  # expected in a whole class; a large one needs stronger evidence
_NEIGHBOURHOOD = 0.15

Item = tuple[str, str]


@dataclass(frozen=True)
class Lookalike:
    """`chance` is that of the script's wrong answers fitting some other paper as well by luck."""

    script: Script
    paper: str
    holders: tuple[str, ...]
    labels: tuple[str, ...]
    chance: float


class _Source(NamedTuple):
    """A set of right answers that somebody had: a printed paper, or an online attempt."""

    paper: str
    holders: tuple[str, ...]
    parts: Iterable[tuple[Item, Part]]


class _Keys:
    """One part's intervals in all sources, sorted so that those round a value are soon found."""

    def __init__(self, entries: list[tuple[float, float, int]], sources: int) -> None:
        lows, highs, owners = np.array(sorted(entries)).T
        self.lows, self.highs = lows, highs
        self.owners: NDArray[np.int_] = owners.astype(int)
        self.reach = np.maximum.accumulate(highs)
        self.sources = sources

    def _span(self, low: float, high: float) -> slice:
        return slice(self.reach.searchsorted(low), self.lows.searchsorted(high, "right"))

    def accepting(self, value: float) -> NDArray[np.int_]:
        span = self._span(value, value)
        return np.compress(self.highs[span] >= value, self.owners[span])

    def density(self, value: float) -> float:
        """The share of sources that would accept a value hereabouts.

        The count at the value itself is too lumpy where there are only a few papers.
        """
        low, high = value - _NEIGHBOURHOOD * abs(value), value + _NEIGHBOURHOOD * abs(value)
        span = self._span(low, high)
        covered = np.minimum(self.highs[span], high) - np.maximum(self.lows[span], low)
        return float(covered.clip(0).sum()) / (high - low) / self.sources if value else 1.0


def find_lookalikes(scripts: Sequence[Script], exam: Exam) -> list[Lookalike]:
    """Known mistakes and follow-through answers have their own reasons, and are no evidence."""
    suspects = [
        (script, wrong) for script in scripts if len(wrong := _wrong(script)) >= _LEAST_PARTS
    ]
    if not suspects:
        return []
    sources = _sources(scripts, exam)
    entries: dict[Item, list[tuple[float, float, int]]] = {}
    for index, source in enumerate(sources):
        for item, part in source.parts:
            if part.low is not None and part.high is not None:
                entries.setdefault(item, []).append((part.low, part.high, index))
    keys = {item: _Keys(found, len(sources)) for item, found in entries.items()}
    most = min(_MOST_CHANCE, _MOST_FALSE_NOTES / len(suspects))
    found = (_best_fit(script, wrong, keys, sources) for script, wrong in suspects)
    return sorted((each for each in found if each and each.chance <= most), key=lambda e: e.chance)


def _wrong(script: Script) -> list[tuple[Mark, float]]:
    return [
        (mark, mark.value)
        for mark in script.marks
        if mark.verdict == "wrong" and isinstance(mark.value, float)
    ]


def _sources(scripts: Sequence[Script], exam: Exam) -> list[_Source]:
    if any(script.attempt.system for script in scripts):
        return [
            _Source(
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
        _Source(
            paper.code,
            tuple(holders.get(paper.code, ())),
            (((q.problem, part.id), part) for q in paper.questions for part in q.parts),
        )
        for paper in (*exam.papers, *exam.withdrawn)
    ]


def _best_fit(
    script: Script, wrong: list[tuple[Mark, float]], keys: dict[Item, _Keys], sources: list[_Source]
) -> Lookalike | None:
    wrong = [(mark, value) for mark, value in wrong if mark.answer.item in keys]
    fits = np.zeros((len(wrong), len(sources)), dtype=bool)
    for row, (mark, value) in enumerate(wrong):
        fits[row, keys[mark.answer.item].accepting(value)] = True
    counts = fits.sum(axis=0, dtype=np.uint16)
    best = int(counts.argmax())
    if counts[best] < _LEAST_PARTS:
        return None
    rows = np.flatnonzero(fits[:, best]).tolist()
    by_question: dict[str, list[int]] = {}
    for row in rows:
        by_question.setdefault(wrong[row][0].answer.question.code, []).append(row)
    single = 1.0
    for together in by_question.values():
        # The parts of a question share their givens, so they fit together more often than apart.
        others = (np.count_nonzero(fits[together].all(axis=0)) - 1) / len(sources)
        apart = math.prod(keys[wrong[r][0].answer.item].density(wrong[r][1]) for r in together)
        single *= max(float(others), apart)
    chance = -math.expm1(-len(sources) * math.comb(len(wrong), len(rows)) * single)
    labels = tuple(wrong[row][0].answer.part.label for row in rows)
    return Lookalike(script, sources[best].paper, sources[best].holders, labels, chance)
