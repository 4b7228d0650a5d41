import itertools
from collections import Counter

import pytest

import problembank
from tests.helpers import AREA, built, edited, quiz_file, refusal, write


def number(text):
    amount, _, power = text.replace("−", "-").replace("°", " ").partition(" × 10")
    digits = power.split(" ")[0].translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-"))
    return float(amount.split()[0]) * 10 ** int(digits or 0)


@pytest.fixture(scope="module")
def exams(tmp_path_factory):
    folder = tmp_path_factory.mktemp("choice")
    typed = built(quiz_file(folder, "variants: 300"), "typed")
    return typed, built(quiz_file(folder, "variants: 300\nmultiple_choice: true"), "chosen")


def pairs(exams, index):
    parts = ([paper.questions[0].parts[index] for paper in exam.papers] for exam in exams)
    return list(zip(*parts, strict=True))


@pytest.mark.parametrize("index", range(3))
def test_exactly_one_option_is_right_and_all_stay_apart(exams, index):
    for typed, chosen in pairs(exams, index):
        right = [text for text in chosen.choices if typed.low <= number(text) <= typed.high]
        assert (right, len(chosen.choices), chosen.low) == ([chosen.value], 5, None)
        values = sorted(map(number, chosen.choices))
        assert all(larger > 1.04 * smaller for smaller, larger in itertools.pairwise(values))


@pytest.mark.parametrize("index", range(3))
def test_neither_position_nor_rank_gives_it_away(exams, index):
    parts = [chosen for _, chosen in pairs(exams, index)]
    positions = Counter(part.choices.index(part.value) for part in parts)
    ranks = Counter(sorted(part.choices, key=number).index(part.value) for part in parts)
    for counts in (positions, ranks):  # chi-squared, four degrees of freedom, p = 0.001
        assert sum((counts[place] - 60) ** 2 / 60 for place in range(5)) < 18.5


def test_mistakes_come_first(exams):
    for typed, chosen in pairs(exams, 1):
        doubled = [m for m in chosen.mistakes if m.id == "diameter-for-radius"]
        if max(chosen.choices, key=number) != chosen.value:
            assert number(doubled[0].value) == pytest.approx(2 * typed.value, rel=0.02)


def test_options_for_a_stock_size_are_all_stock_sizes(tmp_path):
    stock = edited(AREA, "a * b\n    unit: mm^2", "round_up(a + b, 1/8 in)\n    unit: in")
    exam = built(
        quiz_file(tmp_path, "variants: 30", "[{id: area.yaml, multiple_choice: 4}]", area=stock)
    )
    for paper in exam.papers:
        choices = paper.questions[0].parts[0].choices
        assert [number(text) * 8 % 1 for text in choices] == [0] * 4


def test_options_are_marked_by_letter(tmp_path):
    settings = "variants: 1\nmultiple_choice: true"
    (paper,) = built(quiz_file(tmp_path, settings)).papers
    right = ["ABCDE"[part.choices.index(part.value)] for part in paper.questions[0].parts]
    wrong = "A" if right[1] != "A" else "B"
    sheet = write(
        tmp_path, "a.csv", f"student,paper,1a,1b,1c\ns,{paper.code},{right[0]},{wrong},{right[2]}\n"
    )
    graded = problembank.grade(tmp_path / "out" / "key.json", sheet, feedback=False)
    assert (graded.grades[0].points, graded.grades[0].out_of) == (3, 4)


def test_rekey_keeps_the_printed_options(tmp_path):
    quiz = quiz_file(tmp_path, "variants: 8\nmultiple_choice: true", "[area.yaml]")
    before = built(quiz)
    assert built(quiz, rekey=True, warn=print) == before
    write(tmp_path, "area.yaml", edited(AREA, "a * b", "777 * a * b"))
    assert "not among the options" in refusal(built, quiz, rekey=True).cause
