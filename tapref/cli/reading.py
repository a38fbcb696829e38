"""The arguments and options by which every command takes an instance."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps

import click

from tapref._instance import Instance, Parallel
from tapref.formats import read_instance


@dataclass(frozen=True)
class Source:
    """Where an instance is, and how to read it."""

    network: str
    links: str | None = None
    root: str | None = None
    parallel: Parallel | None = None

    def read(self, any_link: bool = False, parallel: Parallel | None = None) -> Instance:
        """Read the files and print the notices. `parallel` applies unless --parallel was given."""
        instance = read_instance(
            self.network, self.links, root=self.root, parallel=self.parallel or parallel, any_link=any_link
        )
        for notice in instance.notices:
            click.echo(notice, err=True)
        return instance


def reads_instance(command: Callable[..., object]) -> Callable[..., object]:
    """Add NETWORK [LINKS] and the reading options to a command, which receives them as `source`."""

    @click.argument("network")
    @click.argument("links", required=False)
    @click.option("--root", metavar="NODE", help="The root of the tree. Default: the first node.")
    @click.option("--parallel", type=click.Choice(["keep", "merge"]), help="How to read a repeated edge.")
    @wraps(command, updated=())
    def with_source(
        network: str, links: str | None, root: str | None, parallel: Parallel | None, **others: object
    ) -> object:
        return command(source=Source(network, links, root, parallel), **others)

    # click keeps parameters last first: those declared below this decorator come after these.
    vars(with_source)["__click_params__"][:0] = getattr(command, "__click_params__", [])
    return with_source
