"""The subjects, by name. Each is imported only when a template asks for it."""

from __future__ import annotations

import importlib
from functools import cache
from typing import TYPE_CHECKING

from problembank.errors import ProblembankError, shorten, suggest

if TYPE_CHECKING:
    from problembank.bank.subject import Subject

# Each is the module that holds its `SUBJECT`. A template that names none has the first.
SUBJECTS = {
    "torsion": "problembank.subjects.torsion.subject",
}
DEFAULT_SUBJECT = next(iter(SUBJECTS))


@cache
def subject_named(name: str) -> Subject:
    if name not in SUBJECTS:
        raise ProblembankError(f"there is no subject {shorten(name)}", suggest(name, SUBJECTS))
    subject: Subject = importlib.import_module(SUBJECTS[name]).SUBJECT
    return subject


def every_subject() -> list[Subject]:
    return [subject_named(name) for name in SUBJECTS]
