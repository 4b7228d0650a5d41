"""A piece that is reused, or made from a stencil, must print as if it had been typeset itself."""

import random

import pypdfium2
import pytest

from problembank.content import Equation, Items, Paragraph, Span, line
from problembank.export.layouts import Layouts
from problembank.export.typst import digits, labels, pieces
from problembank.figures.canvas import Canvas, compose
from problembank.figures.text import Label, phrase
from tests.pdf.helpers import FIGURE, build, document, exam, pages, paper, stress


def characters(source):
    """Each character of a PDF, and where it stands."""
    with pypdfium2.PdfDocument(source) as pdf:
        for page in pdf:
            text = page.get_textpage()
            for index in range(text.count_chars()):
                character = text.get_text_range(index, 1, errors="replace")
                if character.strip():
                    yield character, text.get_charbox(index)


def assert_same_print(one, other):
    (text, boxes), (other_text, other_boxes) = (
        zip(*characters(source), strict=True) for source in (one, other)
    )
    assert "".join(text) == "".join(other_text)
    for box, other_box in zip(boxes, other_boxes, strict=True):
        assert box == pytest.approx(other_box, abs=1)


def variants(template, count=8):
    """Papers whose solution is the template, with a random digit for each ?."""
    draw = random.Random(1)

    def fill(text):
        return "".join(str(draw.randrange(10)) if each == "?" else each for each in text)

    for index in range(count):
        value = draw.uniform(20, 90)
        part = stress(value=value, low=value * 0.99, high=value * 1.01)
        yield paper(index, parts=(part,), figure=None, solution=(template(fill),))


@pytest.mark.parametrize(
    ("template", "stencilled"),
    [
        (lambda fill: Equation(("x_1", fill(r"= \frac{?.?? \times 10^{-?}}{\sqrt[?]{??}}"))), True),
        (lambda fill: Equation(("x", fill(r"= a^{??}_{b_{?}}"), fill("= ?{,}??")), True), True),
        (lambda fill: Paragraph(line(fill(r"Take (??) % of ?.? m, or $\frac{?}{??}$."))), True),
        (lambda fill: Items((line(fill("??")), (Span(fill("??"), "strong"),)), True), True),
        (lambda fill: Paragraph((Span(fill("???"), "code"),)), False),
        (lambda fill: Equation((fill(r"\mathbf{??} + ?"),)), False),
        (lambda fill: Equation((fill(r"?? \phantom{??}"),)), False),
        (lambda fill: Equation((fill(r"?? \hspace{1cm} ?"),)), False),
        (lambda fill: Paragraph(line(fill("? " * 95))), False),
    ],
    ids=["fraction", "scripts", "text", "list", "code", "bold", "phantom", "space", "many"],
)
def test_stencils_print_the_right_digits(tmp_path, monkeypatch, template, stencilled):
    filled, fill = [], digits.Stencil.fill
    monkeypatch.setattr(
        digits.Stencil, "fill", lambda self, piece: filled.append(piece) or fill(self, piece)
    )
    built = exam(*variants(template))
    build(tmp_path / "stencils", built)
    assert any(b"solution-block" in piece for piece in filled) == stencilled
    assert any(b"key-part" in piece for piece in filled)
    monkeypatch.setattr(pieces, "_WORTH_A_STENCIL", 1000)
    build(tmp_path / "plain", built)
    for name in ("solutions.pdf", "key.pdf"):
        assert_same_print(tmp_path / "stencils" / name, tmp_path / "plain" / name)


def test_digits_of_unequal_width_get_no_stencil(tmp_path, monkeypatch):
    style = Layouts().path("style.typ").read_text(encoding="utf-8")
    style += '#set text(font: "Libertinus Serif", number-width: "proportional")'
    (tmp_path / "style.typ").write_text(style, encoding="utf-8")
    monkeypatch.delattr(digits.Stencil, "fill")
    built = exam(*variants(lambda fill: Paragraph(line(fill("???")))))
    build(tmp_path, built, layouts=Layouts(tmp_path))
    assert f"{built.papers[5].questions[0].parts[0].value:.2f}" in pages(tmp_path / "key.pdf")[0]


def test_lifted_labels_stand_where_the_svg_has_them(monkeypatch):
    panels = [Canvas(), Canvas()]
    for index, canvas in enumerate(panels):
        canvas.line(0, 0, 100, 50)
        for align in (-1, 0, 1):
            canvas.write(phrase(Label("T_AB", f"<{index}> & 10⁶ N·m")), 50, 20 * align, align)
    picture = compose([panels], "Two lines").picture
    assert len(labels.lift(picture.svg, picture.width, picture.height)[1]) == 6
    lifted = document((picture,))
    monkeypatch.setattr(labels, "lift", lambda svg, *size: (svg, []))
    assert_same_print(lifted, document((picture,)))


def test_an_authors_svg_keeps_its_labels():
    assert labels.lift(FIGURE.svg, FIGURE.width, FIGURE.height) == (FIGURE.svg, [])
