from pathlib import Path

import click

from bot.cli import options
from bot.drill import scenario
from bot.drill.player import DrillFailed, play
from bot.files import load_region


@click.command(epilog=f"Bundled: {', '.join(scenario.bundled())}.")
@click.argument("file")
@options.region
def drill(file: str, region_file: Path | None) -> None:
    """Play a scenario on a virtual clock, and print its transcript. FILE may be a bundled scenario's name."""
    region = load_region(region_file)
    try:
        play(scenario.load(file, region), region, click.echo)
    except DrillFailed as error:
        raise click.ClickException(str(error)) from None
