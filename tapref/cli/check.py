"""tapref check. It trusts the file readers and the checker, and loads no part of the solver."""

import click

from tapref import checker
from tapref._collector import collector_paused
from tapref._errors import InputError
from tapref.cli.reading import Source, announce, reads_instance
from tapref.formats import NoCandidates, UnwantedCandidates, read_json


@click.command()
@click.argument("certificate", type=click.Path(exists=True, dir_okay=False, allow_dash=True))
@reads_instance
@collector_paused()
def command(certificate: str, source: Source) -> None:
    """Verify a saved CERTIFICATE against its input."""
    try:
        record = read_json(certificate)
    except InputError as error:
        raise checker.Rejected(str(error)) from None
    if isinstance(record, dict) and "edges" in record and "cover" not in record:
        raise click.UsageError(f"{certificate} is an instance. The certificate comes first.")
    partial, any_link, parallel = checker.options_of(record)
    try:
        instance = source.read(any_link, "merge" if parallel == "merge" else "keep")
    except UnwantedCandidates:
        raise checker.Rejected("it allows any link (any_link), but candidates are given") from None
    except NoCandidates:
        raise click.UsageError("the certificate is for a list of candidate links: give that file as LINKS") from None
    if instance.parallel != parallel:
        raise checker.Rejected(f"it was made with --parallel {parallel}")
    verdict = checker.verify(record, checker.Network(list(map(str, instance.nodes)), instance.edges, instance.links))
    announce(instance, verdict.bridges)
    left = f"only the {verdict.uncovered:,} listed, which no candidate covers" if verdict.uncovered else "none"
    optimal = ", so the cover is optimal" * (verdict.size == verdict.lower_bound)
    click.echo(
        "Certificate accepted.\n"
        f"  Options: partial={str(partial).lower()} any_link={str(any_link).lower()} parallel={parallel}\n"
        f"  Links: {verdict.size:,}, all candidates. Bridges left: {left}.\n"
        f"  Lower bound: {verdict.lower_bound:,}, proven{optimal}.\n"
        f"  Not checked: {', '.join(verdict.not_checked)}."
    )
