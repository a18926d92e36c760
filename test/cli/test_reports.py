"""wgmres compare and wgmres analyze."""

import csv
import math
from xml.etree import ElementTree

from support import ProgramTest, coordinate_text, settings

SVG = "{http://www.w3.org/2000/svg}"


class Compare(ProgramTest):
    def test_winner_can_be_run_again(self):
        files = ["--save", "w.xml", "--plot", "p.svg", "--history", "h.csv"]
        report = self.run_json("compare", "convdiff2d:30", *files, *settings("Num Blocks=12"))
        methods = {method["method"]: method for method in report["methods"]}
        solvers = {"GMRES", "GCRODR", "BiCGStab", "Weighted GMRES", "Weighted GCRODR"}
        self.assertEqual({method["solver"] for method in methods.values()}, solvers)
        for method in methods.values():
            self.assertTrue(method["converged"], method)
            self.assertLessEqual(method["residual"], 1e-8)
        if memory := methods["Belos GMRES(12)"]["memory_bytes"]:  # Unknown under a sanitiser.
            self.assertTrue(13 <= memory / (900 * 8) <= 40, memory)

        winner = methods[report["winner"]]
        self.assertEqual(winner["seconds"], min(method["seconds"] for method in methods.values()))
        saved = ElementTree.parse(self.folder / "w.xml").getroot()
        again = self.solve("convdiff2d:30", "--solver", saved.get("name"), "--params", "w.xml")
        self.assertEqual(again["iterations"], winner["iterations"])

        rows = list(csv.DictReader(self.read("h.csv").splitlines()))
        self.assertEqual({row["method"] for row in rows}, set(methods))
        svg = ElementTree.parse(self.folder / "p.svg").getroot()
        self.assertEqual(len({line.get("stroke") for line in svg.iter(SVG + "polyline")}), 7)
        self.assertLessEqual(set(methods), {text.text for text in svg.iter(SVG + "text")})

    def test_table(self):
        text = self.run_program("compare", "laplace2d:15", ranks=2).stdout
        self.assertRegex(text, r"Method +Iterations +Applies +Seconds +Runs +Memory MB +Residual")
        self.assertEqual(text.count("  converged\n"), 7)
        self.assertEqual(text.count("Fastest: "), 1)

    def test_budget_ends_every_method(self):
        arguments = ["laplace2d:30", "--budget", "1e-9", "--save", "w.xml", "--plot", "p.svg"]
        report = self.run_json("compare", *arguments, status=1, ranks=2)
        self.assertIsNone(report["winner"])
        self.assertEqual({method["reason"] for method in report["methods"]}, {"time_budget"})
        self.assertFalse((self.folder / "w.xml").exists())

    def test_misspelt_key(self):
        self.assert_refused(["compare", "laplace2d:4", *settings("Num Blcks=5")], '"Num Blocks"')


class Analyze(ProgramTest):
    def test_diagonal_matrix_is_localised(self):
        self.write("A", coordinate_text({(i, i): 1.0 + i for i in range(200)}))
        report = self.run_json("analyze", "A", "-p", 3, ranks=2)
        self.assertEqual([round(pair["real"], 4) for pair in report["eigenvalues"]], [1, 2, 3])
        self.assertAlmostEqual(report["loc_plain"], 1, places=4)
        self.assertLess(report["loc_transformed"], 0.3)
        self.assertEqual(report["suggestion"], "residual")

    def test_laplacian_is_localised_by_the_transform(self):
        report = self.run_json("analyze", "laplace2d:63", "-p", 1)
        lowest = 8 * math.sin(math.pi / 128) ** 2
        self.assertAlmostEqual(report["eigenvalues"][0]["real"], lowest, 6)
        self.assertAlmostEqual(report["loc_plain"], 2 / 64, places=4)  # The peak of sin x sin y.
        self.assertEqual(report["suggestion"], "dct")
        self.assertIn("Transform=DCT", self.run_program("analyze", "laplace2d:63").stdout)
