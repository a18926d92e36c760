"""wgmres compare with the user's own list, with sequences and with several right-hand sides."""

import csv
import math
import os
import unittest

from decks import nonlinear, stratimikos, xml
from support import FEATURES, ProgramTest, column_text, coordinate_text, settings, stencil, wave

PROBLEM, ORDER = "convdiff2d:20", 400


def drifting(count):
    """Right-hand sides in a space of two dimensions."""
    first, second = wave(ORDER), wave(2 * ORDER)[ORDER:]
    pairs = list(zip(first, second, strict=True))
    return [[p + math.sin(k / 10) * q for p, q in pairs] for k in range(count)]


def table_text(columns):
    return "".join(" ".join(map(repr, row)) + "\n" for row in zip(*columns, strict=True))


def each(method, field):
    return [solve[field] for solve in method["solves"]]


class CompareTest(ProgramTest):
    def deck(self, keys, *choices):
        return ["--params", self.write("deck.xml", xml(nonlinear(stratimikos(keys, *choices))))]

    def methods(self, *arguments, **options):
        return self.run_json("compare", *arguments, "--repeat", 1, **options)["methods"]


class UsersList(CompareTest):
    def test_stocks_memory_holds_its_basis_in_every_repeat(self):
        deck = self.deck({"Num Blocks": 200})
        stock = self.run_json("compare", PROBLEM, *deck, "--repeat", 3)["methods"][0]
        self.assertGreaterEqual(stock["memory_bytes"], 200 * ORDER * 8)

    def test_stock_stands_beside_its_replacement(self):
        one_cycle = {"Num Blocks": 200, "Maximum Iterations": 200}
        deck = self.deck({**one_cycle, "Convergence Tolerance": 1e-5})
        stock, ours, *others = self.methods(PROBLEM, *deck, ranks=2)
        for method, role, replaced in [(stock, "stock", False), (ours, "adopted", True)]:
            self.assertEqual((method["role"], method["replaced"]), (role, replaced))
            self.assertEqual(method["solver"], "Block GMRES")
            self.assertTrue(1e-6 < method["residual"] <= 1e-5)
        self.assertEqual(ours["iterations"], stock["iterations"])
        self.assertEqual((stock["restarts"], ours["restarts"]), (None, 0))
        self.assertEqual({method["role"] for method in others}, {"alternative"})
        again = self.solve(PROBLEM, *deck, "--solver", "Block GMRES", "--replace-stock")
        self.assertEqual((again["iterations"], again["restarts"]), (ours["iterations"], 0))

    def test_stock_keeps_its_own_limits(self):
        stock, _, *others = self.methods(PROBLEM, *self.deck({"Num Blocks": 2}))
        self.assertEqual((stock["reason"], stock["iterations"]), ("maximum_restarts", 2 * 21))
        self.assertTrue(others[0]["converged"])
        deck = self.deck({"Num Blocks": 1, "Maximum Restarts": 5000})
        stock = self.methods("laplace2d:40", *deck)[0]
        self.assertEqual((stock["reason"], stock["iterations"]), ("maximum_iterations", 1000))

    def test_one_method_is_free_of_the_lists_sizes(self):
        methods = self.methods(PROBLEM, *self.deck({"Maximum Iterations": 5}))
        solved = [method["method"] for method in methods if method["converged"]]
        self.assertEqual(solved, ["Weighted GCRODR, own sizes"])

    def test_solver_that_stays_stock(self):
        deck = self.deck({}, "Pseudo Block CG")
        text = self.run_program("compare", "laplace2d:9", *deck, "--repeat", 1).stdout
        self.assertIn('replaceStockSolvers leaves "Pseudo Block CG" as it is', text)
        self.assertNotIn("Your list, replaced", text)
        self.assert_refused(["solve", PROBLEM, "--solver", "CG", "--replace-stock"], "no effect")

    def test_list_that_names_no_solver(self):
        arguments = [PROBLEM, "--params", self.write("p.yaml", "Flexible Gmres: true\n")]
        self.assertEqual(self.methods(*arguments)[0]["solver"], "Block GMRES")
        self.assertEqual(self.methods(*arguments, "--solver", "GCRODR")[0]["solver"], "GCRODR")

    def test_suspended_replacement_is_not_passed_off_as_ours(self):
        suspended = {**os.environ, "BELOSWEIGHTED_USE_STOCK": "1"}
        self.assert_refused(["compare", PROBLEM, *self.deck({})], "USE_STOCK", env=suspended)

    def test_logs_stay_out_of_the_table(self):
        command = ["compare", PROBLEM, *self.deck({"Verbosity": 127, "Output Frequency": 1})]
        quiet = self.run_program(*command, "--repeat", 1)
        self.assertEqual(quiet.stderr, "")
        self.assertIn("After replaceStockSolvers, your list is", quiet.stdout)
        asked = self.run_program(*command, "--repeat", 1, *settings("Verbosity=127"))
        self.assertIn("Belos::StatusTestGeneralOutput", asked.stderr)
        self.assertNotIn("Belos::", quiet.stdout + asked.stdout)

    @unittest.skipUnless("Ifpack2" in FEATURES, "needs Ifpack2")
    def test_preconditioner_applies_are_shown(self):
        arguments = [PROBLEM, *self.deck({}, "Block GMRES", "Ifpack2", {"Prec Type": "RILUK"})]
        stock, ours, *_ = (method["preconditioner_applies"] for method in self.methods(*arguments))
        text = self.run_program("compare", *arguments, "--repeat", 1).stdout
        self.assertIn("Prec. applies", text)
        self.assertRegex(text, rf"Your list, stock Block GMRES +\d+ +\d+ +{stock} ")
        self.assertIn(f"with {ours} preconditioner applies against {stock}", text)

    def test_only_runs_that_converge_are_repeated(self):
        deck = self.deck({"Maximum Iterations": 5})
        methods = self.run_json("compare", PROBLEM, *deck, "--repeat", 4)["methods"]
        self.assertEqual({(m["converged"], m["runs"]) for m in methods}, {(False, 1), (True, 4)})


