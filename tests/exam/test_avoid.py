"""`avoid` keeps an earlier exam's variants out of a later one."""

import shutil

import pytest

import problembank
from tests.helpers import AREA, contents, edited, quiz_file, refusal, write

# Twenty variants, each with an answer of its own.
FEW = edited(
    AREA,
    "{min: 10, max: 99, step: 1, unit: mm}", "{min: 11, max: 15, step: 1, unit: mm}",
    "{min: 10, max: 99, step: 1, unit: mm}", "{choices: [17, 19, 23, 29], unit: mm}",
)  # fmt: skip
EVERY = {(a, b) for a in range(11, 16) for b in (17, 19, 23, 29)}
AVOID = "avoid: [midterm/key.json]"


@pytest.fixture
def said():
    return []


@pytest.fixture
def build(tmp_path, said):
    def build(out, settings, template=FEW, **options):
        quiz = quiz_file(tmp_path, settings, "[few.yaml]", few=template)
        return problembank.build(quiz, tmp_path / out, formats=(), warn=said.append, **options).exam

    return build


def sizes(exam):
    givens = ([*paper.questions[0].given.values()] for paper in (*exam.papers, *exam.withdrawn))
    return [(given[0].value, given[1].value) for given in givens]


def roster(folder, name, count):
    write(folder, name, "id,name\n" + "".join(f"{name[0]}{n},Sample {n}\n" for n in range(count)))


@pytest.mark.parametrize("line", [AVOID, "avoid: midterm", r"avoid: [midterm\key.json]"])
def test_the_make_up_gets_just_the_variants_that_are_left(build, said, line):
    used = set(sizes(build("midterm", "variants: 12")))
    assert set(sizes(build("make-up", f"variants: 8\n{line}"))) == EVERY - used
    assert said == []


def test_several_keys_and_their_withdrawn_papers_are_avoided(tmp_path, build):
    roster(tmp_path, "a.csv", 9)
    build("midterm", "roster: a.csv")
    roster(tmp_path, "a.csv", 2)
    first = build("midterm", "roster: a.csv")
    second = build("practice", f"variants: 6\n{AVOID}")
    third = build("final", "variants: 5\navoid: [midterm/key.json, practice/key.json]")
    assert len(first.withdrawn) == 7
    assert set(sizes(first) + sizes(second) + sizes(third)) == EVERY


def test_too_few_repeat_with_a_warning_and_none_is_refused(build, said):
    used = set(sizes(build("midterm", "variants: 17")))
    assert sorted(sizes(build("make-up", f"variants: 6\n{AVOID}"))) == sorted([*EVERY - used] * 2)
    assert "only 3 distinct variants that avoid leaves for 6 papers" in said[0]
    build("midterm", "variants: 20")
    assert "leave no variant of area" in refusal(build, "final", f"variants: 1\n{AVOID}").cause


UNUSED = "  c: {min: 1, max: 900, step: 1, unit: mm}\nstatement: A plate {{ c }} thick"
WITH_UNUSED = edited(FEW, "statement: A plate", UNUSED)
VOLUME = "  V: {ask: Find its volume., answer: a * b * c, unit: mm^3}"
RENAMED = edited(FEW, "  a:", "  w:", "{{ a }}", "{{ w }}", "a * b", "w * b")
STOCK = edited(FEW, "a * b", "round_up(a * b, 100 mm^2)")
ONLY_A_CHOICE = edited(
    WITH_UNUSED, "answer: a * b\n    unit: mm^2", "answer: a * b > 3 cm^2\n    choices: [yes, no]"
)


@pytest.mark.parametrize(
    ("before", "after", "settings"),
    [
        pytest.param(WITH_UNUSED, WITH_UNUSED, "", id="a given that changes no answer"),
        pytest.param(WITH_UNUSED, WITH_UNUSED, "multiple_choice: 4", id="the same, with options"),
        pytest.param(ONLY_A_CHOICE, ONLY_A_CHOICE, "", id="the same, with no numeric answer"),
        pytest.param(edited(WITH_UNUSED, "a * b", "a * b / 2"), WITH_UNUSED, "", id="corrected"),
        pytest.param(FEW, WITH_UNUSED, "", id="another parameter"),
        pytest.param(FEW, edited(FEW, "17, 19, 23, 29", "29, 23, 19, 17"), "", id="reordered"),
        pytest.param(
            FEW, WITH_UNUSED + VOLUME, "", id="another parameter, and a part that uses it"
        ),
        pytest.param(FEW, edited(FEW, "id: area", "id: copy"), "", id="a copy"),
        pytest.param(STOCK, STOCK, "", id="a stock size, which other variants share"),
    ],
)
def test_a_variant_is_known_again(build, said, before, after, settings):
    used = set(sizes(build("midterm", f"variants: 12\nformat: 2\n{settings}", before)))
    later = build("make-up", f"variants: {20 - len(used)}\n{AVOID}", after)
    assert used.isdisjoint(sizes(later))
    assert said == []


