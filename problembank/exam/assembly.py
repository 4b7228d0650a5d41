"""Deals a quiz's papers, and has their questions made on every core."""

from __future__ import annotations

import math
import sys
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from problembank import limits
from problembank.bank.draws import Dealer, Draw, draw_of, given_of, hashed, objection
from problembank.bank.suspicions.vetting import refuse_absurd
from problembank.bank.template import Template
from problembank.bank.variant import Variant
from problembank.errors import ProblembankError, counted, shorten
from problembank.exam.avoiding import Avoided, quantities_of
from problembank.exam.illustration import Faults
from problembank.exam.options import guessable_parts
from problembank.exam.packing import Packed
from problembank.exam.questions import Order, make_questions
from problembank.exam.quiz import Pool, Quiz
from problembank.exam.records import Exam, Paper, Question
from problembank.exam.seating import Seat
from problembank.workers import Workers

QUESTIONS_A_BATCH = 50


class _Hand(NamedTuple):
    """A seat, and for each of its questions the pool, the problem in it and the draw.

    `earlier` holds, by code, its questions in the folder's key that have options to keep.
    """

    order: int
    seat: Seat
    draws: tuple[tuple[int, int, Draw], ...]
    earlier: dict[str, Question]


def assemble(
    quiz: Quiz,
    seats: Sequence[Seat],
    avoided: Avoided,
    previous: Exam | None,
    workers: Workers,
    warn: Callable[[str], None],
) -> Exam:
    """`previous` is the exam that is in the folder, and may be printed."""
    size = sum(pool.pick for pool in quiz.pools)
    if len(seats) > limits.PAPERS or len(seats) * size > limits.QUESTIONS:
        raise ProblembankError(
            f"{len(seats)} papers of {size} questions are past the limit of {limits.PAPERS} papers "
            f"and {limits.QUESTIONS} questions in all",
            "Split the class into several quizzes.",
            quiz.document.place("variants"),
        )
    if quiz.blank.quiz_format > 1:  # first, so that forked workers inherit the surveys
        asked = ((t, pool.asking.options) for pool in quiz.pools for t in pool.templates)
        for template, count in dict.fromkeys(asked):
            for warning in guessable_parts(template, count) if count else ():
                warn(warning)
    # Dealing goes on while the first papers are being made.
    hands, each = _deal(quiz, seats, avoided, previous, warn), max(1, QUESTIONS_A_BATCH // size)
    jobs = iter(lambda: list(islice(hands, each)), [])
    done = workers.map("Solving", _papers, quiz, jobs, expected=math.ceil(len(seats) / each))
    made = gathered(done, warn)
    printed = {seat.position: paper for seat, paper in zip(seats, made, strict=True)}
    withdrawn = [paper for seat, paper in zip(seats, made, strict=True) if seat.position is None]
    papers = tuple(printed[position] for position in range(len(made) - len(withdrawn)))
    return replace(quiz.blank, papers=papers, withdrawn=tuple(withdrawn), avoided=avoided.exams)


def _deal(
    quiz: Quiz,
    seats: Sequence[Seat],
    avoided: Avoided,
    previous: Exam | None,
    warn: Callable[[str], None],
) -> Iterator[_Hand]:
    seed = quiz.blank.seed
    dealers: dict[tuple[int, int], Dealer] = {}
    for at, pool in enumerate(quiz.pools):
        for index, template in enumerate(pool.templates):
            stream = sum(dealer.template is template for dealer in dealers.values())
            dealers[at, index] = Dealer(template, seed, stream, avoided.holds)
    papers = (*previous.papers, *previous.withdrawn) if previous else ()
    printed = {question.code: question for paper in papers for question in paper.questions}
    # An avoided exam can gain papers after this one is printed, which must not change it.
    keeps_draws = previous and avoided.exams and previous.avoided == avoided.exams
    keeps_options = previous and previous.quiz_format == quiz.blank.quiz_format
    shared = []
    for order, seat in enumerate(seats):
        held: dict[Template, list[Draw]] = defaultdict(list)
        draws: list[tuple[int, int, Draw]] = []
        earlier = {}
        for at, pool in enumerate(quiz.pools):
            for index in _picks(pool, seed, seat.number):
                template, dealer = pool.templates[index], dealers[at, index]
                old = printed.get(f"{seat.code}-{len(draws) + 1}")
                draw = _still_drawn(template, old) if old and keeps_draws else None
                if draw is None:
                    draw = dealer.deal(seat.number, held[template])
                elif avoided.holds(_variant(template, dealer.keep(draw))):
                    shared.append(f"{seat.code}-{len(draws) + 1}")
                held[template].append(draw)
                draws.append((at, index, draw))
                if old and keeps_options and pool.asking.options:
                    earlier[old.code] = old
        yield _Hand(order, seat, tuple(draws), earlier)
    if shared:
        warn(
            "an exam under avoid has changed since this one was built, and now has the numbers of "
            f"{shorten(', '.join(shared), 200)}. Those questions stay as they are, since they may "
            "be printed. If they are not, build into a new folder."
        )
    for dealer in dealers.values():
        if dealer.repeats:
            count = len(dealer.dealt)
            left = " that avoid leaves" if dealer.passed_over else ""
            warn(
                f"{dealer.template.id} has only {counted(count, 'distinct variant')}{left} "
                f"for {count + dealer.repeats} papers, so they repeat evenly. "
                "Widen its ranges or use smaller steps for more."
            )


def _still_drawn(template: Template, printed: Question) -> Draw | None:
    """A printed question's draw, if today's template can still give it."""
    if printed.problem != template.id:
        return None
    draw = draw_of(template.parameters, quantities_of(printed))
    return None if draw is None or objection(_variant(template, draw)) else draw


def _variant(template: Template, draw: Draw, decimal_mark: str = ".") -> Variant:
    return Variant(template, given_of(template.parameters, draw), decimal_mark)


def _picks(pool: Pool, seed: int, number: int) -> list[int]:
    """Each run of as many papers as the pool has problems gets every problem equally often."""
    size = len(pool.templates)
    if pool.pick == size:
        return list(range(size))
    run, start = divmod(number - 1, size)
    order = sorted(
        range(size), key=lambda index: hashed(seed, "pool", run, pool.templates[index].id)
    )
    return sorted(order[(start + step) % size] for step in range(pool.pick))


def _papers(quiz: Quiz, hands: Sequence[_Hand]) -> tuple[list[Paper], Faults]:
    orders, mark = [], quiz.blank.decimal_mark
    for _, seat, draws, earlier in hands:
        for number, (at, index, draw) in enumerate(draws, 1):
            pool = quiz.pools[at]
            template = pool.templates[index]
            variant, code = _variant(template, draw, mark), f"{seat.code}-{number}"
            refuse_absurd(variant)
            old = earlier.get(code)
            if old and (old.problem != template.id or quantities_of(old) != variant.given):
                old = None
            key = (quiz.blank.seed, template.id, seat.number)
            orders.append(Order(variant, code, pool.asking, key, earlier=old))
    made, faults = make_questions(orders)
    questions = iter(made)
    papers = [
        Paper(seat.code, seat.student, tuple(islice(questions, len(draws))), order)
        for order, seat, draws, _ in hands
    ]
    return papers, faults


def gathered(
    batches: Iterable[tuple[list[Paper], Faults]], warn: Callable[[str], None]
) -> list[Paper]:
    """The papers of all batches, with one warning for each problem whose steps have failed."""
    papers: list[Paper] = []
    faults: Faults = {}
    for batch, found in batches:
        papers += map(_with_shared_layouts, batch)
        faults = found | faults
    for problem in sorted(faults):
        warn(faults[problem].text)
    return papers


def _with_shared_layouts(paper: Paper) -> Paper:
    """Each batch arrives with its own copy of the layouts; one copy is enough."""
    questions = (
        replace(q, packed=Packed(sys.intern(q.packed.layout), q.packed.numbers)) if q.packed else q
        for q in paper.questions
    )
    return replace(paper, questions=tuple(questions))
