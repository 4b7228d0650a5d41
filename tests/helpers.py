"""Templates and quizzes for tests that must not lean on the bundled bank."""

from pathlib import Path
from textwrap import dedent

import pytest
from click.testing import CliRunner

import problembank
from problembank.cli import main

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared is absent")

ROD = """\
id: rod
title: A rod
parameters:
  T: {min: 100, max: 900, step: 10, unit: N*m}
  d: {min: 40, max: 70, step: 1, unit: mm}
  L: {choices: [0.5, 1.25, 2], unit: m}
  G: 80 GPa
model:
  G: G
  segments:
    AB: {length: L, diameter: d}
  torques: {B: T}
  fixed: [A]
statement: |
  The rod $AB$ carries {{ T }}. Take $G$ = {{ G }}.
parts:
  J:
    ask: Find $J$.
    answer: polar_moment("AB")
    unit: mm^4
  tau:
    ask: Find the stress.
    answer: stress("AB")
    follows: T * (d / 2) / J
    unit: MPa
  phi:
    ask: Find the twist.
    answer: abs(twist("B"))
    unit: deg
    points: 2
"""

AREA = """\
id: area
title: An area
parameters:
  a: {min: 10, max: 99, step: 1, unit: mm}
  b: {min: 10, max: 99, step: 1, unit: mm}
statement: A plate measures {{ a }} by {{ b }}.
parts:
  A:
    ask: Find its area.
    answer: a * b
    unit: mm^2
"""


def edited(text, *pairs):
    """The text with each first piece, which must be in it, replaced by the next."""
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in text
        text = text.replace(old, new, 1)
    return text


def write(folder, name, text):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(dedent(text), encoding="utf-8")
    return path


def solved(folder, text, **values):
    return problembank.solve(write(folder, "problem.yaml", text), values=values)


def answers(question):
    return {part.id: part.value for part in question.parts}


def quiz_file(folder, settings="variants: 5", problems="[rod.yaml]", **templates):
    for name, text in {"rod": ROD, "area": AREA, **templates}.items():
        write(folder, f"{name}.yaml", text)
    return write(folder, "quiz.yaml", f"title: Quiz\nseed: 7\n{settings}\nproblems: {problems}\n")


def built(quiz, out="out", **options):
    """The exam of a build that writes only the keys, unless told otherwise."""
    return problembank.build(quiz, quiz.parent / out, **{"formats": (), **options}).exam


def refusal(action, *arguments, **options):
    with pytest.raises(problembank.ProblembankError) as caught:
        action(*arguments, **options)
    return caught.value


def run(*arguments):
    return CliRunner().invoke(
        main, [str(argument) for argument in arguments], catch_exceptions=False
    )


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file()
    }
