"""Times whole commands on the stepped-shaft template, and R/exams beside them if it is installed.

    python benchmarks/commands.py [start] [moodle] [pdf] [scale] [--rmd FILE] [--runs N]

Install problembank first, not as editable. Memory is measured on Linux only.
"""

import argparse
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path
from unittest import mock

import problembank
from problembank.export.pdf import engine, printing
from problembank.resources import PROBLEMS
from problembank.workers import available_cores

TEMPLATE = "stepped-shaft-twist"
COMMAND = shutil.which("problembank", path=Path(sys.executable).parent) or "problembank"
BASELINE = Path(__file__).resolve().parents[2] / "shared/baseline/stepped_shaft.Rmd"
LOAD_R = ["Rscript", "-e", "library(exams)"]
# What R/exams runs, and for how many variants. Each further one takes the same time.
IN_R = {
    "moodle": ('exams2moodle("{file}", n={n}, dir="r")', 200),
    "pdf": ('exams2pdf("{file}", n={n}, dir="r")', 40),
}


def megabytes(pid: int) -> float:
    """The memory of a process and all below it, with shared pages counted once."""
    with suppress(OSError, StopIteration):
        lines = Path(f"/proc/{pid}/smaps_rollup").read_text().splitlines()
        own = next(int(line.split()[1]) for line in lines if line.startswith("Pss:")) / 1024
        lists = Path(f"/proc/{pid}/task").glob("*/children")
        return own + sum(megabytes(int(c)) for file in lists for c in file.read_text().split())
    return 0.0


def measure(command: list[str], folder: Path, memory: bool = False) -> tuple[float, float]:
    """Seconds on the clock and, if asked, peak megabytes."""
    shutil.rmtree(folder / "exports", ignore_errors=True)
    peak = 0.0

    def watch() -> None:
        nonlocal peak
        while process.returncode is None:
            peak = max(peak, megabytes(process.pid))
            time.sleep(0.25)

    start = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    if memory:
        threading.Thread(target=watch, daemon=True).start()
    errors = process.communicate()[1]
    if process.returncode:
        sys.exit(errors.decode())
    return time.perf_counter() - start, peak


def median(arguments: str, folder: Path, runs: int) -> float:
    return statistics.median(measure([COMMAND, *arguments.split()], folder)[0] for _ in range(runs))


def start_up(folder: Path, runs: int) -> None:
    for arguments in ("--help", f"solve {TEMPLATE}"):
        print(f"{arguments}: {median(arguments, folder, 3 * runs):.3f} s")
    print(f"preview after a save: {preview_after_a_save(folder, 3 * runs):.3f} s")


def preview_after_a_save(folder: Path, runs: int) -> float:
    template = Path(shutil.copy(next(PROBLEMS.rglob(f"{TEMPLATE}.yaml")), folder))
    command = [COMMAND, "preview", template.name, "--watch", "--no-open"]
    times = []
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        next(line for line in process.stdout if line.startswith("Watching"))
        for run in range(runs):
            time.sleep(run / runs / 10)  # a save may come at any point between two looks
            start = time.perf_counter()
            template.touch()
            process.stdout.readline()
            times.append(time.perf_counter() - start)
        process.terminate()
    return statistics.median(times)


def typsts_own_time(folder: Path) -> float:
    """The processor seconds that Typst takes to set 1,000 papers and free them, on one core."""
    seconds = 0.0

    def timed(function):
        def run(*arguments):
            nonlocal seconds
            start = time.process_time()
            result = function(*arguments)
            seconds += time.process_time() - start
            return result

        return run

    with (
        mock.patch.object(engine, "_compile", timed(engine._compile)),
        mock.patch.object(printing, "free_memory", timed(engine.free_memory)),
    ):
        problembank.build(folder / "quiz.yaml", folder / "timed", variants=1000, formats=["pdf"])
    return seconds


def has_r_exams(baseline: Path) -> bool:
    if not (baseline.is_file() and shutil.which("Rscript")):
        return False
    return subprocess.run(LOAD_R, capture_output=True).returncode == 0


def r_exams_time(name: str, folder: Path, baseline: Path) -> float:
    """The seconds for 1,000 variants, from those for one and for several."""
    shutil.copy(baseline, folder)
    call, count = IN_R[name]
    one, several = (
        measure([*LOAD_R, "-e", call.format(file=baseline.name, n=n)], folder)[0]
        for n in (1, count)
    )
    return one + 999 * (several - one) / (count - 1)


def against_r(name: str, folder: Path, runs: int, baseline: Path) -> None:
    """The two take turns, since a shared machine's speed drifts from minute to minute."""
    (folder / "quiz.yaml").write_text(f"title: Benchmark\nseed: 1\nproblems: [{TEMPLATE}]\n")
    command = [COMMAND, "build", "quiz.yaml", "--variants", "1000", "--format", name]
    with_r, ours, theirs = has_r_exams(baseline), [], []
    for _ in range(runs):
        ours.append(measure(command, folder)[0])
        if with_r:
            theirs.append(r_exams_time(name, folder, baseline))
    seconds = statistics.median(ours)
    print(f"1,000 variants to {name}: {seconds:.2f} s ({min(ours):.2f} to {max(ours):.2f})")
    if with_r:
        ratios = [their / our for our, their in zip(ours, theirs, strict=True)]
        print(
            f"  R/exams: {statistics.median(theirs):.0f} s, {statistics.median(ratios):.0f} times "
            f"as long ({min(ratios):.0f} to {max(ratios):.0f})"
        )
    else:
        print("  R/exams was not run: Rscript, its package exams or the .Rmd file is missing")
    if name == "pdf":
        cores = available_cores()
        own = typsts_own_time(folder) / cores
        print(
            f"  Typst alone, on {cores} cores: {own:.2f} s, so {seconds / own:.2f} times its time"
        )


def scale(folder: Path) -> None:
    text = next(PROBLEMS.rglob(f"{TEMPLATE}.yaml")).read_text("utf-8")
    files = [f"shaft-{n}.yaml" for n in range(5)]
    for name in files:
        (folder / name).write_text(text.replace(TEMPLATE, Path(name).stem), "utf-8")
    (folder / "quiz.yaml").write_text(
        f"title: Benchmark\nseed: 1\nproblems: [{', '.join(files)}]\n"
    )
    times: dict[int, list[float]] = {300: [], 3000: []}
    for count in (300, 3000, 300, 300):  # the short run is the one that drift affects
        command = [COMMAND, "build", "quiz.yaml", "--variants", str(count)]
        seconds, peak = measure(command, folder, memory=True)
        times[count].append(seconds)
        print(f"{count} five-problem papers to moodle and pdf: {seconds:.1f} s, {peak:.0f} MB")
    ratio = times[3000][0] / statistics.mean(times[300])
    print(f"  ten times the papers take {ratio:.1f} times as long")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jobs", nargs="*", default=["start", "moodle", "pdf", "scale"])
    parser.add_argument("--rmd", type=Path, default=BASELINE, help="a like problem for R/exams")
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if "start" in options.jobs:
            start_up(folder, options.runs)
        for job in IN_R:
            if job in options.jobs:
                against_r(job, folder, options.runs, options.rmd)
        if "scale" in options.jobs:
            scale(folder)


if __name__ == "__main__":
    main()
