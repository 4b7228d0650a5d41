"""Exams built by hand, and readers of what the exports make of them."""

import zipfile
from html.parser import HTMLParser
from xml.etree import ElementTree

from problembank.content import (
    Content,
    Equation,
    Heading,
    Items,
    Paragraph,
    Picture,
    Span,
    Table,
    line,
)
from problembank.exam.packing import pack
from problembank.exam.records import Exam, Given, Mistake, Paper, Part, Question, Slot
from problembank.export.job import Job

AWKWARD = [
    "# and $5 and $$x$$",
    "a < b & c > d, <b>bold</b> &amp; &#60;",
    "]]> <![CDATA[",
    "{1:NM:=1} and {#1} and {2:MULTICHOICE:=a~b}",
    r"\(x\) \[y\] \begin{matrix}1\end{matrix} `z`",
    "@@PLUGINFILE@@/figure-1.svg",
    "/../a//b/",
    "$@NULL@$",
    "(h) (y) :-) 8-) <-) ;-)-)",
    "=SUM(1) ~ %50% }",
    "%50% ends in a backslash \\",
    'ends in "an ampersand" &',
    "扭矩 τ 🔩",
]


def picture(label="A", alt="A shaft"):
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" width="120pt" height="30pt" viewBox="0 0 120 30">'
        f'<rect x="5" y="5" width="90" height="20" fill="#ccc"/><text x="100" y="20">{label}</text>'
        "</svg>"
    )
    return Picture(svg, alt, 120, 30)


def numeric(label="1a", value=100.0, low=99.0, high=101.0, unit="MPa", points=1, **more):
    more.setdefault("tolerance", "1 %")
    return Part(f"part_{label[-1]}", label, unit, points, value, low, high, **more)


def choice(label="1a", value="hollow", choices=("solid", "hollow", "neither"), points=1, **more):
    return Part(f"part_{label[-1]}", label, "", points, value, choices=tuple(choices), **more)


def question(code="K7M2Q-1", parts=None, problem="shaft", title="A shaft", **content):
    parts = tuple(parts or [numeric(f"{code.rpartition('-')[2]}a")])
    whole = {
        "statement": (Paragraph(line("The shaft $AB$ carries a torque.")),),
        "figure": picture(),
        "asks": tuple(line(f"Find quantity {part.label[-1]}.") for part in parts),
        "solution": (
            Heading(line("Stress")),
            Equation((r"\tau", r"= \frac{T c}{J}", r"= 100\,\text{MPa}"), result=True),
            picture("T", "The torque diagram"),
        ),
    }
    given = {"T": Given(250, "N*m")}
    return Question(code, problem, title, given, parts, pack(Content(**whole | content)))


def exam_of(*questions, **settings):
    """A paper for each code among the questions."""
    papers = {}
    for each in questions:
        papers.setdefault(each.code.rpartition("-")[0], []).append(each)
    settings.setdefault("title", "Midterm")
    return Exam(
        seed=1,
        papers=tuple(Paper(code, None, tuple(qs)) for code, qs in papers.items()),
        **settings,
    )


def pooled_exam(points=None, **settings):
    """Problem a, then two out of a, b, c and d. `points` gives a problem's parts other points."""
    picks = ["ab", "cd", "da", "bc"]
    questions = []
    for paper, pick in enumerate(picks):
        for number, problem in enumerate("a" + pick, 1):
            worth = (points or {}).get(problem, (1, 2))
            parts = [numeric(f"{number}{x}", points=p) for x, p in zip("abc", worth, strict=False)]
            questions.append(
                question(f"PAPR{paper}-{number}", parts, problem, f"Problem {problem}")
            )
    return exam_of(*questions, slots=(Slot(("a",), 1, 3), Slot(tuple("abcd"), 2, 3)), **settings)


def awkward_question(text, code="K7M2Q-1"):
    """The text stands in every place where a user's text can."""
    number = code.rpartition("-")[2]
    spans = (Span(text),)
    parts = [
        numeric(f"{number}a", mistakes=(Mistake("slip", 200.0, 0.5, text, 198.0, 202.0),)),
        choice(f"{number}b", text, ("plain", text), mistakes=(Mistake("m", "plain", 0.25, text),)),
        choice(f"{number}c", "plain", (text, "plain")),
    ]
    blocks = (Paragraph(spans), Items(((Span(text, "strong"),),)), Table(((spans,), (spans,))))
    return question(
        code,
        parts,
        title=text,
        statement=(*blocks, Paragraph(line("Take $J$."))),
        figure=picture(alt=text),
        asks=(spans,) * 3,
        solution=(Heading(spans),),
    )


def build(module, exam, folder, **options):
    """Write one format; return its file and the warnings."""
    warnings = []
    folder.mkdir(exist_ok=True)
    module.write(Job(exam, folder, warnings.append, **options))
    return folder / module.FILE, warnings


def members(path):
    with zipfile.ZipFile(path) as file:
        return {name: file.read(name) for name in file.namelist()}


def parse(data):
    """An XML tree without its namespaces."""
    root = ElementTree.fromstring(data)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


class Page(HTMLParser):
    """What a browser makes of some HTML: its `text`, its text `nodes` and its `tags`."""

    def __init__(self, html):
        super().__init__()
        self.nodes, self.tags = [], []
        self.feed(html)
        self.close()
        self.text = "".join(self.nodes).replace("\u00a0", " ")

    def handle_data(self, data):
        self.nodes.append(data)

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def find(self, tag):
        return [attributes for name, attributes in self.tags if name == tag]
