"""What the manual and the demo tell users to do works as they say."""

import re

import problembank
from tests.helpers import ROOT, run, write

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def test_the_first_template(tmp_path):
    path = write(tmp_path, "winch.yaml", blocks("first-template.md", "yaml")[0])
    printed = run("solve", path, "--set", "T=100", "--set", "L=400", "--set", "d=20").stdout
    for answer in ("63.662 MPa", "1.82378°"):  # 16T/πd³ and 32TL/πd⁴G
        assert answer in printed
    assert run("check", path, "--workers", 1).exit_code == 0


def test_the_python_example(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(blocks("python.md", "python")[0], {})
    assert (tmp_path / "midterm" / "papers.pdf").is_file()


def test_the_demos_answers_belong_to_its_papers(tmp_path):
    built = problembank.build(ROOT / "examples/midterm.yaml", tmp_path / "out", formats=())
    graded = problembank.grade(built.folder, ROOT / "examples/sample-answers.csv", feedback=False)
    marks = [grade.points for grade in graded.grades if grade.points is not None]
    assert len(marks) == 23
    assert 0.5 < sum(marks) / (23 * 12) < 0.95


def test_every_link_leads_somewhere():
    broken = []
    for page in PAGES:
        for target in re.findall(r"\]\((?!https:)([^)\s]+)\)", page.read_text(encoding="utf-8")):
            file, _, anchor = target.partition("#")
            path = page.parent / file if file else page
            if not path.exists():
                broken.append(target)
            elif anchor:
                headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
                if anchor not in [
                    re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings
                ]:
                    broken.append(target)
    assert broken == []
