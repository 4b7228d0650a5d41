import csv
import math
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from problembank.exam.records import Marking
from problembank.grading.typed import UnreadableError, read_number
from problembank.tables import NumberCell
from tests.grading.helpers import mark_one, numeric

REFERENCE = Path(__file__).parents[3] / "shared/reference/typed-answers.csv"
QUICK = settings(derandomize=True, deadline=None, database=None, max_examples=400)


@pytest.mark.skipif(not REFERENCE.exists(), reason="needs ../shared")
def test_the_reference_table():
    with REFERENCE.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    found = [mark_one(numeric(float(row["key"]), row["unit"]), row["typed"]) for row in rows]
    assert len(rows) > 40
    assert [(mark.answer.typed, mark.verdict) for mark in found] == [
        (row["typed"], row["verdict"]) for row in rows
    ]


SPELLINGS = {
    (1234567, ""): "1,234,567 | 1.234.567 | 1 234 567 | 1'234'567 | 1’234’567,0 | 12,34,567"
    " | 1\u202f234\u00a0567 | １２３４５６７ | ۱۲۳۴۵۶۷ | १२३४५६७ | ١٬٢٣٤٬٥٦٧ | 1,234567e6 | 1,235e6"
    " | +1234567 | 1234567; | \u200e1234567",
    (0.000125, ""): "0,000125 | ,000125 | 0.000 125 | 1.25e-4 | 1.25 E -4 | 1.25e−04 | 1.25*10^-4"
    " | 1.25·10⁻⁴ | 1.25 x 10^(-4) | 1.25X10**-4 | 125(10^-6) | 125(10)^-6 | 125(10⁻⁶) | 1.25x10-4"
    r" | $1.25 \times 10^{-4}$ | 125 µε | 125 microstrain | 0.0125% | 1.25e-4 rad | 125 urad"
    " | 1.25e-4 mm/mm | 125.e-6 | 1/8000",
    (1000, "N*m"): "10^3 | 10³ N⋅m | 1 kN m | 1 KN-M | 1 knm | 1000 nm | 1000 NM | 1e6 N.mm"
    " | 1000 newton-metres | 1000 Newton meters | 1000 [N·m] | 1000 (Nm) | 1000 N×m | 1000 N x m"
    " | 737.6 ft·lbf | 737.6 ft-lbs. | 737.6 lb ft | 737.6 foot pounds | 8851 in.-lb | 8851 lb.in."
    " | 8.851 k-in | 0.7376 k-ft | 1 kilonewton metre | T_AB=1000 | |T| = 1000 | τ max ≈ 1000"
    " | Answer: 1000 | about 1000 | ~1000 | =1000 | T1 = 1000 Nm.",
    (68.9476, "MPa"): "10 KSI | 10,000 psi | 10000 lb/in^2 | 10000 lb/in.² | 10000 lbs per sq in"
    " | 68.9 mpa | 68.9 MPA | 68.9 MN/m² | 68.9 N mm^-2 | 68.9 N·mm⁻² | 68.9 N/mm**2 | 68,9MPa"
    " | 68.9 megapascals | 6.89e7 Pa | 0.0689 Gpa | 68.9 ㎫",
    (1.5, "in"): "1½ | 1 ½ in | 1 1⁄2″ | 3/2 | 1+1/2 | 1.5'' | 1.5” | 0.125' | 38.1 MM | 3.81cm",
    (-1.5, "deg"): "-1 1/2 | - 1.5 | –1.5º | -1°30′ | -1.5 Deg. | φ = −0.02618 radians",
    (120, "rpm"): "2 Hz | 2 hz | 2 rev/s | 120 r/min | 120 1/min | 120 min⁻¹ | 120 R.P.M.",
    (4 * math.pi, "rad/s"): "2 Hz | 120 RPM | 12.57 1/s | 12.57 rad/sec",
    (2, "Hz"): "120 rpm | 12.57 rad/s | 2 s^-1",
    (7.457, "kW"): "10 hp | 10 Hp | 7457 w | 7.46 KW | 7457 N·m/s",
}


@pytest.mark.parametrize(
    ("value", "unit", "typed"),
    [(*key, typed) for key, texts in SPELLINGS.items() for typed in texts.split(" | ")],
)
def test_ways_to_write_the_right_answer(value, unit, typed):
    mark = mark_one(numeric(value, unit), typed)
    assert mark.verdict == "correct"
    assert mark.value == pytest.approx(value, rel=0.004)


@pytest.mark.parametrize(
    "typed",
    [
        *("2250, 2000", "2250; 2000", "2250 2000", "2250 Nm 2000", "T=2250 or T=2000", "22 50"),
        *("2250±10", "2250-2300", ">2250", "2000+250", "2,25,0", "2.25.0", "2.25x103", "2.25^3"),
        *("1/0", "1 9/8", "inf", "1e999", "0x8CA", "2_250", "2250 Nm clockwise", "2.25k", "N*m"),
        *("2250 N*m^99999", "2250 " + "N*" * 200, "9" * 5000, "=SUM(1)", "#VALUE!", "?", "²"),
        *("2250 Nm*2", "2250 Nm -2000", "1e", "--2250", "2250\0", "1e308 kNm"),
    ],
)
def test_what_is_not_one_answer_goes_to_review(typed):
    mark = mark_one(numeric(2250, "N*m"), typed)
    assert (mark.verdict, mark.points) == ("unreadable", 0)
    assert mark.doubt


