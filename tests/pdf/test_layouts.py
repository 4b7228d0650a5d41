"""A course's layout is ordinary Typst, which may calculate and count."""

import re

import pytest

from problembank.errors import ProblembankError
from tests.pdf.helpers import (
    alone,
    bookmarks,
    build,
    exam,
    headings,
    override,
    pages,
    paper,
    stress,
)

POINTS = '"[" + it.points + "]"'


def test_a_layout_prints_a_tick_box_for_each_point(tmp_path):
    boxes = '"<" + "□" * int(it.points.split(" ").first()) + ">"'
    points = [2, 3, 4, 5, 6, 7, 8, 9]
    papers = [paper(each, parts=(stress(points=each),)) for each in points]
    build(tmp_path, exam(*papers), layouts=override(tmp_path, "paper.typ", POINTS, boxes))
    printed = re.findall("<(.*?)>", " ".join(pages(tmp_path / "papers.pdf")))
    assert [each.count("□") for each in printed] == points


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
    assert ("H1", "Task 1") in headings(path)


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
