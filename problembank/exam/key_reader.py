"""Reads `key.json`: a paper at a time if it is laid out as we write it, and otherwise whole."""

from __future__ import annotations

import json
import math
import sys
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any

from pydantic_core import from_json

from problembank.errors import Place, ProblembankError
from problembank.exam.key import FORMAT, OPENING, SETTINGS
from problembank.exam.packing import Packed, decode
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

_FAULTS = (KeyError, TypeError, ValueError, AttributeError, IndexError, RecursionError)
# pydantic's parser is twice as fast as json, but less clear about a fault; and that of pydantic
# 2.7.0 garbles every escaped character.
_quick_parse: Callable[[bytes], Any] = from_json if from_json(rb'"\u03c4"') == "τ" else json.loads


def key_file(path: str | Path) -> Path:
    """A build's folder stands for the key in it."""
    return Path(path, "key.json") if Path(path).is_dir() else Path(path)


def read_key(path: str | Path) -> Exam:
    return _read(Path(path), text=True, lazy=False)


def read_for_marking(path: Path, *, text: bool) -> Exam:
    """The same, sooner: a part's mistakes are parsed only if an answer to it is wrong.

    Without `text`, questions also lack their givens and their content.
    """
    return _read(path, text=text, lazy=True)


def _read(path: Path, *, text: bool, lazy: bool) -> Exam:
    reader = _Reader(str(path), text, lazy)
    try:
        with path.open("rb", buffering=1 << 20) as file:
            first = file.readline().replace(b"\r\n", b"\n")
            if first.endswith(OPENING.encode()):
                try:
                    return reader.exam(json.loads(first + b"]}"), iter(file))
                except json.JSONDecodeError:
                    # It was edited, and may still be valid as a whole.
                    reader = _Reader(str(path), text, lazy=False)
            file.seek(0)
            return reader.exam(json.load(file), None)
    except OSError as error:
        remedy = "Give the key.json that problembank build wrote."
        raise ProblembankError(
            f"the key cannot be read: {error.strerror}", remedy, Place(str(path))
        ) from None
    except _FAULTS as error:
        raise _damaged(error, Place(reader.file, getattr(error, "lineno", reader.line))) from None


def _damaged(error: Exception, place: Place) -> ProblembankError:
    cause = str(error)
    if isinstance(error, json.JSONDecodeError):
        cause = f"it is not JSON ({error.msg})"
    elif isinstance(error, KeyError):
        cause = f"{error.args[0]} is missing"
    return ProblembankError(
        f"this is not a usable key: {cause}",
        "Give the key.json that problembank build wrote, unchanged.",
        place,
    )


class _UnparsedMistakes(Sequence[Mistake]):
    """They are most of a key. Parsing keeps nothing, as a part is seldom asked twice."""

    __slots__ = ("_data", "_place")

    def __init__(self, data: bytes, place: Place) -> None:
        self._data = data
        self._place = place

    def __iter__(self) -> Iterator[Mistake]:
        try:
            yield from map(_mistake, _parse(b'[{%b"}]' % self._data))
        except _FAULTS as error:
            raise _damaged(error, self._place) from None

    def __getitem__(self, index: Any) -> Any:
        return [*iter(self)][index]

    def __len__(self) -> int:
        return sum(1 for _ in self)


def _parse(data: bytes) -> Any:
    try:
        return _quick_parse(data)
    except ValueError:
        return json.loads(data)


class _Reader:
    def __init__(self, file: str, text: bool, lazy: bool) -> None:
        self.file = file
        self.text = text
        self.lazy = lazy
        self.line: int | None = None
        self.layouts: Sequence[str] = ()
        self.set_aside: deque[_UnparsedMistakes] = deque()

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
            quiz_format=head.get("quiz_format", 1),
            avoided=tuple(head.get("avoided", ())),
            **{name: head[name] for name in SETTINGS if name in head},
        )

    def _items(self, lines: Iterator[bytes]) -> Iterator[Any]:
        for line in lines:
            self.line = (self.line or 0) + 1
            if line.startswith(b"]"):
                return
            yield _parse((self._without_mistakes(line) if self.lazy else line).rstrip(b",\r\n"))
        raise ValueError("the file is cut short")

    def _without_mistakes(self, line: bytes) -> bytes:
        """The line with true for each list of mistakes, which is set aside."""
        first, *others = line.split(b'"mistakes": [{')
        cuts = [piece.partition(b'"}]') for piece in others]
        if any(not end or b"]" in data or data.endswith(b"\\") for data, end, _ in cuts):
            return line  # the end of a list is not certain without parsing it
        place = Place(self.file, self.line)
        self.set_aside += [_UnparsedMistakes(data, place) for data, _, _ in cuts]
        return b'"mistakes": true'.join([first, *(rest for _, _, rest in cuts)])

    def _paper(self, data: dict[str, Any]) -> Paper:
        student = data.get("student")
        if student is not None:
            name, email = (student.get(key) or "" for key in ("name", "email"))
            student = Student(str(student["id"]), name, email, data.get("lms", {}))
        questions = tuple(map(self._question, data["questions"]))
        return Paper(str(data["code"]), student, questions, data.get("seat", 0))

    def _question(self, data: dict[str, Any]) -> Question:
        content = data.get("content") if self.text else None
        given = {
            sys.intern(name): _given(name, entry)
            for name, entry in (data.get("given", {}).items() if self.text else ())
        }
        return Question(
            data["code"],
            sys.intern(data["problem"]),
            sys.intern(data.get("title", data["problem"])),
            given,
            tuple(
                [_part(part, self._mistakes(part.get("mistakes", ()))) for part in data["parts"]]
            ),
            Packed(self.layouts[content[0]], content[1]) if content else None,
        )

    def _mistakes(self, data: Any) -> Sequence[Mistake]:
        return self.set_aside.popleft() if data is True else tuple(map(_mistake, data))


def _known(record: type[Marking | Online], data: dict[str, Any]) -> dict[str, Any]:
    return {field.name: data[field.name] for field in fields(record) if field.name in data}


def _given(name: str, data: dict[str, Any]) -> Given:
    value, unit = data["value"], sys.intern(data.get("unit") or "")
    if not isinstance(value, str | int | float):
        raise ValueError(f"the given {name} has no value")
    _check_unit(unit)
    return Given(value, unit)


def _check_unit(unit: str) -> None:
    try:
        parse_unit(unit)
    except ProblembankError as error:
        raise ValueError(error.cause) from None


def _part(data: dict[str, Any], mistakes: Sequence[Mistake]) -> Part:
    value, low, high, points = data["value"], data.get("low"), data.get("high"), data["points"]
    label, unit = sys.intern(data["label"]), sys.intern(data.get("unit") or "")
    if not 0 <= points < math.inf:
        raise ValueError(f"part {label} has {points} points")
    if (
        not isinstance(value, str)
        and not -math.inf < data["low"] <= value <= data["high"] < math.inf
    ):
        raise ValueError(f"the value of part {label} is not between its low and its high")
    _check_unit(unit)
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
        mistakes,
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
