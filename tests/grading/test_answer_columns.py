"""Headings that go on after their label, columns beside the answers, and absent students."""

from dataclasses import replace

import pytest

from problembank.errors import ProblembankError
from problembank.grading.submissions.labels import heading_unit, read_label
from problembank.grading.typed import UnreadableError
from tests.grading.helpers import Marked, exam, mark_one, numeric
from tests.tables.helpers import Formatted, workbook

HEAD = "student,paper,1a,1b,1c,2a"


@pytest.mark.parametrize(
    ("title", "asked", "factor"),
    [
        ("1a (in kNm)", "N*m", 1000),
        ("1a in kN m", "N*m", 1000),
        ("1a [en kN·m]", "N*m", 1000),
        ("1a / kNm", "N*m", 1000),
        ("1a_kNm", "N*m", 1000),
        ("1a T/kNm", "N*m", 1000),
        ("Q1(a): Torque in CD, kNm", "N*m", 1000),
        ("Aufgabe 1a) Moment (2 Punkte) [kNm]", "N*m", 1000),
        ("1a. What is the torque in k Nm at point C?", "N*m", 1000),
        ("1a (in lb)", "lb*ft", 1 / 12),
        ("1a (in lb ft)", "lb*in", 12),
        ("1a (in)", "mm", 25.4),
        ("1a diameter in in", "mm", 25.4),
        ("1 in mm", "in", 1 / 25.4),
        ("1a (N/(mm^2))", "kPa", 1000),
        ("1a (%)", "", 0.01),
        ("1a", "N*m", None),
        ("1a (-)", "", None),
        ("1a in bar", "kPa", 100),
        ("1a Stress in the bar", "MPa", None),
        ("1a Stress in bar AB, in kPa", "MPa", 0.001),
        ("1a (2 points)", "N*m", None),
        ("1a (2)", "N*m", None),
        ("1a d min", "mm", None),
        ("1a Size (to the next 1/16 in)", "in", None),
        ("1a Torque in segment J", "lb*ft", None),
        ("1a Diameter in steel shaft", "mm", None),
        ("1a Find the bore for d = 2 ft", "mm", None),
    ],
)
def test_the_unit_in_a_heading(title, asked, factor):
    label, remark = read_label(title)
    found = heading_unit(remark, asked)
    assert label in ("1", "1a")
    assert (found and found[0]) == pytest.approx(factor)


@pytest.mark.parametrize(
    "remark",
    [
        "(kNn)",
        "in kNn",
        "(in kN)",
        "in kN",
        "MPa",
        "(x10^3 Nm)",
        "in kNm (lb ft)",
        "Torque, kNn",
        "kNm torque",
    ],
)
def test_a_unit_that_cannot_be_used(remark):
    with pytest.raises(UnreadableError):
        heading_unit(remark, "N*m")


@pytest.mark.parametrize("title", ["1st name", "1a-1c", "1a and b", "1.5", "2026", "10/8", "1a2"])
def test_what_is_not_a_label(title):
    assert read_label(title) == ("", "")


def test_a_unit_that_cannot_be_used_is_reported_once(tmp_path):
    marked = Marked(tmp_path, "student,1a (kNn),1b,1c,2a (letter)\n007,1,50,,B\n012,2,100,,B\n")
    assert [query.problem for query in marked.queries if query.where.endswith(":1")] == [
        "“1a (kNn)” gives no unit that can be used for 1a, so its bare numbers were taken to "
        "be in the unit asked for (N*m)."
    ]


@pytest.mark.parametrize(
    "table",
    [
        "Username,1a,1a [Score],1a [Feedback],1b,1c,2a\nzoe@example.invalid,1000,0 / 1,,50,,B",
        "id,1a (kNm),1a (kNm) [Puntuación],1b,1c,2a\n007,1,-- / 0,50,,B",
        "id,1a Total torque,Points - 1a Total torque,1b Stress,1c,2 Its sense\n007,1000,1,50,,B",
        "id,1a points,1a,1b,1c,Q1 total,2a,2 total\n007,1,1000,50,,3,B,1",
        "id,1a,1a unit,1b,1b unit,1c,2a\n007,1,kNm,50 MPa,MPa,,B",
        "id,1a,1b,1c,2a\nUnit,kNm,(MPa),-,\n007,1,50,,B",
        ",kN m,MPa,,\nid,1a,1b,1c,2a\n007,1,50,,B",
        "id,1a,Unit,1b,Unit,1c,2a\n007,1,kNm,0.05,GPa,,B",
        "id,1a,1b,1c,2a,Units of 1b,Unit 1a\n007,1,0.05,,B,GPa,kNm",
        "id,1a,1b,1c,2a,Unit,Grade\n007,1000,50,,B,MECH101,A",
        "id,part,answer,Unit given\n007,1a,1,kNm\n007,1b,50,\n007,2a,B,",
        "id,part,answer\n007,1a (kNm),1\n007,1b,50\n007,2a,B",
    ],
)
def test_columns_beside_the_answers(tmp_path, table):
    marked = Marked(tmp_path, table)
    assert (marked.points["007"], marked.review) == (4, "")


def test_a_second_column_for_a_part_is_reported(tmp_path):
    marked = Marked(tmp_path, "id,1a,1a corrected,1b,1c,2a\n007,900,1000,,,\n")
    assert "“1a corrected” was left out" in marked.review


def test_a_headings_unit_belongs_to_its_own_table(tmp_path):
    first, second = "id,1a (kNm)\n007,1\n012,\n", "id,1a (Nmm),1b,1c,2a\n007,,50,,\n012,2e6,,,\n"
    assert Marked(tmp_path, first, second).points == {"007": 3, "012": 1, "345": "absent"}


