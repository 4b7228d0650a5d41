from dataclasses import replace

import pytest

from problembank.errors import ProblembankError
from problembank.exam.records import Mistake
from problembank.grading.outputs import write_tables
from problembank.grading.submissions import canvas
from problembank.tables import read_tables
from tests.grading.helpers import Marked, as_csv, exam, numeric
from tests.lms.helpers import exam_of, pooled_exam, question
from tests.lms.test_canvas import Package

FRONT = ["name", "id", "sis_id", "section", "section_id", "section_sis_id", "submitted", "attempt"]
ITEMS = ["K7M2Q-1a", "X4TRW-1a in kN*m", "K7M2Q-1b", "H9PDA-1c in 1e-3", "H9PDA-2a"]


def analysis(*rows, items=ITEMS):
    """Each row is an attempt's number, then an answer and its points for each item, or None."""
    head = [
        cell for n, code in enumerate(items) for cell in (f"{90 + n}: [{code}] Find, it.", "1.0")
    ]
    lines = [
        ["Sample Zoë", "41", "007", "Section A", "3", "", "2027-05-01 09:00:00 UTC", number]
        + [cell for pair in pairs for cell in pair or ("", "")]
        + ["0", "0", "0"]
        for number, *pairs in rows
    ]
    return as_csv([[*FRONT, *head, "n correct", "n incorrect", "score"], *lines])


FULL = (1, None, ("2.0", 1), ("50.0", 2), ("1.875", 1), ("clockwise", 1))
POOR = (2, ("1,000.0", 1), None, ("", 0), ("0.0019", 0), ("anticlockwise", 0))


def test_items_are_read_in_the_unit_that_was_asked(tmp_path):
    marked = Marked(tmp_path, analysis(FULL))
    assert marked.points == {"007": 5, "012": "absent", "345": "absent"}
    assert [mark.value for mark in marked["007"].marks][:3] == pytest.approx([2000, 50, 0.001875])
    assert marked.queries == []


def test_a_drawn_item_left_empty_is_blank_and_the_last_attempt_is_by_number(tmp_path):
    marked = Marked(tmp_path, analysis(POOR, FULL), policy="last")
    assert marked.verdicts("007") == ["correct", "blank", "wrong", "wrong"]
    assert marked["007"].out_of == 5


def test_nothing_is_carried_from_one_variant_to_another(tmp_path):
    row = (1, None, ("1.6", 0), ("80", 0), ("", 0), ("", 0))
    assert Marked(tmp_path, analysis(row)).verdicts("007")[:2] == ["wrong", "wrong"]


def test_the_gradebook_file(tmp_path):
    marked = Marked(tmp_path, analysis(FULL))
    write_tables(tmp_path, exam(decimal_mark=","), marked.scripts, [])
    assert (tmp_path / "canvas-gradebook.csv").read_text("utf-8-sig").splitlines() == [
        "Student,ID,SIS User ID,SIS Login ID,Section,Sample quiz",
        "Points Possible,,,,,5",
        "Sample Zoë,41,007,,Section A,5",
    ]
    assert not (tmp_path / "moodle-gradebook.csv").exists()


def test_a_row_of_totals_is_no_student(tmp_path):
    marked = Marked(tmp_path, analysis(FULL) + "Total,,,,,,,,,,2,1\n")
    assert len(marked.scripts) == 3
    assert "no student's id" in marked.review


def test_another_builds_analysis(tmp_path):
    with pytest.raises(ProblembankError, match="none of these questions"):
        Marked(tmp_path, analysis((1, ("1", 0)), items=["WWWWW-1a"]))


def test_a_place_with_no_question_still_counts_and_is_queried(tmp_path):
    marked = Marked(tmp_path, analysis((*FULL[:-1], None)))
    assert (marked["007"].points, marked["007"].out_of) == (4, 5)
    assert "no question for 2a" in marked.review


def test_two_answers_for_one_place_are_not_marked(tmp_path):
    marked = Marked(tmp_path, analysis((1, ("1000", 1), *FULL[2:])))
    assert marked.points["007"] == "not marked"
    assert "both K7M2Q-1a and X4TRW-1a" in marked.review


