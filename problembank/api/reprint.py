"""Writes one paper again, from the key alone."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from pathlib import Path

from problembank.errors import Place, ProblembankError, shorten, suggest
from problembank.exam.key_reader import key_file, read_key
from problembank.exam.records import Exam, Paper
from problembank.export import REPRINTS, pdf
from problembank.export.layouts import Layouts


def reprint(
    key: str | Path,
    paper: str,
    out: str | Path | None = None,
    *,
    layouts: str | Path | None = None,
    warn: Callable[[str], None] = warnings.warn,
) -> Path:
    """Write one paper again from the key alone. `paper` is its code, or its student's id."""
    key = key_file(key)
    exam = read_key(key)
    found = _find_paper(exam, paper)
    if any(question.packed is None for question in found.questions):
        raise ProblembankError("the key holds no text to print", "Build it again.", Place(str(key)))
    path = Path(out) if out else key.parent / REPRINTS / pdf.file_name(found)
    if path.suffix.lower() != ".pdf":
        path /= pdf.file_name(found)
    path.parent.mkdir(parents=True, exist_ok=True)
    pdf.write_paper(exam, found, path, Layouts(Path(layouts) if layouts else None), warn)
    return path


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
