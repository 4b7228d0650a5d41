"""Lists, solves and previews single problems."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from problembank.bank.library import Library
from problembank.bank.template import Template
from problembank.errors import Place, ProblembankError
from problembank.exam.records import Question
from problembank.exam.samples import sample_questions


class _Row(NamedTuple):
    id: str
    title: str
    topics: tuple[str, ...]
    difficulty: int | None
    units: str
    points: float
    file: Path


class Problem(_Row):
    """`units` is SI or US. Its `subject` is no field, so that it unpacks into the same seven."""

    subject: str


def list_problems(banks: Iterable[str | Path] = ()) -> list[Problem]:
    """The bundled bank, and the templates in any folders of one's own."""
    return [_problem(template) for template in _library(banks).templates()]


def _problem(t: Template) -> Problem:
    problem = Problem(
        t.id, t.title, t.topics, t.difficulty, "US" if t.us else "SI", t.points, t.path
    )
    problem.subject = t.subject
    return problem


def _library(banks: Iterable[str | Path]) -> Library:
    folders = [Path(folder) for folder in banks]
    for folder in folders:
        if not folder.is_dir():
            raise ProblembankError("there is no such folder", "Check its name.", Place(str(folder)))
    return Library(folders)


def solve(
    problem: str | Path,
    *,
    seed: int = 1,
    values: Mapping[str, str | float] | None = None,
    banks: Iterable[str | Path] = (),
    warn: Callable[[str], None] = warnings.warn,
) -> Question:
    """One variant of a problem, by id or file. `values` set parameters, as {"d": "30 mm"}."""
    template = _library(banks).find(str(problem))
    texts = {name: str(value) for name, value in (values or {}).items()}
    return sample_questions(template, seed, 1, texts, warn)[0]


def preview(
    problem: str | Path,
    out: str | Path | None = None,
    *,
    variants: int = 3,
    seed: int = 1,
    values: Mapping[str, str | float] | None = None,
    banks: Iterable[str | Path] = (),
    live: bool = False,
    warn: Callable[[str], None] = warnings.warn,
) -> Path:
    """Write a page of a few variants with their solutions, by default into exports/previews.

    A `live` page reloads itself, and shows the error when the template has one.
    """
    from problembank.export.layouts import Layouts
    from problembank.export.preview import write_preview

    path = preview_path(problem, out)
    path.parent.mkdir(parents=True, exist_ok=True)
    texts = {name: str(value) for name, value in (values or {}).items()}
    try:
        questions = sample_questions(
            _library(banks).find(str(problem)), seed, variants, texts, warn
        )
    except ProblembankError as error:
        if live:
            write_preview([], path, Layouts(), refresh=True, error=str(error))
        raise
    write_preview(questions, path, Layouts(), refresh=live)
    return path


def preview_path(problem: str | Path, out: str | Path | None) -> Path:
    path = Path("exports", "previews") if out is None else Path(out)
    name = Path(str(problem).replace("\\", "/")).name.removesuffix(".yaml").removesuffix(".yml")
    return path if path.suffix.lower() == ".html" else path / f"{name}.html"
