"""Deals a quiz's papers, and has their questions made on every core."""

from __future__ import annotations

import math
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from problembank import limits
from problembank.bank.draws import Dealer, Draw, given_of, hashed
from problembank.bank.parameters import Quantity
from problembank.bank.template import Template
from problembank.bank.variant import Variant
from problembank.errors import ProblembankError
from problembank.exam.packing import Packed
from problembank.exam.questions import Order, make_questions
from problembank.exam.quiz import Pool, Quiz
from problembank.exam.records import Exam, Paper, Question
from problembank.exam.seating import Seat
from problembank.units import parse_unit
from problembank.workers import Workers, batches

_QUESTIONS_A_BATCH = 50


class _Hand(NamedTuple):
    """A seat, and for each of its questions the pool, the problem in it and the draw."""

    order: int
    seat: Seat
    draws: tuple[tuple[int, int, Draw], ...]


def assemble(
    quiz: Quiz, seats: Sequence[Seat], workers: Workers, warn: Callable[[str], None]
) -> Exam:
    size = sum(pool.pick for pool in quiz.pools)
    if len(seats) > limits.PAPERS or len(seats) * size > limits.QUESTIONS:
        raise ProblembankError(
            f"{len(seats)} papers of {size} questions are past the limit of {limits.PAPERS} papers "
            f"and {limits.QUESTIONS} questions in all",
            "Split the class into several quizzes.",
            quiz.document.place("variants"),
        )
    # Dealing goes on while the first papers are being made.
    hands, each = _deal(quiz, seats, warn), max(1, _QUESTIONS_A_BATCH // size)
    jobs = iter(lambda: list(islice(hands, each)), [])
    done = workers.map("Solving", _papers, quiz, jobs, expected=math.ceil(len(seats) / each))
    made = [_shared(paper) for batch in done for paper in batch]
    printed = {seat.position: paper for seat, paper in zip(seats, made, strict=True)}
    withdrawn = [paper for seat, paper in zip(seats, made, strict=True) if seat.position is None]
    papers = tuple(printed[position] for position in range(len(made) - len(withdrawn)))
    return replace(quiz.blank, papers=papers, withdrawn=tuple(withdrawn))


def _deal(quiz: Quiz, seats: Sequence[Seat], warn: Callable[[str], None]) -> Iterator[_Hand]:
    seed = quiz.blank.seed
    dealers: dict[tuple[int, int], Dealer] = {}
    for at, pool in enumerate(quiz.pools):
        for index, template in enumerate(pool.templates):
            stream = sum(dealer.template is template for dealer in dealers.values())
            dealers[at, index] = Dealer(template, seed, stream)
    for order, seat in enumerate(seats):
        held: dict[Template, list[Draw]] = defaultdict(list)
        draws = []
        for at, pool in enumerate(quiz.pools):
            for index in _picks(pool, seed, seat.number):
                on_paper = held[pool.templates[index]]
                on_paper.append(dealers[at, index].deal(seat.number, on_paper))
                draws.append((at, index, on_paper[-1]))
        yield _Hand(order, seat, tuple(draws))
    for dealer in dealers.values():
        if dealer.repeats:
            count = len(dealer.dealt)
            warn(
                f"{dealer.template.id} has only {count} distinct variant{'s' * (count != 1)} for "
                f"{count + dealer.repeats} papers, so they repeat evenly. "
                "Widen its ranges or use smaller steps for more."
            )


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


def _papers(quiz: Quiz, hands: Sequence[_Hand]) -> list[Paper]:
    orders, mark = [], quiz.blank.decimal_mark
    for _, seat, draws in hands:
        for number, (at, index, draw) in enumerate(draws, 1):
            pool = quiz.pools[at]
            template = pool.templates[index]
            variant = Variant(template, given_of(template.parameters, draw), mark)
            key = (quiz.blank.seed, template.id, seat.number, *sorted(variant.values.items()))
            orders.append(Order(variant, f"{seat.code}-{number}", pool.asking, key))
    questions = iter(make_questions(orders))
    return [
        Paper(seat.code, seat.student, tuple(islice(questions, len(draws))), order)
        for order, seat, draws in hands
    ]


def _shared(paper: Paper) -> Paper:
    """Each batch arrives with its own copy of the layouts; one copy is enough."""
    questions = (
        replace(q, packed=Packed(sys.intern(q.packed.layout), q.packed.numbers)) if q.packed else q
        for q in paper.questions
    )
    return replace(paper, questions=tuple(questions))


def rekey(quiz: Quiz, previous: Exam, workers: Workers, warn: Callable[[str], None]) -> Exam:
    """The papers of an existing key, with their own givens, answered by today's templates."""
    old = (*previous.papers, *previous.withdrawn)
    jobs = batches(old, max(1, _QUESTIONS_A_BATCH // len(old[0].questions)))
    new = [
        _shared(paper) for batch in workers.map("Solving", _again, quiz, jobs) for paper in batch
    ]
    templates = {template.id: template for pool in quiz.pools for template in pool.templates}
    seen = set()
    for before, after in zip(old, new, strict=True):
        for printed, question in zip(before.questions, after.questions, strict=True):
            if question.problem not in seen and printed.packed:
                seen.add(question.problem)
                _compare(templates[question.problem], printed, question, warn)
    count = len(previous.papers)
    return replace(
        quiz.blank, seed=previous.seed, papers=tuple(new[:count]), withdrawn=tuple(new[count:])
    )


def _compare(
    template: Template, printed: Question, now: Question, warn: Callable[[str], None]
) -> None:
    was, is_ = (
        (content.statement, content.asks, content.figure and content.figure.alt)
        for content in (printed.content(), now.content())
    )
    if was != is_:
        warn(
            f"{template.id} no longer reads as it was printed. Check that the new key answers the "
            "question that the students saw."
        )
    constants = (p.option(0) for p in template.parameters.values() if p.count == 1)
    for name, (amount, unit) in (item for option in constants for item in option.items()):
        if now.given[name] != (amount, unit.text):
            warn(f"in {template.id}, {name} keeps the value that was printed, not the template's.")


def _again(quiz: Quiz, papers: Sequence[Paper]) -> list[Paper]:
    pools = [pool for pool in quiz.pools for _ in range(pool.pick)]
    remade = []
    for paper in papers:
        templates = [
            next((t for t in pool.templates if t.id == question.problem), None)
            for pool, question in zip(pools, paper.questions, strict=False)
        ]
        if len(pools) != len(paper.questions) or None in templates:
            raise ProblembankError(
                f"the quiz no longer lists the problems of paper {paper.code}, in their order: "
                + ", ".join(question.problem for question in paper.questions),
                "Restore the list of problems.",
                quiz.document.place("problems"),
            )
        orders = [
            Order(
                Variant(template, _printed_givens(template, printed), quiz.blank.decimal_mark),
                printed.code,
                pool.asking,
                printed=printed,
            )
            for pool, template, printed in zip(
                pools, filter(None, templates), paper.questions, strict=True
            )
        ]
        remade.append(replace(paper, questions=tuple(make_questions(orders))))
    return remade


def _printed_givens(template: Template, printed: Question) -> dict[str, Quantity]:
    given = {}
    for name, parameter in template.parameters.items():
        for key, sample in parameter.option(0).items():
            if key in printed.given:
                value, unit = printed.given[key]
                given[key] = Quantity(
                    value if isinstance(value, str) else float(value), parse_unit(unit)
                )
            elif parameter.count == 1:
                given[key] = sample
            if key not in given or given[key].kind != sample.kind:
                raise ProblembankError(
                    f"parameter {name} is not one that the papers were printed with",
                    "Keep the parameters' names and units, and correct only the answer.",
                    template.document.place("parameters", name),
                )
    return given
