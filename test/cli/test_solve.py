"""wgmres solve: verdicts, parameters, preconditioners and outputs."""

import csv
import os
import pty
import statistics
import unittest
from xml.etree import ElementTree

from support import (
    FEATURES,
    ProgramTest,
    column_text,
    coordinate_text,
    read_solution,
    relative_residual,
    settings,
    stencil,
    tridiagonal,
    wave,
)

SVG = "{http://www.w3.org/2000/svg}"
PROBLEM, MATRIX = "convdiff2d:12", stencil(12, 2, 1)
STOCK_XML = """<?xml version="1.0" encoding="UTF-16"?>
<ParameterList name="Belos">
  <Parameter name="Block Size" type="int" value="1"/>
  <Parameter name="Maximum Iterations" type="int" value="7"/>
  <Parameter name="Num Blocks" type="int" value="5"/>
  <Parameter name="Orthogonalization" type="string" value="ICGS"/>
  <Parameter name="Verbosity" type="int" value="33"/>
  <Parameter name="Output Frequency" type="int" value="1"/>
</ParameterList>
"""
STRATIMIKOS_YAML = """%YAML 1.1
---
ANONYMOUS:
  Linear Solver Type: Belos
  Linear Solver Types:
    Belos:
      Solver Type: Block GMRES
      Solver Types:
        Block GMRES:
          Maximum Iterations: 7
...
"""


class PaperNames(ProgramTest):
    def test_each_solves_and_m_includes_k(self):
        for name in ["W-GMRES", "w-gmres-dr", "W-GMRES-DCT"]:
            self.assert_solves(PROBLEM, MATRIX, "--solver", name)
        arguments = ["solve", PROBLEM, "--solver", "W-GMRES-DR", *settings("Num Blocks=5")]
        self.assert_refused(arguments, "m includes k")

    def test_foreign_words_point_to_the_right_key(self):
        for solver in ("W-GMRES", "GMRES"):
            for word, key in (("Restart", "Num Blocks"), ("rtol", "Convergence Tolerance")):
                arguments = ["solve", PROBLEM, "--solver", solver, *settings(word + "=1")]
                self.assert_refused(arguments, f'set "{key}"')
        self.assert_refused(["solve", PROBLEM, *settings("Use DCT=true")], 'set "Transform"')