@pytest.mark.parametrize(
    "typed",
    [
        "8-Jul",
        "8 Jul",
        "Jul-08",
        "07. Aug",
        "7/8/2027",
        "07.08.27",
        "2027-07-08",
        "2027-07-08T00:00:00",
    ],
)
def test_a_date_is_named_as_one(typed):
    mark = mark_one(numeric(0.875, "in"), typed)
    assert mark.verdict == "unreadable"
    assert "date" in mark.doubt


def test_what_a_spreadsheet_made_of_a_fraction_or_a_percentage_is_queried():
    assert "7/8" in mark_one(numeric(0.875, "in"), "46211").doubt  # 8 July 2026
    assert "percentage" in mark_one(numeric(45, "%"), NumberCell("0.45")).doubt
    assert not mark_one(numeric(0.875, "in"), "46000").doubt


@pytest.mark.parametrize(
    ("unit", "typed", "kind"),
    [("N*m", "5 N/m", "a torque"), ("MPa", "5 kn", "a stress"), ("deg", "5 %", "an angle")],
)
def test_a_unit_of_something_else_is_wrong(unit, typed, kind):
    mark = mark_one(numeric(5, unit), typed)
    assert mark.verdict == "wrong"
    assert kind in mark.note


def test_case_is_not_guessed_where_it_matters():
    assert mark_one(numeric(5, "MW"), "5 mw").verdict == "unreadable"
    assert mark_one(numeric(5, "MW"), "5 mW").verdict == "wrong"


@pytest.mark.parametrize(
    ("quiz", "key", "typed", "verdict", "queried"),
    [
        (".", 1200, "1,200", "correct", True),
        (".", 1.2, "1,200", "wrong", True),
        (".", 7, "1,200", "wrong", False),
        (".", 1.2, "1.200", "correct", False),
        (".", 1200, "1.200", "wrong", True),
        (",", 1.2, "1,200", "correct", False),
        (",", 1200, "1,200", "wrong", True),
        (",", 1.2, "1.200", "wrong", True),
        (",", 1.2, "1.20", "correct", False),
        (".", 0.875, "0,875", "correct", False),
        (",", 1.234, NumberCell("1.234"), "correct", False),
    ],
)
def test_three_digits_after_one_separator(quiz, key, typed, verdict, queried):
    mark = mark_one(numeric(key), typed, decimal_mark=quiz)
    assert (mark.verdict, bool(mark.doubt)) == (verdict, queried)


@pytest.mark.parametrize(
    ("key", "typed", "points"),
    [
        (2.504, "2.50 mm", 2),
        (2.504, "2.50", 1.5),
        (2.504, "2.5 mm", 1.8),
        (2.504, "2.504 mm", 1.8),
        (2.504, "2.5", 1.3),
        (2.504, "0.00250 m", 2),
        (2.504, "5/2 mm", 2),
        (2.504, "3", 0),
        (2.504, NumberCell("2.5"), 1.5),
        (2504, "2500 mm", 2),
        (40, "40 mm", 2),
    ],
)
def test_penalties_for_units_and_figures(key, typed, points):
    rules = Marking(require_units=True, figures=3, figures_penalty=0.1)
    assert mark_one(numeric(key, "mm", points=2), typed, rules).points == points


PIECES = [
    *"0123456789" * 2, *".,'-+/*^()eExX=~ °%\"\\${}²⁻½٫٧−\0\ud800", "10", "000", "**", "999",
    "mm", "N", "k", "Pa", "in", "rad", "Hz", "per", "sq", "1/", "Jul", "^-12", "GPa^12",
]  # fmt: skip


@QUICK
@given(st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_the_reader_never_raises(typed):
    for unit, decimal_mark in (("N*m", "."), ("", ",")):
        mark = mark_one(
            numeric(2250, unit), typed, Marking(True, figures=3), decimal_mark=decimal_mark
        )
        assert 0 <= mark.points <= 1
        assert mark.verdict != "unreadable" or mark.doubt


@QUICK
@given(st.floats(1e-9, 1e12), st.sampled_from(["{:.6e}", "{:,.14f}", "{:.14f}"]), st.booleans())
def test_a_formatted_number_reads_back(value, style, comma):
    typed = style.format(-value)
    typed = typed.translate(str.maketrans(".,", ",.")) if comma else typed
    assert mark_one(numeric(1), typed).value == pytest.approx(-value, rel=1e-5)


USUAL = r"-?[0-9]{1,4}(\.[0-9]{1,4})?([eE][-+]?[0-9]{1,2})?( ([EeNmx][Nmx*/]{0,3}|Jul|may))?"


@QUICK
@given(st.from_regex(USUAL, fullmatch=True), st.sampled_from(".,"))
def test_the_short_way_to_read_a_usual_answer_agrees_with_the_long_one(typed, decimal_mark):
    def read(text):
        try:
            return read_number(text, decimal_mark)
        except UnreadableError as error:
            return str(error)

    assert read(typed) == read(f" {typed}")  # a leading space bars the short way
