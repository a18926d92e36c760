"""wgmres analyze advises a weighting only if its trial bears it out."""

import unittest

from support import MATRICES, ProgramTest, coordinate_text, settings


class Trial(ProgramTest):
    def test_trial_is_what_solve_does(self):
        trial = self.run_json("analyze", "laplace2d:30", ranks=2)["trial"]
        choices = {
            "none": "Weighting=None",
            "residual": "Weighting=Residual",
            "dct": "Transform=DCT",
        }
        self.assertEqual([run["weighting"] for run in trial], list(choices))
        for run in trial:
            chosen = settings("Num Blocks=20", choices[run["weighting"]])
            report = self.solve("laplace2d:30", "--solver", "Weighted GMRES", *chosen, ranks=2)
            self.assertEqual(run["iterations"], report["iterations"])

    def test_no_advice_where_one_cycle_solves_the_system(self):
        self.write("A", coordinate_text({(i, i): 1.0 + i for i in range(15)}))
        report = self.run_json("analyze", "A", "-p", 1)
        self.assertGreater(report["loc_plain"], 0.99)
        self.assertEqual(report["suggestion"], "none")
        self.assertIn("did not clearly win", self.run_program("analyze", "A", "-p", 1).stdout)

    @unittest.skipUnless((MATRICES / "add20.mtx").exists(), "needs the public matrices")
    def test_public_matrices(self):
        for name, advice in {"sherman5": "none", "orsirr_1": "none", "add20": "residual"}.items():
            with self.subTest(name):
                report = self.run_json("analyze", MATRICES / f"{name}.mtx")
                self.assertEqual(report["suggestion"], advice)
