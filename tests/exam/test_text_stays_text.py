"""A name or a title comes out as itself in every output of a whole run, and never as a path."""

import csv
import html
import json
import zipfile
from xml.etree import ElementTree

import pypdfium2

import problembank
from tests.helpers import AREA, edited, write

HOSTILE = "=SUM(1) #x $y$ <b> ]]> {1:NM:=1} ../up"


def pdf_text(path):
    document = pypdfium2.PdfDocument(path)
    text = " ".join(page.get_textpage().get_text_range() for page in document)
    document.close()
    return "".join(text.split())


def xml_text(data):
    """What a reader sees: the text of the XML, and of any HTML in it."""
    return html.unescape(" ".join(ElementTree.fromstring(data).itertext())).replace("//", "/")


def test_text_stays_text(tmp_path):
    course = tmp_path / "deep" / "course"
    write(course, "area.yaml", edited(AREA, "An area", f"'{HOSTILE}'"))
    write(course, "class.csv", f"id,name\n../../id,{HOSTILE}\n")
    quiz = write(
        course, "quiz.yaml", f"title: '{HOSTILE}'\nroster: class.csv\nproblems: [area.yaml]"
    )
    out, formats = course / "out", ("pdf", "moodle", "mbz", "canvas")
    problembank.build(quiz, out, formats=formats, per_student=True, warn=lambda _: None)
    sheet = write(
        course, "typed.csv", (out / "answers.csv").read_text("utf-8").rstrip() + "=SUM(1)\n"
    )
    problembank.grade(out / "key.json", sheet)

    key = json.loads((out / "key.json").read_text())
    assert key["title"] == key["papers"][0]["student"]["name"] == HOSTILE
    pdfs = list(out.rglob("*.pdf"))
    assert len(pdfs) == 5
    for path in pdfs:
        assert pdf_text(path).count(HOSTILE.replace(" ", "")) >= 2, path.name
    for name in ("key.csv", "answers.csv", "marks/grades.csv"):
        assert (
            list(csv.reader((out / name).read_text("utf-8-sig").splitlines()))[1][1]
            == "'" + HOSTILE
        )
    for path in out.rglob("*.csv"):
        cells = [
            cell for row in csv.reader(path.read_text("utf-8-sig").splitlines()) for cell in row
        ]
        assert not any(cell.startswith("=") for cell in cells), path.name
    assert "#x $y$" in xml_text((out / "moodle.xml").read_bytes())
    assert html.escape(HOSTILE) in (out / "marks" / "report.html").read_text("utf-8")
    for name in ("moodle-quiz.mbz", "canvas.zip"):
        with zipfile.ZipFile(out / name) as archive:
            assert not any(".." in member for member in archive.namelist())
            texts = [xml_text(archive.read(m)) for m in archive.namelist() if m.endswith(".xml")]
        assert any(HOSTILE in text for text in texts), name
    outside = {p.name for p in tmp_path.rglob("*") if p.is_file() and not p.is_relative_to(out)}
    assert outside == {"area.yaml", "class.csv", "quiz.yaml", "typed.csv"}
