"""One folder a format. Each reads an exam and computes nothing."""

from collections.abc import Sequence
from typing import NamedTuple


class File(NamedTuple):
    """`for_students` is set only where a file holds no answer."""

    name: str
    purpose: str
    for_students: bool = False


# The module of each format that has its `write(job)`. It is imported only when it is needed.
WRITERS = {
    "moodle": "problembank.export.moodle.question_bank",
    "mbz": "problembank.export.moodle.backup",
    "canvas": "problembank.export.canvas.package",
    # Last: the memory that joining PDFs takes stays with the process, and workers would add to it.
    "pdf": "problembank.export.pdf.printing",
}
FORMATS = {
    "pdf": (
        File("papers.pdf", "the papers, to print", for_students=True),
        File("for-students", "one paper a file, to send out", for_students=True),
        File("solutions.pdf", "a worked solution of every paper"),
        File("key.pdf", "the answers, to mark from"),
    ),
    "moodle": (File("moodle.xml", "import into Moodle's question bank, as Moodle XML"),),
    "mbz": (File("moodle-quiz.mbz", "restore into a Moodle course, as a finished quiz"),),
    "canvas": (File("canvas.zip", "import into Canvas, as a QTI .zip file"),),
}
REPRINTS = "reprints"  # the folder of papers written again, beside the key
ALWAYS = (
    File("key.json", "keep it: marking and reprinting need it"),
    File("key.csv", "the answers, for a spreadsheet"),
    File("answers.csv", "an empty sheet to type the students' answers into"),
)


def describe_files(names: Sequence[str]) -> str:
    """Those of the build's files that are named, under who may see them."""
    files = [file for group in (*FORMATS.values(), ALWAYS) for file in group if file.name in names]
    lines = []
    for heading, listed in (
        ("Students may see (no answers):", [file for file in files if file.for_students]),
        ("For the instructor only:", [file for file in files if not file.for_students]),
    ):
        if listed:
            lines += [heading, *(f"  {file.name:<17}{file.purpose}" for file in listed)]
    return "\n".join(lines)
