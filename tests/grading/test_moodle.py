import csv
import json
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from problembank.errors import ProblembankError
from problembank.exam.records import Exam, Marking, Mistake, Paper, Part, Question
from problembank.grading.outputs import write_tables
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


def pooled():
    """Both of Zoë's questions are number 1 on their papers, as a pool with pick: 2 allows."""
    row = attempt(second="part 1: 2400; part 2: 120; part 3:", grade="2.50")
    row[-2] = "[H9PDA-1] A shaft"
    return row


def labels(script):
    return " ".join(f"{mark.answer.part.label}:{mark.answer.paper[0]}" for mark in script.marks)


@pytest.mark.parametrize(
    "order", [range(10), [0, 1, 2, 3, 4, 5, 8, 9, 6, 7], [9, 7, 8, 6, 5, 4, 3, 2, 1, 0]]
)
def test_answers_are_labelled_by_their_place_in_the_quiz(tmp_path, order):
    marked = Marked(tmp_path, as_csv([[row[i] for i in order] for row in (HEAD, pooled())]))
    assert labels(marked[ZOE]) == "1a:X 1b:X 1c:X 2a:H 2b:H 2c:H"
    assert [mark.answer.question.number for mark in marked[ZOE].marks] == [1, 1, 1, 2, 2, 2]
    assert "Follows from the answer to 2a" in marked[ZOE].marks[4].note
    assert (marked[ZOE].points, marked.queries) == (6, [])


@pytest.mark.parametrize(
    "names", [("1*", "1**"), ("2.1", "2.2"), ("B", "A"), ("1", "1.5"), ("2a", "2b")]
)
def test_questions_that_the_teacher_numbered_are_labelled_in_their_order(tmp_path, names):
    head = HEAD[:6] + [f"{word} {name}" for name in names for word in ("Question", "Response")]
    marked = Marked(tmp_path, as_csv([head, pooled()]))
    assert labels(marked[ZOE]) == "1a:X 1b:X 1c:X 2a:H 2b:H 2c:H"


@pytest.mark.parametrize("student", ["", ZOE])
def test_an_override_meets_one_answer_of_each_student(tmp_path, student):
    def points(row):
        overrides = f"student,part,points\n{student},{row}\n"
        marked = Marked(tmp_path, as_csv([HEAD, pooled()]), overrides=overrides)
        return [mark.points for mark in marked[ZOE].marks]

    assert points("1a,0.5") == [0.5, 2, 1, 0, 2, 0]
    assert points("2a,0.5") == [1, 2, 1, 0.5, 2, 0]


def gradebook(folder, *tables, key=None):
    marked = Marked(folder, *tables, key=key)
    write_tables(folder, key or exam(), marked.scripts, [])
    text = (folder / "moodle-gradebook.csv").read_text("utf-8-sig")
    return list(csv.reader(text.splitlines())), marked.review


def out_of(grade_heading, grade, email=ZOE):
    """A download in which a student earns 2 of the key's 5 points."""
    row = attempt("part 1: 2000; part 2: ; part 3:", grade=grade)
    row[:3] = ["Two", "Sample", email] if email != ZOE else row[:3]
    return as_csv([[*HEAD[:5], grade_heading, *HEAD[6:]], row])


@pytest.mark.parametrize(
    ("heading", "grade", "maximum", "points"),
    [
        ("Grade/10.00", "4.00", "10", "4"),
        ("Grade/5.00", "2.00", "5", "2"),
        ("Bewertung/7,50", "3,00", "7.5", "3"),
        ("Grade/1,000.00", "400.00", "1000", "400"),
        ("Bewertung/2.500,00", "1.000,00", "2500", "1000"),
        ("Note / 20", "8", "20", "8"),
        ("評点/100.00", "40.00", "100", "40"),
        ("نمره/10٫00", "4٫00", "10", "4"),
        ("Grade/10.00", "Not yet graded", "10", "4"),
    ],
)
def test_the_gradebook_file_is_out_of_moodles_maximum(tmp_path, heading, grade, maximum, points):
    (head, row), review = gradebook(tmp_path, out_of(heading, grade))
    assert head == ["Email address", f"Points (of {maximum})", "Percent", "Feedback"]
    assert (row[:3], review) == ([ZOE, points, "40"], "")


def test_each_maximum_has_a_column_with_everyone_in_it(tmp_path):
    other = out_of("Grade/20.00", "8.00", "two@example.invalid")
    rows, review = gradebook(tmp_path, out_of("Grade/10.00", "4.00"), other)
    assert "different maximum grades: 10 and 20" in review
    assert [row[1:4] for row in rows] == [
        ["Points (of 10)", "Points (of 20)", "Percent"],
        ["4", "8", "40"],
        ["4", "8", "40"],
    ]


