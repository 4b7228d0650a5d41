import json
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from problembank.errors import ProblembankError
from problembank.exam.records import Exam, Marking, Mistake, Paper, Part, Question
from problembank.grading.submissions import moodle
from problembank.grading.submissions.times import moment
from problembank.tables import read_tables
from tests.grading.helpers import Marked, as_csv, exam, numeric

DOWNLOADS = Path(__file__).parents[3] / "shared/moodle/downloads"
HEAD = ["Last name", "First name", "Email address", "Status", "Started", "Grade/5.00"]
HEAD += ["Question 1", "Response 1", "Question 2", "Response 2"]
ZOE = "zoe@example.invalid"
RIGHT = "part 1: 2000; part 2: 100; part 3: 0.00125"


def attempt(first=RIGHT, second="part 1: clockwise", grade="5.00", started="1 May 2027 9:00 AM"):
    who = ["Zoë", "Sample", ZOE, "Finished", started, grade]
    return [*who, "[X4TRW-1] A shaft\n\n(a) ___, or so", first, "[H9PDA-2] Its sense", second]


def test_an_attempt_mixes_papers_and_is_matched_to_the_roster(tmp_path):
    marked = Marked(tmp_path, as_csv([HEAD, attempt()]), key=exam(marking=Marking(True, figures=6)))
    assert marked.points == {ZOE: 5, "012": "absent", "345": "absent"}
    assert marked[ZOE].attempt.paper == "X4TRW H9PDA"
    assert marked.queries == []


def test_follow_through_and_units_are_gained(tmp_path):
    row = attempt("part 1: 1.6 kNm; part 2: 80; part 3:", grade="1.00")
    marked = Marked(tmp_path, as_csv([HEAD, row]))
    assert marked.verdicts(ZOE) == ["wrong", "follow-through", "blank", "correct"]
    assert marked.queries == []


@pytest.mark.parametrize(
    "blank", ["Teil {}:", "partie {} :", "部件{}:", "{}. rész:", "パート {}："]
)
def test_any_language_and_its_decimal_mark(tmp_path, blank):
    head = ["甲", "乙", "丙", "丁", "戊", "己/5,00", "庚1", "辛1", "庚2", "辛2"]
    typed = enumerate(("2.000", "100,125", "0,00125"), 1)
    first = "; ".join(f"{blank.format(n)} {text}" for n, text in typed)
    marked = Marked(
        tmp_path, as_csv([head, attempt(first, f"{blank.format(1)} clockwise", "5,00")])
    )
    assert marked[ZOE].points == 5
    assert marked[ZOE].attempt.student.name == "Sample Zoë"
    assert marked.queries == []


def test_typed_semicolons_do_not_shift_the_blanks(tmp_path):
    def verdicts(first):
        return Marked(tmp_path, as_csv([HEAD, attempt(first)])).verdicts(ZOE)[:3]

    assert verdicts("part 1: 1; 2; part 2: 100; part 3:") == ["unreadable", "correct", "blank"]
    assert verdicts("part 1: 1; part 2: 5; part 2: 100; part 3:") == ["unreadable"] * 3


@pytest.mark.parametrize(("policy", "points"), [("best", 5), ("first", 1), ("last", 2)])
def test_attempts_count_by_their_time_and_not_by_their_row(tmp_path, policy, points):
    rows = [
        attempt("part 1: 2000; part 2: ; part 3:", grade="2.00", started="1 May 2027  1:00 PM"),
        attempt("-", "-", "-", "2 May 2027 9:00 AM"),
        attempt(),
        attempt("-", grade="1.00", started="30 April 2027 11:00 PM"),
    ]
    marked = Marked(tmp_path, as_csv([HEAD, *rows]), policy=policy)
    assert marked[ZOE].points == points
    assert f"The {policy} of 3 attempts" in marked[ZOE].note
    assert marked.queries == []


def test_unreadable_dates_are_reported_where_they_matter(tmp_path):
    table = as_csv([HEAD, attempt(started="soon"), attempt(started="later")])
    assert "order of the rows" in Marked(tmp_path, table, policy="last").review
    assert Marked(tmp_path, table).queries == []


@pytest.mark.parametrize(
    "text",
    [
        "3 March 2027  2:05 PM", "3. März 2027 14:05", "3 de marzo de 2027 14:05",
        "3 марта 2027 14:05", "2027年03月3日 下午2:05", "2027-03-03 14:05:00 UTC",
    ],
)  # fmt: skip
def test_times(text):
    assert moment(text) == (2027, 3, 3, 14, 5, 0)


def test_two_questions_with_one_number(tmp_path):
    row = attempt(second="part 1: 3000; part 2: ; part 3:", grade="3.13")
    row[-2] = "[H9PDA-1] A shaft"
    table = as_csv([HEAD, row])
    assert (Marked(tmp_path, table)[ZOE].points, Marked(tmp_path, table)[ZOE].out_of) == (5, 8)
    with pytest.raises(ProblembankError, match="two parts labelled 1b"):
        Marked(tmp_path, table, overrides=f"student,part,points\n{ZOE},1b,1\n")
    exact = f"student,paper,part,points\n{ZOE},H9PDA,1b,1\n"
    assert Marked(tmp_path, table, overrides=exact)[ZOE].points == 6


