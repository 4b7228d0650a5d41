"""What key.json and key.csv hold, against numbers that can be worked in the head."""

import csv
import json

import pytest

import problembank
from tests.helpers import built, edited, quiz_file, write

# It has one variant, whose force is −200 N.
STRUT = """\
id: strut
title: A strut
parameters:
  P: 200 N
  A: 4 mm^2
statement: A strut of {{ A }} is pushed with {{ P }}. Tension is positive.
parts:
  F:
    ask: Find the force.
    answer: -P
    unit: N
"""


def key_of(folder, more="", settings="", template=STRUT, problems="[strut.yaml]"):
    """The key as plain JSON, whose last part has `more` lines."""
    lines = "".join(f"    {line}\n" for line in more.splitlines())
    built(quiz_file(folder, f"variants: 1\n{settings}", problems, strut=template + lines))
    return json.loads((folder / "out" / "key.json").read_text())


def parts_of(key):
    return key["papers"][0]["questions"][0]["parts"]


def own_mistakes(*answers, credit="50%"):
    entries = (
        f"{{id: own-{number}, answer: {answer}, feedback: No., credit: {credit}}}"
        for number, answer in enumerate(answers, 1)
    )
    return f"mistakes: [{', '.join(entries)}]"


def own_intervals(part):
    own = (each for each in part["mistakes"] if each["id"].startswith("own"))
    return {each["id"]: (each["low"], each["high"]) for each in own}


def key_rows(folder):
    with (folder / "out" / "key.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def points_for(folder, key, *typed):
    labels = [part["label"] for part in parts_of(key)]
    table = f"student,paper,{','.join(labels)}\ns1,{key['papers'][0]['code']},{','.join(typed)}\n"
    graded = problembank.grade(folder / "out", write(folder, "typed.csv", table), feedback=False)
    return graded.grades[0].points


@pytest.mark.parametrize(
    ("answer", "tolerance", "expected"),
    [
        ("P", "1%", (198, 200, 202)),
        ("-P", "1%", (-202, -200, -198)),
        ("-P", "5%", (-210, -200, -190)),
        ("-P", "3 N", (-203, -200, -197)),
        ("-P", "0.003 kN", (-203, -200, -197)),
        ("-P / 100", "3 N", (-5, -2, 1)),
    ],
)
def test_an_interval_runs_upwards_whatever_the_sign(tmp_path, answer, tolerance, expected):
    key = key_of(tmp_path, f"tolerance: {tolerance}", template=edited(STRUT, "-P", answer))
    (part,) = parts_of(key)
    assert (part["low"], part["value"], part["high"]) == expected
    (row,) = key_rows(tmp_path)
    assert (float(row["low"]), float(row["value"]), float(row["high"])) == expected


def test_a_negative_mistake_has_its_interval_too(tmp_path):
    (part,) = parts_of(key_of(tmp_path, own_mistakes("-2 * P", "P")))
    assert own_intervals(part) == {"own-1": (-404, -396), "own-2": (198, 202)}


def test_a_mistake_that_would_touch_an_earlier_interval_is_left_out(tmp_path):
    # −203 is outside −202 to −198, but 1 % about it is not. Nor is 1 % about −406 clear of −404.
    mistakes = own_mistakes("-1.015 * P", "-2 * P", "-2.03 * P", "-1.03 * P")
    (part,) = parts_of(key_of(tmp_path, mistakes))
    assert list(own_intervals(part)) == ["own-2", "own-4"]


def test_a_margin_shrinks_for_a_smaller_mistake_but_does_not_grow(tmp_path):
    (part,) = parts_of(key_of(tmp_path, "tolerance: 4 N\n" + own_mistakes("-P / 10", "-3 * P")))
    assert own_intervals(part) == {"own-1": (-20.4, -19.6), "own-2": (-604, -596)}


@pytest.mark.parametrize(("in_quiz", "points"), [("", 2), ("own-1: 25%", 1), ("own-1: 0%", 0)])
def test_the_quizs_credit_replaces_the_templates(tmp_path, in_quiz, points):
    key = key_of(tmp_path, "points: 4\n" + own_mistakes("P"), f"mistake_credit: {{{in_quiz}}}")
    assert points_for(tmp_path, key, "200") == points


def test_follow_through_keeps_every_figure_of_its_constants(tmp_path):
    stress = "  s:\n    ask: Find the stress.\n    answer: -P / A\n    unit: MPa\n"
    template = edited(STRUT, "4 mm^2", "1.23456 mm^2") + stress
    key = key_of(tmp_path, "follows: F / A\ntolerance: 0.01%", template=template)
    assert list(parts_of(key)[1]["follows"]["constants"].values()) == [1.23456e-6]
    assert points_for(tmp_path, key, "-123.456", "-100") == 1


@pytest.mark.parametrize(
    ("tolerance", "words", "points"),
    [("2%", "2 %", 0), ("{absolute: 1}", "1 percentage points", 1)],
)
def test_a_margin_on_a_percentage_is_not_taken_for_a_share(tmp_path, tolerance, words, points):
    """Both accept 49 to 51 %. Carried on from a fifth of the force, only one accepts 10.9 %."""
    share = "  used:\n    ask: How much of 400 N is that?\n    answer: P / (400 N)\n    unit: '%'\n"
    key = key_of(tmp_path, f"follows: -F / (400 N)\ntolerance: {tolerance}", template=STRUT + share)
    part = parts_of(key)[1]
    assert (part["low"], part["high"], part["tolerance"]) == (49, 51, words)
    assert points_for(tmp_path, key, "-40", "10.9") == points


def test_fractions_of_a_point_are_kept(tmp_path):
    key = key_of(tmp_path, problems="[{id: strut.yaml, points: 2.5}]")
    assert parts_of(key)[0]["points"] == 2.5
    assert key_rows(tmp_path)[0]["points"] == "2.5"
    assert points_for(tmp_path, key, "-200") == 2.5


def test_the_rules_of_marking_reach_the_marks_through_the_key(tmp_path):
    key = key_of(tmp_path, settings="marking: {require_units: true, unit_penalty: 40%}")
    assert [points_for(tmp_path, key, typed) for typed in ("-200 N", "-200")] == [1, 0.6]


def test_the_letter_in_key_csv_is_the_place_of_the_choice_as_printed(tmp_path):
    state = "  state:\n    ask: What is it in?\n    answer: '\"compression\"'\n"
    key = key_of(tmp_path, "choices: [tension, shear, compression]", template=STRUT + state)
    assert parts_of(key)[1]["choices"] == ["tension", "shear", "compression"]
    assert [row["letter"] for row in key_rows(tmp_path)] == ["", "C"]
    assert [points_for(tmp_path, key, "-", letter) for letter in "ABC"] == [0, 0, 1]


def test_a_corrected_negative_answer_is_found_among_the_printed_options(tmp_path):
    """−201 N is not printed, but −200 N is within 1 % of it."""
    quiz = quiz_file(tmp_path, "variants: 1\nmultiple_choice: true", "[strut.yaml]", strut=STRUT)
    (printed,) = built(quiz).papers[0].questions[0].parts
    write(tmp_path, "strut.yaml", edited(STRUT, "-P", "-1.005 * P"))
    (part,) = built(quiz, rekey=True, warn=print).papers[0].questions[0].parts
    assert (part.value, part.choices) == ("−200 N", printed.choices)
