"""`key.json`: a whole exam, from which it can be marked and reprinted without the bank.

It is ordinary JSON, written a paper to a line so that a large one can be read a paper at a time.
"""

from __future__ import annotations

import json
import math
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, fields
from pathlib import Path
from typing import Any, TextIO

from problembank.errors import Place, ProblembankError
from problembank.exam.packing import Packed, decode, encode
from problembank.exam.records import (
    Exam,
    Follows,
    Given,
    Marking,
    Mistake,
    Online,
    Paper,
    Part,
    Question,
    Slot,
    Student,
)
from problembank.units import parse_unit

FORMAT = 1

_SETTINGS = ("course", "date", "duration", "paper_size", "decimal_mark")
_OPENING = ', "layouts": [\n'
_dumps = json.JSONEncoder(allow_nan=False, check_circular=False).encode


def write_key(exam: Exam, path: Path) -> None:
    questions = (q for paper in (*exam.papers, *exam.withdrawn) for q in paper.questions)
    used = dict.fromkeys(question.packed.layout for question in questions if question.packed)
    layouts = {layout: index for index, layout in enumerate(used)}
    head = {
        "format": FORMAT,
        "title": exam.title,
        "seed": exam.seed,
        **{name: getattr(exam, name) for name in _SETTINGS},
        "marking": asdict(exam.marking),
        "online": asdict(exam.online),
        "slots": [asdict(slot) for slot in exam.slots],
        "instructions": encode(exam.instructions),
        "formula_sheet": encode(exam.formula_sheet),
    }
    with path.open("w", encoding="ascii", newline="\n") as file:
        file.write(_dumps(head)[:-1] + _OPENING)
        _write_lines(file, layouts)
        for name, papers in (("papers", exam.papers), ("withdrawn", exam.withdrawn)):
            file.write(f'], "{name}": [\n')
            _write_lines(file, (_paper_data(paper, layouts) for paper in papers))
        file.write("]}\n")


def _write_lines(file: TextIO, items: Iterable[object]) -> None:
    before = ""
    for item in items:
        file.write(before + _dumps(item))
        before = ",\n"
    file.write(before[1:])


def _paper_data(paper: Paper, layouts: dict[str, int]) -> dict[str, Any]:
    questions = [question_data(question) for question in paper.questions]
    for data, question in zip(questions, paper.questions, strict=True):
        if question.packed:
            data["content"] = [layouts[question.packed.layout], question.packed.numbers]
    student = None
    if paper.student:
        student = {"id": paper.student.id, "name": paper.student.name, "email": paper.student.email}
    extra = {"lms": dict(paper.student.extra)} if paper.student and paper.student.extra else {}
    return {
        "code": paper.code,
        "student": student,
        **extra,
        "seat": paper.seat,
        "questions": questions,
    }


def question_data(question: Question) -> dict[str, Any]:
    """A question as the key holds it, less its printed text."""
    return {
        "code": question.code,
        "problem": question.problem,
        "title": question.title,
        "given": {
            name: {"value": _plain(value), "unit": unit}
            for name, (value, unit) in question.given.items()
        },
        "parts": [_part_data(part) for part in question.parts],
    }


def _plain(value: float | str) -> float | str:
    """250, not 250.0."""
    whole = isinstance(value, float) and value.is_integer() and abs(value) < 1e15
    return int(value) if whole else value


def _part_data(part: Part) -> dict[str, Any]:
    data: dict[str, Any] = {
        "id": part.id,
        "label": part.label,
        "unit": part.unit,
        "points": _plain(part.points),
        "value": part.value,
    }
    if part.choices:
        data["choices"] = part.choices
    else:
        data |= {"low": part.low, "high": part.high, "tolerance": part.tolerance}
    data["mistakes"] = [_mistake_data(mistake) for mistake in part.mistakes]
    if part.follows:
        data["follows"] = part.follows._asdict()
    return data


def _mistake_data(mistake: Mistake) -> dict[str, Any]:
    id_, value, credit, feedback, low, high = mistake
    interval = {} if low is None else {"low": low, "high": high}
    return {"id": id_, "value": value, **interval, "credit": _plain(credit), "feedback": feedback}


def read_key(path: str | Path) -> Exam:
    path = Path(path)
    reader = _Reader(str(path))
    try:
        with path.open("rb") as file:
            first = file.readline().replace(b"\r\n", b"\n")
            if first.endswith(_OPENING.encode()):
                try:
                    return reader.exam(json.loads(first + b"]}"), iter(file))
                except json.JSONDecodeError:
                    reader = _Reader(str(path))  # it was edited, and may still be valid as a whole
            file.seek(0)
            return reader.exam(json.load(file), None)
    except OSError as error:
        remedy = "Give the key.json that problembank build wrote."
        raise ProblembankError(
            f"the key cannot be read: {error.strerror}", remedy, Place(str(path))
        ) from None
    except json.JSONDecodeError as error:
        raise reader.damaged(f"it is not JSON ({error.msg})", error.lineno) from None
    except KeyError as error:
        raise reader.damaged(f"{error.args[0]} is missing", reader.line) from None
    except (TypeError, ValueError, AttributeError, IndexError, RecursionError) as error:
        raise reader.damaged(str(error), reader.line) from None


