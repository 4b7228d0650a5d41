import re

import pytest

from problembank.content import Paragraph, line
from problembank.errors import ProblembankError
from problembank.exam.records import Mistake, Online
from problembank.export.canvas import package as canvas
from problembank.export.canvas.units import choose_unit
from problembank.units import parse_unit
from tests.lms.helpers import (
    AWKWARD,
    Page,
    awkward_question,
    build,
    choice,
    exam_of,
    members,
    numeric,
    parse,
    picture,
    pooled_exam,
    question,
)


class Package:
    def __init__(self, exam, folder):
        path, self.warnings = build(canvas, exam, folder)
        self.files = members(path)
        self.manifest = parse(self.files["imsmanifest.xml"])
        resource = self.manifest.find(".//resource[@type='imsqti_xmlv1p2']")
        self.quiz = parse(self.files[resource.find("file").get("href")])
        self.settings = parse(self.files[f"{resource.get('identifier')}/assessment_meta.xml"])
        self.items = list(self.quiz.iter("item"))

    def groups(self):
        return [
            (float(group.findtext(".//points_per_item")), list(map(code, group.iter("item"))))
            for group in self.quiz.findall("assessment/section/section")
        ]


def page(item):
    return Page(item.findtext("presentation/material/mattext"))


def code(item):
    return re.match(r"\[(.*?)\]", page(item).text)[1]


def numbers(item):
    return tuple(item.findtext(f".//{tag}") for tag in ("varequal", "vargte", "varlte"))


def within_1_percent(value, unit):
    margin = abs(value) / 100
    low, high = (float(f"{end:.9g}") for end in (value - margin, value + margin))
    return numeric(value=value, low=low, high=high, unit=unit)


def test_each_part_is_a_group_of_items_that_stand_alone(tmp_path):
    parts = [numeric("1a"), numeric("1b", 2.30964, 2.28654, 2.33274, "deg", 2)]
    package = Package(exam_of(question("AAAAA-1", parts), question("BBBBB-1", parts)), tmp_path)
    assert package.groups() == [(1, ["AAAAA-1a", "BBBBB-1a"]), (2, ["AAAAA-1b", "BBBBB-1b"])]
    assert {number.text for number in package.quiz.iter("selection_number")} == {"1"}
    item = package.items[2]
    shown = page(item)
    assert "carries a torque" in shown.text
    assert re.findall("Find quantity .", shown.text) == ["Find quantity b"]
    assert "Answer in degrees." in shown.text
    assert "within 1 %" in shown.text
    assert shown.find("math")
    assert [image["alt"] for image in shown.find("img")] == ["A shaft"]
    assert numbers(item) == ("2.30964", "2.28654", "2.33274")
    assert [entry.text for entry in item.iter("fieldentry")] == ["numerical_question", "2"]
    assert "<mfrac>" in item.findtext("itemfeedback[@ident='general_fb']//mattext")
    assert package.warnings == []


def test_a_mistakes_value_is_never_listed(tmp_path):
    slip = Mistake("m", 777.0, 0.5, "Use the radius.", 770.0, 784.0)
    package = Package(exam_of(question(parts=[numeric(mistakes=(slip,))])), tmp_path)
    assert [value.text for value in package.quiz.iter("varequal")] == ["100"]
    assert "no credit for a mistake" in package.warnings[0]


def test_a_choice_part_is_multiple_choice(tmp_path):
    part = choice(mistakes=(Mistake("m", "solid", 0, "Weigh both."),))
    (item,) = Package(exam_of(question(parts=[part])), tmp_path).items
    labels = {e.get("ident"): e.findtext(".//mattext") for e in item.iter("response_label")}
    assert list(labels.values()) == ["solid", "hollow", "neither"]
    assert labels[item.findtext(".//respcondition[setvar]//varequal")] == "hollow"
    assert item.findtext("itemfeedback[@ident='1_fb']//mattext") == "Weigh both."


