"""--params with an application's whole input file."""

import unittest

from decks import nonlinear, stratimikos, xml, yaml
from support import FEATURES, ProgramTest

PROBLEM = "convdiff2d:20"
SEVEN = {"Maximum Iterations": 7}


class DeckTest(ProgramTest):
    def command(self, deck, *arguments):
        return ["solve", PROBLEM, "--params", self.write("deck.xml", xml(deck)), *arguments]

    def iterations(self, deck, *arguments, **options):
        return self.run_json(*self.command(deck, *arguments), **options)["iterations"]


class Lists(DeckTest):
    def test_nested_list_is_found_and_shown(self):
        deck = nonlinear(stratimikos(SEVEN))
        path = "/Piro/NOX/Direction/Newton/Stratimikos/Linear Solver Types/Belos/Solver Types/"
        for name, text in {"deck.xml": xml(deck), "deck.yaml": yaml(deck)}.items():
            with self.subTest(name):
                arguments = [PROBLEM, "--params", self.write(name, text)]
                shown = self.run_program("solve", *arguments, status=1, ranks=2).stdout
                self.assertIn(path + 'Block GMRES, written for "Block GMRES"', shown)
                self.assertIn("  Maximum Iterations = 7\n", shown)
                self.assertIn(": 7 iterations", shown)

    def test_plain_list_with_foreign_keys(self):
        keys = {"Solver Name": "GCRODR", "number of equations": 3, "Num Blocks": 9, **SEVEN}
        result = self.run_program(*self.command({"Mesh": {"n": 4}, "Linear": keys}), status=1)
        self.assertIn('list /Application/Linear, written for "GCRODR"', result.stdout)
        self.assertIn(": 7 iterations", result.stdout)
        self.assertEqual(result.stderr.count('no parameter "number of equations"'), 1)

    def test_several_lists_need_a_choice(self):
        deck = {"Flow": stratimikos(SEVEN), "Flow 2": stratimikos({"Maximum Iterations": 9})}
        paths = ["--list /Application/Flow\n", "--list '/Application/Flow 2'"]
        self.assert_refused(self.command(deck), "deck.xml: 2 lists", *paths, ranks=2)
        self.assert_refused(self.command(deck, "--list", "Heat"), 'path has "Heat"', *paths)
        for wanted, limit in {"/Application/Flow": 7, "Flow": 7, "2": 9}.items():
            self.assertEqual(self.iterations(deck, "--list", wanted, status=1), limit)

    def test_deck_without_a_belos_solver(self):
        self.assert_refused(self.command({"Mesh": {"n": 4}, "Time": {"dt": 0.1}}), "no list in it")
        deck = {**stratimikos(SEVEN), "Linear Solver Type": "AztecOO"}
        path = "/Application/Linear Solver Types/Belos"
        self.assert_refused(self.command(deck), '"AztecOO", not Belos', f"--list '{path}'")
        self.assertEqual(self.iterations(deck, "--list", path, status=1), 7)

    def test_half_renamed_list_is_refused(self):
        outer = {**stratimikos(SEVEN), "Linear Solver Type": "Belos Weighted"}
        self.assert_refused(self.command(outer), 'is "Belos Weighted", but', 'has "Belos"')
        inner = stratimikos(SEVEN)
        inner["Linear Solver Types"]["Belos"]["Solver Type"] = "Weighted GCRODR"
        self.assert_refused(self.command(inner), 'is "Weighted GCRODR", but', 'has "Block GMRES"')

    def test_sublist_that_stratimikos_would_pass_over(self):
        deck = stratimikos(SEVEN)
        del deck["Linear Solver Types"]["Belos"]["Solver Type"]
        self.assertIn("then uses the defaults", self.run_program(*self.command(deck)).stderr)
        path = "/Application/Linear Solver Types/Belos/Solver Types/Block GMRES"
        self.assertEqual(self.iterations(deck, "--list", path, status=1), 7)

    def test_saving_does_not_replace_a_deck(self):
        text = xml(nonlinear(stratimikos({"Num Blocks": 50})))
        compare = ["compare", "laplace2d:5", "--repeat", 1, "--params", "p", "--save", "p"]
        self.write("p", text)
        self.assert_refused(compare, "also uses that file")
        self.assertEqual(self.read("p"), text)
        self.write("p", xml({"Num Blocks": 50}))
        self.run_program(*compare)
        self.assertIn("Convergence Tolerance", self.read("p"))


