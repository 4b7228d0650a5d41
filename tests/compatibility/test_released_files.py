"""Files saved with a release open in every later one, and give the same exam. Never remake them."""

import json
import shutil
from pathlib import Path

import pytest

import problembank
from tests.helpers import answers, write
from tests.pdf.helpers import pages

DATA = Path(__file__).parent / "data"
FORMAT_1, FORMAT_2 = DATA / "format-1", DATA / "format-2"


def essentials(exam):
    return [
        (
            paper.code,
            paper.student,
            question.problem,
            question.given,
            part.label,
            part.unit,
            part.points,
            part.choices,
        )
        for paper in exam.papers
        for question in paper.questions
        for part in question.parts
    ]


@pytest.mark.parametrize("saved", [FORMAT_1, FORMAT_2], ids=["format 1", "format 2"])
def test_the_quiz_builds_its_key_again(tmp_path, saved):
    (tmp_path / "out").mkdir()
    shutil.copy(saved / "key.json", tmp_path / "out")
    # With the old key in the folder, any other answer or interval would stop the build.
    built = problembank.build(saved / "quiz.yaml", tmp_path / "out", formats=(), warn=print)
    fresh = problembank.build(saved / "quiz.yaml", tmp_path / "fresh", formats=()).exam
    assert essentials(built.exam) == essentials(problembank.read_key(saved / "key.json"))
    assert fresh == built.exam


def test_a_format_1_folder_takes_a_late_student(tmp_path):
    course = shutil.copytree(FORMAT_1, tmp_path / "course")
    (course / "out").mkdir()
    shutil.copy(course / "key.json", course / "out")
    with (course / "students.csv").open("a") as roster:
        roster.write("late,Sample Late\n")
    built = problembank.build(course / "quiz.yaml", course / "out", formats=(), warn=print)
    assert built.old_key is None
    assert len(built.exam.papers) == len(problembank.read_key(course / "key.json").papers) + 1


def test_the_key_marks_and_reprints(tmp_path):
    paper = json.loads((FORMAT_1 / "key.json").read_text())["papers"][0]
    parts = [part for question in paper["questions"] for part in question["parts"]]
    typed = {part["label"]: part["value"] for part in parts}
    typed["1a"], typed["1b"] = 1.5 * typed["1a"], 1.5 * typed["1b"]  # one slip, carried through
    rows = (f"s01,{paper['code']},{label},{value}\n" for label, value in typed.items())
    sheet = write(tmp_path, "answers.csv", "student,paper,part,answer\n" + "".join(rows))
    graded = problembank.grade(FORMAT_1 / "key.json", sheet, tmp_path / "marks")
    assert (graded.grades[0].points, graded.grades[0].out_of) == (7, 9)
    again = problembank.reprint(FORMAT_1 / "key.json", paper["code"], tmp_path / "again.pdf")
    assert "is fixed at both ends" in pages(again)[0]


RELEASED = json.loads((DATA / "bank.json").read_text())


@pytest.mark.parametrize("problem", RELEASED)
def test_a_bundled_problem_draws_what_it_drew(problem):
    question = problembank.solve(problem, seed=2027)
    assert {name: value for name, (value, _) in question.given.items()} == RELEASED[problem][
        "given"
    ]
    assert answers(question) == {
        part: value if isinstance(value, str) else pytest.approx(value, rel=1e-6)
        for part, value in RELEASED[problem]["answers"].items()
    }


def test_the_bundled_problems_keep_their_format_2_options(tmp_path):
    saved = json.loads((FORMAT_2 / "bank-options.json").read_text(encoding="utf-8"))
    settings = "format: 2\ntitle: Bank\nseed: 2027\nvariants: 1\nmultiple_choice: true"
    quiz = write(tmp_path, "quiz.yaml", f"{settings}\nproblems: [{', '.join(saved)}]")
    (paper,) = problembank.build(quiz, tmp_path / "out", formats=()).exam.papers
    assert {q.problem: [list(part.choices) for part in q.parts] for q in paper.questions} == saved
