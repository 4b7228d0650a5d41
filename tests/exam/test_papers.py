"""Draws, pools, codes and the key."""

import csv
import hashlib
import itertools
import json
import math
from collections import Counter

import pytest

import problembank
from problembank.exam.codes import ALPHABET, paper_code
from problembank.exam.key_reader import read_for_marking
from tests.helpers import AREA, ROD, built, edited, quiz_file, refusal, run, write


def draws(exam, number=0):
    return [tuple(paper.questions[number].given.values()) for paper in exam.papers]


def test_the_key_has_the_designs_form_and_the_textbooks_answers(tmp_path):
    built(quiz_file(tmp_path))
    key = json.loads((tmp_path / "out" / "key.json").read_text())
    assert (key["format"], key["title"], key["seed"], len(key["papers"])) == (1, "Quiz", 7, 5)
    for paper in key["papers"]:
        (question,) = paper["questions"]
        assert (paper["student"], question["code"]) == (None, paper["code"] + "-1")
        assert question["given"]["G"] == {"value": 80, "unit": "GPa"}
        T, d, L = (question["given"][name]["value"] for name in "TdL")
        phi = math.degrees(T * L / (80e9 * math.pi * (d / 1000) ** 4 / 32))
        part = question["parts"][2]
        assert (part["id"], part["label"], part["unit"], part["points"]) == ("phi", "1c", "deg", 2)
        assert [part[end] for end in ("low", "value", "high")] == pytest.approx(
            [0.99 * phi, phi, 1.01 * phi], rel=1e-7
        )


def test_a_draw_is_the_hash_that_the_manual_describes(tmp_path):
    exam = built(quiz_file(tmp_path, problems="[area.yaml]"))
    for number, paper in enumerate(exam.papers, 1):
        digest = hashlib.sha256(f"7\x1farea\x1f{number}\x1f0\x1fa".encode()).digest()
        assert paper.questions[0].given["a"].value == 10 + int.from_bytes(digest[:8]) % 90


def test_more_papers_or_problems_change_no_question(tmp_path):
    first = built(quiz_file(tmp_path), "first")
    more = built(quiz_file(tmp_path, "variants: 9", "[area.yaml, rod.yaml]"), "more")
    assert draws(more, 1)[:5] == draws(first)
    assert [paper.code for paper in more.papers[:5]] == [paper.code for paper in first.papers]
    other = built(quiz_file(tmp_path), "other", seed=8)
    assert not {paper.code for paper in other.papers} & {paper.code for paper in first.papers}
    assert draws(other) != draws(first)


def test_variants_repeat_only_when_they_must_and_then_evenly(tmp_path):
    few = edited(AREA, "max: 99", "max: 13", "max: 99", "max: 13") + "require: a < b"
    quiz = quiz_file(tmp_path, "variants: 6", "[few.yaml]", few=few)
    assert len(set(draws(built(quiz, "six")))) == 6
    with pytest.warns(UserWarning, match="only 6 distinct variants for 20 papers"):
        many = draws(built(quiz, "twenty", variants=20))
    assert sorted(Counter(many).values()) == [3, 3, 3, 3, 4, 4]
    assert many[:6] == draws(built(quiz, "six"))


def test_a_problem_that_is_listed_twice_differs_on_each_paper(tmp_path):
    few = edited(AREA, "max: 99", "max: 12", "max: 99", "max: 12")
    exam = built(quiz_file(tmp_path, "variants: 8", "[few.yaml, few.yaml]", few=few))
    assert all(one != other for one, other in zip(draws(exam, 0), draws(exam, 1), strict=True))


def test_a_pool_is_even_and_every_paper_has_the_same_points(tmp_path):
    pool = "[{pick: 2, from: [rod.yaml, area.yaml, third.yaml]}, {id: rod.yaml, points: 10}]"
    quiz = quiz_file(tmp_path, "variants: 9", pool, third=edited(AREA, "id: area", "id: third"))
    with pytest.warns(UserWarning, match="scaled to 4"):
        exam = built(quiz)
    picked = [[question.problem for question in paper.questions[:2]] for paper in exam.papers]
    assert all(first != second for first, second in picked)
    assert Counter(itertools.chain(*picked)) == {"rod": 6, "area": 6, "third": 6}
    assert {paper.points for paper in exam.papers} == {18}
    assert [part.points for part in exam.papers[0].questions[2].parts] == [2.5, 2.5, 5]