def test_after_a_parameter_is_renamed_the_answers_tell(build):
    used = set(sizes(build("midterm", "variants: 12")))
    later = build("make-up", f"variants: 8\n{AVOID}", edited(RENAMED, "mm^2", "cm^2"))
    assert set(sizes(later)) == EVERY - used


def test_a_given_that_does_not_govern_makes_no_new_variant(build):
    smaller = edited(FEW, "a * b", "min(a, b)^2")
    used = {a for a, _ in sizes(build("midterm", "variants: 3", smaller))}
    assert used.isdisjoint(a for a, _ in sizes(build("make-up", f"variants: 8\n{AVOID}", smaller)))


@pytest.mark.parametrize(
    ("earlier", "message"),
    [
        (edited(RENAMED, "id: area", "id: other"), "has none of this quiz's problems"),
        (edited(RENAMED, "w * b", "w * b / 2"), "has other parameters"),
    ],
)
def test_a_key_that_can_exclude_nothing_draws_a_warning(build, said, earlier, message):
    build("midterm", "variants: 3", earlier)
    build("make-up", f"variants: 3\n{AVOID}")
    assert len(said) == 1
    assert message in said[0]


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("midtrem/key.json", "there is no key"),
        ("cut.json", "not a usable key"),
        ("edited.json", "the given a has no value"),
        ("midterm/key.csv", "not a usable key"),
        ("make-up/key.json", "the key that this build would write"),
        ("midterm/../make-up", "the key that this build would write"),
    ],
)
def test_a_key_that_cannot_be_used_is_refused_with_its_line(tmp_path, build, name, message):
    build("midterm", "variants: 3")
    key = (tmp_path / "midterm/key.json").read_text()
    write(tmp_path, "cut.json", key[:-200])
    write(tmp_path, "edited.json", edited(key, '"a": {"value":', '"a": {"value": null, "was":'))
    error = refusal(build, "make-up", f"variants: 3\navoid: [{name}]")
    assert message in error.cause
    assert error.place.line == 4
    assert not (tmp_path / "make-up").exists()


def test_a_late_student_of_the_avoided_exam_changes_no_printed_paper(tmp_path, build, said):
    roster(tmp_path, "a.csv", 8)
    roster(tmp_path, "b.csv", 6)
    build("midterm", "roster: a.csv")
    printed = build("make-up", f"roster: b.csv\n{AVOID}")
    roster(tmp_path, "a.csv", 14)
    roster(tmp_path, "b.csv", 7)
    used = sizes(build("midterm", "roster: a.csv"))
    later = build("make-up", f"roster: b.csv\n{AVOID}")
    assert later.papers[:6] == printed.papers
    assert sizes(later)[6] not in used + sizes(printed)
    shared = [
        p.code for p, size in zip(printed.papers, sizes(printed), strict=True) if size in used
    ]
    assert shared
    assert [paper.code for paper in later.papers if paper.code in said[0]] == shared


@pytest.mark.parametrize(("first", "second"), [("", AVOID), (AVOID, "")])
def test_adding_or_removing_avoid_is_a_change(tmp_path, build, first, second):
    build("midterm", "variants: 5")
    build("make-up", f"variants: 5\n{first}")
    before = contents(tmp_path / "make-up")
    assert "under avoid" in refusal(build, "make-up", f"variants: 5\n{second}").remedy
    assert contents(tmp_path / "make-up") == before


def test_a_rekey_does_not_need_the_avoided_key(tmp_path, build):
    build("midterm", "variants: 5")
    printed = build("make-up", f"variants: 5\n{AVOID}")
    shutil.rmtree(tmp_path / "midterm")
    assert build("make-up", f"variants: 5\n{AVOID}", rekey=True) == printed
