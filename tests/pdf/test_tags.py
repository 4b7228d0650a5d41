"""The PDFs that one student gets are for screen readers too."""

import pikepdf
import pytest

from problembank.content import Equation, Heading, Paragraph, Picture, Table, line
from problembank.exam.records import Student
from problembank.export.pdf.sizes import TypeSize
from tests.pdf.helpers import (
    FIGURE,
    alone,
    build,
    claims_pdf_ua,
    exam,
    feedback,
    headings,
    override,
    pages,
    paper,
    tags,
)

SHEET = (
    Heading(line("Round shafts")),
    Equation((r"\tau = \frac{T}{Z}",)),
    Table(((line("Shape"), line("Area")), (line("Square"), line("$a^2$")))),
)


def about(path):
    with pikepdf.open(path) as document:
        root = document.Root
        assert root.MarkInfo.Marked
        assert root.ViewerPreferences.DisplayDocTitle
        return document.open_metadata()["dc:title"], str(root.Lang)


def test_a_students_paper_is_tagged(tmp_path):
    built = exam(paper(questions=2), instructions=(Heading(line("Rules")),), formula_sheet=SHEET)
    assert build(tmp_path, built, per_student=True) == []
    (path,) = (tmp_path / "for-students").iterdir()
    assert claims_pdf_ua(path)
    assert about(path) == ("Midterm 1: paper K001Q", "en")
    assert headings(path) == [
        *(("H1", "Rules"), ("H1", "Problem 1"), ("H1", "Problem 2")),
        *(("H1", "Formula sheet"), ("H2", "Round shafts")),
    ]
    assert [tag for tag in tags(path) if tag[0] in ("Figure", "Formula")] == [
        *[("Formula", "A B"), ("Figure", "A shaft")] * 2,
        *(("Formula", "tau equals T over Z"), ("Formula", "a squared")),
    ]
    assert {"Title", "P", "L", "Table", "TH"} <= {kind for kind, _ in tags(path)}


def test_feedback_is_tagged(tmp_path):
    assert feedback(tmp_path, paper(questions=2)) == []
    path = tmp_path / "s01.pdf"
    assert claims_pdf_ua(path)
    assert about(path) == ("Midterm 1: feedback", "en")
    step = ("H2", "Shear stress")
    assert headings(path) == [("H1", "Problem 1"), step, ("H1", "Problem 2"), step]
    result = "tau equals the fraction T c over J, end of fraction, equals 73.19 MPa"
    assert {("Formula", result), ("Figure", "A shaft")} <= set(tags(path))


def test_an_answer_is_not_in_a_papers_alt_text(tmp_path):
    path, _ = alone(tmp_path, exam())
    assert [text for _, text in tags(path) if "73" in text] == []


def test_a_layout_sets_the_language(tmp_path):
    layouts = override(tmp_path, "style.typ", "size: 10.5pt,", 'size: 10.5pt, lang: "de",')
    assert about(alone(tmp_path, exam(), layouts)[0])[1] == "de"


LOGO = """image(bytes("<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>"){})"""


@pytest.mark.parametrize(
    ("code", "reason"),
    [(LOGO.format(""), "alt text"), ("$x$", "alt text"), ("heading(level: 4)[Deep]", "heading")],
)
def test_a_layout_that_is_not_accessible_prints_and_is_named(tmp_path, code, reason):
    start = "#let rules-block(it) = "
    layouts = override(tmp_path, "paper.typ", start, f"{start}{code} + ")
    line_number = (tmp_path / "paper.typ").read_text("utf-8-sig").split(start)[0].count("\n") + 1
    (warning,) = build(tmp_path, exam(paper(1), paper(2)), layouts=layouts, per_student=True)
    cause = warning.splitlines()[0]
    assert cause.startswith(f"{tmp_path / 'paper.typ'}:{line_number}: ")
    assert "does not meet PDF/UA-1" in cause
    assert reason in cause
    path = tmp_path / "for-students/s02-Sample-Student-02-K002Q.pdf"
    assert not claims_pdf_ua(path)
    assert ("H1", "Problem 1") in headings(path)
    assert "Ask 1a." in pages(path)[0]


def test_a_logo_with_alt_text_is_accessible(tmp_path):
    start = "#let rules-block(it) = "
    logo = LOGO.format(', alt: "Logo"')
    path, warnings = alone(
        tmp_path, exam(), override(tmp_path, "paper.typ", start, f"{start}{logo}+")
    )
    assert warnings == []
    assert claims_pdf_ua(path)


@pytest.mark.parametrize(
    ("content", "count"),
    [
        ({"student": Student("s1", "\u0378")}, 2),
        ({"figure": Picture(FIGURE.svg, "", 300, 90)}, 1),
    ],
    ids=["a character in no font", "a picture without alt text"],
)
def test_content_that_is_not_accessible_prints_with_a_warning(tmp_path, content, count):
    path, warnings = alone(tmp_path, exam(paper(**content)))
    assert len(warnings) == count
    assert "does not meet PDF/UA-1" in warnings[0]
    assert not claims_pdf_ua(path)
    assert "Ask 1a." in pages(path)[0]


def test_awkward_content_is_still_accessible(tmp_path):
    wide = " ".join([r"\frac{abcdef}{2}"] * 30)
    statement = (
        Paragraph(line(rf"$\quad$ $\boxed{{x}}$ ${wide}$")),
        Equation((wide,)),
        Table(((line("One"), ()), (line("Ragged"),))),
        *(Heading(line("First")), Heading(line("Second"))),
        *(Paragraph(line(f"Line {number}.")) for number in range(60)),
    )
    sheet = paper(student=Student("s1", "Жанна محمد " + "W" * 40), statement=statement)
    path, warnings = alone(tmp_path, exam(sheet))
    assert warnings == []
    assert claims_pdf_ua(path)


def test_a_figure_without_alt_does_not_give_away_the_title(tmp_path):
    figure = Picture(FIGURE.svg, "Figure for Use Bredt", 300, 90)
    papers = [paper(n, questions=2, figure=figure, title="Use Bredt") for n in (1, 2)]
    (warning,) = build(tmp_path, exam(*papers), per_student=True)
    assert "the figure of shaft, which needs an alt" in warning
    large, _ = alone(tmp_path, exam(*papers), size=TypeSize(24))
    for path in (large, *(tmp_path / "for-students").iterdir()):
        alts = {alt for kind, alt in tags(path) if kind == "Figure"}
        assert alts == {"Figure of problem 1", "Figure of problem 2"}