@pytest.mark.parametrize("points", [{}, {"b": (2, 1)}, {"a": (2, 1)}, {"d": (1, 1, 1)}])
@pytest.mark.parametrize("step", [1, -1])
def test_every_item_is_labelled_as_its_group_in_the_package(tmp_path, points, step):
    key = pooled_exam(points)
    package = Package(key, tmp_path)
    titles = [group.get("title") for group in package.quiz.findall("assessment/section/section")]
    groups = package.groups()
    items = [code for _, codes in groups for code in codes][::step]
    for turn in range(4):
        drawn = [codes[(turn + n) % len(codes)] for n, (_, codes) in enumerate(groups)]
        row = (1, *((code.replace("-", " "), 0) if code in drawn else None for code in items))
        marks = Marked(tmp_path, analysis(row, items=items), key=key)["007"].marks
        assert {mark.answer.typed: f"Question {mark.answer.part.label}" for mark in marks} == {
            code.replace("-", " "): title for code, title in zip(drawn, titles, strict=True)
        }


def test_an_override_for_everyone_meets_one_answer_of_a_pool(tmp_path):
    items = ["PAPR0-1a", "PAPR0-1b", "PAPR0-2a", "PAPR0-2b", "PAPR1-2a", "PAPR1-2b"]
    table = analysis((1, *[("7", 0)] * 6), items=items)
    marked = Marked(tmp_path, table, key=pooled_exam(), overrides="part,points\n2a,1\n3b,2\n")
    assert [mark.points for mark in marked["007"].marks] == [0, 0, 1, 0, 0, 2]


def in_locale(folder, value, typed, points, other="7", decimal_mark=".", unit=""):
    """Marks one answer, beside another of the same student that is wrong however it is read."""
    doubled = (Mistake("doubled", 2 * value, 0.5),)
    parts = [numeric(value, "N*m", mistakes=doubled), numeric(5e6, label="1b", name="y")]
    key = replace(exam_of(question(parts=parts)), decimal_mark=decimal_mark)
    table = analysis((1, (typed, points), (other, 0)), items=[f"K7M2Q-1a{unit}", "K7M2Q-1b"])
    marked = Marked(folder, table, key=key)
    return marked["007"].marks[0], marked.review


@pytest.mark.parametrize("decimal_mark", ".,")
@pytest.mark.parametrize(
    ("value", "typed", "points", "read"),
    [
        (2490, "2.490", 1, 2490), (2490, "2,490", 1, 2490), (-2490, "-2.490", 1, -2490),
        (2.495, "2.495", 1, 2.495), (2.495, "2,495", 1, 2.495),
        (2495, "2.495", 0, 2.495), (2495, "2,495", 0, 2.495), (2.495, "2,495", 0, 2495),
        (2490.5, "2.490,5", 1, 2490.5), (2490.5, "2\u202f490,5", 1, 2490.5),
        (2490.5, "2'490.5", 1, 2490.5), (1234000, "1.234.000", 1, 1234000),
        (0.915, "0,915", 1, 0.915),
    ],
)  # fmt: skip
def test_canvass_points_settle_grouped_digits(tmp_path, decimal_mark, value, typed, points, read):
    mark, review = in_locale(tmp_path, value, typed, points, decimal_mark=decimal_mark)
    assert (mark.value, mark.points, review) == (read, points, "")


def test_grouped_digits_in_a_smaller_unit(tmp_path):
    mark, review = in_locale(tmp_path, 2.49, "2.490", 1, unit=" in 1e-3 N*m")
    assert (mark.points, review) == (1, "")


@pytest.mark.parametrize(
    ("other", "points"), [("20,75", 0.5), ("1.000.000", 0.5), ("20.75", 0), ("1,250.5", 0)]
)
def test_the_students_other_numbers_settle_a_known_mistake(tmp_path, other, points):
    mark, review = in_locale(tmp_path, 1245, "2.490", 0, other)
    assert (mark.points, review) == (points, "")


def test_a_reading_that_nothing_settles_is_queried(tmp_path):
    assert "it would earn 0.5" in in_locale(tmp_path, 1245, "2.490", 0)[1]


def test_an_answer_that_a_corrected_key_makes_right_is_credited_and_queried(tmp_path):
    mark, review = in_locale(tmp_path, 2490, "2.490", 0, "20,75")
    assert mark.points == 1
    assert "Canvas gave 0.0%" in review


