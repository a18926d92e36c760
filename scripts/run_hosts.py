"""Builds the hosts of test/hosts/, and runs each with stock Belos, with the line, and with reuse.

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
SIDES: dict[str, dict[str, str]] = {
    "stock": {"BELOSWEIGHTED_USE_STOCK": "1"},
    "line": {},
    "reuse": {"BELOSWEIGHTED_OPTIONS": "Preconditioner Reuse=Auto"},
}
# The table's columns, and the rows of the summary that they show.
COLUMNS = {
    "Solves": "Solves",
    "Unconv.": "Not converged",
    "Iters": "Iterations",
    "Applies": "Preconditioner applies",
    "Set-ups": "Preconditioner set-ups",
    "Seconds": "Set-ups and solves",
}


@dataclass(frozen=True)
class Run:
    name: str
    command: list[str]
    folder: Path
    passes_on: str | None


@dataclass(frozen=True)
class Outcome:
    result: str
    failed_tests: frozenset[str]
    summary: str

    @property
    def passed(self) -> bool:
        return self.result == "pass"

    def figure(self, label: str) -> str:
        found = re.search(rf"^ +{label} +([\d.]+)", self.summary, re.MULTILINE)
        return found[1] if found else "0"

    @property
    def our_solves(self) -> int:
        left = sum(int(count) for count in re.findall(r"Left to stock, (\d+)", self.summary))
        return int(self.figure("Solves")) + int(self.figure("Inner solves")) - left


def row(name: str, side: str, result: str, figures: list[str]) -> str:
    return f"{name} {side:5} {result:7}" + "".join(f"{figure:>9}" for figure in figures)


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


def result_of(run: Run, exit_code: int, output: str) -> str:
    if exit_code == TIMED_OUT:
        return "TIMEOUT"
    if exit_code < 0 or exit_code - 128 in signal.valid_signals():  # As mpiexec reports a signal.
        return "CRASH"
    passed = re.search(run.passes_on, output) if run.passes_on else exit_code == 0
    return "pass" if passed else "FAIL"


def execute(run: Run, logs: Path, side: str) -> Outcome:
    log, summary = logs / f"{run.name}.{side}.log", logs / f"{run.name}.{side}.summary"
    summary.write_text("")
    with log.open("w") as file:
        exit_code = subprocess.call(
            ["timeout", "--foreground", "--kill-after=10", str(SECONDS_ALLOWED), *run.command],
            cwd=run.folder,
            env=os.environ | SIDES[side] | {"BELOSWEIGHTED_SUMMARY": str(summary)},
            stdin=subprocess.DEVNULL,
            stdout=file,
            stderr=subprocess.STDOUT,
        )
    output = log.read_text(errors="replace")
    failed_tests = frozenset(FAILED_UNIT_TEST.findall(output))
    return Outcome(result_of(run, exit_code, output), failed_tests, summary.read_text())


def complaint(stock: Outcome, ours: Outcome) -> str | None:
    if stock.our_solves > 0:
        return "our solver ran in spite of the switch to stock"
    if newly_failed := ours.failed_tests - stock.failed_tests:
        return f"these fail, but not with stock: {', '.join(sorted(newly_failed))}"
    if stock.passed and not ours.passed:
        return "it fails, but not with stock"
    if ours.our_solves == 0:
        return "our solver finished no solve"
    return None


def compare(runs: list[Run], logs: Path) -> list[str]:
    """Prints a row for each side of each run, and returns the complaints."""
    width = max(len(run.name) for run in runs)
    print("\n" + row("Run".ljust(width), "Side", "Result", [*COLUMNS, "Ours"]))
    complaints = []
    for run in runs:
        outcomes = {side: execute(run, logs, side) for side in SIDES}
        for side, outcome in outcomes.items():
            figures = [*map(outcome.figure, COLUMNS.values()), str(outcome.our_solves)]
            name = run.name if side == "stock" else ""
            print(row(name.ljust(width), side, outcome.result, figures), flush=True)
            if side != "stock" and (text := complaint(outcomes["stock"], outcome)):
                complaints.append(f"{run.name}, {side}: {text}")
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
    print(f"There are {len(complaints)} complaints about {len(runs)} runs.")
    print(f"Their output is in {logs}.")
    return 1 if complaints else 0


if __name__ == "__main__":
    sys.exit(main())
