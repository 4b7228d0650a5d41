"""Writes docs/gallery.md and its figures from the bundled bank: python docs/make_gallery.py."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import problembank
from problembank.api.problems import Problem
from problembank.content import Line, Picture

DOCS = Path(__file__).resolve().parent

TOPICS = {
    "internal-torque": "Internal torque",
    "shear-strain": "Shear strain",
    "shear-stress": "Shear stress",
    "angle-of-twist": "Angle of twist",
    "power-and-design": "Power and design",
    "statically-indeterminate": "Statically indeterminate shafts",
    "solid-noncircular": "Solid noncircular sections",
    "thin-walled-tubes": "Thin-walled tubes",
    "inelastic": "Inelastic torsion",
    "gear-trains": "Gear trains",
    "composite-shafts": "Composite shafts",
    "multi-cell-tubes": "Tubes of several cells",
    "thin-open-sections": "Thin open sections",
    "shoulder-fillets": "Shoulder fillets",
    "bolted-couplings": "Bolted couplings",
}

INTRODUCTION = """\
# Gallery

The bundled bank has {count} problems, {us} of them in US units. Each has more than 1,000 variants,
and one is shown here. Levels run from 1, a direct use of one relation, to 3, the hardest.

To use a problem, list its id in your quiz file. To read it whole, with its worked solution, run
`problembank preview ID`.

| Topic | Problems | Levels |
|---|---|---|"""

FOOTER = (
    "<!-- Written by docs/make_gallery.py. Run it again after changing a template or a figure. -->"
)


def gallery_files() -> dict[Path, str]:
    problems = sorted(problembank.list_problems(), key=lambda each: (each.difficulty, each.id))
    by_topic: dict[str, list[Problem]] = {heading: [] for heading in TOPICS.values()}
    for problem in problems:
        by_topic[TOPICS[problem.topics[0]]].append(problem)

    us = sum(problem.units == "US" for problem in problems)
    lines = [INTRODUCTION.format(count=len(problems), us=us)]
    lines += [_contents_row(heading, members) for heading, members in by_topic.items()]
    files = {}
    for heading, members in by_topic.items():
        lines += ["", f"## {heading}"]
        for problem in members:
            content = problembank.solve(problem.id).content()
            assert content.figure, f"{problem.id} has no figure"
            files[DOCS / "gallery" / f"{problem.id}.svg"] = content.figure.svg
            lines += _entry(problem, content.figure, content.asks)
    return files | {DOCS / "gallery.md": "\n".join([*lines, "", FOOTER, ""])}


def _contents_row(heading: str, members: list[Problem]) -> str:
    levels = ", ".join(dict.fromkeys(str(problem.difficulty) for problem in members))
    return f"| [{heading}](#{heading.lower().replace(' ', '-')}) | {len(members)} | {levels} |"


def _entry(problem: Problem, figure: Picture, asks: tuple[Line, ...]) -> Iterator[str]:
    yield from ("", f"### {problem.title}", "")
    yield f"`{problem.id}`, level {problem.difficulty}, {problem.units} units"
    yield from ("", f"![{figure.alt}](gallery/{problem.id}.svg)", "")
    for number, ask in enumerate(asks, 1):
        spans = (f"${text}$" if style == "maths" else text for text, style in ask)
        yield f"{number}. {''.join(spans)}"


def main() -> None:
    files = gallery_files()
    (DOCS / "gallery").mkdir(exist_ok=True)
    for old in set((DOCS / "gallery").glob("*.svg")) - files.keys():
        old.unlink()
    for path, text in files.items():
        path.write_text(text, encoding="utf-8", newline="\n")
    print(f"Wrote docs/gallery.md and {len(files) - 1} figures.")


if __name__ == "__main__":
    main()
