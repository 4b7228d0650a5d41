"""Starts a course folder that builds as it is."""

from __future__ import annotations

import json
import operator
import secrets
from functools import reduce
from pathlib import Path

from pydantic import TypeAdapter

from problembank.bank.registry import every_subject
from problembank.errors import Place, ProblembankError
from problembank.exam.quiz_form import QuizForm
from problembank.resources import LAYOUTS

_STARTER = LAYOUTS / "starter"


def schemas() -> dict[str, str]:
    """The JSON Schemas with which editors complete and check templates and quizzes."""
    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    template = TypeAdapter(reduce(operator.or_, [subject.form for subject in every_subject()]))
    found = {"template": template.json_schema(), "quiz": QuizForm.model_json_schema()}
    return {
        f"{name}.schema.json": json.dumps(dialect | schema, indent=1) + "\n"
        for name, schema in found.items()
    }


def init(folder: str | Path) -> list[Path]:
    """Write a quiz file, a sample roster and a template. No existing file is overwritten."""
    folder = Path(folder)
    files = {
        folder / source.relative_to(_STARTER): source.read_bytes()
        for source in sorted(_STARTER.rglob("*.*"))
    }
    # Quizzes with one seed deal the same numbers, so no two courses may start with the same.
    quiz, seed = folder / "quiz.yaml", 100_000 + secrets.randbelow(900_000)
    files[quiz] = files[quiz].replace(b"seed: 100000", b"seed: %d" % seed)
    files |= {folder / "schemas" / name: text.encode() for name, text in schemas().items()}
    if folder.is_file():
        raise ProblembankError("this is a file", "Name a new folder.", Place(str(folder)))
    for path in files:
        if path.exists():
            raise ProblembankError(
                "the file exists already, and nothing was written",
                "Name a new folder.",
                Place(str(path)),
            )
    for path, data in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
    return list(files)
