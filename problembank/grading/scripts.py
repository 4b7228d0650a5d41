"""Marks every attempt, picks the one that counts for each student, and lists what to review."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

from problembank.exam.records import Exam, Marking
from problembank.grading.decisions import Override
from problembank.grading.marking import Marker
from problembank.grading.other_units import columns_in_other_units
from problembank.grading.overrides import Overrides
from problembank.grading.records import Attempt, Mark, Query, Script
from problembank.grading.register import Register
from problembank.grading.submissions.identity import describe
from problembank.grading.typed import is_plain

Policy = Literal["best", "first", "last"]

_USEFULNESS = ("marked", "not marked", "unfinished", "no answers", "absent")
_ROUNDING = 0.0051  # of the whole quiz: an LMS shows its mark to as little as two decimals of 1
_SET_MARK = "To change the mark, give points or an answer in overrides.csv."


def mark_class(
    attempts: Sequence[Attempt], register: Register, overrides: Overrides, policy: Policy
) -> tuple[list[Script], list[Query]]:
    """A script for everyone who is in the submissions or on the roster."""
    by_student: dict[str, list[Attempt]] = {}
    for attempt in attempts:
        by_student.setdefault(attempt.listed or attempt.student.id, []).append(attempt)
    for paper in register.exam.papers:
        if (student := paper.student) and student.id not in by_student:
            absentee = Attempt(student, paper=paper.code, status="absent", listed=student.id)
            by_student[student.id] = [absentee]
    overrides.assign([attempt for own in by_student.values() for attempt in own])
    scripts: list[Script] = []
    queries: list[Query] = []
    for own in by_student.values():
        marked = [_mark(attempt, register.exam, overrides.of(attempt)) for attempt in own]
        scripts.append(_choose(marked, policy, queries))
    for script in scripts:
        queries += _queries(script, register)
    queries += columns_in_other_units(scripts)
    queries += _differences(scripts)
    queries += _several_maxima(attempts)
    queries += overrides.queries(scripts)
    return scripts, queries


def _mark(attempt: Attempt, exam: Exam, overrides: list[Override]) -> Script:
    # Online, students are asked for the number alone, so the paper's penalties would be unfair.
    rules = Marking() if attempt.system else exam.marking
    marker = Marker(rules, exam.decimal_mark, attempt.either_mark, lettered=not attempt.system)
    marks = []
    questions: dict[str, dict[str, Mark]] = {}
    for typed in attempt.answers:
        own = [override for override in overrides if override.covers(typed)]
        answer = typed
        for override in own:
            answer = override.before(answer)
        earlier = questions.setdefault(answer.question.code, {})
        also = tuple(override.accepted for override in own if override.accepted)
        judge = replace(marker, also=also) if also else marker
        mark = judge.mark(answer, earlier)
        earlier[answer.part.id] = mark
        for override in own:
            mark = override.after(mark)._replace(answer=typed)
        marks.append(mark)
    if attempt.status == "no answers" and any(row.student and not row.drop for row in overrides):
        attempt = replace(attempt, status="marked")
    return Script(attempt, marks)


def _choose(scripts: list[Script], policy: Policy, queries: list[Query]) -> Script:
    if len(scripts) == 1:
        return scripts[0]
    status = min((script.attempt.status for script in scripts), key=_USEFULNESS.index)
    rivals = [script for script in scripts if script.attempt.status == status]
    timed = all(script.attempt.order for script in rivals)
    if timed:
        rivals.sort(key=lambda script: script.attempt.order or ())
    best = max(rivals, key=lambda script: script.share)
    chosen = {"best": best, "first": rivals[0], "last": rivals[-1]}[policy]
    attempt = chosen.attempt
    others = "; ".join(
        f"{other.attempt.where}: "
        + (f"{other.points:g} points" if other.attempt.status == "marked" else other.attempt.status)
        for other in scripts[:20]
        if other is not chosen
    )
    note = f"Not counted: {others}."
    if len(rivals) > 1:
        note = f"The {policy} of {len(rivals)} attempts counts. {note}"
    if status == "not marked":
        return replace(chosen, note=note)  # each of these rows is on the review list already
    problem = remedy = ""
    if len(rivals) > 1 and not all(script.attempt.system for script in rivals):
        problem, remedy = f"This student has more than one paper. {note}", "Check the ids."
    elif len(rivals) > 1 and policy != "best" and not timed:
        problem = f"The attempts' dates cannot be read, so the order of the rows was used. {note}"
        remedy = "Sort the report by the time started before you download it."
    if problem:
        queries.append(Query(attempt.where, problem, remedy, attempt.student.id, attempt.paper))
    return replace(chosen, note=note)


def _queries(script: Script, register: Register) -> Iterator[Query]:
    attempt = script.attempt
    where, student = attempt.where, attempt.student
    if attempt.status == "unfinished":
        problem = f"This attempt was never submitted, so {attempt.system} gives no answers for it."
        yield Query(where, problem, "Close the attempt there and download again.", student.id)
    if attempt.status == "no answers" and attempt.known:
        problem = "No answers were entered, so this student is left out of the gradebook files."
        remedy = "For a script that was handed in empty, type - as one of its answers."
        yield Query(where, problem, remedy, student.id, attempt.paper)
    if attempt.system and script.marks and register.seated and not attempt.listed:
        likely = " or ".join(map(describe, register.likely_students(student.id, student.name)[:3]))
        problem = f"{student.id} is not on the roster, and was marked all the same."
        yield Query(where, problem, f"Is this {likely}?" if likely else "", student.id)
    for mark in script.marks:
        if mark.doubt:
            answer = mark.answer
            yield Query(
                where,
                mark.doubt,
                _SET_MARK,
                student.id,
                answer.paper,
                answer.part.label,
                answer.typed,
            )


def _differences(scripts: list[Script]) -> list[Query]:
    """A mark below the LMS's own, or above it for no reason, may mean that the key is not its."""
    compared = [s for s in scripts if s.marks and s.attempt.system_share is not None]
    queries = []
    for script in compared:
        attempt = script.attempt
        theirs = attempt.system_share or 0
        gain = script.share - theirs
        explained = sum(mark.points for mark in script.marks if _may_gain(mark))
        overridden = any(mark.overridden for mark in script.marks)
        if (
            not overridden
            and not -_ROUNDING <= gain <= explained / (script.out_of or 1) + _ROUNDING
        ):
            problem = f"{attempt.system} gave {theirs:.1%}, and this marking {script.share:.1%}."
            remedy = "See this student's notes in details.csv."
            queries.append(Query(attempt.where, problem, remedy, attempt.student.id, attempt.paper))
    if len(queries) > max(5, len(compared) / 3):
        system = compared[0].attempt.system
        problem = f"{len(queries)} of {len(compared)} marks differ from {system}'s own."
        remedy = (
            f"Check that the quiz in {system} weights its questions as the key does, that it "
            "comes from this build, and that the download holds the students' own responses."
        )
        return [Query("", problem, remedy)]
    return queries


def _several_maxima(attempts: Sequence[Attempt]) -> list[Query]:
    maxima = [f"{most:g}" for most in dict.fromkeys(each.maximum for each in attempts) if most]
    if len(maxima) < 2:
        return []
    problem = f"The downloads give the quiz different maximum grades: {' and '.join(maxima)}."
    remedy = (
        "moodle-gradebook.csv has a column for each; import the one that matches the grade item. "
        "If they are separate quizzes, grade each download by itself."
    )
    return [Query("", problem, remedy)]


def _may_gain(mark: Mark) -> bool:
    answer = mark.answer
    retyped = not answer.part.choices and not is_plain(answer.typed)
    return retyped or mark.verdict in ("follow-through", "mistake")
