"""belos-weighted-run, BELOSWEIGHTED_OPTIONS and BELOSWEIGHTED_SUMMARY, as a user meets them."""

import os
import re
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

RUN = os.environ["RUN"]
APPLICATION = os.environ.get("APPLICATION", "")
LAUNCHER = shlex.split(os.environ.get("LAUNCHER", ""))
HEADING = "BelosWeighted: summary of this run"
REUSE = "Preconditioner Reuse=Auto"


def run(*command, status=0, **variables):
    names = {f"BELOSWEIGHTED_{name.upper()}": value for name, value in variables.items()}
    result = subprocess.run(
        command,
        env=os.environ | {"BELOSWEIGHTED_SUMMARY": "1"} | names,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        check=False,
    )
    assert result.returncode == status, result.stdout
    return result.stdout


def count(text, label):
    return int(re.search(rf"^ *{label} +(\d+)", text, re.MULTILINE)[1])


class Script(unittest.TestCase):
    def test_runs_what_it_cannot_reach_and_says_so(self):
        text = run(RUN, "sh", "-c", 'echo "[$LD_PRELOAD]" "$0"; exit 3', "a b", status=3)
        self.assertIn("The program runs unchanged", text)
        self.assertIn("[] a b", text)

    def test_refuses_a_launcher_and_a_missing_program(self):
        self.assertIn("put the launcher first", run(RUN, "mpirun", "true", status=2))
        self.assertIn("no program", run(RUN, "./absent", status=127))
        self.assertIn("Usage", run(RUN, status=2))


class OtherVectors(unittest.TestCase):
    def test_run_stock_and_the_summary_says_so(self):
        text = run(os.environ["OTHER_VECTORS"], options="Share Sequences=true")
        self.assertIn("Left to stock, 4 solves: the vectors are of a class", text)
        self.assertIn('"Share Sequences" did nothing: stock Belos did the solves', text)

    def test_print_nothing_unless_asked(self):
        self.assertNotIn(HEADING, run(os.environ["OTHER_VECTORS"], summary="0"))


@unittest.skipUnless(APPLICATION, "it needs shared libraries, Stratimikos and Ifpack2")
class Preloaded(unittest.TestCase):
    def test_the_counts_are_the_applications_own_on_both_sides(self):
        self.assertNotIn(HEADING, run(APPLICATION, "factory"))
        for use_stock in "01":
            text = run(RUN, APPLICATION, "factory", use_stock=use_stock)
            self.assertEqual(count(text, "Solves"), 10)
            self.assertEqual(count(text, "Not converged"), 0)
            self.assertEqual(count(text, "Iterations"), count(text, "Own count of iterations"))
            self.assertEqual(count(text, "Operator applies"), count(text, "Own count of applies"))
            self.assertEqual("Left to stock, 10 solves" in text, use_stock == "1")
            self.assertIn("Children preload: no", text)

    def test_the_keys_that_it_suggests_act(self):
        plain = run(*LAUNCHER, RUN, APPLICATION, "Block GMRES")
        self.assertEqual(plain.count(HEADING), 1)
        self.assertEqual(count(plain, "Preconditioner set-ups"), 10)
        self.assertIn('Try BELOSWEIGHTED_OPTIONS="Share Sequences=true"', plain)
        options = f"Share Sequences=true;{REUSE}"
        keyed = run(*LAUNCHER, RUN, APPLICATION, "Block GMRES", options=options)
        self.assertLessEqual(count(keyed, "Preconditioner set-ups"), 3)
        self.assertEqual(count(keyed, "Iterations"), count(keyed, "Own count of iterations"))
        self.assertNotRegex(keyed, "Try|did nothing")

    def test_stock_builds_each_time_whatever_the_keys(self):
        text = run(RUN, APPLICATION, "Block GMRES", options=REUSE, use_stock="1")
        alone = run(APPLICATION, "Block GMRES")
        self.assertEqual(count(text, "Preconditioner set-ups"), 10)
        self.assertEqual(count(text, "Iterations"), count(alone, "Own count of iterations"))
        self.assertGreaterEqual(count(text, "Preconditioner applies"), count(text, "Iterations"))

    def test_says_why_a_key_did_nothing(self):
        text = run(RUN, APPLICATION, "factory", options=f"{REUSE};Deflation Quorum=2")
        self.assertIn('"Preconditioner Reuse" did nothing: there is no preconditioner', text)
        self.assertIn('"Deflation Quorum" did nothing', text)
        text = run(RUN, APPLICATION, "Block GMRES", options="Setup Cost=9;Convergence Tolerance=1")
        self.assertIn('"Setup Cost" did nothing: it needs "Preconditioner Reuse"', text)
        self.assertIn('"Convergence Tolerance" did nothing: the application\'s own list', text)
        text = run(RUN, APPLICATION, "BiCGStab", options=REUSE)
        self.assertIn("Left to stock, 10 solves: the solver type is neither", text)
        self.assertEqual(count(text, "Preconditioner set-ups"), 10)

    def test_says_once_that_no_solve_came(self):
        self.assertEqual(run(*LAUNCHER, RUN, APPLICATION).count("No solve reached"), 1)

    def test_a_wrong_key_names_the_variable(self):
        text = run(RUN, APPLICATION, "factory", options="Share Sequence=true", status=1)
        self.assertRegex(text, 'BELOSWEIGHTED_OPTIONS.*The nearest is "Share Sequences"')

    def test_writes_to_a_file_or_else_prints(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "summary.txt"
            self.assertNotIn(HEADING, run(RUN, APPLICATION, "factory", summary=str(path)))
            self.assertEqual(count(path.read_text(), "Solves"), 10)
            text = run(RUN, APPLICATION, "factory", summary=str(path / "below"))
            self.assertEqual(count(text, "Solves"), 10)
            self.assertIn("cannot be written", text)


if __name__ == "__main__":
    unittest.main()