def test_a_mark_that_differs_from_moodles_for_no_reason_is_queried(tmp_path):
    assert "Moodle gave 60.0%" in Marked(tmp_path, as_csv([HEAD, attempt(grade="3.00")])).review
    lower = attempt(RIGHT.replace("100", "100 kPa"))
    assert "this marking 60.0%" in Marked(tmp_path, as_csv([HEAD, lower])).review


def test_questions_from_elsewhere(tmp_path):
    essay = as_csv([[*HEAD, "Question 3", "Response 3"], [*attempt(), "Explain.", "Because."]])
    assert "Question 3 of the Moodle quiz has no code" in Marked(tmp_path, essay).review
    marked = Marked(tmp_path, as_csv([HEAD, attempt()]).replace("H9PDA", "WWWWW"))
    assert marked.points[ZOE] == "not marked"
    assert "WWWWW-2 is not in this key" in marked.review


@pytest.mark.parametrize(
    ("columns", "heads", "message"),
    [
        ([7, 9], ["Response 1", "Response 2"], "lacks the question text"),
        ([6, 8], ["Question 1", "Question 2"], "lacks the students' responses"),
        ([6, 7], ["Question 1", "Right answer 1"], "lacks the students' responses"),
        ([5, 5], ["Q. 1 /4.00", "Q. 2 /1.00"], "Grades report"),
    ],
)
def test_the_wrong_download_says_what_to_tick(tmp_path, columns, heads, message):
    row = attempt()
    with pytest.raises(ProblembankError, match=message) as caught:
        Marked(tmp_path, as_csv([HEAD[:6] + heads, row[:6] + [row[i] for i in columns]]))
    assert "Tick “question text”" in caught.value.remedy


def test_another_builds_download(tmp_path):
    table = as_csv([HEAD, attempt()]).replace("X4TRW", "AAAAA").replace("H9PDA", "WWWWW")
    with pytest.raises(ProblembankError, match="none of these questions is in this key"):
        Marked(tmp_path, table)


def test_the_columns_are_named(tmp_path):
    (tmp_path / "a.csv").write_bytes(as_csv([HEAD, attempt()]).encode())
    (table,) = read_tables(tmp_path / "a.csv", moodle.score, print)
    assert moodle.columns(table) == (
        "Took the student from “First name”, “Last name” and “Email address”, the answers from "
        "“Response 1” to “Response 2”, and Moodle's grade from “Grade/5.00”."
    )


def real_key():
    """The quiz behind the real downloads, read from the XML that Moodle was given."""
    by_paper = {}
    for node in ElementTree.parse(DOWNLOADS / "questions.xml").iter("question"):
        text = node.findtext("questiontext/text") or ""
        if not (code := re.search(r"\[(T(\d)-\d+)\]", text)):
            continue
        values = [float(value) for value in re.findall(r"NUMERICAL:=([^:]+):", text)]
        if code[2] == "1":
            doubled = (Mistake("doubled", 2 * values[1], 0.5),)
            parts = [
                numeric(values[0], "m^4"),
                numeric(values[1], "MPa", "1b", "y", 2, mistakes=doubled),
            ]
        elif code[2] == "2":
            sense = Part("y", "2b", "", 1, "clockwise", choices=("clockwise", "anticlockwise"))
            parts = [
                numeric(values[0], "deg", "2a"),
                sense,
                Part("z", "2c", "MPa", 1, 0, -1e-3, 1e-3),
            ]
        else:
            parts = [numeric(float(node.findtext("answer/text")), "N*m", "3a")]
        by_paper.setdefault(f"T{code[2]}", []).append(
            Question(code[1], code[2], "", {}, tuple(parts))
        )
    return Exam("Real", 1, tuple(Paper(code, None, tuple(qs)) for code, qs in by_paper.items()))


@pytest.mark.skipif(not DOWNLOADS.exists(), reason="needs ../shared")
class TestRealDownloads:
    @pytest.mark.parametrize(
        "name", [".csv", ".xlsx", "-right.csv", "-decimal-comma.csv", "-allenrolled.csv"]
    )
    def test_marks_are_moodles_unless_typing_explains_it(self, tmp_path, name):
        marked = Marked(tmp_path, DOWNLOADS / f"responses-qtext{name}", key=real_key())
        record = json.loads((DOWNLOADS / "attempts.json").read_text("utf-8"))["attempts"]
        expected = {
            each["email"]: round(sum(slot["mark"] or 0 for slot in each["slots"].values()))
            for each in record
        }
        expected["student2@example.invalid"] += 2  # decimal commas, typed in English
        expected["student4@example.invalid"] = "unfinished"
        if "allenrolled" in name:
            expected["student9@example.invalid"] = "absent"
        assert marked.points == expected
        assert {query.typed for query in marked.queries} == {"41,917", '0; maybe "1" <2', ""}

    @pytest.mark.parametrize(
        ("name", "message"), [("responses", "question text"), ("grades", "Grades report")]
    )
    def test_other_reports_are_refused(self, tmp_path, name, message):
        with pytest.raises(ProblembankError, match=message):
            Marked(tmp_path, DOWNLOADS / f"{name}.csv", key=real_key())
