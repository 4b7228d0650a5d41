"""`problembank init`, `list`, `solve` and `preview`."""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

import click

from problembank.cli import terminal

if TYPE_CHECKING:
    from pathlib import Path


def _settings(_context: object, _option: object, texts: tuple[str, ...]) -> dict[str, str]:
    for text in texts:
        if "=" not in text:
            raise click.BadParameter(f'write {text} as NAME=VALUE, as in --set "d=30 mm"')
    return {name.strip(): value.strip() for name, _, value in (t.partition("=") for t in texts)}


_bank = click.option(
    "--bank", "banks", multiple=True, metavar="DIR", help="A folder of your own templates."
)
_seed = click.option("--seed", type=int, default=1, metavar="S", help="Another seed, other values.")
_set = click.option(
    "--set",
    "values",
    multiple=True,
    metavar="NAME=VALUE",
    callback=_settings,
    help='Fix a parameter, as in d=30 or "d=1.5 in". Can be repeated.',
)


@click.command()
@click.argument("folder", metavar="DIR")
def init(folder: str) -> None:
    """Start a course folder, with a quiz, a roster and a template."""
    from pathlib import Path

    from problembank.api.course import init

    click.echo("Wrote")
    for path in init(folder):
        click.echo(f"  {path}")
    click.echo(f"Next: problembank build {terminal.quoted(Path(folder, 'quiz.yaml'))}")


@click.command("list")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, for programs.")
@click.option("--topic", metavar="TOPIC", help="Only the problems on this topic.")
@_bank
def list_problems(as_json: bool, topic: str | None, banks: tuple[str, ...]) -> None:
    """Show the problems in the bank."""
    import json

    from problembank.api.problems import list_problems
    from problembank.errors import ProblembankError, suggest

    problems = list_problems(banks)
    if topic:
        topics = {name for problem in problems for name in problem.topics}
        if topic not in topics:
            raise ProblembankError(f"no problem has the topic {topic}", suggest(topic, topics))
        problems = [problem for problem in problems if topic in problem.topics]
    if as_json:
        rows = [problem._asdict() | {"subject": problem.subject} for problem in problems]
        click.echo(json.dumps(rows, indent=1, default=str))
        return
    width = max(len(problem.id) for problem in problems)
    groups = [(problem.topics or ("other",))[0] for problem in problems]
    click.echo(f"  {'id':<{width}}  level  units  title")
    for name in dict.fromkeys(groups):
        click.secho(f"\n{name}", bold=True)
        for group, problem in zip(groups, problems, strict=True):
            if group == name:
                level = problem.difficulty or "-"
                click.echo(
                    f"  {problem.id:<{width}}  {level:<5}  {problem.units:<5}  {problem.title}"
                )
    click.echo(f"\n{len(problems)} problems. Next: problembank preview {problems[0].id}")


@click.command()
@click.argument("problem")
@_seed
@_set
@click.option("--json", "as_json", is_flag=True, help="Print the question as the key holds it.")
@_bank
def solve(
    problem: str, seed: int, values: dict[str, str], as_json: bool, banks: tuple[str, ...]
) -> None:
    """Work one variant of a problem, given by its id or its file."""
    from problembank.api.problems import solve

    question = solve(problem, seed=seed, values=values, banks=banks, warn=terminal.warn)
    if as_json:
        import json

        from problembank.exam.key import question_data

        click.echo(json.dumps(question_data(question), indent=1))
    else:
        from problembank.export.plain import as_plain_text

        click.echo(as_plain_text(question))
        click.echo(f"\nNext, to see its figure: problembank preview {terminal.quoted(problem)}")


@click.command()
@click.argument("problem")
@click.option("--watch", is_flag=True, help="Renew the page whenever the template is saved.")
@click.option(
    "--variants", type=click.IntRange(1, 100), default=3, metavar="N", help="How many to show."
)
@_seed
@_set
@click.option("--out", metavar="FILE", help="The page to write. By default in exports/previews.")
@click.option(
    "--open/--no-open", "show", default=None, help="Open it in a browser, as on a terminal."
)
@_bank
def preview(
    problem: str,
    watch: bool,
    variants: int,
    seed: int,
    values: dict[str, str],
    out: str | None,
    show: bool | None,
    banks: tuple[str, ...],
) -> None:
    """Look at a few variants, with figures and solutions, in a browser."""
    from problembank.api.problems import preview

    def write() -> Path:
        return preview(
            problem, out, variants=variants, seed=seed, values=values, banks=banks, live=watch,
            warn=terminal.warn,
        )  # fmt: skip

    path = write()
    click.echo(f"Wrote {path}")
    if show or (show is None and sys.stdout.isatty()):
        click.launch(path.resolve().as_uri())
    if watch:
        _watch(problem, banks, write)
    click.echo(f"Next: open it in a browser, then run problembank check {terminal.quoted(problem)}")


def _watch(problem: str, banks: tuple[str, ...], write: Callable[[], object]) -> None:
    import time
    from contextlib import suppress
    from pathlib import Path

    from problembank.bank.library import Library
    from problembank.errors import ProblembankError

    folder = Library([*map(Path, banks)]).find(problem).path.parent

    def stamps() -> list[int]:
        """When the template, and any picture beside it, was last saved."""
        with suppress(OSError):  # editors delete a file for a moment as they save it
            return [
                p.stat().st_mtime_ns
                for p in folder.iterdir()
                if p.is_file() and p.suffix != ".html"
            ]
        return []

    seen = stamps()
    click.echo("Watching for changes. Press Ctrl-C to stop.")
    with suppress(KeyboardInterrupt):
        while True:
            time.sleep(0.1)
            if (now := stamps()) != seen:
                seen = now
                try:
                    write()
                    click.echo("Renewed the page.")
                except ProblembankError as error:
                    click.echo(f"Error: {error}", err=True)
