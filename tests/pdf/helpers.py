"""Small exams built by hand, and ways to read back what was printed."""

import re

import pikepdf
import pypdfium2

from problembank.content import Content, Equation, Heading, Paragraph, Picture, line
from problembank.exam.packing import pack
from problembank.exam.records import Exam, Paper, Part, Question, Student
from problembank.export.job import Job
from problembank.export.layouts import Layouts
from problembank.export.pdf import printing
from problembank.export.pdf.engine import tagged_pdf
from problembank.export.pdf.feedback import Entry, MarkedPaper, write_feedback
from problembank.export.pdf.preamble import Preamble
from problembank.export.pdf.single import write_paper
from problembank.export.pdf.sizes import ORDINARY
from problembank.export.pdf.source import Source
from problembank.resources import LAYOUTS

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
    printing.write(Job(built, folder, warnings.append, **options))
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
    """The blocks alone, in a tagged PDF."""
    source = Source(tagged=True)
    source.set_title("Blocks")
    for block in blocks:
        source.add(source.block(block))
    output = tagged_pdf(Preamble.load(Layouts(), "solutions.typ", "a4"), str(source))
    return output.data


def override(folder, name, old, new, source=LAYOUTS):
    """A course's layouts, of which one is edited and saved as Notepad saves it."""
    standard = (source / name).read_text(encoding="utf-8")
    assert old in standard
    (folder / name).write_text(standard.replace(old, new, 1), encoding="utf-8-sig", newline="\r\n")
    return Layouts(folder)


def tags(path):
    """The structure tree in reading order: each element's type, and its alt text or title."""

    def below(node):
        if isinstance(node, pikepdf.Array):
            for child in node:
                yield from below(child)
        elif isinstance(node, pikepdf.Dictionary) and "/S" in node:
            yield str(node.S)[1:], str(node.get("/Alt", node.get("/T", "")))
            yield from below(node.get("/K"))

    with pikepdf.open(path) as document:
        return list(below(document.Root.StructTreeRoot.K))


def headings(path):
    return [(kind, title) for kind, title in tags(path) if re.fullmatch(r"H\d", kind)]


def claims_pdf_ua(path):
    with pikepdf.open(path) as document:
        return document.open_metadata().get("{http://www.aiim.org/pdfua/ns/id/}part") == "1"


def heights(path, character):
    """The height in points of every such character that is printed."""
    found = []
    with pypdfium2.PdfDocument(path) as document:
        for page in document:
            text = page.get_textpage()
            for index in range(text.count_chars()):
                if pypdfium2.raw.FPDFText_GetUnicode(text, index) == ord(character):
                    _, bottom, _, top = text.get_charbox(index)
                    found.append(top - bottom)
    return found


def alone(folder, built, layouts=None, size=ORDINARY):
    """Write the first paper by itself, and return its path and the warnings."""
    warnings = []
    path = folder / f"alone-{size.points}.pdf"
    write_paper(built, built.papers[0], path, layouts or Layouts(), warnings.append, size)
    return path, warnings


def feedback(folder, *papers, layouts=None):
    """Write feedback for the papers' students, who were all right, and return the warnings."""
    warnings = []
    sheets = [
        MarkedPaper(
            each.student,
            [
                Entry(asked, part, "73.2", "correct", part.points, part.points, "")
                for asked in each.questions
                for part in asked.parts
            ],
        )
        for each in papers
    ]
    write_feedback(Job(exam(*papers), folder, warnings.append, layouts or Layouts()), sheets)
    return warnings
