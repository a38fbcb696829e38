"""tapref, networkx and plain HiGHS side by side: `python -m tests.benchmark`. Prints Markdown tables."""

import argparse
import csv
import tempfile
from itertools import product
from pathlib import Path
from statistics import mean

from tests.benchmark.measure import checked, generated, in_process, whole_process

FAMILIES = ["uniform", "geometric", "star", "deep", "path", "leafy", "hub"]
PROJECT = Path(__file__).resolve().parents[2]


def row(*cells):
    print("| " + " | ".join(f"{cell:,}" if isinstance(cell, int) else cell for cell in cells) + " |", flush=True)


def table(title, *columns):
    print(f"\n### {title}\n")
    row(*columns)
    row("---", *["---:"] * (len(columns) - 1))


def shown(result):
    return result.get("failure") or f"{result['size']:,} in {result['seconds']:.2g} s"


def public(_, options):
    if not (index := options.networks / "index.csv").exists():
        print(f"\nNo public networks at {options.networks}.")
        return
    names = ["paper", "tapref", "exact", "networkx", "highs"]
    table(
        "Public networks",
        "Network",
        "Bridges",
        "Optimum",
        "`--no-polish`",
        "Default",
        "Bound",
        "`--exact`",
        "networkx",
        "HiGHS",
    )
    results = []
    for entry in csv.DictReader(index.read_text().splitlines()):
        if entry["uncoverable"] == "0":
            found = {
                name: in_process(name, options.networks / f"{entry['name']}.json", options.limit) for name in names
            }
            results.append((best := int(entry["optimum"]), found))
            paper, default, *others = found.values()
            row(
                entry["name"],
                int(entry["bridges"]),
                best,
                paper["size"],
                shown(default),
                default["bound"],
                *map(shown, others),
            )
    print()
    for name in names:
        ratios = [found[name]["size"] / best for best, found in results if "size" in found[name]]
        print(f"- {name}: {mean(ratios):.4f} times the optimum, over {len(ratios)} networks")
    print(f"- cover over bound: {mean(found['tapref']['size'] / found['tapref']['bound'] for _, found in results):.4f}")
    print(f"- certified with --exact: {sum(found['exact']['optimal'] == 'certified' for _, found in results)}")
    print(f"- full greedy rule kept: {sum(found['tapref']['greedy'] == 'all' for _, found in results)}")


def networkx(folder, options):
    table("Against networkx", "Family", "Seed", "Default", "networkx", "networkx ÷ default")
    for family, seed in product(("uniform", "geometric"), range(5)):
        path = generated(folder, family, 1000, seed)
        ours, theirs = in_process("tapref", path, repeats=3), in_process("networkx", path, 4 * options.limit)
        factor = f"{theirs['seconds'] / ours['seconds']:.0f}" if "seconds" in theirs else ""
        row(family, seed, shown(ours), shown(theirs), factor)


def highs(folder, options):
    table("Against HiGHS", "Family", "Nodes", "Default", "Bound", "`--exact`", "HiGHS")
    for family, nodes in product(FAMILIES, (1000, 10_000)):
        path = generated(folder, family, nodes)
        ours, exact, theirs = (in_process(name, path, options.limit) for name in ("tapref", "exact", "highs"))
        row(family, nodes, shown(ours), ours["bound"], f"{shown(exact)}, {exact['optimal'] or 'open'}", shown(theirs))


def speed(folder, _):
    table(
        "Whole process",
        "Family",
        "Nodes",
        "Yardstick",
        "Default",
        "÷ yardstick",
        "`step` ÷ `off`",
        "Cover ÷ bound",
        "Rule",
    )
    for family, nodes in [*((family, 100_000) for family in FAMILIES), ("dense", 1000)]:
        path = generated(folder, family, nodes)
        # Taking turns spreads any drift of the machine over all three.
        turns = [
            (in_process("has_bridges", path), whole_process(path, "--contracts", "off"), whole_process(path))
            for _ in range(3)
        ]
        yardstick, off, step = (min(run["seconds"] for run in runs) for runs in zip(*turns, strict=True))
        found = checked(path)
        ratios = (f"{step / yardstick:.2f}", f"{step / off:.2f}", f"{found['size'] / found['bound']:.3f}")
        row(family, nodes, f"{yardstick:.2f} s", f"{step:.2f} s", *ratios, found["greedy"])


def scaling(folder, options):
    sizes, curves = [1000, 10_000, 100_000, 1_000_000], {}
    table("Scaling", "Family", "A million nodes", "Peak memory", "Worst time ×10", "Worst memory ×10")
    for family in FAMILIES:
        curves[family] = runs = []
        for nodes in sizes:
            path = generated(folder, family, nodes)
            runs.append(
                min((whole_process(path) for _ in range(3 if nodes < sizes[-1] else 2)), key=lambda run: run["seconds"])
            )
            checked(path)
        growth = (f"{max(runs[k + 1][key] / runs[k][key] for k in range(3)):.1f}" for key in ("seconds", "megabytes"))
        row(family, f"{runs[-1]['seconds']:.0f} s", f"{runs[-1]['megabytes'] / 1024:.1f} GB", *growth)
    plot(sizes, curves, options.plot)


def plot(sizes, curves, path):
    from matplotlib import pyplot

    pyplot.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "tapref"})
    figure, axes = pyplot.subplots(1, 2, figsize=(9, 3.6), layout="constrained")
    for panel, key in zip(axes, ("seconds", "megabytes"), strict=True):
        for (family, runs), marker in zip(curves.items(), "os^vD*x", strict=True):
            panel.loglog(sizes, [run[key] for run in runs], marker=marker, linewidth=1, label=family)
        top = max(runs[-1][key] for runs in curves.values())
        panel.loglog(sizes[1:], [top * nodes / sizes[-1] for nodes in sizes[1:]], ":", color="grey", label="linear")
        panel.set(xlabel="nodes", ylabel=key)
    axes[0].legend(frameon=False, fontsize="small", ncols=2)
    figure.savefig(path, metadata={"Date": None})


PARTS = {part.__name__: part for part in (public, networkx, highs, speed, scaling)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=PARTS, action="append", help="run just this table")
    parser.add_argument("--limit", type=int, default=30, help="seconds allowed to a rival")
    parser.add_argument("--networks", type=Path, default=PROJECT.parent / "shared/networks")
    parser.add_argument("--plot", type=Path, default=PROJECT / "docs/scaling.svg")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for name in arguments.only or PARTS:
            PARTS[name](Path(scratch), arguments)
