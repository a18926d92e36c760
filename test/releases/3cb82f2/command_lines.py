"""Command lines written for this release. Usage, from data/: command_lines.py WGMRES"""

import json
import math
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

WGMRES = sys.argv[1]


def records(path):
    lines = Path(path).read_text().splitlines()
    return [line.split() for line in lines if line and not line.startswith("%")]


def columns_of(path):
    (rows, count), *values = records(path)
    numbers = [float(value) for (value,) in values]
    return [numbers[j * int(rows) : (j + 1) * int(rows)] for j in range(int(count))]


def relative_residual(x, b):
    r = list(b)
    for i, j, value in records("A.mtx")[1:]:
        r[int(i) - 1] -= float(value) * x[int(j) - 1]
    return math.hypot(*r) / math.hypot(*b)


class SeveralRightHandSides(unittest.TestCase):
    def solve(self, *arguments):
        with tempfile.TemporaryDirectory() as folder:
            out = Path(folder) / "x.mtx"
            command = [WGMRES, "solve", "A.mtx", *arguments, "--out", out, "--json"]
            result = subprocess.run(command, capture_output=True, text=True)
            self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
            for x, b in zip(columns_of(out), columns_of("b.mtx"), strict=True):
                self.assertLessEqual(relative_residual(x, b), 1.01e-8)
        report = json.loads(result.stdout)
        self.assertTrue(report["converged"])
        return report

    def test_columns_are_one_solve(self):
        for rhs in ("b.mtx", "titled.csv"):
            self.solve("--rhs", rhs)

    def test_a_stored_solution_is_a_guess(self):
        self.assertEqual(self.solve("--rhs", "b.mtx", "--guess", "x.mtx")["iterations"], 0)

    def test_new_keys(self):
        keys = ("Share Sequences=true", "Preconditioner Reuse=Auto", "Setup Cost=20")
        self.solve("--rhs", "b.mtx", *(word for key in keys for word in ("--set", key)))
        self.solve("--rhs", "b.mtx", "--params", "current.xml")


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
