"""Command lines written for this release.

Usage, from data/: command_lines.py WGMRES LAUNCHER...   where LAUNCHER starts two ranks.
"""

import csv
import gzip
import json
import math
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

WGMRES, *LAUNCHER = sys.argv[1:]
DATA = Path.cwd()
SYSTEM = ("A.mtx", "--rhs", "b.mtx")
SLACK = 1.01
BANNER = "%%MatrixMarket matrix "


def settings(*assignments):
    return [word for assignment in assignments for word in ("--set", assignment)]


def records(path):
    """The lines of a Matrix Market file that follow its sizes."""
    lines = path.read_text().splitlines()
    return [line.split() for line in lines if line and not line.startswith("%")][1:]


def read_vector(path):
    return [float(value) for (value,) in records(path)]


def relative_residual(entries, x, b):
    r = list(b)
    for i, j, value in entries:
        r[i] -= value * x[j]
    return math.hypot(*r) / math.hypot(*b)


def stencil(n, dimensions, wind):
    """The entries of h^2 (-Laplacian + wind d/dx), with x running fastest."""
    for i in range(n**dimensions):
        yield i, i, 2 * dimensions
        for axis in range(dimensions):
            for step in (-1, 1):
                drift = step * wind / (2 * (n + 1)) if axis == 0 else 0
                if 0 <= i // n**axis % n + step < n:
                    yield i, i + step * n**axis, drift - 1


def matrix_market(n, entries):
    lines = [f"{i + 1} {j + 1} {value}\n" for i, j, value in entries]
    return f"{BANNER}coordinate real general\n{n} {n} {len(lines)}\n" + "".join(lines)


A = [(int(i) - 1, int(j) - 1, float(value)) for i, j, value in records(DATA / "A.mtx")]
B = read_vector(DATA / "b.mtx")


