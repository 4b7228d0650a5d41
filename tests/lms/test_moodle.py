import base64
import re
from dataclasses import replace

import pytest

from problembank.content import Paragraph, Span, line
from problembank.errors import ProblembankError
from problembank.export.layouts import Layouts
from problembank.export.moodle import question_bank as moodle
from problembank.export.moodle.text import no_emoticons
from problembank.resources import LAYOUTS
from tests.lms.helpers import (
    AWKWARD,
    Page,
    awkward_question,
    build,
    choice,
    exam_of,
    numeric,
    parse,
    picture,
    pooled_exam,
    question,
)


def entries(exam, folder, **options):
    """Each question's element by its code, and the steps of the category that it is in."""
    path, _ = build(moodle, exam, folder, **options)
    elements, places, steps = {}, {}, None
    for element in parse(path.read_bytes()):
        if element.get("type") == "category":
            names = re.split("(?<!/)/(?!/)", element.findtext("category/text"))
            steps = tuple(name.replace("//", "/").strip() for name in names)
        else:
            elements[element.findtext("idnumber")] = element
            places[element.findtext("idnumber")] = steps
    return elements, places


def text_of(one, folder, **settings):
    return entries(exam_of(one, **settings), folder)[0][one.code].findtext("questiontext/text")


def test_a_question_has_its_code_blanks_units_and_rules(tmp_path):
    parts = [numeric("1a", unit="N*m"), choice("1b"), numeric("1c", unit="mm^4", points=2)]
    html = text_of(question(parts=parts), tmp_path)
    text = Page(html).text
    assert text.startswith("[K7M2Q-1]\nThe shaft")
    assert r"The shaft \(AB\) carries a torque." in text
    assert re.findall(r"\{(\d):(\w+):[^}]*\} (\S*)", text) == [
        ("1", "NUMERICAL", "N·m"),
        ("1", "MULTICHOICE", ""),
        ("2", "NUMERICAL", "mm⁴"),
    ]
    assert "(c) Find quantity c. (2 points)" in text
    assert "An answer is right if it is within 1 %." in text
    assert "The decimal mark is a point." in text


def test_tolerances_that_differ_are_told_apart_in_the_quizs_decimal_mark(tmp_path):
    parts = [numeric("1a"), numeric("1b", tolerance="0.5 MPa"), numeric("1c")]
    text = Page(text_of(question(parts=parts), tmp_path, decimal_mark=",")).text
    assert "within 1 % in (a) and (c), and within 0,5 MPa in (b)." in text
    assert "in English, it must be a point" in text


def test_a_size_in_inches_is_asked_as_a_decimal(tmp_path):
    text = Page(text_of(question(parts=[numeric(unit="inch")]), tmp_path)).text
    assert "} inches, as a decimal" in text
    assert "no fraction" in text


def test_choices_alone_need_no_rules_for_numbers(tmp_path):
    assert "decimal" not in text_of(question(parts=[choice()]), tmp_path)


def test_each_picture_travels_with_the_text_that_shows_it(tmp_path):
    exam = exam_of(question(), formula_sheet=(picture("S", "Formulas"),))
    element = entries(exam, tmp_path)[0]["K7M2Q-1"]
    expected = {
        "questiontext": [("A shaft", picture().svg), ("Formulas", picture("S").svg)],
        "generalfeedback": [("The torque diagram", picture("T").svg)],
    }
    for area, pictures in expected.items():
        files = {f.get("name"): base64.b64decode(f.text) for f in element.findall(f"{area}/file")}
        images = Page(element.findtext(f"{area}/text")).find("img")
        assert [
            (image["alt"], files[image["src"].removeprefix("@@PLUGINFILE@@/")].decode())
            for image in images
        ] == pictures
    assert r"\frac{T c}{J}" in element.findtext("generalfeedback/text")
    assert r"\frac" not in element.findtext("questiontext/text")


