import signal

import click

from scripts.faults.audit import KINDS
from scripts.faults.breaks import BREAKS
from scripts.faults.run import run


@click.command()
@click.option("--faults", type=click.IntRange(1, 100_000), default=1100, show_default=True)
@click.option("--seed", type=int, default=1, show_default=True)
@click.option("--break", "breaks", type=click.Choice(list(BREAKS)), multiple=True, help="Plant this bug first.")
def main(faults: int, seed: int, breaks: tuple[str, ...]) -> None:
    """Print a table for docs/reliability.md. Exits 1 if the audit finds anything."""
    outcome = run(faults, seed, breaks)
    rows = {
        "Faults": outcome.faults.total(),
        **{f"&emsp;{name}": count for name, count in sorted(outcome.faults.items())},
        "Processes that lost Redis while starting, and were started again": outcome.false_starts,
        **{f"{kind.upper()} incidents": count for kind, count in outcome.incidents.items()},
        "Acknowledged inputs traced": outcome.acknowledged,
        "Pages": outcome.pages,
        "Repeated pages": outcome.repeated,
        **{kind: sum(found == kind for found, _ in outcome.findings) for kind in KINDS},
    }
    click.echo("| | Count |\n|---|---|")
    for name, count in rows.items():
        click.echo(f"| {name} | {count:,} |")
    for kind, what in outcome.findings:
        click.echo(f"{kind}: {what}", err=True)
    raise SystemExit(bool(outcome.findings))


# So that being told to stop ends the processes that it started, as Ctrl-C does.
signal.signal(signal.SIGTERM, signal.default_int_handler)
main(prog_name="scripts/fault-run")
