import re
import struct

import pytest

from problembank.content import Paragraph, Picture, Span
from problembank.errors import ProblembankError
from problembank.exam.records import Part, Student
from problembank.export.layouts import Layouts
from problembank.export.pdf import engine
from problembank.export.pdf.bitmap import svg_to_png
from problembank.export.pdf.preamble import Preamble
from tests.pdf.helpers import FIGURE, bookmarks, build, exam, ink, override, pages, paper

AWKWARD = [
    "#panic() $x$ <b> ]]>",
    "{1:NM:=1} =SUM(1) ../x",
    'a\\ "b" \\" \'c\' \\u{41}',
    "*a* _b_ @c // d -- e ~",
    "{{ 7*7 }} {% x %} import",
    "(3 0 R) 4 0 R ) /Dest 5 0 R",
    "Łukasz Ñ Жанна Nguyễn",
]


@pytest.mark.parametrize("text", AWKWARD)
def test_users_text_stays_text(tmp_path, text):
    part = Part("a", "1a", "", 1, text, choices=("no", text))
    statement = (Paragraph((Span(text), Span(" "), Span(text, "strong"))),)
    sheet = paper(student=Student("s1", text), parts=(part,), statement=statement, title=text)
    assert build(tmp_path, exam(sheet, title=text, date=text)) == []
    counts = {"papers.pdf": 7, "solutions.pdf": 6, "key.pdf": 3}
    assert {name: pages(tmp_path / name)[0].count(text) for name in counts} == counts
    assert bookmarks(tmp_path / "papers.pdf") == [(f"K001Q  {text}  s1", 0)]


@pytest.mark.parametrize("name", ["W" * 150, "Sample " * 25], ids=["word", "words"])
def test_a_very_long_name_stays_on_the_page(tmp_path, name):
    build(tmp_path, exam(paper(student=Student("s1", name)), title=name))
    for file in ("papers.pdf", "solutions.pdf", "key.pdf"):
        assert min(map(min, ink(tmp_path / file))) > 15


def test_the_computers_fonts_are_not_read_without_need(tmp_path, monkeypatch):
    asked = []
    compiler = engine.compiler
    monkeypatch.setattr(engine, "compiler", lambda system: asked.append(system) or compiler(system))
    assert build(tmp_path, exam(paper(student=Student("s1", "Жанна محمد")))) == []
    assert set(asked) == {False}


def test_chinese_is_printed_or_warned_of(tmp_path):
    warnings = build(tmp_path, exam(paper(student=Student("s1", "王小明"))))
    if warnings:
        assert "王 (U+738B)" in warnings[0]
    else:
        assert "王小明" in pages(tmp_path / "papers.pdf")[0]


def test_a_character_in_no_font_draws_one_warning(tmp_path):
    unassigned = "\u0378"
    papers = [paper(index, student=Student("s", unassigned)) for index in range(25)]
    (warning,) = build(tmp_path, exam(*papers))
    assert "U+0378" in warning


def test_a_course_overrides_a_layout(tmp_path):
    layouts = override(tmp_path, "paper.typ", "Working", "Always include a sketch")
    build(tmp_path, exam(), layouts=layouts)
    assert "Always include a sketch" in pages(tmp_path / "papers.pdf")[0]


def test_a_font_that_is_not_installed_draws_a_warning(tmp_path):
    layouts = override(tmp_path, "style.typ", "Libertinus Serif", "No Such Font")
    (warning,) = build(tmp_path, exam(), layouts=layouts)
    assert "no such font" in warning


# These import nothing that could be fetched: only Typst's "preview" packages are ever downloaded.
@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("#nonsense", "unknown variable: nonsense"),
        ("{{ nonsense }}", "'nonsense' is undefined"),
        ('#import "@local/sample:1.0.0"', "import is not available"),
        ('#{ include "@lo" + "cal/sample:1.0.0" }', "include is not available"),
        ('#eval("1")', "eval is not available"),
        ('#dictionary(std).at("ev" + "al")', "std is not available"),
        ('#image(bytes("<svg><g>"), format: "svg")', "SVG"),
        ('#read("../pyproject.toml")', "does not typeset"),
        ('#read("SECRET")', "does not typeset"),
    ],
)
def test_a_faulty_layout_is_named(tmp_path, code, message):
    (tmp_path / "secret.txt").write_text("x")
    code = code.replace("SECRET", (tmp_path / "secret.txt").as_posix())
    layouts = override(tmp_path, "paper.typ", "\n\n", f"\n{code}\n")
    with pytest.raises(ProblembankError, match=message) as refusal:
        build(tmp_path, exam(), layouts=layouts)
    assert refusal.value.place.file == str(tmp_path / "paper.typ")
    assert refusal.value.place.line == 2 or "{{" in code


def test_a_layout_without_its_function_is_named(tmp_path):
    (tmp_path / "key.typ").write_text("")
    with pytest.raises(ProblembankError, match=r"key\.typ.*unknown variable: key-paper"):
        build(tmp_path, exam(), layouts=Layouts(tmp_path))


def test_a_word_that_jinja_assembles_is_disarmed_too(tmp_path):
    (tmp_path / "key.typ").write_text('#{{ "ev" ~ "al" }}("1")')
    assert "eval" not in Preamble.load(Layouts(tmp_path), "key.typ", "a4").code


def test_a_name_that_is_not_unicode_is_printed_as_far_as_it_goes(tmp_path):
    build(tmp_path, exam(paper(student=Student("s1", "A\ud800B")), title="\x00\udfff"))
    ((name, _),) = bookmarks(tmp_path / "papers.pdf")
    assert re.fullmatch("K001Q  A.B  s1", name)


def test_a_broken_picture_is_refused(tmp_path):
    layouts = override(tmp_path, "style.typ", "170mm", "160mm")
    with pytest.raises(ProblembankError, match="a picture cannot be drawn"):
        build(tmp_path, exam(paper(figure=Picture("<svg><g></svg>", "", 10, 10))), layouts=layouts)


def test_a_picture_cannot_show_another_file(tmp_path):
    (tmp_path / "other.png").write_bytes(svg_to_png(FIGURE.svg))
    link = f'<image href="{(tmp_path / "other.png").as_posix()}" width="400" height="120"/></svg>'
    with pytest.raises(ProblembankError, match="a picture cannot be drawn"):
        svg_to_png(FIGURE.svg.replace("</svg>", link))


@pytest.mark.parametrize(("width", "pixels"), [(400, (800, 240)), (120_000, (4000, 4))])
def test_png_size(width, pixels):
    png = svg_to_png(FIGURE.svg.replace('width="400"', f'width="{width}"'))
    assert struct.unpack(">II", png[16:24]) == pixels
