"""The program on public matrices."""

import unittest
from xml.etree import ElementTree

from support import MATRICES, ProgramTest, read_solution, settings


@unittest.skipUnless(MATRICES.exists(), f"No matrices in {MATRICES}")
class PublicFiles(ProgramTest):
    def test_add20_takes_about_800_iterations(self):
        arguments = ["--solver", "Weighted GMRES", *settings("Num Blocks=10")]
        for ranks in (1, 2):
            report = self.solve(MATRICES / "add20.mtx", *arguments, ranks=ranks)
            self.assertAlmostEqual(report["iterations"], 800, delta=200)

    def test_harwell_boeing_files(self):
        for name, size in {"west0067.rua": "67 rows, 294", "bcsstk01.rsa": "48 rows, 400"}.items():
            result = self.run_program(
                "solve", MATRICES / "format" / name, *settings("Num Blocks=70")
            )
            self.assertIn(size, result.stdout)

    def test_free_format(self):
        solutions = []
        for name in ["nist_ex1.mtx", "windows_lineendings_nist_ex1_more_freeformat.mtx"]:
            self.solve(MATRICES / "format" / name, "--out", "x")
            solutions.append(read_solution(self.folder / "x"))
        self.assertEqual(*solutions)

    def test_paper(self):
        quick = ["--seeds", 1, *settings("Convergence Tolerance=0.3", "Maximum Iterations=30")]
        text = self.run_program("paper", MATRICES, "--out", "results", *quick).stdout
        self.assertEqual(text, self.read("results/tables.md"))
        self.assertEqual(text.count("\n| m |"), 3)
        arguments = ["--solver", "GMRES", *quick[2:], *settings("Num Blocks=6")]
        stock = self.solve("laplace2d:99", *arguments)["iterations"]
        self.assertIn(f"| 6 | {stock} (4867) |", text)
        figures = [ElementTree.parse(path) for path in (self.folder / "results").glob("*.svg")]
        self.assertEqual(len(figures), 8)
        self.assert_refused(["paper", ".", "--out", "results"], "orsirr_1.mtx: cannot open")