class _Reader:
    def __init__(self, file: str) -> None:
        self.file = file
        self.line: int | None = None
        self.layouts: Sequence[str] = ()

    def damaged(self, cause: str, line: int | None) -> ProblembankError:
        return ProblembankError(
            f"this is not a usable key: {cause}",
            "Give the key.json that problembank build wrote, unchanged.",
            Place(self.file, line),
        )

    def exam(self, head: dict[str, Any], lines: Iterator[bytes] | None) -> Exam:
        if head["format"] != FORMAT:
            raise ProblembankError(
                f"the key is in format {head['format']}, which this release does not know",
                "Install a newer release of problembank.",
                Place(self.file, 1),
            )
        self.line = 1 if lines else None
        self.layouts = list(self._items(lines) if lines else head.get("layouts", ()))
        papers = tuple(map(self._paper, self._items(lines) if lines else head["papers"]))
        withdrawn = tuple(
            map(self._paper, self._items(lines) if lines else head.get("withdrawn", ()))
        )
        self.line = None
        codes = [paper.code for paper in (*papers, *withdrawn)]
        if not papers or len(set(codes)) < len(codes):
            raise ValueError("two papers share a code" if papers else "it has no papers")
        return Exam(
            str(head["title"]),
            head["seed"],
            papers,
            tuple(
                Slot(tuple(s["problems"]), s["pick"], s["points"]) for s in head.get("slots", ())
            ),
            withdrawn,
            instructions=decode(head.get("instructions", [])),
            formula_sheet=decode(head.get("formula_sheet", [])),
            marking=Marking(**_known(Marking, head.get("marking", {}))),
            online=Online(**_known(Online, head.get("online", {}))),
            **{name: head[name] for name in _SETTINGS if name in head},
        )

    def _items(self, lines: Iterator[bytes]) -> Iterator[Any]:
        for line in lines:
            self.line = (self.line or 0) + 1
            if line.startswith(b"]"):
                return
            yield json.loads(line.rstrip(b",\r\n"))
        raise ValueError("the file is cut short")

    def _paper(self, data: dict[str, Any]) -> Paper:
        student = data.get("student")
        if student is not None:
            name, email = (student.get(key) or "" for key in ("name", "email"))
            student = Student(str(student["id"]), name, email, data.get("lms", {}))
        questions = tuple(map(self._question, data["questions"]))
        return Paper(str(data["code"]), student, questions, data.get("seat", 0))

    def _question(self, data: dict[str, Any]) -> Question:
        content = data.get("content")
        given = {
            sys.intern(name): Given(entry["value"], sys.intern(entry.get("unit") or ""))
            for name, entry in data.get("given", {}).items()
        }
        return Question(
            data["code"],
            sys.intern(data["problem"]),
            sys.intern(data.get("title", data["problem"])),
            given,
            tuple(map(_part, data["parts"])),
            Packed(self.layouts[content[0]], content[1]) if content else None,
        )


def _known(record: type[Marking | Online], data: dict[str, Any]) -> dict[str, Any]:
    return {field.name: data[field.name] for field in fields(record) if field.name in data}


def _part(data: dict[str, Any]) -> Part:
    value, low, high, points = data["value"], data.get("low"), data.get("high"), data["points"]
    label, unit = sys.intern(data["label"]), sys.intern(data.get("unit") or "")
    if not 0 <= points < math.inf:
        raise ValueError(f"part {label} has {points} points")
    if (
        not isinstance(value, str)
        and not -math.inf < data["low"] <= value <= data["high"] < math.inf
    ):
        raise ValueError(f"the value of part {label} is not between its low and its high")
    try:
        parse_unit(unit)
    except ProblembankError as error:
        raise ValueError(error.cause) from None
    follows = data.get("follows")
    return Part(
        sys.intern(data["id"]),
        label,
        unit,
        points,
        value,
        low,
        high,
        sys.intern(data.get("tolerance", "")),
        tuple(data.get("choices", (value,) if isinstance(value, str) else ())),
        tuple(map(_mistake, data.get("mistakes", ()))),
        Follows(sys.intern(follows["expression"]), tuple(follows["parts"]), follows["constants"])
        if follows
        else None,
    )


def _mistake(data: dict[str, Any]) -> Mistake:
    credit = data.get("credit", 0)
    if not 0 <= credit <= 1:
        raise ValueError(f"mistake {data['id']} has a credit of {credit}")
    id_, feedback = sys.intern(data["id"]), sys.intern(data.get("feedback", ""))
    return Mistake(id_, data["value"], credit, feedback, data.get("low"), data.get("high"))
