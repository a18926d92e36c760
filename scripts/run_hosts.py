"""Builds the hosts of test/hosts/, and runs each with stock Belos and with the one line.

Usage: run_hosts.py HOSTS_FOLDER [NAME...]

The folder is a configured build of test/hosts/. A NAME selects the runs whose names contain it.
"""

import json
import os
import re
import signal
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

SECONDS_ALLOWED = 300
TIMED_OUT = 124  # The exit code of timeout(1).
FAILED_UNIT_TEST = re.compile(r"^ *\[FAILED\] +(?:\(.*\) +)?(\S+)_UnitTest$", re.MULTILINE)


@dataclass(frozen=True)
class Run:
    name: str
    command: list[str]
    folder: Path
    passes_on: str | None


@dataclass(frozen=True)
class Solve:
    converged: bool
    iterations: int
    is_ours: bool


@dataclass(frozen=True)
class Outcome:
    result: str
    failed_tests: frozenset[str]
    solves: list[Solve]

    @property
    def passed(self) -> bool:
        return self.result == "pass"

    @property
    def our_solves(self) -> int:
        return sum(solve.is_ours for solve in self.solves)

    def __str__(self) -> str:
        unconverged = sum(not solve.converged for solve in self.solves)
        iterations = sum(solve.iterations for solve in self.solves)
        return columns(self.result, len(self.solves), unconverged, iterations)


def columns(result: str, solves: object, unconverged: object, iterations: object) -> str:
    return f"{result:7} {solves:>6} {unconverged:>7} {iterations:>6}"


def list_runs(hosts: Path, names: list[str]) -> list[Run]:
    listing = subprocess.check_output(["ctest", "--show-only=json-v1"], cwd=hosts)
    runs = []
    for test in json.loads(listing)["tests"]:
        properties = {entry["name"]: entry["value"] for entry in test["properties"]}
        [passes_on] = properties.get("PASS_REGULAR_EXPRESSION", [None])
        folder = hosts / properties["WORKING_DIRECTORY"]
        runs.append(Run(test["name"], test["command"], folder, passes_on))
    for name in names:
        if not any(name in run.name for run in runs):
            sys.exit(f"No run has {name} in its name. See test/hosts/Hosts.cmake.")
    return [run for run in runs if not names or any(name in run.name for name in names)]


def read_solves(path: Path) -> list[Solve]:
    """Reads what test/hosts/Record.hpp wrote."""
    lines = (line.split(" ", 2) for line in path.read_text().splitlines())
    return [
        Solve(status == "converged", int(iterations), "BelosWeighted" in description)
        for status, iterations, description in lines
    ]


def result_of(run: Run, exit_code: int, output: str) -> str:
    if exit_code == TIMED_OUT:
        return "TIMEOUT"
    if exit_code < 0 or exit_code - 128 in signal.valid_signals():  # As mpiexec reports a signal.
        return "CRASH"
    passed = re.search(run.passes_on, output) if run.passes_on else exit_code == 0
    return "pass" if passed else "FAIL"


def execute(run: Run, logs: Path, use_stock: bool) -> Outcome:
    stem = f"{run.name}.{'stock' if use_stock else 'line'}"
    log, solves = logs / f"{stem}.log", logs / f"{stem}.solves"
    solves.write_text("")
    variables = {"BELOSWEIGHTED_USE_STOCK": str(int(use_stock)), "HOST_SOLVES": str(solves)}
    with log.open("w") as file:
        exit_code = subprocess.call(
            ["timeout", "--foreground", "--kill-after=10", str(SECONDS_ALLOWED), *run.command],
            cwd=run.folder,
            env=os.environ | variables,
            stdin=subprocess.DEVNULL,
            stdout=file,
            stderr=subprocess.STDOUT,
        )
    output = log.read_text(errors="replace")
    failed_tests = frozenset(FAILED_UNIT_TEST.findall(output))
    return Outcome(result_of(run, exit_code, output), failed_tests, read_solves(solves))


def complaint(stock: Outcome, line: Outcome) -> str | None:
    if stock.our_solves > 0:
        return "our solver ran in spite of the switch to stock"
    if newly_failed := line.failed_tests - stock.failed_tests:
        return f"only with the line, these fail: {', '.join(sorted(newly_failed))}"
    if stock.passed and not line.passed:
        return "it fails only with the line"
    if line.our_solves == 0:
        return "our solver finished no solve"
    return None


def compare(runs: list[Run], logs: Path) -> list[str]:
    """Prints a row for each run, and returns the complaints."""
    width = max(len(run.name) for run in runs)
    stock_head, line_head = (columns(h, "Solves", "Unconv.", "Iters") for h in ("Stock", "Line"))
    print(f"\n{'Run':{width}} | {stock_head} | {line_head} {'Ours':>6}", flush=True)
    complaints = []
    for run in runs:
        stock, line = execute(run, logs, use_stock=True), execute(run, logs, use_stock=False)
        print(f"{run.name:{width}} | {stock} | {line} {line.our_solves:6}", flush=True)
        if text := complaint(stock, line):
            complaints.append(f"{run.name}: {text}")
    return complaints


def main() -> int:
    hosts = Path(sys.argv[1]).resolve()
    runs = list_runs(hosts, sys.argv[2:])
    targets = sorted({run.name.split(".")[0] for run in runs})
    if subprocess.call(["cmake", "--build", hosts, "--target", *targets]) != 0:
        return 1
    logs = hosts / "logs"
    logs.mkdir(exist_ok=True)
    complaints = compare(runs, logs)
    print("", *complaints, sep="\n")
    print(f"The comparison failed for {len(complaints)} of {len(runs)} runs.")
    print(f"Their output is in {logs}.")
    return 1 if complaints else 0


if __name__ == "__main__":
    sys.exit(main())