class Solve(ProgramTest):
    def test_solvers(self):
        names = ["weighted gmres", "GMRES", "GCRODR", "BiCGStab", "TPETRA GMRES SINGLE REDUCE"]
        for solver in names:
            with self.subTest(solver):
                report = self.assert_solves(PROBLEM, MATRIX, "--solver", solver)
                self.assertEqual(
                    list(report),
                    [
                        "converged",
                        "reason",
                        "iterations",
                        "restarts",
                        "operator_applies",
                        "preconditioner_applies",
                        "residual",
                        "seconds",
                    ],
                )
                self.assertGreaterEqual(report["operator_applies"], report["iterations"])

    def test_restarts_are_counted(self):
        cycles = settings("Num Blocks=5", "Maximum Iterations=18")
        report = self.solve(PROBLEM, "--solver", "Weighted GMRES", *cycles, status=1)
        self.assertEqual((report["iterations"], report["restarts"]), (18, 3))
        self.assertEqual(self.solve(PROBLEM, *settings("Num Blocks=144"))["restarts"], 0)
        self.assertIsNone(self.solve(PROBLEM, "--solver", "GMRES")["restarts"])

    @unittest.skipUnless("Ifpack2" in FEATURES, "needs Ifpack2")
    def test_preconditioner_applies_are_counted(self):
        self.assertEqual(self.solve(PROBLEM)["preconditioner_applies"], 0)
        # Stock GMRES applies M once a step, and once more to form x.
        stock = self.solve(PROBLEM, "--prec", "ilu", "--solver", "GMRES")
        self.assertEqual(stock["preconditioner_applies"], stock["iterations"] + 1)
        ours = self.solve(PROBLEM, "--prec", "ilu")
        self.assertEqual(ours["preconditioner_applies"], ours["iterations"])

    def test_text_says_which_devices_ran(self):
        def notes(*arguments):
            lines = self.run_program("solve", PROBLEM, *arguments).stdout.splitlines()
            return [line for line in lines if line.startswith("  ")]

        self.assertEqual(notes(*settings("Num Blocks=144")), [])
        self.assertRegex(" ".join(notes(*settings("Num Blocks=5"))), "(?i)weight|deflat")

    def test_advice_on_thread_binding_stays_out_of_the_json(self):
        unbound = {key: value for key, value in os.environ.items() if key != "OMP_PROC_BIND"}
        for ranks in (1, 2):
            self.assert_solves(PROBLEM, MATRIX, ranks=ranks, env=unbound)

    def test_help_has_examples(self):
        self.assertIn("wgmres compare A.mtx", self.run_program("--help").stdout)
        self.assertIn("wgmres solve A.mtx --rhs", self.run_program("solve", "--help").stdout)

    def test_random_right_hand_side(self):
        self.write("I", coordinate_text({(i, i): 1 for i in range(4000)}))

        def drawn(seed, ranks):
            self.solve("I", "--seed", seed, "--out", "x", ranks=ranks)
            return read_solution(self.folder / "x")

        b = drawn(7, 1)
        self.assertLess(max(abs(p - q) for p, q in zip(b, drawn(7, 3), strict=True)), 1e-12)
        self.assertLess(abs(statistics.correlation(b, drawn(8, 1))), 0.06)
        self.assertAlmostEqual(statistics.mean(b), 0, delta=0.06)
        self.assertAlmostEqual(statistics.stdev(b), 1, delta=0.05)
        self.assertAlmostEqual(sum(abs(value) < 1 for value in b) / len(b), 0.683, delta=0.03)

    def test_failure_says_why_and_what_to_try(self):
        for solver in ["Weighted GCRODR", "GMRES"]:
            arguments = [PROBLEM, "--solver", solver, *settings("Maximum Iterations=3")]
            report = self.solve(*arguments, status=1)
            self.assertEqual((report["reason"], report["iterations"]), ("maximum_iterations", 3))
            self.assertFalse(report["converged"])
        result = self.run_program("solve", *arguments, status=1)
        self.assertIn("did not converge", result.stdout)
        self.assertIn('Raise "Maximum Iterations"', result.stderr)

    def test_stock_solvers_run_past_their_default_restart_limit(self):
        report = self.assert_solves(PROBLEM, MATRIX, "--solver", "GMRES", *settings("Num Blocks=2"))
        self.assertGreater(report["iterations"], 2 * 21)

    def test_false_convergence_is_caught(self):
        # Stock GMRES reports convergence on this singular system.
        self.write("A", coordinate_text({(i, i): 1 for i in range(1, 100)}))
        report = self.solve(
            "A", "--rhs", self.write("b", "1\n" * 100), "--solver", "GMRES", status=1
        )
        self.assertFalse(report["converged"])
        self.assertGreaterEqual(report["residual"], 0.0999)

    def test_solver_with_a_looser_test_is_contradicted(self):
        # LSQR reports convergence by tests of its own.
        loose = settings("Rel RHS Err=1e-3")
        report = self.solve(PROBLEM, "--solver", "LSQR", *loose, status=1)
        self.assertEqual(report["reason"], "residual_mismatch")

    def test_tiny_right_hand_side_is_not_taken_for_zero(self):
        self.write("b", column_text([1e-200 * value for value in wave(144)]))
        limit = settings("Maximum Iterations=2")
        report = self.solve(PROBLEM, "--rhs", "b", "--solver", "GMRES", *limit, status=1)
        self.assertGreater(report["residual"], 0.01)

    def test_zero_right_hand_side(self):
        self.write("b", "0\n" * 144)
        self.solve(PROBLEM, "--rhs", "b", "--guess", self.write("g", "1\n" * 144), "--out", "x")
        self.assertEqual(read_solution(self.folder / "x"), [0] * 144)

    def test_several_right_hand_sides(self):
        columns = [[1.0] * 144, [float(i % 5) - 1.5 for i in range(144)]]
        self.write("B", "".join(f"{u} {v}\n" for u, v in zip(*columns, strict=True)))
        self.solve(PROBLEM, "--rhs", "B", "--out", "X", ranks=2)
        lines = self.read("X").splitlines()
        self.assertEqual(lines[1], "144 2")
        for j, b in enumerate(columns):
            x = [float(line) for line in lines[2 + 144 * j : 2 + 144 * (j + 1)]]
            self.assertLessEqual(relative_residual(MATRIX, x, b), 1e-8)
        self.assertEqual(self.solve(PROBLEM, "--rhs", "B", "--guess", "X")["iterations"], 0)
        self.assert_refused(["solve", PROBLEM, "--rhs", "B", "--plot", "p"], "one right-hand side")

    def test_a_title_above_the_heading(self):
        b = [i + 0.5 for i in range(144)]
        bare, indexed = "".join(f"{v}\n" for v in b), "".join(f"{i},{v}\n" for i, v in enumerate(b))
        titles = ["Loads\n", "Loads,\n,\n", 'Loads\n""\n', "2024 run 7\n"]
        for title in [*titles, "Loads\n2024-01-31, case B\n", '"Loads, case 1"\n\n']:
            for body in ["b\n" + bare, "0\n" + bare, ",b\n" + indexed, ",0\n" + indexed]:
                with self.subTest(title + body[:4]):
                    self.assert_solves(PROBLEM, MATRIX, "--rhs", self.write("b", title + body), b=b)

    def test_guess(self):
        self.write("far", "1e4\n" * 144)
        for solver in ["Weighted GCRODR", "BiCGStab"]:
            # The tolerance refers to b, however bad the guess is.
            self.assert_solves(PROBLEM, MATRIX, "--solver", solver, "--guess", "far")
        self.assertEqual(self.assert_solves(PROBLEM, MATRIX, "--guess", "x.mtx")["iterations"], 0)

    def test_chosen_scaling_is_respected(self):
        b = [1e-4 * value for value in wave(144)]
        self.write("b", column_text(b))
        absolute = settings("Implicit Residual Scaling=None", "Explicit Residual Scaling=None")
        for solver in ["Weighted GCRODR", "GMRES"]:
            report = self.solve(PROBLEM, "--rhs", "b", "--solver", solver, "--out", "x", *absolute)
            residual = relative_residual(MATRIX, read_solution(self.folder / "x"), b)
            self.assertAlmostEqual(report["residual"], residual, delta=1e-12)
            self.assertTrue(1e-7 < residual < 1e-8 / 8e-4, residual)

    def test_parameter_files(self):
        files = {
            "stock.xml": STOCK_XML.replace("\n", "\r\n").encode("utf-16"),
            "nested.yaml": STRATIMIKOS_YAML,
            "bare.yaml": "# note\nMaximum Iterations: 7\nWeight Power: 2\nStagnation Guard: no\n",
        }
        for name, contents in files.items():
            with self.subTest(name):
                report = self.solve(PROBLEM, "--params", self.write(name, contents), status=1)
                self.assertEqual(report["iterations"], 7)
        arguments = [
            "--params",
            "stock.xml",
            "--solver",
            "GMRES",
            *settings("Maximum Iterations=9"),
        ]
        self.assertEqual(self.solve(PROBLEM, *arguments, status=1, ranks=2)["iterations"], 9)

    def test_keys_that_crash_stock_gmres_are_withheld(self):
        dgks = settings("Orthogonalization=DGKS", "Orthogonalization Constant=0.7")
        for solver in ["GMRES", "Block GMRES"]:
            result = self.run_program("solve", PROBLEM, "--solver", solver, *dgks)
            self.assertIn('without "Orthogonalization Constant"', result.stderr)
        self.assertEqual(self.run_program("solve", PROBLEM, *dgks).stderr, "")
        largest_only = "Show Maximum Residual Norm Only"
        padded = settings("Block Size=2", "Adaptive Block Size=false", largest_only + "=true")
        result = self.run_program("solve", PROBLEM, "--solver", "Block GMRES", *padded)
        self.assertIn(f'without "{largest_only}"', result.stderr)

    def test_values_that_crash_or_hang_stock_solvers_are_withheld(self):
        for solver, assignment in [
            ("GCRODR", "Output Style=2"),
            ("MINRES", "Output Style=2"),
            ("GMRES", "Deflation Quorum=0"),
            ("CG", "Deflation Quorum=-2"),
        ]:
            result = self.run_program(
                "solve", "laplace2d:5", "--solver", solver, "--set", assignment
            )
            self.assertIn(f'without "{assignment.partition("=")[0]}"', result.stderr)
        self.run_program("compare", "laplace2d:5", "--set", "Output Style=2")
        deck = "Solver Type: GCRODR\nMaximum Iterations: 50\nOutput Style: 2\n"
        self.run_program("compare", "laplace2d:5", "--params", self.write("deck.yaml", deck))

    def test_preconditioners(self):
        scaled = {(i, j): v * (1 + i % 9) * (1 + j % 9) for (i, j), v in stencil(50, 2, 1).items()}
        self.write("A", coordinate_text(scaled))
        plain = self.solve("A", *settings("Maximum Iterations=400", "Num Blocks=20"), status=1)
        self.assertFalse(plain["converged"])
        cases = [
            ("jacobi", "right", 1),
            ("ilu", "left", 1),
            ("ilu", "right", 2),
            ("amg", "right", 2),
        ]
        for kind, side, ranks in cases:
            package = "MueLu" if kind == "amg" else "Ifpack2"
            with self.subTest(kind=kind, side=side):
                arguments = ["--prec", kind, "--prec-side", side]
                if package in FEATURES:
                    report = self.assert_solves("A", scaled, *arguments, ranks=ranks)
                    self.assertLess(report["iterations"], 400 if kind == "jacobi" else 150)
                else:
                    self.assert_refused(["solve", "A", *arguments], f"needs {package}")

    def test_preconditioner_on_a_zero_diagonal(self):
        self.write("A", coordinate_text(tridiagonal(4, diagonal=0.0)))
        self.assert_refused(["solve", "A", "--prec", "jacobi"], "cannot use --prec jacobi", ranks=2)

    def history(self, *arguments):
        report = self.solve(PROBLEM, "--history", "h.csv", *arguments)
        rows = list(csv.DictReader(self.read("h.csv").splitlines()))
        self.assertEqual(
            [int(row["iteration"]) for row in rows], list(range(report["iterations"] + 1))
        )
        residuals = [float(row["residual"]) for row in rows]
        self.assertAlmostEqual(residuals[0], 1)
        self.assertAlmostEqual(residuals[-1], report["residual"], delta=1e-11)
        return residuals

    def test_histories(self):
        restart = settings("Num Blocks=10")
        stock = self.history("--solver", "GMRES", *restart)
        ours = self.history("--solver", "Weighted GMRES", *restart, *settings("Weighting=None"))
        self.assertEqual(len(ours), len(stock))
        self.assertLess(max(abs(p / q - 1) for p, q in zip(ours, stock, strict=True)), 1e-4)
        self.history("--solver", "GCRODR", *restart)
        self.history("--solver", "BiCGStab")

    def test_names_in_a_plot_stay_text(self):
        name = "<b>&\"é'\x01\udcff.mtx"
        self.solve(self.write(name, coordinate_text(MATRIX)), "--plot", "p.svg")
        svg = ElementTree.parse(self.folder / "p.svg").getroot()
        texts = ["".join(text.itertext()) for text in svg.iter(SVG + "text")]
        self.assertLessEqual({"<b>&\"é'\ufffd\ufffd.mtx", "Weighted GCRODR", "10-8"}, set(texts))
        self.assertGreater(len(svg.find(SVG + "polyline").get("points").split()), 20)

    def test_progress_only_on_a_terminal(self):
        self.assertEqual(self.run_program("solve", PROBLEM).stderr, "")
        for solver in ["Weighted GCRODR", "GCRODR"]:
            screen, terminal = pty.openpty()
            self.assertTrue(self.solve(PROBLEM, "--solver", solver, stderr=terminal)["converged"])
            os.write(terminal, b"end")
            shown = b""
            while not shown.endswith(b"end"):
                shown += os.read(screen, 4096)
            os.close(terminal)
            os.close(screen)
            self.assertRegex(shown, rb"iteration \d+, residual \d.*\r\x1b\[Kend")