class Preconditioners(DeckTest):
    def test_one_that_cannot_be_used_is_named(self):
        decks = {
            '"Teko" is neither': stratimikos({}, preconditioner="Teko"),
            'it has "preconditioner"': {"Num Blocks": 50, "preconditioner": "sgs"},
            "MueLu's file": stratimikos({}, "GCRODR", "MueLu", {"xml parameter file": "absent"}),
        }
        for cause, deck in decks.items():
            with self.subTest(cause):
                result = self.run_program(*self.command(deck))
                self.assertIn(f"its preconditioner is not used: {cause}", result.stderr)
                self.assertIn("Preconditioner: none; that of deck.xml is not used", result.stdout)

    def test_inner_solver_does_not_get_the_outer_preconditioner(self):
        inner = {"Type": "Belos", "Solver Types": {"Pseudo Block GMRES": SEVEN}}
        deck = stratimikos({}, "Block GMRES", "Teko", {"Inverse Factory Library": {"Inner": inner}})
        self.assert_refused(self.command(deck), "2 lists", "Inverse Factory Library/Inner")
        result = self.run_program(*self.command(deck, "--list", "Inner"), status=1)
        self.assertIn(": 7 iterations", result.stdout)
        self.assertNotIn("Teko", result.stderr)

    def ifpack2(self, kind, settings):
        return stratimikos(
            {}, "GCRODR", "Ifpack2", {"Prec Type": kind, "Ifpack2 Settings": settings}
        )

    @unittest.skipUnless("Ifpack2" in FEATURES, "needs Ifpack2")
    def test_ifpack2(self):
        plain, filled = (self.ifpack2("RILUK", {"fact: iluk level-of-fill": k}) for k in (0, 3))
        ilu = self.solve(PROBLEM, "--prec", "ilu")["iterations"]
        self.assertEqual(self.iterations(plain), ilu)
        self.assertLess(self.iterations(filled), 0.7 * ilu)
        self.assertEqual(self.iterations(filled, "--prec", "ilu"), ilu)
        filled["Linear Solver Types"]["Belos"]["Left Preconditioner If Unspecified"] = True
        for side, arguments in {"left": [], "right": ["--prec-side", "right"]}.items():
            shown = self.run_program(*self.command(filled, *arguments)).stdout
            self.assertIn(f"Ifpack2 RILUK on the {side}, from deck.xml", shown)
            self.assertIn("  fact: iluk level-of-fill = 3\n", shown)
        unknown = self.command(self.ifpack2("ILUX", {}))
        self.assert_refused(unknown, "cannot use the Ifpack2 ILUX of deck.xml", ranks=2)

    @unittest.skipUnless("Ifpack2" in FEATURES, "needs Ifpack2")
    def test_overlap(self):
        deck = self.ifpack2("SCHWARZ", {"inner preconditioner name": "RILUK"})
        apart = self.iterations(deck, ranks=2)
        deck["Preconditioner Types"]["Ifpack2"]["Overlap"] = 3
        self.assertLess(self.iterations(deck, ranks=2), apart)

    @unittest.skipUnless("MueLu" in FEATURES, "needs MueLu")
    def test_muelu(self):
        def muelu(settings):
            return stratimikos({}, "Block GMRES", "MueLu", settings)

        # So small a matrix is solved directly, unless the list asks for coarse levels.
        levels = {"coarse: max size": 20, "verbosity": "high"}
        self.assertEqual(self.iterations(muelu({})), 1)
        steps = self.iterations(muelu(levels))
        self.assertTrue(3 < steps < 30, steps)
        (self.folder / "case").mkdir()
        self.write("case/levels.xml", xml(levels))
        self.write("case/deck.xml", xml(muelu({"xml parameter file": "levels.xml"})))
        self.assertEqual(self.solve(PROBLEM, "--params", "case/deck.xml")["iterations"], steps)
        self.assert_refused(self.command(muelu({"coarse: max sise": 20})), "max sise", ranks=2)
