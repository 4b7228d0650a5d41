"""`problembank check`."""

from __future__ import annotations

import click

from problembank.cli import terminal
from problembank.errors import counted


@click.command()
@click.argument("paths", nargs=-1, metavar="[PATH]...")
@click.option(
    "--variants",
    type=click.IntRange(20, 20_000),
    default=200,
    show_default=True,
    metavar="N",
    help="How many variants of each template to try.",
)
@click.option("--seed", type=int, default=1, metavar="S", help="Another seed, other variants.")
@terminal.workers_option
def check(paths: tuple[str, ...], variants: int, seed: int, count: int | None) -> None:
    """Test templates for fairness and for faults.

    A PATH is a template, a folder, a quiz file or an id. With none, the bundled bank is tested.
    """
    from problembank.api.check import check

    with terminal.workers(count) as workers:
        reports = check(paths, variants=variants, seed=seed, workers=workers)
    for report in reports:
        verdict = (
            click.style("FAILS", fg="red") if report.faults else click.style("passes", fg="green")
        )
        click.echo(f"{click.style(report.name, bold=True)} {verdict}")
        for fact in report.facts:
            click.echo(f"  {fact}")
        for label, findings in (("Warning", report.warnings), ("Fault", report.faults)):
            for finding in findings:
                click.echo(f"  {label} ({finding.rule}): " + finding.text.replace("\n", "\n  "))
        click.echo()
    failed = sum(bool(report.faults) for report in reports)
    checked = f"Checked {counted(len(reports), 'template')}"
    if failed:
        click.echo(f"{checked}: {failed} with faults. Next: mend them, and check again.")
        raise click.exceptions.Exit(1)
    click.echo(f"{checked}: no faults. Next: list them in a quiz file, and run problembank build.")
