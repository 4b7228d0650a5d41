"""Writes one paper again, from the key alone."""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from problembank.errors import Place, ProblembankError, shorten, suggest
from problembank.exam.key_reader import key_file, read_key
from problembank.exam.records import Exam, Paper
from problembank.export import REPRINTS
from problembank.export.layouts import Layouts
from problembank.export.pdf.single import file_name, write_paper
from problembank.export.pdf.sizes import ORDINARY, TypeSize

_SMALLEST_LARGE_PRINT, _LARGEST_LARGE_PRINT = 12, 36  # points
_LONGEST_DURATION = 100  # characters, as in a quiz file
_ADDED_TIME = re.compile(r"^\+|[%％]|per ?cent", re.IGNORECASE)


def reprint(
    key: str | Path,
    paper: str,
    out: str | Path | None = None,
    *,
    layouts: str | Path | None = None,
    large_print: float | None = None,
    duration: str | None = None,
    warn: Callable[[str], None] = warnings.warn,
) -> Path:
    """Write one paper again from the key alone. `paper` is its code, or its student's id.

    `large_print` is the size of its type in points, such as 18. `duration` is printed in place of
    the exam's own. With either, the file's usual name says so, and the ordinary reprint is kept.
    """
    size = ORDINARY if large_print is None else _large_size(large_print)
    chosen_layouts = _layouts(layouts)
    if duration is not None:
        duration = _checked_duration(duration, chosen_layouts)
    key = key_file(key)
    exam = read_key(key)
    found = _find_paper(exam, paper)
    if any(question.packed is None for question in found.questions):
        raise ProblembankError("the key holds no text to print", "Build it again.", Place(str(key)))
    name = _file_name(found, size, duration)
    path = Path(out) if out else key.parent / REPRINTS / name
    if path.suffix.lower() != ".pdf":
        path /= name
    path.parent.mkdir(parents=True, exist_ok=True)
    if duration:
        exam = replace(exam, duration=duration)
    write_paper(exam, found, path, chosen_layouts, warn, size)
    return path


def _large_size(points: float) -> TypeSize:
    if not _SMALLEST_LARGE_PRINT <= points <= _LARGEST_LARGE_PRINT:
        raise ProblembankError(
            f"large print cannot be set in type of {points:g} points",
            f"Give a size from {_SMALLEST_LARGE_PRINT} to {_LARGEST_LARGE_PRINT}. 18 is usual.",
        )
    return TypeSize(points)


def _layouts(folder: str | Path | None) -> Layouts:
    if not folder:
        return Layouts()
    if not Path(folder).is_dir():
        raise ProblembankError(
            "there is no such folder of layouts",
            "Give the folder that holds the course's .typ files.",
            Place(str(folder)),
        )
    return Layouts(Path(folder))


def _checked_duration(duration: str, layouts: Layouts) -> str:
    text = " ".join(str(duration).split())
    remedy = 'Give the whole time with its unit, such as "90 minutes" or "2 hours".'
    if not text:
        raise ProblembankError("the duration is empty", remedy)
    if _ADDED_TIME.search(text):
        cause = f"the duration {shorten(text)} is not the whole time, which it would replace"
        raise ProblembankError(cause, remedy)
    if not any(character.isalpha() for character in text):
        raise ProblembankError(f"the duration {shorten(text)} has no unit of time", remedy)
    if len(text) > _LONGEST_DURATION:
        raise ProblembankError(f"the duration is over {_LONGEST_DURATION} characters long", remedy)
    layout = layouts.path("paper.typ")
    if b"duration" not in layout.read_bytes():
        raise ProblembankError(
            "this layout prints no duration",
            "Print it.duration in its title-block, or leave out --duration.",
            Place(str(layout)),
        )
    return text


def _file_name(paper: Paper, size: TypeSize, duration: str | None) -> str:
    stem = file_name(paper).removesuffix(".pdf")
    if size.is_large:
        stem += f"-large-print-{size.points:g}"
    if duration:
        stem += "-" + "-".join(re.findall(r"\w+", duration))[:30]
    return f"{stem}.pdf"


def _find_paper(exam: Exam, wanted: str) -> Paper:
    known: dict[str, list[Paper]] = {}
    for paper in (*exam.papers, *exam.withdrawn):
        student = paper.student
        names = (student.id, student.email, student.name) if student else ()
        for name in {text.casefold() for text in (paper.code, *names) if text}:
            known.setdefault(name, []).append(paper)
    found = known.get(wanted.strip().casefold(), [])
    if len(found) > 1:
        codes = " or ".join(paper.code for paper in found)
        raise ProblembankError(f"several papers are for {wanted}", f"Give the code: {codes}.")
    if not found:
        remedy = suggest(wanted, known, "Give a code or a student from answers.csv.")
        raise ProblembankError(f"the key has no paper or student {shorten(wanted)}", remedy)
    return found[0]
