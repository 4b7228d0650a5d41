"""Small exams built by hand, and ways to read back what was printed."""

import re

import pypdfium2

from problembank.content import Content, Equation, Heading, Paragraph, Picture, line
from problembank.exam.packing import pack
from problembank.exam.records import Exam, Paper, Part, Question, Student
from problembank.export import pdf
from problembank.export.job import Job
from problembank.export.layouts import Layouts
from problembank.export.typst.engine import typeset
from problembank.export.typst.preamble import Preamble
from problembank.export.typst.source import Source

FIGURE = Picture(
    '<svg xmlns="http://www.w3.org/2000/svg" width="400" height="120">'
    '<rect x="50" y="40" width="300" height="30" fill="#ccc" stroke="black"/>'
    '<text x="180" y="100">FIGURE</text></svg>',
    "A shaft",
    300,
    90,
)
SOLUTION = (
    Heading(line("Shear stress")),
    Equation((r"\tau", r"= \frac{T c}{J}", r"= 73.19\,\text{MPa}"), result=True),
)


def stress(label="1a", **changes):
    fields = {"unit": "MPa", "points": 2, "value": 73.1862, "low": 72.4543, "high": 73.9181}
    return Part("tau", label, **({"tolerance": "1 %"} | fields | changes))


def choice(label="1b"):
    return Part(
        "which", label, "", 1, "the hollow one", choices=("the solid one", "the hollow one")
    )


def question(code, parts=None, statement=None, solution=SOLUTION, figure=FIGURE, title="A shaft"):
    number = code.rpartition("-")[2]
    parts = parts or (stress(f"{number}a"), choice(f"{number}b"))
    statement = statement or (Paragraph(line(f"Statement {number}: shaft $AB$ is fixed.")),)
    asks = tuple(line(f"Ask {part.label}.") for part in parts)
    return Question(
        code, "shaft", title, {}, parts, pack(Content(statement, figure, asks, solution))
    )


def paper(index=1, questions=1, student="sample", **content):
    code = f"K{index:03}Q"
    if student == "sample":
        student = Student(f"s{index:02}", f"Sample Student {index:02}")
    numbers = range(1, questions + 1)
    return Paper(code, student, tuple(question(f"{code}-{n}", **content) for n in numbers), index)


def exam(*papers, title="Midterm 1", **settings):
    return Exam(title, 1, papers or (paper(),), **settings)


def build(folder, built, **options):
    """Write the PDFs, and return the warnings."""
    warnings = []
    folder.mkdir(exist_ok=True)
    pdf.write(Job(built, folder, warnings.append, **options))
    return warnings


def pages(source):
    """The text of each page, with one space for every run of them."""
    with pypdfium2.PdfDocument(source) as document:
        texts = [page.get_textpage().get_text_range() for page in document]
    return [re.sub(r"\s+", " ", text) for text in texts]


def ink(source):
    """For each page, how near its characters come to the left, right and bottom, in points."""
    margins = []
    with pypdfium2.PdfDocument(source) as document:
        for page in document:
            text = page.get_textpage()
            left, bottom, right, _ = zip(
                *map(text.get_charbox, range(text.count_chars())), strict=True
            )
            margins.append((min(left), page.get_width() - max(right), min(bottom)))
    return margins


def bookmarks(source):
    with pypdfium2.PdfDocument(source) as document:
        return [(each.get_title(), each.get_dest().get_index()) for each in document.get_toc()]


def document(blocks):
    """The blocks as Typst itself lays them out, with no pieces reused."""
    source = Source()
    source.call("block", source.blocks(blocks))
    return typeset(Preamble.load(Layouts(), "solutions.typ", "a4"), str(source)).data
