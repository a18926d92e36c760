"""Every spelling of a matrix or a vector gives the system that it stands for."""

import gzip
import io
import struct
import zipfile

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


def npy(kind, shape, data):
    header = repr({"descr": kind, "fortran_order": False, "shape": shape}).encode() + b"\n"
    return b"\x93NUMPY\1\0" + struct.pack("<H", len(header)) + header + data


def npy_list(code, numbers):
    data = struct.pack(f"<{len(numbers)}{code}", *numbers)
    return npy({"i": "<i4", "d": "<f8"}[code], (len(numbers),), data)


def coordinate_npz(matrix, size):
    rows, columns = zip(*matrix, strict=True)
    contents = io.BytesIO()
    with zipfile.ZipFile(contents, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("format.npy", npy("|S3", (), b"coo"))
        archive.writestr("shape.npy", npy_list("i", [size, size]))
        archive.writestr("row.npy", npy_list("i", rows))
        archive.writestr("col.npy", npy_list("i", columns))
        archive.writestr("data.npy", npy_list("d", matrix.values()))
    return contents.getvalue()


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

    def test_matlab_text(self):
        text = "".join(f"{i + 1:16.7e}{j + 1:16.7e}{v:16.7e}\n" for (i, j), v in GENERAL.items())
        self.assert_solves(self.write("A", text), GENERAL)

    def test_npz_of_many_blocks(self):
        matrix = tridiagonal(12000, diagonal=4.0)
        self.assert_solves(self.write("A", coordinate_npz(matrix, 12000)), matrix, ranks=2)

    def test_petsc_file_brings_its_right_hand_side(self):
        columns = [j for _, j in GENERAL]
        matrix = struct.pack(">13i6d", 1211216, 3, 3, 6, 2, 2, 2, *columns, *GENERAL.values())
        b = [1.5, 0.0, -3.0]
        self.write("A", gzip.compress(matrix + struct.pack(">2i3d", 1211214, 3, *b)))
        self.assert_solves("A", GENERAL, b=b, ranks=2)

    def test_tpetra_dump_is_solved_in_the_order_of_its_map(self):
        indices = [70, 500, 12]
        entries = [f"{indices[i] + 1} {indices[j] + 1} {v}" for (i, j), v in GENERAL.items()]
        self.write("A", market("coordinate real general", ";".join(["3 3 6", *entries])))
        self.write("map", market("array integer general", "6 1;70;0;500;0;12;1"))
        self.assert_solves("A", GENERAL, "--map", "map", ranks=2)
        self.assertIn("3 rows", self.run_program("analyze", "A", "--map", "map", "-p", 1).stdout)

    def test_vectors(self):
        b = [1.5, 0.0, -3.0]
        self.write("A", CLEAN)
        vectors = {
            "array": market("array real general", "3 1;1.5;0;-3"),
            "array without banner": "3 1\n1.5\n0\n-3\n",
            "coordinate": market("coordinate real general", "3 1 2;3 1 -3;1 1 1.5"),
            "titled column": ("# comment\nb\n" + column_text(b)).encode("utf-16"),
            "row": "1.5D0\t0 -3",
            "pandas, with decimal commas": ";b\n0;1,5\n1;0,0\n2;-3,0\n",
            "NumPy": npy_list("d", b),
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
