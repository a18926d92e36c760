"""Command lines written for this release.

Usage, from data/: command_lines.py WGMRES LAUNCHER...   where LAUNCHER starts two ranks.
"""

import csv
import gzip
import json
import math
import shutil
import struct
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
PETSC_MAT, PETSC_VEC = 1211216, 1211214


def records(path):
    """The lines of a Matrix Market file that follow its sizes."""
    lines = path.read_text().splitlines()
    return [line.split() for line in lines if line and not line.startswith("%")][1:]


def read_vector(path):
    return [float(value) for (value,) in records(path)]


A = sorted((int(i) - 1, int(j) - 1, float(value)) for i, j, value in records(DATA / "A.mtx"))
B = read_vector(DATA / "b.mtx")
N = len(B)


def relative_residual(x):
    r = list(B)
    for i, j, value in A:
        r[i] -= value * x[j]
    return math.hypot(*r) / math.hypot(*B)


def big_endian(code, numbers):
    return struct.pack(f">{len(numbers)}{code}", *numbers)


def petsc_sparse(integer):
    rows, columns, values = zip(*A, strict=True)
    lengths = [rows.count(i) for i in range(N)]
    head = big_endian(integer, [PETSC_MAT, N, N, len(A), *lengths, *columns])
    return head + big_endian("d", values)


def petsc_dense():
    values = [0] * N * N
    for i, j, value in A:
        values[i * N + j] = value
    return big_endian("i", [PETSC_MAT, N, N, -1]) + big_endian("d", values)


def petsc_vector(integer):
    return big_endian(integer, [PETSC_VEC, N]) + big_endian("d", B)