class Sequences(CompareTest):
    def right_hand_sides(self, count):
        return [self.write(f"b{k}", column_text(b)) for k, b in enumerate(drifting(count))]

    def test_one_manager_learns_from_earlier_solves(self):
        files = self.right_hand_sides(5)
        deck = self.deck({"Num Blocks": 200, "Maximum Iterations": 200})
        stock, ours, *_ = self.methods(PROBLEM, "--rhs", *files, *deck, ranks=2)
        for method in (stock, ours):
            self.assertEqual(each(method, "converged"), [True] * 5)
            self.assertEqual(method["iterations"], sum(each(method, "iterations")))
            self.assertEqual(method["residual"], max(each(method, "residual")))
        self.assertEqual(each(ours, "iterations")[0], each(stock, "iterations")[0])
        self.assertLess(each(ours, "iterations")[-1], each(stock, "iterations")[-1] / 3)

    def test_methods_do_not_learn_from_each_other(self):
        arguments = [PROBLEM, "--rhs", *self.right_hand_sides(2)]
        named = self.methods(*arguments, *settings("Sequence Name=flow"))
        for first, second in zip(self.methods(*arguments), named, strict=True):
            self.assertEqual(each(first, "iterations"), each(second, "iterations"))

    def test_each_matrix_gets_its_right_hand_side(self):
        names = [self.write(f"A{k}", coordinate_text(stencil(20, 2, 15 * k))) for k in range(3)]
        files = self.right_hand_sides(3)
        stock = ["--solver", "GMRES"]
        pairs = zip(names, files, strict=True)
        alone = [self.solve(A, "--rhs", b, *stock)["residual"] for A, b in pairs]
        for rhs in (files, [self.write("B", table_text(drifting(3)))]):
            self.assertEqual(
                each(self.methods(*names, "--rhs", *rhs, *stock)[0], "residual"), alone
            )

    def test_warm_start(self):
        arguments = [PROBLEM, "--rhs", *self.right_hand_sides(3), "b2", "--warm-start"]
        for method in self.methods(*arguments):
            first, second, _, repeated = each(method, "iterations")
            self.assertLess(second, first, method["method"])
            self.assertEqual(repeated, 0)
            self.assertLessEqual(method["residual"], 1e-8)
        self.assertGreater(each(self.methods(*arguments)[0], "residual")[1], 5e-9)

    def test_warm_start_keeps_the_criterion_of_a_list(self):
        arguments = [PROBLEM, "--rhs", *self.right_hand_sides(2), "--warm-start"]
        for method in self.methods(*arguments, *self.deck({}))[:2]:
            self.assertLess(each(method, "residual")[1], 1.1e-9)  # b moved by a tenth.
        for keys, times in [({}, 1), ({"Implicit Residual Scaling": "Norm of RHS"}, 0)]:
            text = self.run_program("compare", *arguments, *self.deck(keys), "--repeat", 1).stdout
            self.assertEqual(text.count("relative to each solve's initial residual"), times)

    def test_failed_solve_fails_the_sequence(self):
        files = [self.write("zero", "0\n" * ORDER), *self.right_hand_sides(1), "zero"]
        arguments = [PROBLEM, "--rhs", *files, *settings("Maximum Iterations=3")]
        method = self.methods(*arguments, status=1)[0]
        self.assertEqual(each(method, "converged"), [True, False, True])
        self.assertEqual(method["reason"], "maximum_iterations")
        text = self.run_program("compare", *arguments, status=1).stdout
        self.assertIn("maximum iterations; solved 2 of 3", text)

    def test_history_numbers_the_solves(self):
        arguments = ["--rhs", *self.right_hand_sides(2), "--history", "h.csv"]
        method = self.methods(PROBLEM, *arguments)[0]
        rows = csv.DictReader(self.read("h.csv").splitlines())
        ends = {r["solve"]: int(r["iteration"]) for r in rows if r["method"] == method["method"]}
        self.assertEqual(ends, dict(zip("12", each(method, "iterations"), strict=True)))

    def test_columns_together_or_in_turn(self):
        columns = [wave(ORDER), [1e-6 * (i % 7) for i in range(ORDER)], [1.0] * ORDER]
        arguments = [PROBLEM, "--rhs", self.write("B", table_text(columns)), "--solver", "GMRES"]
        arguments += ["--set", "Independent Solves=true"]
        together, in_turn = self.methods(*arguments, ranks=2), self.methods(*arguments, "--in-turn")
        for methods, solves in [(together, 1), (in_turn, 3)]:
            for method in methods:
                self.assertEqual(each(method, "converged"), [True] * solves, method["method"])
                self.assertLessEqual(method["residual"], 1e-8)
        self.assertIsNone(together[0]["iterations"])
        # Ours counts all columns. It restarts and stock does not, so the sums are only close.
        self.assertAlmostEqual(together[1]["iterations"] / in_turn[0]["iterations"], 1, delta=0.05)

    def test_right_hand_side_may_precede_the_matrix(self):
        (name,) = self.right_hand_sides(1)
        before, after = self.methods("--rhs", name, PROBLEM), self.methods(PROBLEM, "--rhs", name)
        self.assertEqual(before[0]["residual"], after[0]["residual"])

    def test_refusals(self):
        files = self.right_hand_sides(3)
        self.write("B", table_text(drifting(3)))
        cases = [
            ([], "MATRIX is required"),
            ([PROBLEM, "laplace2d:3"], "laplace2d:3 has 9 rows, but convdiff2d:20 has 400"),
            ([PROBLEM, PROBLEM, "--rhs", *files], "2 matrices and 3 right-hand sides"),
            ([PROBLEM, "--rhs", "B", "--history", "h"], "add --in-turn"),
            ([PROBLEM, "--rhs", "b0", "B", "--warm-start"], "B has 3 columns"),
            ([PROBLEM, "--warm-start"], "needs several solves"),
            ([PROBLEM, "--rhs", *files, "--plot", "b2"], "also uses that file"),
        ]
        for arguments, message in cases:
            with self.subTest(message):
                self.assert_refused(["compare", *arguments], message)
