"""Runs the measurements. This process stays small, because a child starts with its parent's peak memory."""

import json
import os
import subprocess
import sys
import time
from functools import cache

TAPREF = [sys.executable, "-m", "tapref"]


@cache
def generated(folder, family, nodes, seed=0):
    path = folder / f"{family}-{nodes}-{seed}.json"
    with path.open("w") as file:
        subprocess.run(
            [*TAPREF, "generate", family, "--nodes", str(nodes), "--seed", str(seed)], stdout=file, check=True
        )
    return path


def in_process(contender, path, limit=60, repeats=1):
    """The fastest of some runs of one contender. One that overruns `limit` is killed."""
    command = [sys.executable, "-m", "tests.benchmark.contenders", contender, path, str(limit)]
    patience = 2 * limit if contender == "exact" else limit + 2  # exact keeps its own limit
    try:
        runs = [json.loads(subprocess.check_output(command, timeout=patience)) for _ in range(repeats)]
    except subprocess.TimeoutExpired:
        return {"failure": f"over {limit} s"}
    return min(runs, key=lambda run: run.get("seconds", 0))


def whole_process(path, *options):
    """`tapref solve --json`, start to end. The certificate is left beside the instance."""
    with path.with_suffix(".certificate").open("w") as file:
        start = time.perf_counter()
        process = subprocess.Popen([*TAPREF, "solve", "--json", *options, path], stdout=file, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = status
    assert status == 0, path
    return {"seconds": time.perf_counter() - start, "megabytes": usage.ru_maxrss / 1024}


def checked(path):
    """Has `tapref check` accept the last certificate of this instance, and returns its main figures."""
    certificate = path.with_suffix(".certificate")
    subprocess.run([*TAPREF, "check", certificate, path], capture_output=True, check=True)
    code = "import json, sys; c = json.load(open(sys.argv[1])); print(len(c['cover']), c['lower_bound'], c['greedy'])"
    size, bound, greedy = subprocess.check_output([sys.executable, "-c", code, certificate], text=True).split()
    return {"size": int(size), "bound": int(bound), "greedy": greedy}
