import re
from pathlib import Path

import pytest
from click.testing import CliRunner

import problembank
from problembank.cli.build import reprint as command
from problembank.content import Equation, Paragraph, Picture, Table, line
from problembank.exam.key import write_key
from problembank.exam.records import Student
from problembank.export.layouts import Layouts
from problembank.export.pdf.sizes import TypeSize
from tests.pdf.helpers import (
    FIGURE,
    alone,
    choice,
    claims_pdf_ua,
    exam,
    heights,
    ink,
    override,
    pages,
    paper,
    stress,
)

RELEASED = Path(__file__).parents[1] / "compatibility/data/layouts-1.0"
EITHER_LAYOUT = pytest.mark.parametrize("folder", [None, RELEASED], ids=["standard", "released"])


@EITHER_LAYOUT
def test_type_and_figures_grow(tmp_path, folder):
    built = exam(paper(figure=Picture(FIGURE.svg, "A shaft", 200, 60)))
    ordinary, _ = alone(tmp_path, built, Layouts(folder))
    large, warnings = alone(tmp_path, built, Layouts(folder), TypeSize(21))
    assert warnings == []
    assert claims_pdf_ua(large)
    # G is only in the figure, A in the asks, and [ in the small print of the points.
    for character, growth in (("G", 2), ("A", 2), ("[", 21 / 9)):
        before, after = max(heights(ordinary, character)), max(heights(large, character))
        assert after / before == pytest.approx(growth, rel=0.03)


def test_a_wide_figure_is_printed_again_on_its_side(tmp_path):
    path, _ = alone(
        tmp_path, exam(paper(figure=Picture(FIGURE.svg, "A", 400, 120))), size=TypeSize(18)
    )
    (page,) = [text for text in pages(path) if "Figure of problem 1, enlarged" in text]
    assert "FIGURE" in page.replace(" ", "")
    assert min(map(min, ink(path))) > 25


TERM = r"\frac{(250\,\text{N}{\cdot}\text{m})(0.45\,\text{m})}{(77\,\text{GPa})(6\,\text{mm}^4)}"
WIDE = (
    Equation((r"\phi", *[f"= {TERM}"] * 3)),
    Equation((rf"a = {TERM} \qquad b = {TERM} \qquad c = {TERM}",)),
    Paragraph(line(rf"So $\left[{TERM} + {TERM}\right]$.")),
    Table(
        (
            tuple(line(f"Circumference{number}") for number in range(4)),
            (*[line("12345.678")] * 3, line(f"${TERM}$")),
        )
    ),
)


@EITHER_LAYOUT
@pytest.mark.parametrize("points", [18, 36])
def test_everything_stays_on_the_page(tmp_path, folder, points):
    student = Student("s1", "Sample Student With A Very Long Name Indeed")
    sheet = paper(student=student, statement=WIDE, parts=(stress(), choice()))
    path, warnings = alone(tmp_path, exam(sheet), Layouts(folder), TypeSize(points))
    texts = pages(path)
    assert warnings == []
    assert " ".join(texts).count("GPa") == 9
    assert " ".join(f"Circumference{number}" for number in range(4)) in " ".join(texts)
    assert min(map(min, ink(path))) > 15
    assert len(texts) % 2 == 0
    for number, text in enumerate(texts, 1):
        assert f"{student.name} Paper K001Q" in text
        assert f"Page {number} of {len(texts)}" in text


def test_a_layouts_words_are_not_taken_for_sizes(tmp_path):
    layouts = override(tmp_path, "paper.typ", "emph[Working]", "text(8pt)[Quiet, 2pt each]")
    path, _ = alone(tmp_path, exam(), layouts, TypeSize(18))
    assert "Quiet, 2pt each" in " ".join(pages(path))
    assert min(heights(path, "Q")) > 14


@pytest.fixture
def key(tmp_path):
    write_key(exam(duration="60 minutes"), tmp_path / "key.json")
    return tmp_path / "key.json"


def test_each_kind_of_reprint_has_a_file_of_its_own(key):
    for flags in ([], ["--large-print"], ["--large-print", "24", "--duration", "1.5 hours"]):
        assert CliRunner().invoke(command, [str(key), "s01", *flags]).exit_code == 0
    problembank.reprint(key, "s01", duration="90 minutes")
    durations = {
        path.stem.removeprefix("s01-Sample-Student-01-K001Q"): re.findall(
            r"[\d.]+ (?:minutes|hours)", pages(path)[0]
        )
        for path in (key.parent / "reprints").iterdir()
    }
    assert durations == {
        "": ["60 minutes"],
        "-large-print-18": ["60 minutes"],
        "-large-print-24-1-5-hours": ["1.5 hours"],
        "-90-minutes": ["90 minutes"],
    }


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"large_print": 9}, "from 12 to 36"),
        ({"large_print": 150}, "from 12 to 36"),
        ({"large_print": float("nan")}, "from 12 to 36"),
        ({"large_print": True}, "from 12 to 36"),
        ({"duration": "90"}, "has no unit"),
        ({"duration": "+25%"}, "has no unit"),
        ({"duration": " "}, "is empty"),
        ({"duration": "x" * 101}, "over 100 characters"),
        ({"layouts": "no-such-folder"}, "no such folder"),
    ],
)
def test_a_doubtful_request_is_refused(key, options, message):
    with pytest.raises(problembank.ProblembankError, match=message):
        problembank.reprint(key, "s01", **options)
    assert not (key.parent / "reprints").exists()


def test_a_duration_that_the_layout_would_not_print_is_refused(key):
    override(key.parent, "paper.typ", "(it.date, it.duration)", "(it.date,)")
    with pytest.raises(problembank.ProblembankError, match=r"paper\.typ: .* prints no duration"):
        problembank.reprint(key, "s01", layouts=key.parent, duration="90 minutes")
