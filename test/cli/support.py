"""Runs the wgmres program, and checks its answers without using its readers."""

import json
import math
import os
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

PROGRAM = os.environ["WGMRES"]
MPIEXEC = shlex.split(os.environ["WGMRES_MPIEXEC"])
FEATURES = os.environ["WGMRES_FEATURES"].split(",")
MATRICES = Path(os.environ["WGMRES_MATRICES"])
BANNER = "%%MatrixMarket matrix coordinate real general\n"


def tridiagonal(n, lower=-1.1, diagonal=2.0, upper=-0.9):
    """A matrix is a dictionary from (row, column), counted from 0, to the value."""
    bands = {-1: lower, 0: diagonal, 1: upper}
    return {(i, i + k): v for i in range(n) for k, v in bands.items() if 0 <= i + k < n}


def stencil(points, dimensions, convection):
    matrix = {}
    for row in range(points**dimensions):
        matrix[row, row] = 2 * dimensions
        for axis in range(dimensions):
            drift = convection / (2 * (points + 1)) if axis == 0 else 0
            for side in (-1, 1):
                if 0 <= row // points**axis % points + side < points:
                    matrix[row, row + side * points**axis] = -1 + side * drift
    return matrix


def order(matrix):
    return 1 + max(max(position) for position in matrix)


def coordinate_text(matrix):
    entries = "".join(f"{i + 1} {j + 1} {v!r}\n" for (i, j), v in matrix.items())
    return f"{BANNER}{order(matrix)} {order(matrix)} {len(matrix)}\n{entries}"


def column_text(vector):
    return "".join(f"{value!r}\n" for value in vector)


def wave(n):
    return [math.sin((i + 1) ** 2) for i in range(n)]


def read_solution(path):
    rows = [[float(word) for word in line.split()] for line in path.read_text().splitlines()[2:]]
    return [complex(*row) if len(row) == 2 else row[0] for row in rows]


def norm(vector):
    return math.hypot(*map(abs, vector))


def relative_residual(matrix, x, b):
    r = list(b)
    for (i, j), value in matrix.items():
        r[i] -= value * x[j]
    return norm(r) / norm(b)


def settings(*assignments):
    return [word for assignment in assignments for word in ("--set", assignment)]


class ProgramTest(unittest.TestCase):
    """Each test works in a folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, contents):
        (self.folder / name).write_bytes(
            contents.encode() if isinstance(contents, str) else contents
        )
        return name

    def read(self, name):
        return (self.folder / name).read_text()

    def launch(self, command, **options):
        streams = {"input": "", "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        return subprocess.run(
            command, cwd=self.folder, errors="replace", timeout=300, check=False, **streams
        )

    def launcher(self, ranks):
        if ranks > 1 and "MPI" not in FEATURES:
            self.skipTest("needs MPI")
        return [*MPIEXEC, str(ranks)] if ranks > 1 else []

    def run_program(self, *arguments, status=0, ranks=1, **options):
        result = self.launch([*self.launcher(ranks), PROGRAM, *map(str, arguments)], **options)
        self.assertEqual(result.returncode, status, f"{result.stdout}{result.stderr}")
        return result

    def run_json(self, *arguments, **options):
        return json.loads(self.run_program(*arguments, "--json", **options).stdout)

    def solve(self, *arguments, **options):
        return self.run_json("solve", *arguments, **options)

    def assert_refused(self, arguments, *phrases, **options):
        result = self.run_program(*arguments, status=2, **options)
        for phrase in phrases:
            self.assertIn(phrase, result.stderr)
        return result

    def assert_solves(self, name, matrix, *arguments, b=None, **options):
        """The program's x for the file or problem `name` must solve `matrix`."""
        if b is None:
            b = wave(order(matrix))
            arguments += ("--rhs", self.write("b.txt", column_text(b)))
        report = self.solve(name, "--out", "x.mtx", *arguments, **options)
        residual = relative_residual(matrix, read_solution(self.folder / "x.mtx"), b)
        self.assertTrue(report["converged"])
        self.assertLessEqual(residual, 1.001e-8)
        self.assertAlmostEqual(report["residual"], residual, delta=1e-11)
        return report
