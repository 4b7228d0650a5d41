"""A course's layout is ordinary Typst, which may calculate and count."""

import json
import re
import shutil
from pathlib import Path

import pytest

from problembank.content import Equation, Heading, Items, Paragraph, Span, Table, line
from problembank.errors import ProblembankError
from problembank.export.layouts import Layouts
from problembank.export.pdf.fonts import new_compiler
from problembank.export.pdf.sizes import TypeSize
from tests.pdf.helpers import (
    alone,
    bookmarks,
    build,
    exam,
    feedback,
    headings,
    override,
    pages,
    paper,
    stress,
)

ROOT = Path(__file__).parents[2]
RELEASED = ROOT / "tests/compatibility/data/layouts-1.0"
POINTS = '"[" + it.points + "]"'


@pytest.mark.parametrize("decimal_mark", ".,")
def test_the_manuals_layout_prints_a_tick_box_for_each_point(tmp_path, decimal_mark):
    (example,) = re.findall('`("□".*?)`', (ROOT / "docs/printing.md").read_text("utf-8"))
    layouts = override(tmp_path, "paper.typ", POINTS, f'"<" + {example} + ">"')
    points = [1, 2.5, 4, 9]
    papers = [paper(n, parts=(stress(points=each),)) for n, each in enumerate(points)]
    build(tmp_path, exam(*papers, decimal_mark=decimal_mark), layouts=layouts)
    printed = re.findall("<(.*?)>", " ".join(pages(tmp_path / "papers.pdf")))
    assert [each.count("□") for each in printed] == [1, 3, 4, 9]


@pytest.mark.parametrize(
    "counting",
    [
        '[#counter("parts").step();(#context counter("parts").display())]',
        'math.equation(block: true, numbering: "(1)", [x])',
    ],
)
def test_what_a_layout_counts_starts_again_on_each_paper(tmp_path, counting):
    layouts = override(tmp_path, "paper.typ", POINTS, counting)
    build(tmp_path, exam(paper(1), paper(2), paper(3)), layouts=layouts)
    assert re.findall(r"\((\d)\)", " ".join(pages(tmp_path / "papers.pdf"))) == ["1", "2"] * 3


def test_a_layouts_own_headings_are_no_bookmarks_of_papers(tmp_path):
    old = 'problem-heading((..it, title: ""))'
    layouts = override(tmp_path, "paper.typ", old, "heading[Task #it.number]")
    built = exam(paper(1, student=None), paper(2, student=None))
    build(tmp_path, built, layouts=layouts)
    assert bookmarks(tmp_path / "papers.pdf") == [("K001Q", 0), ("K002Q", 2)]
    path, warnings = alone(tmp_path, built, layouts)
    assert warnings == []
    assert headings(path) == [("H1", "Task 1")]


def test_a_styles_own_headings_are_not_nested_in_feedback(tmp_path):
    old = 'text(size: 12pt, weight: "bold", "Problem " + question.number)'
    layouts = override(tmp_path, "style.typ", old, "heading[Task #question.number]")
    assert feedback(tmp_path, paper(), layouts=layouts) == []
    assert headings(tmp_path / "s01.pdf") == [("H1", "Task 1"), ("H2", "Shear stress")]


REFUSED = {"eval", "plugin", "bibliography", "std"}
OURS = ["document-title", "enlarged-note", "enlarged-caption", "_heading", "_whole", "_paper"]
EVERY_KIND = (
    Heading(line("Data")),
    Paragraph((Span("a", "strong"), Span("b", "emphasis"), Span("c", "code"), Span("d", "maths"))),
    Equation(("x", "= 1"), result=True),
    Items((line("One"),)),
    Items((line("Two"),), numbered=True),
    Table(((line("Quantities"),) * 6,)),
)


def define(path, names):
    with path.open("a", encoding="utf-8") as file:
        file.writelines(f'#let {name} = "theirs"\n' for name in names)


def print_everything(folder):
    built = exam(paper(statement=EVERY_KIND), formula_sheet=EVERY_KIND)
    assert build(folder, built, layouts=Layouts(folder), per_student=True) == []
    assert feedback(folder, built.papers[0], layouts=Layouts(folder)) == []
    large, _ = alone(folder, built, Layouts(folder), TypeSize(24))
    assert "Figure of problem 1, enlarged" in " ".join(pages(large))


def test_a_released_style_may_have_our_names_beside_the_standard_layouts(tmp_path):
    define(Path(shutil.copy(RELEASED / "style.typ", tmp_path)), OURS)
    print_everything(tmp_path)


def test_released_layouts_may_have_any_name_of_ours_or_of_typsts(tmp_path):
    listing = new_compiler(False, b"#metadata(dictionary(std).keys())")
    typsts = set(json.loads(listing.query("metadata", field="value", one=True)))
    for name in ("paper.typ", "solutions.typ", "key.typ", "feedback.typ"):
        define(Path(shutil.copy(RELEASED / name, tmp_path)), [*OURS, *typsts - REFUSED])
    print_everything(tmp_path)


def test_a_layout_that_hides_headings_keeps_the_bookmarks(tmp_path):
    rules = "\n#set heading(outlined: false, offset: 1)\n#show heading: none\n"
    build(
        tmp_path, exam(paper(student=None)), layouts=override(tmp_path, "style.typ", "\n\n", rules)
    )
    assert bookmarks(tmp_path / "papers.pdf") == [("K001Q", 0)]


@pytest.mark.parametrize("name", ["style.typ", "paper.typ", "solutions.typ", "key.typ"])
def test_text_outside_a_function_is_refused(tmp_path, name):
    """It would take a page, and every later paper would start on the back of a sheet."""
    layouts = override(tmp_path, name, "\n\n", "\nStray words\n")
    with pytest.raises(ProblembankError, match=f"{name}.*prints something outside its functions"):
        build(tmp_path, exam(), layouts=layouts)
    assert [path.name for path in tmp_path.iterdir()] == [name]