def test_a_paper_sat_instead_of_the_quiz_is_scaled_with_it(tmp_path):
    paper = "student,paper,1a,1b,1c,2a\n345,H9PDA,3000,150,-,-\n"
    rows, _ = gradebook(tmp_path, out_of("Grade/10.00", "4.00"), paper)
    assert [row[1] for row in rows] == ["Points (of 10)", "4", "6"]


def test_a_heading_that_rounds_the_total_up_gives_no_mark_above_it(tmp_path):
    question = Question("X4TRW-1", "shaft", "", {}, (numeric(2000, points=7.125),))
    table = as_csv([[*HEAD[:5], "Grade/7.13", *HEAD[6:8]], attempt("2000", grade="7.13")[:8]])
    rows, _ = gradebook(tmp_path, table, key=Exam("", 1, (Paper("X4TRW", None, (question,)),)))
    assert [row[1] for row in rows] == ["Points (of 7.125)", "7.125"]


def test_a_download_that_names_no_maximum_is_queried(tmp_path):
    rows, review = gradebook(tmp_path, as_csv([row[:5] + row[6:] for row in (HEAD, attempt())]))
    assert [row[1] for row in rows] == ["Points (of 5)", "5"]
    assert "does not name the quiz's maximum grade" in review


def test_a_maximum_that_covers_other_questions_is_not_used(tmp_path):
    head = [*HEAD[:5], "Grade/10.00", *HEAD[6:], "Question 3", "Response 3"]
    rows, review = gradebook(tmp_path, as_csv([head, [*attempt(), "Explain.", "Because."]]))
    assert [row[1] for row in rows] == ["Points (of 5)", "5"]
    assert "is not scaled" in review


@pytest.mark.parametrize("words", [("Question {}", "Response {}"), ("庚{}", "辛{}")])
@pytest.mark.parametrize("names", [("1", "2", "Essay"), ("A", "B", "C"), ("1", "2a", "2b")])
def test_a_question_from_elsewhere_however_it_is_numbered(tmp_path, words, names):
    head = [*HEAD[:5], "Grade/10.00", *(word.format(name) for name in names for word in words)]
    rows, review = gradebook(tmp_path, as_csv([head, [*attempt(), "Explain.", "Because."]]))
    assert [row[1] for row in rows] == ["Points (of 5)", "5"]
    assert f"{head[-2]} of the Moodle quiz has no code" in review


def test_labels_that_differ_from_the_keys_are_noted(tmp_path):
    assert "1a of H9PDA-1 there is 2a here" in Marked(tmp_path, as_csv([HEAD, pooled()])).notes[1]
    assert len(Marked(tmp_path, as_csv([HEAD, attempt()])).notes) == 1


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


@pytest.mark.parametrize(
    ("who", "said"),
    [
        (["007", "Zoë", "Sample", ZOE], ""),
        (["", "Zoe", "SAMPLE", ZOE], ""),
        (["345", "Zoë", "Sample", ZOE], "This row names two students"),
        (["007", "Three", "Sample", ZOE], "This row names two students"),
        (["999", "Zoë", "Sample", ZOE], "999 is not what the roster has for 007"),
        (["007", "Another", "Quite", ZOE], "Quite Another is not what the roster has for 007"),
        (["007", "Zoë", "Sample", "x@example.invalid"], "x@example.invalid is not what the roster"),
    ],
)
def test_all_that_a_row_says_of_its_student_must_agree(tmp_path, who, said):
    people = [["012", "Two", "Sample", "two@example.invalid"], who]
    table = as_csv([["ID number", *HEAD], *(each + attempt()[3:] for each in people)])
    queries = Marked(tmp_path, table).queries
    assert [said in query.problem for query in queries] == [True] * bool(said)


def test_ids_that_the_roster_does_not_use_are_queried_once(tmp_path):
    rows = [["zs27", *attempt()], ["ts4", "Two", "Sample", "two@example.invalid", *attempt()[3:]]]
    marked = Marked(tmp_path, as_csv([["Username", *HEAD], *rows]))
    assert marked.points == {ZOE: 5, "two@example.invalid": 5, "345": "absent"}
    (query,) = marked.queries
    assert query.problem == "None of the ids under “Username” is on the roster."


def test_a_question_without_its_code_does_not_shrink_one_students_total(tmp_path):
    other = ["Two", "Sample", "two@example.invalid", *attempt()[3:8], "Explain.", "Because."]
    marked = Marked(tmp_path, as_csv([HEAD, attempt(), other]))
    assert (marked.points[ZOE], marked.points["two@example.invalid"]) == (5, "not marked")
    assert "question 2 has no code" in marked.review


def test_a_label_that_no_paper_has_can_be_overridden(tmp_path):
    table = as_csv([HEAD, pooled()])
    assert Marked(tmp_path, table, overrides="part,points\n2c,1\n")[ZOE].points == 7
    dropped = Marked(tmp_path, table, overrides="part,drop\n2,yes\n")[ZOE]
    assert (dropped.points, dropped.out_of) == (4, 4)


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
