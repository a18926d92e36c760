"""Bad input ends with status 2, and the message gives the file, the line and the cause."""

import gzip
import os
import resource

from support import BANNER, PROGRAM, ProgramTest, coordinate_text, tridiagonal
from test_formats import BOEING, market

GOOD = coordinate_text(tridiagonal(3))


class BadInput(ProgramTest):
    def test_matrices(self):
        cases = [
            ("", "A: the file is empty"),
            (GOOD[: GOOD.rindex("3 3")], "A:8: the file is truncated: it ends after 6 of 7"),
            (GOOD + "1 3 1\n", "A:10: the file goes on after the 7 entries"),
            (BANNER + "2 3 1\n1 1 1\n", "A:2: the matrix is 2 x 3, not square"),
            (GOOD.replace("2 3 ", "2 4 "), 'A:7: column index "4" is out of range'),
            (GOOD.replace("1 1 2.0", "0 1 2.0"), 'A:3: row index "0" is out of range'),
            (GOOD.replace("1 1 2.0", "1 1 2,0"), 'A:3: "2,0" is not a number'),
            (GOOD.replace("1 1 2.0", "1 1 1e999"), 'A:3: "1e999" is not a finite number'),
            (GOOD.replace("1 1 2.0", "1 1 2 1"), "A:3: expected 3 numbers"),
            (GOOD.replace("general", "symmetric"), "A:5: the header claims a symmetry"),
            (GOOD.replace("general", "banded"), 'A:1: unknown word "banded"'),
            ("2 2 3\n1 1 4\n2 1 1\n2 2 4\n", "triangular or symmetric"),
            (BANNER + "3 3 9000000000000\n1 1 1\n", "A:2: the header claims 3 rows and 9000"),
            (BANNER + "20000000 20000000 1\n1 1 1\n", "nearly all rows would be empty"),
            (market("array real general", "2000000000 2000000000;1"), "more than the file can"),
            (gzip.compress(GOOD.encode())[:-12], "A: the gzip data is truncated"),
            (b"PK\x03\x04 and so on", "A: the file is a zip archive"),
            (b"MATLAB 5.0 MAT-file" + bytes(200), "A: the file is a MATLAB MAT-file; load it"),
            (BOEING[: BOEING.index("-1.500")], "A:9: the file is truncated"),
            (BOEING.replace("1357", "1537"), 'A:6: column pointer "3" is out of range'),
        ]
        for contents, message in cases:
            with self.subTest(message):
                result = self.assert_refused(
                    ["solve", self.write("A", contents), "--json"], message
                )
                self.assertEqual(result.stdout, "")

    def test_more_than_memory(self):
        self.write("b", market("coordinate real general", "3 1 900000000000;1 1 1"))
        self.assert_refused(["solve", self.write("A", GOOD), "--rhs", "b"], "b:2: the header")
        # A pipe's length is unknown, so only the memory check can stop this one.
        header = BANNER + "1000 1000 900000000000000\n1 1 1\n"
        self.assert_refused(["solve", "/dev/stdin"], "stdin:2:", "GB of memory", input=header)
        huge_basis = ["solve", "laplace2d:1500", "--solver", "GMRES", "--set", "Num Blocks=2e9"]
        self.assert_refused(huge_basis, "GB of memory", "Num Blocks")

    def test_vectors(self):
        self.write("A", GOOD)
        cases = [
            ("--rhs", "1\n2\n", "v:2: the vector has 2 entries, but the matrix has 3 rows"),
            ("--guess", "1\n2\n3\n4\n", "v:4: the vector has more entries"),
            ("--guess", "1 2\n3 4\n5 6\n", "v:1: the file holds 2 vectors, but one"),
            ("--rhs", "0,5\n1,7\n2,9\n", 'v:1: "0,5" could be two columns'),
            ("--rhs", GOOD, "v:2: the file holds a 3 x 3 matrix"),
        ]
        for option, contents, message in cases:
            with self.subTest(message):
                self.assert_refused(["solve", "A", option, self.write("v", contents)], message)

    def test_every_rank_exits_with_2_and_one_speaks(self):
        self.write("A", GOOD[:-8])
        record = ["sh", "-c", '"$0" solve A; echo "status $?"', PROGRAM]
        result = self.launch([*self.launcher(3), *record])
        self.assertEqual(result.stdout.split("\n"), ["status 2"] * 3 + [""])
        self.assertEqual(result.stderr.count("A:8: the file is truncated"), 1)

    def test_usage(self):
        solve = ["solve", "laplace2d:4"]
        cases = [
            ([], "a command is needed"),
            (["A.mtx"], 'unknown command "A.mtx"'),
            ([*solve, "--solver", "LSQR", "--plot", "p.svg"], "reports no residuals"),
            (["solve", "missing.mtx"], "missing.mtx: cannot open it"),
            (["solve", "laplace2d:0"], "must be from 1 to"),
            ([*solve, "--map", "map"], "--map needs a matrix file"),
            ([*solve, "--prec", "lu"], "--prec"),
            ([*solve, "--seed", "-1"], "--seed"),
            ([*solve, "--solver", "GMERS"], 'unknown solver "GMERS"'),
            ([*solve, "--set", "Num Blocks"], "Key=Value"),
            ([*solve, "--set", "Num Blocks=2.5"], '"Num Blocks" is "2.5", but must be a whole'),
            ([*solve, "--set", "Weighting=Heavy"], "Heavy"),
            ([*solve, "--set", "Num Blcks=5"], '"Num Blocks"'),
            ([*solve, "--solver", "GMRES", "--set", "Num Blcks=5"], 'does not list "Num Blcks"'),
            ([*solve, "--params", self.write("p.xml", "<ParameterList>")], "p.xml: not a param"),
        ]
        for arguments, message in cases:
            with self.subTest(message):
                self.assert_refused(arguments, message)

    def test_outputs_are_checked_first_and_inputs_kept(self):
        self.write("A", GOOD)
        result = self.assert_refused(["solve", "A", "--plot", "no/p.svg"], "no/p.svg: cannot write")
        self.assertEqual(result.stdout, "")
        self.assert_refused(["solve", "A", "--out", "./A"], "also uses that file")
        self.assert_refused(["solve", "B", "--map", "A", "--out", "A"], "also uses that file")
        self.assertEqual(self.read("A"), GOOD)

    def test_failed_write_keeps_the_old_file(self):
        def limit_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (2**23, 2**23))  # MPI needs some room.

        self.write("x.mtx", "old")
        arguments = ["solve", "laplace2d:700", "--out", "x.mtx", "--set", "Maximum Iterations=1"]
        # Open MPI's files for shared memory would pass the limit first.
        alone = os.environ | {"OMPI_MCA_btl": "self", "PMIX_MCA_gds": "hash"}
        self.assert_refused(arguments, "x.mtx: cannot write", preexec_fn=limit_files, env=alone)
        self.assertEqual(self.read("x.mtx"), "old")
        self.assertEqual([path.name for path in self.folder.iterdir()], ["x.mtx"])