@pytest.mark.parametrize("text", AWKWARD)
def test_a_users_text_stays_text(text, tmp_path):
    elements, places = entries(exam_of(awkward_question(text), title=text), tmp_path)
    element = elements["K7M2Q-1"]
    html = element.findtext("questiontext/text")
    rest, blanks = re.subn(r"\{\d*:[A-Z_]+:[^}]*\}", "", html)
    page = Page(rest)
    assert blanks == 3
    assert page.text.count(text) >= 7
    assert [image["alt"] for image in page.find("img")] == [text]
    assert not page.find("b")
    assert html.count("@@PLUGINFILE@@") == 1
    assert not re.search(r"\{#|\$|\([hy]\)|[:;8]-\)", html)
    assert [node for node in page.nodes if re.search(r"\\.|\$\$", node)] == [r"Take \(J\)."]
    assert Page(element.findtext("generalfeedback/text")).text == text
    assert Page(element.findtext("name/text")).text == f"K7M2Q-1 {text}"
    course, top, root, problem = places["K7M2Q-1"]
    assert (course, top) == ("$course$", "top")
    assert Page(root).text.startswith(f"{text} (")
    assert Page(problem).text == f"Question 1 (3 points): {text}"


def test_control_characters_become_visible_signs(tmp_path):
    assert "bell␇ null␀" in text_of(awkward_question("bell\x07 null\x00"), tmp_path)


@pytest.mark.parametrize(
    "emoticon",
    [
        ":-)",
        ":)",
        ":-D",
        ";-)",
        ":-/",
        "V-.",
        ":-P",
        ":-p",
        "B-)",
        "^-)",
        "8-)",
        ":o)",
        ":-(",
        ":(",
        "8-.",
        ":-I",
        ":-X",
        "8-o",
        "P-|",
        "8-[",
        "xx-P",
        "|-.",
        "(grr)",
        "(h)",
        "(heart)",
        "(y)",
        "(n)",
        "(martin)",
        "(_)",
    ],
)
def test_none_of_moodles_emoticons_is_left(emoticon):
    emoticon = emoticon.replace("_", " ")
    assert emoticon not in no_emoticons(emoticon)
    assert Page(no_emoticons(emoticon)).text == emoticon


@pytest.mark.parametrize(
    "text", ["A {} mm bore, f(8{}).", "bell\x07 {} {}", "{} of 864209759999999 {}"]
)
def test_a_variant_reads_the_same_among_others_as_alone(text, tmp_path):
    variants = [
        question(
            code,
            statement=(Paragraph(line(text.format(*values))),),
            figure=replace(picture(values[0]), width=width),
        )
        for code, width, values in (
            ("AAAAA-1", 120, ("30", "-1")),
            ("BBBBB-1", 87.5, ("-2.5", "-")),
            ("CCCCC-1", 300, ("7", "-.5")),
        )
    ]
    together = entries(exam_of(*variants), tmp_path)[0]
    for variant in variants:
        alone = entries(exam_of(variant), tmp_path)[0][variant.code]
        assert "".join(together[variant.code].itertext()) == "".join(alone.itertext())


def test_a_courses_layout_sees_each_variants_own_text(tmp_path):
    layout = (LAYOUTS / "moodle-question.html").read_text(encoding="utf-8")
    addition = '{% if "75 mm" in statement %}<p>A thick one.</p>{% endif %}'
    (tmp_path / "moodle-question.html").write_text(layout + addition, encoding="utf-8")
    variants = [
        question(code, statement=(Paragraph(line(f"It is {size} mm thick.")),))
        for code, size in (("AAAAA-1", 30), ("BBBBB-1", 75))
    ]
    found = entries(exam_of(*variants), tmp_path, layouts=Layouts(tmp_path))[0]
    noted = [code for code, entry in found.items() if "A thick one." in "".join(entry.itertext())]
    assert noted == ["BBBBB-1"]


def test_the_label_of_the_eighth_part_is_no_emoticon(tmp_path):
    html = text_of(question(parts=[numeric(f"1{x}") for x in "abcdefgh"]), tmp_path)
    assert "(h)" not in html
    assert "(h) Find quantity h." in Page(html).text


@pytest.mark.parametrize(
    "latex", [r"a<b", r"\text{1:NM:=1}", r"\left\{x\right.", r"a\\[2pt]b", r"\$"]
)
def test_maths_reaches_mathjax_unchanged_and_moodle_sees_nothing_in_it(latex, tmp_path):
    html = text_of(question(statement=(Paragraph((Span(latex, "maths"),)),)), tmp_path)
    assert rf"\({latex}\)" in Page(html).nodes
    assert html.count("{") == html.count("}")
    assert ":NM:" not in html


