import csv
import shutil
from dataclasses import replace

import pypdfium2
import pytest
from click.testing import CliRunner

from problembank.api.grade import grade
from problembank.cli.grade import grade as command
from problembank.content import Content, Paragraph, line
from problembank.errors import ProblembankError
from problembank.exam.key import write_key
from problembank.exam.packing import pack
from problembank.exam.records import Student
from problembank.export.pdf.feedback import file_names
from tests.grading.helpers import as_csv, exam

HEAD = ["student", "paper", "1a", "1b", "1c", "2a"]
ROWS = [["007", "K7M2Q", "1.6 kNm", "80", "=SUM(1)", "B"], ["012", "X4TRW", "2000", "200", "", "A"]]
AWKWARD = '<script>#panic("x") $ ]]>'


def with_text(question):
    torque = f"{question.parts[0].value}"
    asks = tuple(line(f"Find {part.id}.") for part in question.parts)
    solution = (Paragraph(line(f"The working gives {torque}")),)
    return replace(
        question, packed=pack(Content((Paragraph(line("A rod.")),), None, asks, solution))
    )


@pytest.fixture
def course(tmp_path):
    key = exam()
    papers = [replace(p, questions=tuple(map(with_text, p.questions))) for p in key.papers]
    write_key(replace(key, papers=tuple(papers)), tmp_path / "key.json")
    return tmp_path


def run(course, rows=ROWS, **options):
    (course / "in.csv").write_bytes(as_csv([HEAD, *rows]).encode())
    return grade(str(course / "key.json"), course / "in.csv", **options)


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def pdf_text(path):
    with pypdfium2.PdfDocument(path) as document:
        return " ".join(" ".join(page.get_textpage().get_text_range().split()) for page in document)


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def test_the_tables(course):
    marks = run(course, feedback=False).folder
    assert marks == course / "marks"
    assert [row[:7] for row in table(marks / "grades.csv")] == [
        ["student", "name", "paper", "points", "out_of", "percent", "status"],
        ["007", "Sample Zoë", "K7M2Q", "3", "5", "60", "marked"],
        ["012", "Sample Two", "X4TRW", "2", "5", "40", "marked"],
        ["345", "Sample Three", "H9PDA", "", "", "", "absent"],
    ]
    details = table(marks / "details.csv")
    assert details[0][:7] == ["student", "paper", "part", "typed", "verdict", "points", "note"]
    assert details[3][:6] == ["007", "K7M2Q", "1c", "'=SUM(1)", "unreadable", "0"]
    assert [row[:4] for row in table(marks / "review.csv")[1:]] == [details[3][:4]]
    assert [row[:3] for row in table(marks / "moodle-gradebook.csv")] == [
        ["Email address", "Points (of 5)", "Percent"],
        ["zoe@example.invalid", "3", "60"],
        ["two@example.invalid", "2", "40"],
    ]


def test_feedback_holds_a_students_own_work_and_numbers(course):
    text = pdf_text(run(course).folder / "feedback/012.pdf")
    for expected in ("Sample Two", "2 of 5", "A rod.", "Find tau.", "You wrote 200", "100 MPa"):
        assert expected in text
    assert "Use the radius." in text
    assert "The working gives 2000" in text
    assert "Zoë" not in text


def test_regrading_keeps_the_instructors_files_and_no_stale_feedback(course):
    marks = run(course).folder
    with (marks / "overrides.csv").open("a", encoding="utf-8") as file:
        file.write(",2a,,,,yes,\n")
    (marks / "notes.txt").write_text("mine")
    overrides = (marks / "overrides.csv").read_bytes()
    for _ in range(2):
        result = run(course, ROWS[:1])
    assert result.grades[0][3:5] == (2, 4)
    assert table(marks / "moodle-gradebook.csv")[1][1:3] == ["2.5", "50"]
    assert (marks / "overrides.csv").read_bytes() == overrides
    assert (marks / "notes.txt").read_text() == "mine"
    assert [path.name for path in (marks / "feedback").iterdir()] == ["007.pdf"]
    run(course, feedback=False)
    assert not list(marks.glob("feedback/*"))


def test_a_refusal_changes_nothing(course):
    marks = run(course, feedback=False).folder
    (marks / "overrides.csv").write_text("student,part,points\n007,1a,99\n")
    before = contents(marks)
    with pytest.raises(ProblembankError, match="worth 1"):
        run(course, ROWS[:1])
    assert contents(marks) == before


def test_marks_never_replace_the_build(course):
    (course / "key.csv").touch()
    assert run(course, out=course, feedback=False).folder == course / "marks"


def test_the_same_inputs_give_the_same_bytes(course):
    first = contents(run(course).folder)
    shutil.rmtree(course / "marks")
    assert contents(run(course).folder) == first


def test_users_text_stays_text(course):
    key = exam(roster=False, title=AWKWARD)
    papers = (replace(key.papers[0], student=Student("../up", AWKWARD)),)
    write_key(replace(key, papers=papers), course / "key.json")
    marks = run(course, [["../up", "K7M2Q", AWKWARD]]).folder
    page = (marks / "report.html").read_text("utf-8")
    assert "<script" not in page
    assert "http" not in page
    assert page.count("&lt;script&gt;") == 3
    assert pdf_text(marks / "feedback/up.pdf").count('#panic("x") $ ]]>') == 3


def test_file_names_are_safe_and_distinct():
    ids = ["a/b", "A\\B", "CON", "nul.x", "..", "", "é" * 300, "zoe@example.invalid"]
    assert file_names(ids) == [
        "a_b.pdf", "A_B (2).pdf", "_CON.pdf", "_nul.x.pdf", "student.pdf", "student (2).pdf",
        "é" * 50 + ".pdf", "zoe@example.invalid.pdf",
    ]  # fmt: skip


def test_swapped_rows_are_on_the_review_list(course):
    rows = [["007", "K7M2Q", "2000", "100"], ["012", "X4TRW", "1000", "50"]]
    result = run(course, rows, feedback=False, warn=pytest.fail)
    assert [query.student for query in result.review] == ["007", "012"]
    assert [row[0] for row in table(result.folder / "review.csv")[1:]] == ["007", "012"]
    assert len(result.notes) == 1


def test_the_command_says_what_it_wrote_and_what_to_do(course):
    (course / "in.csv").write_bytes(as_csv([HEAD, *ROWS]).encode())
    arguments = [str(course / "key.json"), str(course / "in.csv"), "--no-feedback"]
    result = CliRunner().invoke(command, arguments, catch_exceptions=False)
    assert "in.csv: Took the student from “student”; the paper from “paper”" in result.output
    assert "Marked 2 students; the mean is 50.0 %." in result.output
    assert "in.csv:2: 007 1c '=SUM(1)'" in result.output
    assert "Next, go through review.csv" in result.output