def test_the_note_says_what_was_used_and_left_out(tmp_path):
    (note,) = Marked(tmp_path, "Room 1\nSeat,id,1a in kNm,1b,\n4,007,1,50,late\n").notes
    assert note.endswith(
        "0.csv: Took the student from “id”; the answers from “1a in kNm” and “1b”. Left out "
        "“Seat” and column 5. Left out what stands above the headings on line 2. "
        "Bare numbers for 1a are in kN·m."
    )


def test_units_in_the_format_of_cells(tmp_path):
    rows = [
        ["id", "1a", "1b", "1c", "2a"],
        [7, Formatted(1, '0.0" kNm"'), Formatted(0.5, 9), Formatted(0.000625, 10), "B"],
    ]
    marked = Marked(tmp_path, workbook(tmp_path / "a.xlsx", {"A": rows}))
    assert marked.verdicts("007") == ["correct", "wrong", "correct", "correct"]
    assert "The unit comes from the format of the cell." in marked.review


@pytest.mark.parametrize(
    ("value", "unit", "typed", "verdict"),
    [
        (2360, "N*m", "2.36 k Nm", "correct"),
        (2360, "N*m", "2.36k N m", "correct"),
        (2360, "N*m", "2.36 K NM", "correct"),
        (2360, "N*m", "2.36 k-N-m", "correct"),
        (2360, "N*m", "2360 m N", "correct"),
        (2360, "N*m", "2360000 N m m", "correct"),
        (2360, "lb*ft", "2.36 k lb ft", "correct"),
        (120, "MPa", "0.12 G Pa", "correct"),
        (120, "MPa", "120 N/m m2", "correct"),
        (120, "MPa", "120 M N/m^2", "correct"),
        (0.05, "rad", "50 m rad", "correct"),
        (120, "MPa", "120 k Nm", "wrong"),
        (2360, "N*m", "2.36 K", "unreadable"),
        (120, "MPa", "120 MPa C", "unreadable"),
    ],
)
def test_a_prefix_apart_from_its_unit(value, unit, typed, verdict):
    assert mark_one(numeric(value, unit), typed).verdict == verdict


@pytest.mark.parametrize(
    "table",
    [
        *(
            f"{HEAD}\n007,K7M2Q,{cells}"
            for cells in (
                "absent,,,",
                "ABS,ABS,ABS,ABS",
                "Abs.,-,-,-",
                "AB,AB,AB,AB",
                ",,,no-show",
                "Absent (doctor's note),,,",
                "n.e.,,,",
                "nicht erschienen,,,",
                "No presentado,,,",
                "欠席,,,",
            )
        ),
        f"{HEAD}\n007,absent,,,,",
        f"{HEAD},remarks\n007,K7M2Q,,,,,sick",
        f"{HEAD},Absent\n007,K7M2Q,-,,,,x",
        f"{HEAD},Present\n007,K7M2Q,,,,,no",
        f"{HEAD},remarks\n007,K7M2Q,-,-,-,-,Absent owing to a strike",
        f"{HEAD},remarks\n007,K7M2Q,0,0,0.0,0,did not attend on Monday",
        f"{HEAD},Attendance (P/A)\n007,K7M2Q,-,-,-,-,A",
        "student,part,answer\n007,,absent",
    ],
)
def test_absent(tmp_path, table):
    marked = Marked(tmp_path, table)
    assert (marked.points["007"], marked.review) == ("absent", "")


@pytest.mark.parametrize(
    ("cells", "points", "said"),
    [
        ("absent,50,,,", 2, "cannot be read"),
        ("1000,,,,absent", 1, "was absent, but has answers"),
        ("puudus,puudus,puudus,puudus,", "not marked", "Every answer is “puudus”"),
        ("0,0,0,-,Phoned in sick", 0, "may mean that the student was absent"),
        ("-,-,-,-,missed the point", 0, "may mean that the student was absent"),
        ("no idea,,,,", 0, "cannot be read"),
    ],
)
def test_doubtful_absence(tmp_path, cells, points, said):
    marked = Marked(tmp_path, f"{HEAD},remarks\n007,K7M2Q,{cells}")
    assert marked.points["007"] == points
    assert said in marked.review


def test_without_a_roster_an_absent_student_needs_no_paper(tmp_path):
    marked = Marked(tmp_path, f"{HEAD}\na,,absent\nb,ABS\nc,,1000\n", key=exam(roster=False))
    assert marked.points == {"a": "absent", "b": "absent", "c": "not marked"}
    assert [query.student for query in marked.queries] == ["c"]


def test_the_segment_ab_is_an_answer(tmp_path):
    key = exam()
    shaft, sense = key.papers[0].questions
    segment = replace(sense.parts[0], value="AB", choices=("AB", "BC"))
    paper = replace(key.papers[0], questions=(shaft, replace(sense, parts=(segment,))))
    marked = Marked(tmp_path, f"{HEAD}\n007,K7M2Q,,,,AB", key=replace(key, papers=(paper,)))
    assert marked.points == {"007": 1}


@pytest.mark.parametrize("second", ["id,1b,1a\n012,100,2000", "id,1a,1b,1c\n012,2000,100,"])
def test_a_second_table_in_one_file_is_refused(tmp_path, second):
    with pytest.raises(ProblembankError, match="more than one table") as caught:
        Marked(tmp_path, f"id,1a,1b\n007,1000,50\n\n{second}\n")
    assert caught.value.place.line == 4
