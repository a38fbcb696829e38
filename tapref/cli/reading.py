"""The arguments and options by which every command takes an instance."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import wraps

import click

from tapref._errors import InputError
from tapref._instance import Instance, Parallel
from tapref._wording import counted
from tapref.formats import FORMATS, Hints, read_instance

_ROLES = ("network", "links")
_ByRole = dict[str, str]


@dataclass(frozen=True)
class Source:
    """Where an instance is, and how to read it."""

    network: str
    links: str | None = None
    root: str | None = None
    parallel: Parallel | None = None
    labels: bool = False
    network_hints: Hints = field(default_factory=Hints)
    links_hints: Hints = field(default_factory=Hints)

    def read(self, any_link: bool = False, parallel: Parallel | None = None) -> Instance:
        """Read the files and print the notices. `parallel` applies unless --parallel was given."""
        try:
            instance = read_instance(
                self.network,
                self.links,
                root=self.root,
                parallel=self.parallel or parallel,
                any_link=any_link,
                labels=self.labels,
                network_hints=self.network_hints,
                links_hints=self.links_hints,
            )
        except InputError as error:
            _print(getattr(error, "__notes__", ()))
            raise
        _print(instance.notices)
        return instance


def reads_instance(command: Callable[..., object]) -> Callable[..., object]:
    """Add NETWORK [LINKS] and the reading options to a command, which receives them as `source`."""

    @click.argument("network", type=click.Path(readable=False, allow_dash=True))
    @click.argument("links", type=click.Path(readable=False, allow_dash=True), required=False)
    @click.option("--root", metavar="NODE", help="The root of the tree. Default: the first node.")
    @click.option(
        "--parallel",
        type=click.Choice(["keep", "merge"]),
        help="Read a repeated edge as a second cable, or as the same one. "
        "Default: keep, unless every edge is listed once in each direction.",
    )
    @click.option("--labels", is_flag=True, help="Name GML, GraphML and node-link nodes by label, not by id.")
    @_per_file(
        "--format",
        "NAME",
        FORMATS.__contains__,
        f"One of {', '.join(FORMATS)}.",
        " This and the next three options apply to both files, or to one as in --format links=csv.",
    )
    @_per_file("--encoding", "NAME", _is_encoding, "A text encoding, such as cp1251 or shift_jis.")
    @_per_file("--header", "yes|no", ("yes", "no").__contains__, "Whether a table has a header: yes or no.")
    @_per_file("--columns", "A,B", _is_pair, "A table's two end columns, by name or position from 1.")
    @wraps(command, updated=())
    def with_source(
        network: str,
        links: str | None,
        root: str | None,
        parallel: Parallel | None,
        labels: bool,
        format: _ByRole,
        encoding: _ByRole,
        header: _ByRole,
        columns: _ByRole,
        **others: object,
    ) -> object:
        hints = [
            Hints(
                format.get(role),
                encoding.get(role),
                header[role] == "yes" if role in header else None,
                _pair(columns[role]) if role in columns else None,
            )
            for role in _ROLES
        ]
        return command(source=Source(network, links, root, parallel, labels, *hints), **others)

    # click keeps parameters last first: those declared below this decorator come after these.
    vars(with_source)["__click_params__"][:0] = getattr(command, "__click_params__", [])
    return with_source


def _per_file(
    name: str, metavar: str, valid: Callable[[str], bool], meaning: str, more: str = ""
) -> Callable[[Callable[..., object]], Callable[..., object]]:
    """An option whose value holds for both files, or for one after the prefix network= or links=."""

    def by_role(_context: click.Context, _option: click.Parameter, values: tuple[str, ...]) -> _ByRole:
        both: _ByRole = {}
        one: _ByRole = {}
        for value in values:
            role, equals, rest = value.partition("=")
            if equals and role in _ROLES:
                one[role] = value = rest
            else:
                both = dict.fromkeys(_ROLES, value)
            if not valid(value):
                raise click.BadParameter(f"{value!r}. Expected: {meaning}")
        return both | one

    return click.option(name, metavar=metavar, multiple=True, callback=by_role, help=meaning + more)


def _is_encoding(name: str) -> bool:
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        return False
    return True


def _pair(columns: str) -> tuple[str, str]:
    first, _, second = columns.partition(",")
    return first.strip(), second.strip()


def _is_pair(columns: str) -> bool:
    first, second = _pair(columns)
    return columns.count(",") == 1 and bool(first and second) and first.casefold() != second.casefold()


def announce(instance: Instance, bridges: int) -> None:
    """Say what was read."""
    links = "any link" if instance.links is None else counted(len(instance.links) // 2, "link")
    sizes = [counted(len(instance.nodes), "node"), counted(len(instance.edges) // 2, "edge")]
    click.echo(f"Read {', '.join(sizes)}, {counted(bridges, 'bridge')}, {links}.", err=True)


def _print(notices: Iterable[str]) -> None:
    for notice in notices:
        click.echo(f"note: {notice}", err=True)