class Case(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        shutil.copytree(DATA, self.folder, dirs_exist_ok=True)

    def write(self, name, contents):
        data = contents.encode() if isinstance(contents, str) else contents
        (self.folder / name).write_bytes(data)
        return name

    def report(self, *arguments, launcher=(), piped=None):
        command = [*launcher, WGMRES, *arguments, "--json"]
        result = subprocess.run(
            command, cwd=self.folder, capture_output=True, text=True, input=piped
        )
        self.assertEqual(result.returncode, 0, f"{command}\n{result.stdout}{result.stderr}")
        return json.loads(result.stdout)

    def solve(self, *arguments, tolerance=1e-8, **options):
        """Checks the report against a residual that is recomputed from the written solution."""
        out = self.folder / "out.mtx"
        out.unlink(missing_ok=True)
        report = self.report("solve", *arguments, "--out", out.name, **options)
        residual = relative_residual(read_vector(out))
        self.assertLessEqual(residual, SLACK * tolerance)
        self.assertAlmostEqual(report["residual"], residual, delta=0.01 * residual + 1e-13)
        self.check_converged(report, tolerance)
        return report

    def check_converged(self, report, tolerance):
        self.assertEqual((report["converged"], report["reason"]), (True, "converged"))
        self.assertLessEqual(report["residual"], SLACK * tolerance)
        self.assertGreaterEqual(report["seconds"], 0)
        for field in ("operator_applies", "preconditioner_applies"):
            self.assertIsInstance(report[field], int)
        for field in ("iterations", "restarts"):
            self.assertIsInstance(report[field], int | None)


class Solve(Case):
    def test_restarts_and_preconditioner_applies(self):
        short = self.solve(*SYSTEM, "--solver", "Weighted GMRES", "--set", "Num Blocks=5")
        self.assertGreater(short["restarts"], 0)
        self.assertEqual(short["preconditioner_applies"], 0)
        self.assertGreater(self.solve(*SYSTEM, "--prec", "jacobi")["preconditioner_applies"], 0)

    def test_replace_stock(self):
        """Only our solvers tell their restarts."""
        for solver in ((), ("--solver", "Block GMRES"), ("--solver", "GCRODR")):
            with self.subTest(solver):
                report = self.solve(*SYSTEM, "--replace-stock", *solver)
                self.assertIsInstance(report["restarts"], int)

    def test_set_takes_the_new_keys(self):
        for assignments in (
            ("Polynomial Degree=3", "Apply Cost=Cheap", "Num Stored Solutions=2"),
            ("Flexible GCRODR=true", "Sequence Name=Heat", "Keep Hessenberg=true"),
        ):
            self.solve(*SYSTEM, *[word for pair in assignments for word in ("--set", pair)])

    def test_lists_that_the_release_wrote(self):
        self.solve(*SYSTEM, "--params", "saved.xml", tolerance=1e-10)
        self.solve(*SYSTEM, "--params", "current-gcrodr.xml", tolerance=1e-10)
        self.solve(*SYSTEM, "--solver", "BiCGStab", "--params", "saved-stock.xml", tolerance=1e-10)
        replaced = ("--solver", "GMRES", "--replace-stock", "--params")
        for name in ("saved-replaced.xml", "current-replaced.xml"):
            self.solve(*SYSTEM, *replaced, name, tolerance=1e-10)

    def test_decks(self):
        deck = (*SYSTEM, "--params", "deck.yaml", "--list")
        for path, tolerance in (("Pressure", 1e-10), ("Velocity", 1e-11)):
            report = self.solve(*deck, path, tolerance=tolerance)
            self.assertGreater(report["preconditioner_applies"], 0)
        report = self.solve(*deck, "Pressure", "--prec", "none", tolerance=1e-10)
        self.assertEqual(report["preconditioner_applies"], 0)
        self.solve(*deck, "/Heat", tolerance=1e-10)


class Inputs(Case):
    def test_scipy_and_numpy(self):
        for matrix, rhs in (
            ("csr.npz", "b.npy"),
            ("csc.npz", "b.npz"),
            ("coo.npz", "b.npy"),
            ("dense.npy.gz", "b.npy"),
        ):
            with self.subTest(matrix):
                self.solve(matrix, "--rhs", rhs)

    def test_petsc(self):
        for integer in "iq":
            self.solve(self.write("system.bin", petsc_sparse(integer) + petsc_vector(integer)))
        rhs = self.write("b.bin.gz", gzip.compress(petsc_vector("i")))
        self.solve(self.write("dense.bin", petsc_dense()), "--rhs", rhs)

    def test_i_j_value_text(self):
        for line in ("{} {} {}\n", "{:.7e},{:.7e},{:.16e}\r\n"):
            text = "".join(line.format(i + 1, j + 1, value) for i, j, value in A)
            self.solve(self.write("A.txt", text), "--rhs", "b.mtx")

    def test_a_pipe_without_a_banner(self):
        text = (DATA / "A.mtx").read_text().split("\n", 1)[1]
        self.solve("/dev/stdin", "--rhs", "b.mtx", piped=text)

    def test_vectors_as_text(self):
        indexed = "".join(f"{i},{value}\n" for i, value in enumerate(B))
        texts = {
            "row": ",".join(map(str, B)) + "\n",
            "quoted": "".join(f'"{value}",\n' for value in B),
            "indexed": ",b\n" + indexed,
            "decimal commas": indexed.replace(",", ";").replace(".", ","),
            "UTF-16": "".join(f"{value}\r\n" for value in B).encode("utf-16"),
        }
        for name, text in texts.items():
            with self.subTest(name):
                self.solve("A.mtx", "--rhs", self.write("b.csv", text))

    def test_tpetras_dump_with_its_map(self):
        """In its Map's order, the dump is A.mtx."""
        dump = ("tpetra-A.mtx", "--map", "tpetra-map.mtx")
        self.solve(*dump, "--rhs", "b.mtx")
        self.solve(*dump, "--rhs", "b.mtx", launcher=LAUNCHER)
        self.assertTrue(self.report("compare", *dump, "--repeat", "1")["winner"])
        self.assertTrue(self.report("analyze", *dump, "-p", "2")["eigenvalues"])


class Compare(Case):
    def setUp(self):
        super().setUp()
        rows = [",".join(str(math.sin(i * i + k)) for k in (1, 2, 3)) for i in range(N)]
        self.write("B.csv", "first,second,third\n" + "\n".join(rows) + "\n")

    def compare(self, *arguments, solves=1, tolerance=1e-8, runs=1, **options):
        report = self.report("compare", *arguments, "--repeat", str(runs), **options)
        for method in report["methods"]:
            self.assertIn(method["role"], ("stock", "adopted", "alternative"))
            self.assertIsInstance(method["replaced"], bool)
            if not method["converged"]:
                continue
            self.assertEqual((method["runs"], len(method["solves"])), (runs, solves))
            for outcome in (method, *method["solves"]):
                self.check_converged(outcome, tolerance)
            applies = sum(outcome["operator_applies"] for outcome in method["solves"])
            self.assertEqual(method["operator_applies"], applies)
        return report

    def check_roles(self, report):
        for role, replaced in (("stock", False), ("adopted", True)):
            (method,) = (method for method in report["methods"] if method["role"] == role)
            self.assertEqual((method["replaced"], method["converged"]), (replaced, True))

    def check_svg(self, name):
        self.assertTrue(ElementTree.parse(self.folder / name).getroot().tag.endswith("svg"))

    def test_your_list_and_the_saved_winner(self):
        deck = ("--params", "deck.yaml", "--list", "Pressure")
        report = self.compare(*SYSTEM, *deck, "--save", "winner.xml", tolerance=1e-10, runs=2)
        self.check_roles(report)
        (winner,) = (row for row in report["methods"] if row["method"] == report["winner"])
        flags = ["--replace-stock"] if winner["replaced"] else []
        saved = ("--solver", winner["solver"], *flags, "--params", "winner.xml")
        self.solve(*SYSTEM, *saved, tolerance=1e-10)

    def test_your_solver(self):
        self.check_roles(self.compare(*SYSTEM, "--solver", "GMRES", launcher=LAUNCHER))

    def test_a_list_that_the_release_saved(self):
        self.check_roles(self.compare(*SYSTEM, "--params", "saved-replaced.xml", tolerance=1e-10))

    def test_forms_of_a_sequence(self):
        matrices = ("A.mtx", "csr.npz", "coo.npz")
        for arguments, solves in (
            ((*matrices, "--rhs", "b.mtx", "b.npy", "b.npz"), 3),
            ((*matrices, "--rhs", "B.csv"), 3),
            ((*matrices, "--rhs", "b.mtx"), 3),
            (matrices, 3),
            (("A.mtx", "--rhs", "b.mtx", "b.npy"), 2),
        ):
            with self.subTest(arguments):
                self.compare(*arguments, solves=solves)

    def test_columns_together(self):
        self.compare("A.mtx", "--rhs", "B.csv", "--plot", "bars.svg")
        self.check_svg("bars.svg")

    def test_columns_in_turn(self):
        files = ("--history", "h.csv", "--plot", "costs.svg")
        self.compare("A.mtx", "--rhs", "B.csv", "--in-turn", "--warm-start", *files, solves=3)
        self.check_svg("costs.svg")
        with (self.folder / "h.csv").open() as file:
            reader = csv.DictReader(file)
            self.assertEqual(reader.fieldnames[:4], ["method", "iteration", "residual", "solve"])
            self.assertEqual({row["solve"] for row in reader}, {"1", "2", "3"})


class Analyze(Case):
    def test_trial(self):
        trial = self.report("analyze", "laplace2d:8")["trial"]
        self.assertLessEqual({"none", "residual", "dct"}, {run["weighting"] for run in trial})
        for run in trial:
            self.assertIsInstance(run["iterations"], int)
            self.assertGreaterEqual(run["residual"], 0)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