class Case(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        shutil.copytree(DATA, self.folder, dirs_exist_ok=True)

    def write(self, name, text):
        (self.folder / name).write_text(text)
        return name

    def wgmres(self, *arguments, status=0, launcher=()):
        command = [*launcher, WGMRES, *arguments]
        result = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(result.returncode, status, f"{command}\n{result.stdout}{result.stderr}")
        return result

    def report(self, *arguments, **options):
        return json.loads(self.wgmres(*arguments, "--json", **options).stdout)

    def solution(self):
        return read_vector(self.folder / "out.mtx")

    def solve(self, *arguments, entries=A, b=B, tolerance=1e-8, **options):
        """Checks the report against a residual that is recomputed from the written solution."""
        (self.folder / "out.mtx").unlink(missing_ok=True)
        report = self.report("solve", *arguments, "--out", "out.mtx", **options)
        residual = relative_residual(entries, self.solution(), b)
        self.assertAlmostEqual(report["residual"], residual, delta=0.01 * residual + 1e-13)
        self.assertIs(report["converged"], options.get("status", 0) == 0)
        self.check_outcome(report, tolerance)
        return report

    def check_outcome(self, report, tolerance):
        self.assertIsInstance(report["operator_applies"], int)
        self.assertGreaterEqual(report["seconds"], 0)
        self.assertEqual(report["reason"] == "converged", report["converged"])
        if report["converged"]:
            self.assertIsInstance(report["iterations"], int)
            self.assertLessEqual(report["residual"], SLACK * tolerance)

    def table(self, name, columns):
        with (self.folder / name).open() as file:
            reader = csv.DictReader(file)
            self.assertEqual(reader.fieldnames[: len(columns)], columns)
            return list(reader)

    def check_svg(self, name):
        self.assertTrue(ElementTree.parse(self.folder / name).getroot().tag.endswith("svg"))


class Usage(Case):
    def test_help_and_version(self):
        self.assertRegex(self.wgmres("--version").stdout, r"\d+\.\d+")
        self.assertIn("solve", self.wgmres("-h").stdout)
        for command in ("solve", "compare", "analyze", "paper"):
            self.assertTrue(self.wgmres(command, "--help").stdout)

    def test_status_2_for_a_missing_file(self):
        self.assertTrue(self.wgmres("solve", "absent.mtx", status=2).stderr)


class Solve(Case):
    def test_plain_output(self):
        self.assertTrue(self.wgmres("solve", "laplace2d:8", "--no-progress").stdout)

    def test_solvers(self):
        for solver in ("Weighted GMRES", "Weighted GCRODR", "GMRES", "BiCGStab"):
            with self.subTest(solver):
                report = self.solve(*SYSTEM, "--solver", solver)
                self.assertGreaterEqual(report["operator_applies"], report["iterations"])
                self.assertGreater(report["iterations"], 0)

    def test_preconditioners(self):
        plain = self.solve(*SYSTEM, "--prec", "none")
        self.solve(*SYSTEM, "--prec", "jacobi", "--prec-side", "left")
        for name in ("ilu", "amg"):
            report = self.solve(*SYSTEM, "--prec", name, "--prec-side", "right")
            self.assertLess(report["iterations"], plain["iterations"])

    def test_two_ranks_and_seeds(self):
        self.solve(*SYSTEM, "--prec", "ilu", *settings("Transform=DCT"), launcher=LAUNCHER)
        solutions = []
        for seed, launcher in (("3", ()), ("3", LAUNCHER), ("4", ())):
            self.report("solve", "A.mtx", "--seed", seed, "--out", "out.mtx", launcher=launcher)
            solutions.append(self.solution())
        self.assertLess(math.dist(solutions[0], solutions[1]), 1e-5)
        self.assertGreater(math.dist(solutions[0], solutions[2]), 0.1)

    def test_a_solution_that_the_release_wrote_is_a_guess(self):
        self.assertEqual(self.solve(*SYSTEM, "--guess", "x.mtx")["iterations"], 0)

    def test_history_and_plot(self):
        for solver in ("Weighted GMRES", "GMRES"):
            files = ("--history", f"{solver}.csv", "--plot", f"{solver}.svg")
            report = self.solve(*SYSTEM, "--solver", solver, *files)
            rows = self.table(f"{solver}.csv", ["iteration", "residual"])
            self.assertEqual(int(rows[0]["iteration"]), 0)
            self.assertEqual(int(rows[-1]["iteration"]), report["iterations"])
            self.assertAlmostEqual(float(rows[0]["residual"]), 1)
            self.assertLessEqual(float(rows[-1]["residual"]), SLACK * 1e-8)
            self.check_svg(f"{solver}.svg")

    def test_parameter_files(self):
        names = ["saved.xml", "current-gmres.xml", "current-gcrodr.xml", "stratimikos.xml"]
        for name in [*names, "stratimikos.yaml", "every-key.yaml", "bare.yaml"]:
            with self.subTest(name):
                self.solve(*SYSTEM, "--params", name, tolerance=1e-10)
        self.solve(*SYSTEM, "--params", "valid-gcrodr.xml")
        self.solve(*SYSTEM, "--solver", "BiCGStab", "--params", "saved-stock.xml", tolerance=1e-10)

    def test_set_takes_every_key_and_the_last_one_wins(self):
        lines = (DATA / "every-key.yaml").read_text().splitlines()
        pairs = [line.strip().split(": ") for line in lines if ": " in line and line[2] != " "]
        every_key = settings(*map("=".join, pairs), "Convergence Tolerance=1e-12")
        self.solve(*SYSTEM, *every_key, "--params", "bare.yaml", tolerance=1e-12)

    def test_reasons(self):
        reasons = {
            "maximum_iterations": settings("Maximum Iterations=3"),
            "maximum_restarts": settings("Num Blocks=2", "Maximum Restarts=1"),
            "loss_of_accuracy": settings("Convergence Tolerance=1e-30"),
            "residual_mismatch": ["--solver", "LSQR", *settings("Rel RHS Err=1e-3")],
        }
        for reason, arguments in reasons.items():
            with self.subTest(reason):
                self.assertEqual(self.solve(*SYSTEM, *arguments, status=1)["reason"], reason)

    def test_a_system_without_a_solution_stagnates(self):
        matrix = self.write("singular.mtx", matrix_market(2, [(0, 0, 1), (1, 1, 0)]))
        self.assertEqual(self.report("solve", matrix, status=1)["reason"], "stagnation")

    def test_a_residual_that_overflows_is_null(self):
        guess = self.write("huge.txt", "1e308\n-1e308\n" * (len(B) // 2))
        report = self.report("solve", *SYSTEM, "--guess", guess, status=1)
        self.assertEqual((report["reason"], report["residual"]), ("non_finite", None))


class Inputs(Case):
    def test_generated_problems(self):
        b = [math.sin(i * i + 1) for i in range(64)]
        rhs = self.write("column.txt", "b\n" + "".join(f"{value}\n" for value in b))
        for name, wind in (("laplace", 0), ("convdiff", 1)):
            for n, dimensions in ((8, 2), (4, 3)):
                entries = stencil(n, dimensions, wind)
                self.solve(f"{name}{dimensions}d:{n}", "--rhs", rhs, entries=entries, b=b)

    def test_harwell_boeing_with_its_own_right_hand_side(self):
        self.solve("A.rua")

    def test_gzip(self):
        (self.folder / "A.gz").write_bytes(gzip.compress((DATA / "A.mtx").read_bytes()))
        self.solve("A.gz", "--rhs", "b.mtx")

    def test_kinds_of_matrix_market(self):
        kinds = {
            "array real general\n2 2\n2\n1\n0\n3\n": [(0, 0, 2), (1, 0, 1), (1, 1, 3)],
            "coordinate integer symmetric\n2 2 2\n1 1 2\n2 1 3\n": [
                (0, 0, 2),
                (1, 0, 3),
                (0, 1, 3),
            ],
            "coordinate real skew-symmetric\n2 2 1\n2 1 1.5D0\n": [(1, 0, 1.5), (0, 1, -1.5)],
            "coordinate pattern general\n2 2 2\n1 2\n2 1\n": [(0, 1, 1), (1, 0, 1)],
        }
        rhs = self.write("row.txt", "1 2\n")
        for text, entries in kinds.items():
            with self.subTest(text):
                matrix = self.write("kind.mtx", BANNER + text)
                self.solve(matrix, "--rhs", rhs, entries=entries, b=[1, 2])


class Compare(Case):
    def test_report_and_files(self):
        files = ("--history", "h.csv", "--plot", "p.svg", "--save", "winner.xml")
        report = self.report("compare", *SYSTEM, "--params", "bare.yaml", "--budget", "60", *files)
        for method in report["methods"]:
            self.check_outcome(method, 1e-10)
            self.assertTrue(method["solver"])
            self.assertTrue(method["memory_bytes"] is None or method["memory_bytes"] >= 0)
        methods = {method["method"]: method for method in report["methods"]}
        self.assertGreater(len(methods), 1)
        winner = methods[report["winner"]]
        self.assertTrue(winner["converged"])
        rows = self.table("h.csv", ["method", "iteration", "residual"])
        self.assertIn(report["winner"], {row["method"] for row in rows})
        self.check_svg("p.svg")
        saved = ("--solver", winner["solver"], "--params", "winner.xml")
        self.solve(*SYSTEM, *saved, tolerance=1e-10)

    def test_the_other_options_of_a_system(self):
        system = ("A.mtx", "--seed", "2", "--guess", "x.mtx", "--prec", "jacobi")
        options = ("--prec-side", "left", *settings("Convergence Tolerance=1e-6"))
        self.assertTrue(self.wgmres("compare", *system, *options).stdout)

    def test_no_winner_without_time(self):
        report = self.report("compare", "laplace2d:30", "--budget", "1e-9", status=1)
        self.assertIsNone(report["winner"])
        for method in report["methods"]:
            self.assertEqual((method["reason"], method["iterations"]), ("time_budget", None))


class Analyze(Case):
    def test_a_diagonal_matrix_is_localised(self):
        matrix = self.write("D.mtx", matrix_market(50, [(i, i, i + 1) for i in range(50)]))
        report = self.report("analyze", matrix, "-p", "3")
        self.assertEqual((report["converged"], report["p"]), (True, 3))
        self.assertAlmostEqual(report["loc_plain"], 1, places=4)
        self.assertTrue(0.2 < report["loc_transformed"] < 0.4)
        self.assertIn(report["suggestion"], ("residual", "dct", "none"))
        self.assertEqual([round(pair["real"], 4) for pair in report["eigenvalues"]], [1, 2, 3])
        for pair in report["eigenvalues"]:
            self.assertLess(max(abs(pair["imag"]), pair["residual"]), 1e-5)

    def test_plain_output(self):
        self.assertTrue(self.wgmres("analyze", "laplace2d:8").stdout)


class Paper(Case):
    def test_tables_and_figures_from_stand_ins(self):
        for name in ("add20", "orsirr_1", "sherman5"):
            shutil.copy(DATA / "A.mtx", self.folder / f"{name}.mtx")
        quick = ("--seeds", "1", *settings("Maximum Iterations=5"))
        self.wgmres("paper", ".", "--out", "results", *quick)
        self.assertIn("|", (self.folder / "results/tables.md").read_text())
        for name in ("add20", "diagonal", "rotated", "sherman5", "laplacian", "convection"):
            self.check_svg(f"results/{name}.svg")
        for name in ("add20", "sherman5"):
            self.check_svg(f"results/{name}-deflated.svg")


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