def test_pictures_are_bitmaps_that_the_manifest_lists(tmp_path):
    package = Package(exam_of(question(), formula_sheet=(picture("S"),)), tmp_path)
    html = "".join(text.text for text in package.quiz.iter("mattext"))
    images = Page(html + package.settings.findtext("description")).find("img")
    names = {image["src"].removeprefix("%24IMS-CC-FILEBASE%24/") for image in images}
    assert len(names) == 3
    assert names == {r.get("href") for r in package.manifest.findall(".//*[@type='webcontent']")}
    assert all(package.files[name].startswith(b"\x89PNG") for name in names)


@pytest.mark.parametrize(
    ("values", "unit", "shift", "expected"),
    [
        ([0.1, 250], "MPa", 0, ""),
        ([0.04, 0.3], "rad", 3, "mrad"),
        ([-0.00004], "rad", 6, "µrad"),
        ([0.02], "kN*m", 3, "N*m"),
        ([0.05], "kip*ft", 3, "lb*ft"),
        ([0.05], "ksi", 3, "psi"),
        ([0.012], "rad/m", 3, "mrad/m"),
        ([4e-7], "m^4", 12, "mm^4"),
        ([4e-7, 8e-6], "m^4", 6, "1e-6 m^4"),
        ([0.05], "deg", 3, "1e-3 deg"),
        ([0.01], "in^4", 3, "1e-3 in^4"),
        ([0.0012], "", 3, "1e-3"),
        ([0.01], "1/s", 3, "1e-3 1/s"),
    ],
)
def test_small_values_are_asked_in_a_smaller_unit(values, unit, shift, expected):
    asked = choose_unit([within_1_percent(value, unit) for value in values])
    assert (asked.shift, asked.code) == (shift, expected)
    if expected and not expected.startswith("1e"):
        assert parse_unit(unit).factor / parse_unit(expected).factor == pytest.approx(10**shift)


@pytest.mark.parametrize(
    ("value", "margin", "shift"),
    [(0, 0.01, 0), (1e-15, 0.5, 0), (1.25, 0, 0), (1.25, 1e-5, 0), (1.23456, 1e-5, 3)],
)
def test_a_tolerance_that_is_a_quantity_decides_too(value, margin, shift):
    part = numeric(value=value, low=value - margin, high=value + margin, unit="mm")
    assert choose_unit([part]).shift == shift


def test_all_variants_of_a_part_share_a_unit_which_the_code_names(tmp_path):
    small, large = ([within_1_percent(value, "m^4")] for value in (4.5e-7, 0.5))
    items = Package(exam_of(question("AAAAA-1", small), question("BBBBB-1", large)), tmp_path).items
    assert list(map(code, items)) == ["AAAAA-1a in 1e-6 m^4", "BBBBB-1a in 1e-6 m^4"]
    assert list(map(numbers, items)) == [
        ("0.45", "0.4455", "0.4545"),
        ("500000", "495000", "505000"),
    ]
    assert "Answer in units of 10⁻⁶ m⁴." in page(items[0]).text


def test_a_pools_parts_meet_in_groups_of_equal_points(tmp_path):
    package = Package(pooled_exam({"b": (2, 1)}), tmp_path)
    assert package.groups()[2:4] == [
        (1, ["PAPR0-2a", "PAPR2-3a", "PAPR0-3b", "PAPR3-2b"]),
        (2, ["PAPR0-2b", "PAPR2-3b", "PAPR0-3a", "PAPR3-2a"]),
    ]
    assert len({item.get("ident") for item in package.items}) == 24
    assert package.warnings == []


def test_a_problem_of_another_shape_is_left_out_and_the_total_kept(tmp_path):
    package = Package(pooled_exam({"d": (1, 1, 1)}), tmp_path)
    assert package.groups()[4:] == [(1, ["PAPR1-2a", "PAPR3-3a"]), (2, ["PAPR1-2b", "PAPR3-3b"])]
    assert package.settings.findtext("points_possible") == "9"
    (warning,) = package.warnings
    assert "question 3 asks only c, and leaves out d" in warning


