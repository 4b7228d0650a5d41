"""Whatever happens to a file, it is marked or refused in words: it never ends in a traceback."""

import contextlib
import random

import pytest

from problembank.errors import ProblembankError
from problembank.exam.roster import read_roster
from problembank.grading.outputs import write_tables
from problembank.grading.report import make_report
from tests.grading import test_canvas, test_moodle, test_overrides, test_sheets
from tests.grading.helpers import Marked, as_csv, exam

SAMPLES = {
    "wide": test_sheets.HEAD + test_sheets.ZOE + test_sheets.TWO,
    "long": test_sheets.LONG,
    "moodle": as_csv([test_moodle.HEAD, test_moodle.attempt(), test_moodle.attempt("-")]),
    "canvas": test_canvas.analysis(test_canvas.FULL, test_canvas.POOR),
    "overrides": test_overrides.HEAD + "007,1b,1.5\n,1a,,,5%\n012,1a,,2000\n,2a,,,,yes\n"
    ",1,50%,either sign\n,1b,,100\n,shaft,,diameter-for-radius\n",
    "form": "ID,Start,End,Email,Name,1a (in kNm),1a [Score],1b,1b unit\n"
    "1,8:00,8:20,zoe@example.invalid,Z. Sample,1,1,50,MPa\n2,8:00,8:20,,Sample Two,absent,,,\n",
    "page": "<table><tr><td>id<td colspan=2>1a<tr><td rowspan=2>007<td>1000<tr><td>5</table>",
    "roster": "Student,ID,SIS User ID,Section\nPoints Possible,,,\nZoë,41,007,A\nTwo,42,,B\n",
}
PIECES = [
    *(bytes([byte]) for byte in b",,,;\t\"\n\r'-.019[]:/%\0\xe9\xff"),
    *(text.encode() for text in ("²", "٣", "1e308", "1e-320", "9" * 5000, " in 1e99", "part 2:")),
]


def damage(data, rng):
    for _ in range(rng.randint(1, 4)):
        start = rng.randrange(len(data) + 1)
        copied = data[rng.randrange(len(data) + 1) :][: rng.randint(0, 40)]
        piece = rng.choice([b"", copied, *rng.sample(PIECES, 3)])
        data = data[:start] + piece + data[start + rng.choice([0, 0, 1, 3, 20]) :]
    return data


def use(kind, path):
    if kind == "roster":
        students = read_roster(path, lambda message: None)
        assert len({student.id for student in students} - {""}) == len(students)
        return
    if kind == "overrides":
        text = path.read_bytes().decode(errors="replace")
        marked = Marked(path.parent, test_overrides.ANSWERS, overrides=text)
    else:
        marked = Marked(path.parent, path)
    assert all(0 <= script.share <= 1 for script in marked.scripts)
    write_tables(path.parent, exam(), marked.scripts, marked.queries)
    make_report(exam(), marked.scripts, marked.queries)


@pytest.mark.parametrize("kind", SAMPLES)
def test_random_damage(tmp_path, kind):
    rng = random.Random(kind)
    for _ in range(120):
        (tmp_path / "in.csv").write_bytes(damage(SAMPLES[kind].encode(), rng))
        with contextlib.suppress(ProblembankError):
            use(kind, tmp_path / "in.csv")