def new_quiz(*rows, texts=tuple(f"[{code}] Find, it." for code in ITEMS), undrawn=("",) * 5):
    """Rows as for `analysis`; an item may also be given as its five cells."""
    head = ["Name", "ID", "SISID", "SectionIDs", "SectionNames", "SectionSISIDs", "Submitted"]
    head += ["ElapsedTime", "Attempt"]
    for text in texts:
        head += ["ItemID", "ItemType", text, "EarnedPoints", "Status"]
    lines = [[*head, "NumberOfCorrect", "PointsPossible", "OverallScore"]]
    for attempt, *items in rows:
        line = ["Sample Zoë", "41", "007", "3", "Section A", "", "", "00:30:00", attempt]
        for id_, item in enumerate(items, 900):
            cells = item or undrawn
            line += cells if len(cells) == 5 else (id_, "numeric", *cells, "Graded")
        lines.append([*line, "0", "5", "0"])
    return as_csv(lines)


@pytest.mark.parametrize("undrawn", [("",) * 5, ("1", "numeric", "", "", ""), ("", "0")])
def test_the_report_of_new_quizzes(tmp_path, undrawn):
    table = new_quiz(POOR, FULL, undrawn=undrawn)
    best, last = (Marked(tmp_path, table, policy=policy) for policy in ("best", "last"))
    assert (best["007"].points, best.queries) == (5, [])
    assert best["007"].attempt.student.extra == {
        "ID": "41",
        "SIS User ID": "007",
        "Section": "Section A",
    }
    assert last.verdicts("007") == ["correct", "blank", "wrong", "wrong"]


def test_a_new_quiz_with_markup_a_skipped_item_and_a_question_from_elsewhere(tmp_path):
    texts = ["<p>[K7M2Q-1a]</p><p>Find it.</p>", "[K7M2Q-1b] Find it.", "Explain."]
    row = (1, ("1000.0", 1), ("901", "numeric", "", "", ""), ("Because.", 3))
    marked = Marked(tmp_path, new_quiz(row, texts=texts))
    assert marked.verdicts("007") == ["correct", "blank"]
    (query,) = marked.queries
    assert "“Explain.” has no code" in query.problem


def test_a_new_quiz_with_several_variants_under_one_heading_is_refused(tmp_path):
    rows = [(1, (id_, "numeric", "1000", "1", "Graded")) for id_ in ("900", "901")]
    with pytest.raises(ProblembankError, match="different ItemIDs"):
        Marked(tmp_path, new_quiz(*rows, texts=["[K7M2Q-1a] Find it."]))


def test_a_report_without_students_is_refused(tmp_path):
    lines = new_quiz(FULL).splitlines()
    with pytest.raises(ProblembankError, match="does not say who the students are"):
        Marked(tmp_path, "\n".join(line.split(",", 3)[3] for line in lines))


@pytest.mark.parametrize(
    ("who", "said"),
    [
        ("Sample Zoë,41,007", ""),
        ('"Zoë, Sample",41,7', ""),
        ("Sample Zoë,41,", ""),
        ("Sample Three,41,007", "This row names two students"),
        ("Quite Another,41,007", "Quite Another is not what the roster has for 007"),
        ("Sample Zoë,41,999", "999 is not what the roster has for 007"),
        ("Sample Zoë,43,007", "the Canvas ID 43, but the roster has 41"),
    ],
)
def test_all_that_a_row_says_of_its_student_must_agree(tmp_path, who, said):
    key = exam()
    papers = [
        replace(paper, student=replace(paper.student, extra={"ID": str(account)}))
        for account, paper in enumerate(key.papers, 41)
    ]
    table = analysis(FULL, FULL).replace("Sample Zoë,41,007", "Sample Two,42,012", 1)
    table = table.replace("Sample Zoë,41,007", who)
    marked = Marked(tmp_path, table, key=replace(key, papers=tuple(papers)))
    assert [said in query.problem for query in marked.queries] == [True] * bool(said)
    assert marked["007"].attempt.student.extra["ID"] == who.split(",")[-2]


def test_the_columns_are_named(tmp_path):
    (tmp_path / "a.csv").write_bytes(analysis(FULL).encode())
    (table,) = read_tables(tmp_path / "a.csv", canvas.score, print)
    assert canvas.columns(table) == (
        "Took the student from “name”, “id” and “sis_id”, the answers from the columns headed by "
        "a question's code (5 in all), and Canvas's points from the column after each."
    )
