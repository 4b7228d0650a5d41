"""A rebuild that would change any mark is refused, though the papers look the same."""

import json

import pytest

import problembank
from tests.exam.test_rebuilds import command
from tests.helpers import ROD, built, contents, edited, quiz_file, refusal, write

OWN = "points: 2\n    mistakes: [{id: own, answer: 3 * twist('B'), feedback: No., credit: 25%}]"
MARKED = edited(ROD, "points: 2", OWN)
SETTINGS = "variants: 12\nformat: 2\nmistake_credit: {i-for-j: 50%}"
FAR = "mistakes: [{id: far, answer: 256 * polar_moment('AB'), feedback: No.}]"
FOLLOWS = "    follows: T * (d / 2) / J\n"


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("quiz.yaml", "i-for-j: 50%", "i-for-j: 40%", "would earn 40 % of the points, not 50 %"),
        ("quiz.yaml", "i-for-j: 50%", "", "would earn 0 % of the points, not 50 %"),
        ("quiz.yaml", "50%", "50%, unit-slip: 10%", "(unit-slip) would earn 10 %"),
        ("rod.yaml", "credit: 25%", "credit: 75%", "(own) would earn 75 %"),
        ("rod.yaml", "3 * twist", "4 * twist", "(own) would earn 0 %"),
        ("rod.yaml", OWN, "points: 2", "(own) would earn 0 %"),
        # Where two mistakes give one number, the earlier one is named, and here earns less.
        ("rod.yaml", "25%}", "25%}, {id: x, answer: 2 * twist('B'), feedback: No.}", "not 50 %"),
        ("rod.yaml", FOLLOWS, "", "from earlier parts no longer"),
        ("rod.yaml", "(d / 2) / J", "d / J", "from earlier parts differently"),
        ("rod.yaml", "(d / 2) / J", "(d / 2) / J / 2", "from earlier parts differently"),
        ("rod.yaml", "unit: deg", "unit: deg\n    follows: T * L / (G * J)", "earlier parts now"),
        ("rod.yaml", "unit: mm^4", f"unit: mm^4\n    {FAR}", "mistake far would be carried"),
        ("rod.yaml", "  phi:", "  angle:", "would be called angle"),
    ],
)
def test_it_needs_rekey_which_keeps_the_old_key(tmp_path, file, old, new, message):
    quiz, out = quiz_file(tmp_path, SETTINGS, rod=MARKED), tmp_path / "out"
    built(quiz)
    before = contents(out)
    write(tmp_path, file, edited((tmp_path / file).read_text(), old, new))
    error = refusal(built, quiz)
    assert message in error.cause
    assert "--rekey" in error.remedy
    assert contents(out) == before
    built(quiz, rekey=True)
    assert (out / "key-old-1.json").read_bytes() == before["key.json"]
    built(quiz)
    assert not (out / "key-old-2.json").exists()


def test_credit_for_an_option_is_guarded_too(tmp_path):
    quiz = quiz_file(tmp_path, SETTINGS + "\nmultiple_choice: true")
    built(quiz)
    write(tmp_path, "quiz.yaml", edited(quiz.read_text(), "50%", "20%"))
    assert "would earn 20 %" in refusal(built, quiz).cause


def test_pools_number_the_questions_online(tmp_path):
    built(quiz_file(tmp_path, problems="[{pick: 2, from: [rod.yaml, area.yaml], points: 4}]"))
    quiz = quiz_file(tmp_path, problems="[rod.yaml, {id: area.yaml, points: 4}]")
    assert "its pools would differ" in refusal(built, quiz).cause


def test_a_margin_in_place_of_an_equal_percentage_follows_through_differently(tmp_path):
    fixed = edited(
        ROD, "{min: 100, max: 900, step: 10, unit: N*m}", "500 N*m",
        "{min: 40, max: 70, step: 1, unit: mm}", "50 mm",
    )  # fmt: skip
    built(quiz_file(tmp_path, "variants: 1", rod=fixed))
    margin = edited(fixed, FOLLOWS, FOLLOWS + "    tolerance: 0.203718 MPa\n")  # 16T/πd³ / 100
    assert "tolerance of" in refusal(built, quiz_file(tmp_path, "variants: 1", rod=margin)).cause


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("feedback: No.", "feedback: Count again."),
        ("id: own", "id: thrice"),
        ("25%}", "25%}, {id: x, answer: 5 * twist('B'), feedback: No.}"),
        ("T * (d / 2) / J", "(T * (d/2)) / J"),
    ],
)
def test_what_changes_no_mark_needs_no_force(tmp_path, old, new):
    built(quiz_file(tmp_path, SETTINGS, rod=MARKED))
    quiz = quiz_file(tmp_path, SETTINGS, rod=edited(MARKED, old, new))
    assert problembank.build(quiz, tmp_path / "out", formats=()).old_key is None


GARBLING = """
import json, pydantic_core
def from_json(data):  # as in pydantic 2.7.0
    return json.loads(json.dumps(json.loads(data), ensure_ascii=False).encode().decode("latin-1"))
pydantic_core.from_json = from_json
"""


def test_a_parser_that_garbles_text_is_not_used(tmp_path):
    quiz = quiz_file(tmp_path, "roster: class.csv")
    write(tmp_path, "class.csv", "id,name\ns1,Sample One\ns2,Sämple Twö\n")
    built(quiz)
    write(tmp_path, "class.csv", "id,name\ns1,Sample One\n")
    done = command(quiz, tmp_path / "out", "--format", "", prelude=GARBLING)
    assert done.returncode == 0, done.stderr
    (left,) = json.loads((tmp_path / "out" / "key.json").read_text())["withdrawn"]
    assert left["student"]["name"] == "Sämple Twö"
