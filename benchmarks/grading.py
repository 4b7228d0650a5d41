"""Times `problembank grade` on a large class: python benchmarks/grading.py --help

A paper has five three-part problems, with figures and solutions in the key. Feedback PDFs are left
out. It runs on Linux and macOS.
"""

import argparse
import csv
import multiprocessing
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from problembank.exam.key_reader import read_key
from problembank.resources import PROBLEMS

TEMPLATE = "stepped-shaft-twist"
COMMAND = [sys.executable, "-c", "from problembank.cli import main; main()"]
RUNS = 3


def prepare(folder: Path, students: int, variants: int) -> None:
    from problembank import build
    from problembank.workers import Workers, available_cores

    text = next(PROBLEMS.rglob(f"{TEMPLATE}.yaml")).read_text("utf-8")
    files = [f"shaft-{n}.yaml" for n in range(5)]
    for name in files:
        (folder / name).write_text(text.replace(TEMPLATE, Path(name).stem), "utf-8")
    people = (f"s{n:05},Sample Student {n},s{n}@example.invalid\n" for n in range(students))
    (folder / "roster.csv").write_text("id,name,email\n" + "".join(people))
    size = f"variants: {variants}" if variants < students else "roster: roster.csv"
    quiz = f"title: Benchmark\nseed: 1\n{size}\nproblems: [{', '.join(files)}]\n"
    (folder / "quiz.yaml").write_text(quiz)
    build(folder / "quiz.yaml", folder / "exam", formats=[], workers=Workers(available_cores()))

    rng = random.Random(1)
    papers = read_key(folder / "exam/key.json").papers
    with (folder / "answers.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        labels = [part.label for question in papers[0].questions for part in question.parts]
        writer.writerow(["student", "paper", *labels])
        for n in range(students):
            paper = papers[n % len(papers)]
            parts = (part for question in paper.questions for part in question.parts)
            writer.writerow([f"s{n:05}", paper.code, *(answer(part, rng) for part in parts)])


def answer(part, rng: random.Random) -> str:
    """About 60 % right, 10 % known mistakes, 24 % wrong, 5 % blank and 1 % unreadable."""
    luck, value = rng.random(), part.value
    if luck < 0.06:
        return "" if luck < 0.05 else "no idea"
    if luck < 0.16 and part.mistakes:
        value = rng.choice(part.mistakes).value
    elif luck < 0.4:
        value *= rng.uniform(0.3, 3)
    return f"{value:.4g} {part.unit}" if rng.random() < 0.3 else f"{value:.4g}"


def measure(folder: Path) -> str:
    arguments = ["grade", folder / "exam/key.json", folder / "answers.csv", "--no-feedback"]
    start = time.perf_counter()
    with subprocess.Popen([*COMMAND, *arguments], stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit("grading failed")
    wall, cpu = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
    megabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    return f"{wall:.1f} s, {cpu:.1f} s of CPU, {megabytes:.0f} MB at most"


def main(students: int, papers: int, folder: Path) -> None:
    if not (folder / "answers.csv").exists():
        folder.mkdir(parents=True, exist_ok=True)
        # In a process of its own, since a child's peak memory starts from its parent's.
        process = multiprocessing.Process(target=prepare, args=(folder, students, papers))
        process.start()
        process.join()
        if process.exitcode:
            sys.exit("the build failed")
    size = (folder / "exam/key.json").stat().st_size / 1e6
    print(f"{students} students by 15 parts on {papers} papers, with a key of {size:.0f} MB")
    for _ in range(RUNS):
        print(measure(folder))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=10_000)
    parser.add_argument("--papers", type=int, help="by default, one for each student")
    parser.add_argument("--folder", type=Path, help="keeps the slow build for the next run")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        main(options.students, options.papers or options.students, options.folder or Path(scratch))
