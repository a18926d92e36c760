"""What test_public_files shows, on files written here. test_formats covers the formats."""

from xml.etree import ElementTree

from support import ProgramTest, coordinate_text, settings, tridiagonal


def graded(n):
    """As in add20, the eigenvectors of the small eigenvalues are localised."""
    entries = tridiagonal(n, -0.11, 1.0, -0.09).items()
    return {(i, j): value * ((i + 1) / n) ** 1.5 for (i, j), value in entries}


class GeneratedFiles(ProgramTest):
    def test_weights_halve_the_iterations_on_a_graded_matrix(self):
        matrix = graded(400)
        self.write("A.mtx", coordinate_text(matrix))
        restart = settings("Num Blocks=10", "Maximum Iterations=20000")
        stock = self.assert_solves("A.mtx", matrix, "--solver", "GMRES", *restart)
        arguments = ["--solver", "Weighted GMRES", *restart, *settings("Weight Power=3")]
        for ranks in (1, 2):
            report = self.assert_solves("A.mtx", matrix, *arguments, ranks=ranks)
            self.assertLess(report["iterations"], stock["iterations"] / 2)

    def test_paper(self):
        self.assert_refused(["paper", ".", "--out", "results"], "orsirr_1.mtx: cannot open")
        for name in ("add20", "orsirr_1", "sherman5"):
            self.write(f"{name}.mtx", coordinate_text(graded(120)))
        quick = settings("Convergence Tolerance=0.3", "Maximum Iterations=30")
        text = self.run_program("paper", ".", "--out", "results", "--seeds", 1, *quick).stdout
        self.assertEqual(text, self.read("results/tables.md"))
        self.assertEqual(text.count("\n| m |"), 3)
        stock = self.solve("add20.mtx", "--solver", "GMRES", *quick, *settings("Num Blocks=6"))
        self.assertIn(f"| 6 | {stock['iterations']} (10032) |", text)
        figures = [ElementTree.parse(path) for path in (self.folder / "results").glob("*.svg")]
        self.assertEqual(len(figures), 8)
        more = settings("Num Recycled Blocks=3")  # Above the paper's smallest m.
        deflated = self.run_program("paper", ".", "--out", "results", "--seeds", 1, *quick, *more)
        self.assertNotEqual(deflated.stdout, text)
