"""Finds what a rebuild would change on papers that may already be printed."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from problembank.content import Paragraph
from problembank.exam.records import Exam, Paper, Part, Question
from problembank.rewording import spans_in
from problembank.tables import id_key

_EXAMPLES = 5


class Change(NamedTuple):
    """`on_paper` is False where the paper stays as it is, and only its marking differs."""

    code: str
    what: str
    on_paper: bool = True


def changes_between(old: Exam, new: Exam) -> list[Change]:
    """New papers, and new wording, are no change."""
    for setting in ("decimal_mark", "marking"):
        if getattr(old, setting) != getattr(new, setting):
            return [Change(paper.code, f"its {setting} would differ") for paper in old.papers]
    papers = {paper.code: paper for paper in (*new.papers, *new.withdrawn)}
    return [
        change
        for paper in (*old.papers, *old.withdrawn)
        for change in _in_paper(paper, papers.get(paper.code))
    ]


def summarise(changes: list[Change], old: Exam) -> str:
    count, total = len({change.code for change in changes}), len(old.papers) + len(old.withdrawn)
    lines = [f"this build would change {count} of the {total} papers in the existing key:"]
    lines += [f"    {change.code}: {change.what}" for change in changes[:_EXAMPLES]]
    if len(changes) > _EXAMPLES:
        lines.append(f"    and {len(changes) - _EXAMPLES} more")
    return "\n".join(lines)


def _in_paper(old: Paper, new: Paper | None) -> Iterator[Change]:
    if new is None:
        yield Change(old.code, "its code would no longer be in the key")
    elif (old.student and id_key(old.student.id)) != (new.student and id_key(new.student.id)):
        yield Change(old.code, "it would be another student's")
    elif len(old.questions) != len(new.questions):
        yield Change(old.code, f"{len(old.questions)} questions would be {len(new.questions)}")
    else:
        for before, after in zip(old.questions, new.questions, strict=True):
            for what, on_paper in _in_question(before, after):
                yield Change(old.code, what, on_paper)


def _in_question(old: Question, new: Question) -> Iterator[tuple[str, bool]]:
    where = f"question {old.number} ({old.problem})"
    redrawn = [name for name, given in old.given.items() if new.given.get(name, given) != given]
    if old.problem != new.problem:
        yield f"{where} would be {new.problem}", True
    elif redrawn:
        before, after = (_write(*question.given[redrawn[0]]) for question in (old, new))
        yield f"in {where}, {redrawn[0]} = {before} would be {after}", True
    elif len(old.parts) != len(new.parts):
        yield f"{where} would have {len(new.parts)} parts, not {len(old.parts)}", True
    else:
        marking = [
            change
            for first, second in zip(old.parts, new.parts, strict=True)
            for change in _in_part(first, second, f"{first.label} ({old.problem}, {first.id})")
        ]
        if marking and (lost := _printed_numbers(old) - _printed_numbers(new)):
            yield f"{where} would no longer show {min(lost)}, and its answers would differ", True
        yield from marking


def _printed_numbers(question: Question) -> set[str]:
    """They include the values that a template has no parameter for."""
    content = question.content()
    texts = [span.text for span in spans_in((*content.statement, *map(Paragraph, content.asks)))]
    texts.append(content.figure.alt if content.figure else "")
    return set(re.findall(r"[0-9]+(?:[.,][0-9]+)?", " ".join(texts)))


def _in_part(old: Part, new: Part, where: str) -> Iterator[tuple[str, bool]]:
    if not _same(old.value, new.value) or old.unit != new.unit:
        before, after = _write(old.value, old.unit), _write(new.value, new.unit)
        yield f"the answer to {where}, {before}, would be {after}", old.unit != new.unit
    elif old.choices != new.choices and len(old.choices) != 1:
        yield f"{where} would have other options", True
    elif not (_same(old.low, new.low) and _same(old.high, new.high)):
        yield f"{where} would accept {new.low} to {new.high}, not {old.low} to {old.high}", False
    elif old.points != new.points:
        yield f"{where} would have {new.points:g} points, not {old.points:g}", False


def _same(old: float | str | None, new: float | str | None) -> bool:
    """Another machine's arithmetic may differ in a value's last figure."""
    if isinstance(old, int | float) and isinstance(new, int | float):
        return abs(old - new) <= 2e-7 * abs(old)
    return old == new


def _write(value: float | str, unit: str) -> str:
    return value if isinstance(value, str) else f"{value:.7g} {unit}".strip()
