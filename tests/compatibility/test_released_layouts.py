"""Layouts that a course copied from release 1.0 keep working beside today's standard ones."""

import shutil
from pathlib import Path

import pytest

from problembank.content import Equation, Heading, Table, line
from problembank.export.layouts import Layouts
from tests.pdf.helpers import build, claims_pdf_ua, exam, feedback, headings, override, pages, paper

RELEASED = Path(__file__).parent / "data/layouts-1.0"
SHEET = (Heading(line("Shafts")), Equation(("J = 1",)), Table(((line("Shape"),), (line("$a$"),))))
EXAM = exam(paper(1, questions=2), paper(2), formula_sheet=SHEET, duration="90 minutes")
STUDENTS = ("for-students/s01-Sample-Student-01-K001Q.pdf", "s01.pdf")
FILES = ("papers.pdf", "solutions.pdf", "key.pdf", *STUDENTS)


def printed(folder, layouts):
    assert build(folder, EXAM, layouts=layouts, per_student=True) == []
    assert feedback(folder, EXAM.papers[0], layouts=layouts) == []
    return {name: pages(folder / name) for name in FILES}


@pytest.fixture(scope="module")
def standard(tmp_path_factory):
    return printed(tmp_path_factory.mktemp("standard"), Layouts())


@pytest.mark.parametrize(
    "names", ["style", "paper solutions key feedback", "style paper solutions key feedback"]
)
def test_unedited_layouts_print_the_same_words_and_are_tagged(tmp_path, standard, names):
    """Each layout meets only the style, so these are all the mixtures."""
    for name in names.split():
        shutil.copy(RELEASED / f"{name}.typ", tmp_path)
    assert printed(tmp_path, Layouts(tmp_path)) == standard
    for name in STUDENTS:
        assert claims_pdf_ua(tmp_path / name)
        assert headings(tmp_path / name)[0] == ("H1", "Problem 1")


@pytest.mark.parametrize(
    ("name", "old", "new", "files"),
    [
        ("style.typ", '"Problem "', '"Edited "', {*FILES} - {"key.pdf"}),
        ("style.typ", '"Page "', '"Edited "', {"papers.pdf", "solutions.pdf", STUDENTS[0]}),
        ("paper.typ", "Working", "Edited", {"papers.pdf", STUDENTS[0]}),
        ("paper.typ", "intentionally", "Edited", {"papers.pdf", STUDENTS[0]}),
        ("solutions.typ", "Solutions:", "Edited:", {"solutions.pdf"}),
        ("key.typ", "Key:", "Edited:", {"key.pdf"}),
        ("feedback.typ", "Your mark", "Edited", {"s01.pdf"}),
    ],
)
def test_an_edit_takes_effect(tmp_path, name, old, new, files):
    texts = printed(tmp_path, override(tmp_path, name, old, new, RELEASED))
    assert {file for file in FILES if "Edited" in " ".join(texts[file])} == files


def test_a_style_may_use_typsts_own_names_for_its_own_ends(tmp_path, standard):
    names = ("title", "label", "heading", "counter", "figure", "footnote", "layout", "place")
    own = "".join(f'#let {name} = "ours"\n' for name in names)
    layouts = override(tmp_path, "style.typ", "#let faint", f"{own}#let faint", RELEASED)
    (tmp_path / "feedback.typ").write_text("#let feedback(about, questions) = about.title")
    assert printed(tmp_path, layouts)["papers.pdf"] == standard["papers.pdf"]
