"""What holds of options in both formats."""

import itertools
from collections import Counter

import pytest

import problembank
from tests.exam.guessing import number
from tests.helpers import AREA, built, edited, quiz_file, refusal, write


@pytest.fixture(scope="module", params=["format: 1", "format: 2"])
def version(request):
    return request.param


@pytest.fixture(scope="module")
def exams(tmp_path_factory, version):
    folder = tmp_path_factory.mktemp("choice")
    typed = built(quiz_file(folder, "variants: 300"), "typed")
    return typed, built(
        quiz_file(folder, f"variants: 300\nmultiple_choice: true\n{version}"), "chosen"
    )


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


def test_known_mistakes_are_offered_and_named(exams):
    offered = 0
    for typed, chosen in pairs(exams, 1):
        for mistake in chosen.mistakes:
            assert mistake.id == "diameter-for-radius"
            assert number(mistake.value) == pytest.approx(2 * typed.value, rel=0.02)
            offered += 1
    assert offered > 300 * {1: 0.7, 2: 0.4}[exams[1].quiz_format]


def test_format_1_warns_and_format_2_does_not(tmp_path):
    said = []
    problems = "[{id: area.yaml, multiple_choice: 3}]"
    first = built(quiz_file(tmp_path, "variants: 3", problems), warn=said.append)
    quiz = quiz_file(tmp_path, "variants: 3\nformat: 2", problems)
    assert "format was 1, and is now 2" in refusal(built, quiz, warn=said.append).remedy
    assert built(quiz, force=True, warn=said.append).papers != first.papers
    assert len(said) == 1
    assert "Write format: 2" in said[0]


def test_options_for_a_stock_size_are_all_stock_sizes(tmp_path, version):
    stock = edited(AREA, "a * b\n    unit: mm^2", "round_up(a + b, 1/8 in)\n    unit: in")
    exam = built(
        quiz_file(
            tmp_path,
            f"variants: 30\n{version}",
            "[{id: area.yaml, multiple_choice: 4}]",
            area=stock,
        )
    )
    for paper in exam.papers:
        choices = paper.questions[0].parts[0].choices
        assert [number(text) * 8 % 1 for text in choices] == [0] * 4


def test_options_are_marked_by_letter(tmp_path, version):
    settings = f"variants: 1\nmultiple_choice: true\n{version}"
    (paper,) = built(quiz_file(tmp_path, settings)).papers
    right = ["ABCDE"[part.choices.index(part.value)] for part in paper.questions[0].parts]
    wrong = "A" if right[1] != "A" else "B"
    sheet = write(
        tmp_path, "a.csv", f"student,paper,1a,1b,1c\ns,{paper.code},{right[0]},{wrong},{right[2]}\n"
    )
    graded = problembank.grade(tmp_path / "out" / "key.json", sheet, feedback=False)
    assert (graded.grades[0].points, graded.grades[0].out_of) == (3, 4)


def test_rekey_keeps_the_printed_options(tmp_path, version):
    quiz = quiz_file(tmp_path, f"variants: 8\nmultiple_choice: true\n{version}", "[area.yaml]")
    before = built(quiz)
    assert built(quiz, rekey=True, warn=print) == before
    write(tmp_path, "area.yaml", edited(AREA, "a * b", "777 * a * b"))
    assert "not among the options" in refusal(built, quiz, rekey=True).cause


@pytest.mark.parametrize(("mark", "unit"), [("point", "mm^2"), ("comma", "km^2")])
def test_a_small_correction_keeps_the_right_option_and_the_credits(tmp_path, version, mark, unit):
    def template(factor):
        twice = f"{{id: twice, answer: 2 * {factor} * a * b, feedback: No., credit: 50%}}"
        area = edited(AREA, "a * b", f"{factor} * a * b", "mm^2", unit)
        return f"{area}    mistakes: [{twice}]\n"

    settings = f"variants: 20\nmultiple_choice: true\ndecimal_mark: {mark}\n{version}"
    quiz = quiz_file(tmp_path, settings, "[area.yaml]", area=template(1))
    before = [paper.questions[0].parts for paper in built(quiz).papers]
    assert any(part.mistakes for (part,) in before)
    write(tmp_path, "area.yaml", template(1.004))
    for options in ({"rekey": True}, {}):
        after = built(quiz, warn=print, **options)
        assert [paper.questions[0].parts for paper in after.papers] == before


def test_a_late_student_after_a_rekey_changes_nobodys_options(tmp_path, version):
    settings = f"roster: class.csv\nmultiple_choice: true\n{version}"
    students = "id,name\n" + "".join(f"s{n},Sample {n}\n" for n in range(12))
    write(tmp_path, "class.csv", students)
    before = built(quiz_file(tmp_path, settings, "[area.yaml]"))
    mended = AREA + "    mistakes: [{id: more, answer: 1.3 * a * b, feedback: No., credit: 50%}]\n"
    quiz = quiz_file(tmp_path, settings, "[area.yaml]", area=mended)
    rekeyed = built(quiz, rekey=True, warn=print)
    write(tmp_path, "class.csv", students + "late,Sample 12\n")
    after = built(quiz)

    def options(exam):
        return [paper.questions[0].parts[0].choices for paper in exam.papers[:12]]

    assert after.papers[:12] == rekeyed.papers
    assert options(after) == options(before) != options(built(quiz, "fresh"))


def test_a_rekey_that_corrects_nothing_keeps_each_options_credit(tmp_path, version):
    third = "    mistakes: [{id: third, answer: (a + b) / 3, feedback: No., credit: 50%}]\n"
    total = edited(AREA, "a * b\n    unit: mm^2", "a + b\n    unit: mm") + third
    settings = f"variants: 20\nmultiple_choice: true\n{version}"
    quiz = quiz_file(tmp_path, settings, "[area.yaml]", area=total)
    before = built(quiz)
    assert built(quiz, rekey=True, warn=print) == before == built(quiz)