def test_words_in_maths_are_spelt_as_mathjax_reads_them(tmp_path):
    latex = r"5\,\% \text{of 50\%~at 3\textdegree C, $a\,b$ \{}"
    html = text_of(question(statement=(Paragraph((Span(latex, "maths"),)),)), tmp_path)
    assert r"\(5\,\% \text{of 50% at 3°C, $a\,b$ \{}\)" in Page(html).nodes


def test_long_names_are_cut_but_keep_the_digest(tmp_path):
    long = "<" * 400
    elements, places = entries(exam_of(question(title=long), title=long), tmp_path)
    names = [*places["K7M2Q-1"], elements["K7M2Q-1"].findtext("name/text")]
    assert max(map(len, names)) <= 255
    assert re.fullmatch(r"<+… \([0-9a-f]{8}\)", Page(names[2]).text)


def test_there_is_a_category_for_each_question_of_the_quiz(tmp_path):
    _, places = entries(pooled_exam(), tmp_path)
    codes = {}
    for code, steps in places.items():
        codes.setdefault(steps[3:], []).append(code)
    second, third = (f"Question {n} (3 points): one of 2 problems" for n in (2, 3))
    assert codes == {
        ("Question 1 (3 points): Problem a",): ["PAPR0-1", "PAPR1-1", "PAPR2-1", "PAPR3-1"],
        (second, "a: Problem a"): ["PAPR0-2", "PAPR2-3"],
        (second, "b: Problem b"): ["PAPR0-3", "PAPR3-2"],
        (third, "c: Problem c"): ["PAPR1-2", "PAPR3-3"],
        (third, "d: Problem d"): ["PAPR1-3", "PAPR2-2"],
    }


@pytest.mark.parametrize(
    "changed",
    [
        question(parts=[numeric(high=102.0)]),
        question(statement=(Paragraph(line("The shaft $AB$ carries two torques.")),)),
        question(figure=picture("7")),
    ],
)
def test_a_changed_build_has_a_category_of_its_own(changed, tmp_path):
    before, after = (entries(exam_of(q), tmp_path)[1]["K7M2Q-1"][2] for q in (question(), changed))
    assert before != after


def test_withdrawn_papers_are_left_out(tmp_path):
    exam = replace(exam_of(question()), withdrawn=exam_of(question("GONE2-1")).papers)
    assert list(entries(exam, tmp_path)[0]) == ["K7M2Q-1"]


def test_a_mark_that_differs_from_the_points_is_told(tmp_path):
    assert build(moodle, exam_of(question()), tmp_path)[1] == []
    parts = [numeric("1a", points=0.5), numeric("1b", points=1)]
    (warning,) = build(moodle, exam_of(question(parts=parts)), tmp_path)[1]
    assert "shaft has 3 for 1.5" in warning


def test_a_slow_import_is_told(tmp_path):
    one = question()
    exam = exam_of(*(replace(one, code=f"P{n}-1") for n in range(1000)))
    path, (warning,) = build(moodle, exam, tmp_path)
    assert "1000 questions" in warning
    assert [e.get("type") for e in parse(path.read_bytes())] == ["category"] * 2 + ["cloze"] * 1000


@pytest.mark.parametrize(
    "part",
    [
        numeric(high=float("inf")),
        numeric(low=float("nan")),
        choice(value="none of them"),
        choice(choices=("hollow",)),
        choice(choices=("hollow", "solid", "solid ")),
    ],
)
def test_a_blank_that_moodle_would_mark_otherwise_is_refused(part, tmp_path):
    with pytest.raises(ProblembankError, match="shaft, part part_a: Moodle would not mark"):
        build(moodle, exam_of(question(parts=[part])), tmp_path)


@pytest.mark.parametrize(
    ("layout", "fault"),
    [
        ("[{{ code }}] {{ statement }}", "each part's blank"),
        ("{{ parts[0][3] }}", "does not start with"),
        ("[{{ code }}] {1:NM:=1} {{ parts[0][3] }}", "would read as a blank"),
    ],
)
def test_a_courses_layout_cannot_break_a_question_silently(layout, fault, tmp_path):
    (tmp_path / "moodle-question.html").write_text(layout, encoding="utf-8")
    with pytest.raises(ProblembankError, match=fault) as caught:
        build(moodle, exam_of(question()), tmp_path, layouts=Layouts(tmp_path))
    assert caught.value.place.file == str(tmp_path / "moodle-question.html")