def is_valid(code):
    weighted = zip((2, 3, 4, 5, 1), code, strict=True)
    return sum(weight * ALPHABET.index(sign) for weight, sign in weighted) % 23 == 0


def test_one_wrong_character_or_a_swap_never_gives_another_code():
    for number in range(60):
        code = paper_code("Quiz", 1, number)
        assert is_valid(code)
        wrong = {code[:at] + sign + code[at + 1 :] for at in range(5) for sign in ALPHABET}
        wrong |= {code[:at] + code[at + 1] + code[at] + code[at + 2 :] for at in range(4)}
        assert not any(map(is_valid, wrong - {code}))
    assert set(ALPHABET).isdisjoint("0O1IL5S8B")


def test_the_sheets(tmp_path):
    write(tmp_path, "class.csv", "id,name\n007,=SUM(1)\n")
    (paper,) = built(quiz_file(tmp_path, "roster: class.csv", "[area.yaml, rod.yaml]")).papers

    def rows(name):
        return list(csv.reader((tmp_path / "out" / name).read_text("utf-8-sig").splitlines()))

    assert rows("answers.csv") == [
        ["student", "name", "paper", "1a", "2a", "2b", "2c"],
        ["007", "'=SUM(1)", paper.code, "", "", "", ""],
    ]
    first = dict(zip(*rows("key.csv")[:2], strict=True))
    area = paper.questions[0].given["a"].value * paper.questions[0].given["b"].value
    assert (first["part"], float(first["value"]), first["unit"]) == ("1a", area, "mm^2")


def test_a_key_reads_back_whole_however_it_is_laid_out(tmp_path):
    settings = "variants: 3\ninstructions: Be *brief*.\nformula_sheet: true\nduration: 1 h 30 min"
    exam = built(quiz_file(tmp_path, settings))
    path = tmp_path / "out" / "key.json"
    assert problembank.read_key(path) == exam
    assert exam.online.time_limit == 5400
    path.write_text(json.dumps(json.loads(path.read_text()), indent=2), encoding="utf-16")
    assert problembank.read_key(path) == exam


def test_a_key_that_was_added_to_by_hand_is_read_as_json_reads_it(tmp_path):
    exam = built(quiz_file(tmp_path))
    path = tmp_path / "out" / "key.json"
    text = path.read_text().removesuffix("]}\n")
    path.write_text(text + '], "marking": {"figures": 3}}\n')
    again = problembank.read_key(path)
    assert (again.marking.figures, again.papers) == (3, exam.papers)


@pytest.mark.parametrize("feedback", ["Plain.", 'Odd "}] text', "a [bracket]", "a backslash \\"])
def test_marking_reads_the_same_mistakes_whatever_their_feedback_holds(tmp_path, feedback):
    area = AREA + f"    mistakes: [{{id: twice, answer: 2 * a * b, feedback: '{feedback}'}}]"
    exam = built(quiz_file(tmp_path, problems="[area.yaml, rod.yaml]", area=area))

    def mistakes(exam):
        return [[*p.mistakes] for paper in exam.papers for q in paper.questions for p in q.parts]

    read = mistakes(read_for_marking(tmp_path / "out" / "key.json", text=False))
    assert read == mistakes(exam)
    assert read[0][0].feedback == feedback


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text[: len(text) // 2], "not a usable key"),
        (lambda text: text.replace('"format": 1', '"format": 2'), "newer release"),
        (lambda text: text.replace('"low"', '"lo"', 1), "low is missing"),
        (lambda text: text.replace('"high": ', '"high": -', 1), "not between"),
        (lambda text: text + "{}", "it is not JSON"),
        (lambda text: text.replace('"credit": 0', '"credit": 7', 1), "a credit of 7"),
        (lambda text: "[]", "not a usable key"),
    ],
)
def test_a_damaged_key_is_refused(tmp_path, damage, message):
    built(quiz_file(tmp_path))
    path = tmp_path / "out" / "key.json"
    path.write_text(damage(path.read_text()))
    assert message in str(refusal(problembank.read_key, path))
    assert message in str(refusal(read_for_marking, path, text=False))


