"""Every spelling of a matrix or a vector gives the system that it stands for."""

import gzip

from support import (
    BANNER,
    FEATURES,
    ProgramTest,
    column_text,
    coordinate_text,
    stencil,
    tridiagonal,
)

GENERAL = {(0, 0): 4.0, (0, 2): -1.5, (1, 0): 0.25, (1, 1): 30.0, (2, 1): -2.0, (2, 2): 5.0}
SYMMETRIC = {(0, 0): 4, (1, 0): -1, (0, 1): -1, (1, 1): 3}
SKEW = {(1, 0): 2, (0, 1): -2}
HERMITIAN = {(0, 0): 4, (1, 0): 1 + 2j, (0, 1): 1 - 2j, (1, 1): 3}
CLEAN = coordinate_text(GENERAL)

# The numbers touch, so only the formats' widths separate them.
BOEING = """\
A small example                                                         SMALL
             6             1             2             2             1
RUA                        3             3             6             0
(4I1)           (4I1)           (1P,4D10.3)         (3F4.1)
F                          1             0
1357
1223
13
 4.000D+00 2.500D-01 3.000D+01-2.000D+00
-1.500D+00    50.000
 1.0-2.0 3.5
"""


def market(kind, body):
    return f"%%MatrixMarket matrix {kind}\n{body}".replace(";", "\n")


class Formats(ProgramTest):
    def check_all(self, cases):
        for name, (contents, matrix) in cases.items():
            with self.subTest(name):
                self.assert_solves(self.write("A", contents), matrix)

    def test_matrix_market_forms(self):
        forms = {
            "array real general": ("3 3;4;.25;0;0;30;-2;-1.5;0;5", GENERAL),
            "array integer symmetric": ("2 2;4;-1;3", SYMMETRIC),
            "array real skew-symmetric": ("2 2;2", SKEW),
            "coordinate integer symmetric": ("2 2 3;1 1 4;1 2 -1;2 2 3", SYMMETRIC),
            "coordinate real skew-symmetric": ("2 2 1;2 1 2", SKEW),
            "coordinate pattern symmetric": ("2 2 2;1 1;2 1", {(0, 0): 1, (1, 0): 1, (0, 1): 1}),
            "coordinate real general": ("2 2 4;2 1 5;1 2 -2;2 1 -4;2 1 1", SKEW),
        }
        self.check_all({kind: (market(kind, body), A) for kind, (body, A) in forms.items()})

    def test_spellings(self):
        untidy = CLEAN.upper().replace(" ", " \t").replace("\n", " \n\n% note\n ")
        fortran = "3 3 6;1 1 +4.0D0;1 3 -.15d+01;2 1 2.5D-1;2.0 2e0 0.3+002;3 2 -2.;3 3 5"
        spellings = {
            "mark, CRLF, case, tabs, blank lines": untidy.replace("\n", "\r\n").encode("utf-8-sig"),
            "CR, no banner, no last line end": CLEAN.removeprefix(BANNER).replace("\n", "\r")[:-1],
            "UTF-16 in gzip": gzip.compress((CLEAN + "% \U0001d538\n").encode("utf-16")),
            "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
            "Fortran numbers": market("coordinate real general", fortran),
        }
        self.check_all({name: (contents, GENERAL) for name, contents in spellings.items()})

    def test_file_of_many_blocks_on_three_ranks(self):
        matrix = tridiagonal(12000, diagonal=4.0)
        text = coordinate_text(dict(reversed(matrix.items()))).replace("\n", "\r\n")
        self.assert_solves(self.write("A.gz", gzip.compress(text.encode())), matrix, ranks=3)

    def test_more_ranks_than_rows(self):
        self.assert_solves(self.write("A", coordinate_text(SYMMETRIC)), SYMMETRIC, ranks=3)

    def test_harwell_boeing(self):
        self.assert_solves(self.write("A.rua", BOEING), GENERAL, b=[1, -2, 3.5], ranks=2)
        self.assert_solves("A.rua", GENERAL)  # --rhs wins over the file's own.
        sparse = BOEING.replace("F     ", "M     ").replace("1             0\n13", "1 1\n13")
        sparse = sparse.replace(" 1.0-2.0 3.5", "12\n2\n 7.0")
        self.assert_solves(self.write("A.rua", sparse), GENERAL, b=[0, 7, 0])
        symmetric = "title\n3 1 1 1\nrsa 2 2 3 0\n(3i4) (3i4) (3e9.1)\n1 3 4\n1 2 2\n4 -1 3\n"
        self.assert_solves(self.write("A.rb", symmetric), SYMMETRIC)

    def test_vectors(self):
        b = [1.5, 0.0, -3.0]
        self.write("A", CLEAN)
        vectors = {
            "array": market("array real general", "3 1;1.5;0;-3"),
            "array without banner": "3 1\n1.5\n0\n-3\n",
            "coordinate": market("coordinate real general", "3 1 2;3 1 -3;1 1 1.5"),
            "titled column": ("# comment\nb\n" + column_text(b)).encode("utf-16"),
            "row": "1.5D0\t0 -3",
        }
        for name, contents in vectors.items():
            with self.subTest(name):
                self.assert_solves("A", GENERAL, "--rhs", self.write("b", contents), b=b)

    def test_complex(self):
        self.write("A", market("coordinate complex hermitian", "2 2 3;1 1 4 0;2 1 1 2;2 2 3 0"))
        self.write("real", coordinate_text(SYMMETRIC))
        self.write("b", market("array complex general", "2 1;2 1;0 -1"))
        if "complex" not in FEATURES:
            self.assert_refused(["solve", "A"], "A: the system is complex", "COMPLEX_DOUBLE")
            self.assert_refused(["solve", "real", "--rhs", "b"], "complex", ranks=2)
            return
        b = [2 + 1j, -1j]
        self.assert_solves("A", HERMITIAN, "--rhs", self.write("two", "2 1\n0 -1\n"), b=b, ranks=2)
        self.assert_solves("real", SYMMETRIC, "--rhs", "b", b=b)
        boeing = "title\n3 1 1 1\nCHA 2 2 3 0\n(3I4) (3I4) (6E9.1)\n1 3 4\n1 2 2\n4 0 1 2 3 0\n"
        self.assert_solves(self.write("A.cha", boeing), HERMITIAN)

    def test_generated_problems(self):
        self.assert_solves("laplace2d:6", stencil(6, 2, 0))
        self.assert_solves("convdiff2d:7", stencil(7, 2, 1), ranks=2)
        self.assert_solves("laplace3d:3", stencil(3, 3, 0))
        self.assert_solves("convdiff3d:4", stencil(4, 3, 1))
