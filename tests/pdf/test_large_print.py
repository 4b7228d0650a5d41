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
    assert len(warnings) == (1 if folder else 0)
    assert claims_pdf_ua(large)
    # G is only in the figure, A in the asks, and [ in the small print of the points.
    for character, growth in (("G", 2), ("A", 2), ("[", 21 / 9)):
        before, after = max(heights(ordinary, character)), max(heights(large, character))
        assert after / before == pytest.approx(growth, rel=0.03)


WIDE_FIGURE = Picture(FIGURE.svg, "A shaft", 400, 120)
WIDE_TABLE = Table(((line("Quantities"),) * 6, (line("12345"),) * 6))


def page_with(words, texts):
    (number,) = [number for number, text in enumerate(texts, 1) if words in text]
    return number


@EITHER_LAYOUT
def test_a_wide_figure_is_printed_again_and_pointed_to(tmp_path, folder):
    path, _ = alone(tmp_path, exam(paper(figure=WIDE_FIGURE)), Layouts(folder), TypeSize(18))
    texts = pages(path)
    enlarged = page_with("Figure of problem 1, enlarged", texts)
    note = page_with(f"This figure is larger on page {enlarged}.", texts)
    assert "FIGURE" in texts[enlarged - 1]
    assert "FIGURE" in texts[note - 1]
    assert min(map(min, ink(path))) > 25


def test_a_layout_translates_the_note_and_the_caption(tmp_path):
    french = (
        "#let enlarged-note(it) = [Voir page #it.page.]\n"
        "#let enlarged-caption(it) = [Figure agrandie]\n#let blank-page"
    )
    layouts = override(tmp_path, "paper.typ", "#let blank-page", french)
    texts = pages(alone(tmp_path, exam(paper(figure=WIDE_FIGURE)), layouts, TypeSize(18))[0])
    assert f"Voir page {page_with('agrandie', texts)}." in " ".join(texts)


@pytest.mark.parametrize("shape", [(470, 120), (416, 261)], ids=["long", "tall"])
def test_labels_never_shrink_as_the_type_grows(tmp_path, shape):
    student = Student("s1", "Sample Student With A Very Long Name Indeed")
    built = exam(paper(student=student, figure=Picture(FIGURE.svg, "A shaft", *shape)))
    paths = [alone(tmp_path, built, size=TypeSize(points))[0] for points in (12, 18, 24, 36)]
    labels = [round(max(heights(path, "G")), 1) for path in paths]
    assert labels == sorted(labels)
    assert labels[1] > 1.35 * labels[0]


def test_a_wide_table_is_printed_again_wherever_it_stands(tmp_path):
    sheet = paper(statement=(WIDE_TABLE,), figure=None)
    built = exam(sheet, instructions=(WIDE_TABLE,), formula_sheet=(WIDE_TABLE,))
    path, warnings = alone(tmp_path, built, size=TypeSize(18))
    texts = pages(path)
    assert warnings == []
    assert claims_pdf_ua(path)
    numbers = re.findall(r"This table is larger on page (\d+)", " ".join(texts))
    captions = [re.search("Table.*enlarged", texts[int(number) - 1])[0] for number in numbers]
    assert captions == ["Table, enlarged", "Table of problem 1, enlarged", "Table, enlarged"]
    assert max(heights(path, "Q")) > 1.5 * min(heights(path, "Q"))


def test_what_stays_well_below_the_size_is_warned_of(tmp_path):
    built = exam(paper(questions=2, statement=(WIDE_TABLE,), figure=WIDE_FIGURE))
    _, (warning,) = alone(tmp_path, built, size=TypeSize(36))
    assert "Labels in figures reach only about 17 points, in problems 1 and 2." in warning
    assert "Tables reach only about 18 points, in problems 1 and 2." in warning
    assert "A3" in warning


def test_a_layout_from_before_large_print_is_warned_of_and_gets_taller_boxes(tmp_path):
    _, (warning,) = alone(tmp_path, exam(paper(figure=None)), Layouts(RELEASED), TypeSize(21))
    assert warning.startswith(f"{RELEASED / 'paper.typ'}: this layout was not made for large print")
    assert "height: 20.0mm" in TypeSize(21).applied_to((RELEASED / "paper.typ").read_text("utf-8"))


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
    path, _ = alone(tmp_path, exam(sheet), Layouts(folder), TypeSize(points))
    texts = pages(path)
    assert claims_pdf_ua(path)
    assert " ".join(texts).count("GPa") == 10  # the table is printed twice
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
        ({"duration": "1:30"}, "has no unit"),
        ({"duration": "25% extra"}, "not the whole time"),
        ({"duration": "25 per cent more"}, "not the whole time"),
        ({"duration": "+30 minutes"}, "not the whole time"),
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


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--large-print", "2"], "key.json 2 --large-print"),
        (["--large-print", "s01"], "key.json s01 --large-print"),
        (["s01", "--large-print", "big"], "big is not a size in points"),
        ([], "Missing argument 'PAPER'"),
    ],
)
def test_a_misplaced_argument_is_explained(arguments, message):
    result = CliRunner().invoke(command, ["key.json", *arguments])
    assert result.exit_code == 2
    assert message in result.output
