"""A quiz file's seed and format."""

import pytest
import yaml

import problembank
from tests.helpers import built, edited, quiz_file, refusal, write


def test_each_new_course_has_format_2_and_a_seed_of_its_own(tmp_path):
    quizzes = []
    for name in "abc":
        problembank.init(tmp_path / name)
        quizzes.append(yaml.safe_load((tmp_path / name / "quiz.yaml").read_text()))
    assert [quiz["format"] for quiz in quizzes] == [2, 2, 2]
    assert len({quiz["seed"] for quiz in quizzes}) > 1


@pytest.mark.parametrize("line", ["", "seed:"])
def test_a_quiz_without_a_seed_warns_and_deals_as_seed_1(tmp_path, line):
    quiz, said = quiz_file(tmp_path), []
    write(tmp_path, "quiz.yaml", edited(quiz.read_text(), "seed: 7", line))
    exam = built(quiz, warn=said.append)
    assert built(quiz, seed=1, warn=said.append) == exam
    assert len(said) == 1
    assert "quiz.yaml: the quiz has no seed" in said[0]


def test_typed_answers_are_the_same_in_both_formats(tmp_path):
    first = built(quiz_file(tmp_path))
    assert built(quiz_file(tmp_path, "variants: 5\nformat: 2")).papers == first.papers


@pytest.mark.parametrize("number", ["0", "3", "two"])
def test_an_unknown_format_is_refused(tmp_path, number):
    error = refusal(built, quiz_file(tmp_path, f"variants: 5\nformat: {number}"))
    assert (error.place.line, "format: 2" in error.remedy) == (4, True)
