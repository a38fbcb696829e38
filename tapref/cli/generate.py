"""tapref generate"""

import json

import click

from tapref._collector import collector_paused
from tapref._errors import InputError
from tapref.generate.families import FAMILIES, generate

_MOST_DENSE = 5000


@click.command()
@click.argument("family", type=click.Choice(list(FAMILIES)))
@click.option("--nodes", type=click.IntRange(2, 5_000_000), required=True, help="How many; for gadgets, at least.")
@click.option("--seed", type=click.IntRange(min=0), default=0, show_default=True)
@collector_paused()
def command(family: str, nodes: int, seed: int) -> None:
    """Print a seeded, feasible JSON instance."""
    if family == "dense" and nodes > _MOST_DENSE:
        raise InputError(f"dense lists half of all pairs, so it takes at most {_MOST_DENSE:,} nodes")
    edges, links = generate(family, nodes, seed)
    click.echo(json.dumps({"edges": edges.tolist(), "links": links.tolist(), "root": 0}, separators=(",", ":")))