@pytest.mark.parametrize(
    ("ask", "warned"),
    [
        ("Use the torque from part (a).", True),
        ("With the diameter found in (b), find the twist.", True),
        ("Use your previous answer.", True),
        ("Find the stress in part $AB$, and in part B of the shaft.", False),
    ],
)
def test_an_ask_that_leans_on_another_part_is_told(ask, warned, tmp_path):
    package = Package(exam_of(question(asks=(line(ask),))), tmp_path)
    assert ["stands alone" in warning for warning in package.warnings] == [True] * warned


@pytest.mark.parametrize(
    ("seconds", "letters", "warned"), [(5400, "abc", True), (5400, "a", False), (None, "ab", False)]
)
def test_a_time_limit_is_told_to_be_tighter_here(seconds, letters, warned, tmp_path):
    asked = question(parts=[numeric(f"1{letter}") for letter in letters])
    warnings = Package(exam_of(asked, online=Online(time_limit=seconds)), tmp_path).warnings
    said = "3 times instead of 1. Check that the time limit of 90 min"
    assert [said in warning for warning in warnings] == [True] * warned


@pytest.mark.parametrize(("length", "warned"), [(5120, False), (5121, True)])
def test_a_solution_too_long_to_edit_is_kept_whole_and_told(length, warned, tmp_path):
    words = "x" * (length - len("<p></p>"))
    package = Package(exam_of(question(solution=(Paragraph(line(words)),))), tmp_path)
    assert package.items[0].findtext("itemfeedback//mattext") == f"<p>{words}</p>"
    assert ["will not save an edit" in warning for warning in package.warnings] == [True] * warned


def test_formulas_stay_apart_without_the_attributes_that_canvas_strips(tmp_path):
    statement = (Paragraph(line(r"$a = 1 \qquad 2 \sin b = 3\,\text{m}$")),)
    (item,) = Package(exam_of(question(statement=statement)), tmp_path).items
    assert "a=1 2 sin b=3 m" in " ".join(page(item).text.split())


def test_a_size_in_inches_is_asked_as_a_decimal(tmp_path):
    (item,) = Package(exam_of(question(parts=[numeric(unit="in")])), tmp_path).items
    assert "Answer in inches, as a decimal." in page(item).text


def test_a_text_that_canvas_would_replace_is_refused(tmp_path):
    long = question(statement=(Paragraph(line("A shaft. " * 2000)),))
    with pytest.raises(ProblembankError, match="too long for Canvas"):
        Package(exam_of(long), tmp_path)


@pytest.mark.parametrize("text", AWKWARD)
def test_a_users_text_stays_text(text, tmp_path):
    package = Package(exam_of(awkward_question(text), title=text), tmp_path)
    shown = page(package.items[1])
    assert shown.text.count(text) == 5
    assert [image["alt"] for image in shown.find("img")] == [text]
    assert not [node for node in shown.nodes if re.search(r"\\.|\$\$|`.", node)]
    assert package.items[1].findtext(".//response_label[2]//mattext") == text
    assert package.settings.findtext("title") == text
    assert all(re.fullmatch(r"(\w+/)?\w+\.\w+", name) for name in package.files)


def test_an_exam_hides_its_results(tmp_path):
    online = Online(1, "after-close", 3030, 1800000000, 1800003600)
    package = Package(exam_of(question(), online=online), tmp_path)
    assert {element.tag: element.text for element in package.settings}.items() >= {
        "allowed_attempts": "1",
        "time_limit": "51",
        "unlock_at": "2027-01-15T08:00:00Z",
        "lock_at": "2027-01-15T09:00:00Z",
        "hide_results": "always",
        "show_correct_answers": "false",
        "available": "false",
    }.items()
    assert "results stay hidden" in package.warnings[0]


def test_practice_shows_its_results(tmp_path):
    settings = Package(exam_of(question(), online=Online(0, "immediately")), tmp_path).settings
    assert settings.findtext("allowed_attempts") == "-1"
    assert settings.findtext("show_correct_answers") == "true"
    assert settings.find("hide_results") is settings.find("time_limit") is None


def test_a_changed_build_overwrites_nothing(tmp_path):
    before, after = (
        Package(exam_of(one), tmp_path).items[0].get("ident")
        for one in (question(), question(parts=[numeric(low=98.0)]))
    )
    assert before != after