def test_the_quiz_sets_credit_and_the_decimal_mark(tmp_path):
    settings = "variants: 1\ndecimal_mark: comma\nmistake_credit: {radians-for-degrees: 50%}"
    rod = edited(ROD, "[0.5, 1.25, 2]", "[1.25]", "{{ T }}", "{{ L }}, $L = {{ L }}$")
    (question,) = built(quiz_file(tmp_path, settings, rod=rod)).papers[0].questions
    credits = {mistake.id: mistake.credit for mistake in question.parts[2].mistakes}
    assert (credits["radians-for-degrees"], credits["unit-slip"]) == (0.5, 0)
    content = question.content()
    assert "1,25\\xa0m" in str(content.statement)
    assert "1{,}25" in str(content.statement)
    assert "1,25\u00a0m" in content.figure.alt
    assert "1.25" not in str([block for block in content.solution if not hasattr(block, "svg")])


def test_numeric_choices_take_the_decimal_mark(tmp_path):
    area = edited(AREA, "a * b\n    unit: mm^2", "22.5 mm\n    unit: mm\n    choices: [22.5, 47.5]")
    exam = built(quiz_file(tmp_path, "variants: 1\ndecimal_mark: comma", "[area.yaml]", area=area))
    (part,) = exam.papers[0].questions[0].parts
    assert (part.value, part.choices) == ("22,5 mm", ("22,5 mm", "47,5 mm"))


@pytest.mark.parametrize(
    ("settings", "problems", "line", "message"),
    [
        ("variant: 5", "[rod.yaml]", 3, "Did you mean variants"),
        ("variants: five", "[rod.yaml]", 3, "whole number"),
        ("course: M", "[rod.yaml]", 1, "how many papers"),
        ("variants: 5\nroster: a.csv", "[rod.yaml]", 3, "both variants and a roster"),
        ("variants: 5", "[rods.yaml]", 4, "Did you mean rod.yaml"),
        ("variants: 5", "[stepped-shaft-twits]", 4, "Did you mean stepped-shaft-twist"),
        ("variants: 5", "[{pick: 2, from: [rod.yaml]}]", 4, "picks 2 from only 1"),
        ("variants: 5", "[{id: rod.yaml, point: 2}]", 4, "Did you mean points"),
        ("variants: 5", "[]", 4, "at least 1"),
        ("variants: 5\npaper_size: A3", "[rod.yaml]", 4, "a4 or letter"),
        ("variants: 5\nduration: 90", "[rod.yaml]", 4, "has no unit"),
        ("variants: 5\ncloses: 2027-03-01 10:00", "[rod.yaml]", 4, "time zone"),
        ("variants: 5\nmistake_credit: {unit-slip: 50}", "[rod.yaml]", 4, "not a share"),
        ("variants: 5\nmistake_credit: {unitslip: 0.5}", "[rod.yaml]", 4, "Did you mean unit-slip"),
        ("variants: 5\ninstructions: $\\nope$", "[rod.yaml]", 4, "does not typeset"),
    ],
)
def test_faults_of_a_quiz_file(tmp_path, settings, problems, line, message):
    quiz = quiz_file(tmp_path, settings, problems)
    error = refusal(built, quiz)
    assert message in str(error)
    assert (error.place.file, error.place.line) == (str(quiz), line)
    assert not (tmp_path / "out").exists()


def test_a_courses_own_bank_and_times(tmp_path):
    write(tmp_path, "mine/deep/any-name.yml", edited(AREA, "id: area", "id: stepped-shaft-twist"))
    settings = "variants: 1\nbanks: [mine]\npreset: practice\nopens: 2027-03-01 09:00 +01:00"
    exam = built(quiz_file(tmp_path, settings, "[stepped-shaft-twist]"))
    assert exam.papers[0].questions[0].title == "An area"
    assert (exam.online.attempts, exam.online.review) == (0, "immediately")
    assert exam.online.opens == 1803888000


def test_one_point_is_singular(tmp_path):
    quiz = quiz_file(tmp_path, "variants: 2", "[{id: area.yaml, points: 1}]")
    result = run("build", quiz, "--out", tmp_path / "out", "--format", "moodle")
    assert "2 papers of 1 point into" in result.output


def test_a_credit_that_names_no_mistake_is_shown_the_form(tmp_path):
    error = refusal(built, quiz_file(tmp_path, "variants: 2\nmistake_credit: 25%"))
    assert (error.place.line, "mistake_credit: {unit-slip: 25%" in error.remedy) == (4, True)
