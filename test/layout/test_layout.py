"""Includes point one way: down the list of folders, and from packages/ to src/."""

import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = ROOT / "src" / "BelosWeighted"
ORDER = [
    "analysis",
    "adapters",
    "solver",
    "dropin",
    "reuse",
    "summary",
    "sequence",
    "gmres",
    "ortho",
    "weighting",
    "transform",
    "policy",
    "parameters",
    "linalg",
    "kernels",
]


# They hold only the released paths of public headers.
FORWARDING = ["krylov", "status"]


def sources(*folders):
    return sorted(path for name in folders or ORDER for path in (LIBRARY / name).glob("*.[hc]pp"))


def code(path):
    return re.sub(r"//.*", "", path.read_text())


def includes(path):
    return re.findall(r'^\s*#\s*include\s*["<]([^">]+)', path.read_text(), re.MULTILINE)


class Layout(unittest.TestCase):
    def test_every_folder_has_its_place(self):
        folders = {path.parent.name for path in LIBRARY.glob("*/*.[hc]pp")}
        self.assertEqual(folders, set(ORDER + FORWARDING))
        for path in sources(*FORWARDING):
            self.assertRegex(code(path), r'\A\s*#pragma once\s*#include "[^"]+"\s*\Z')

    def test_only_the_shells_know_of_stock_sequences_and_retries(self):
        for path in sources(*ORDER[ORDER.index("sequence") :]):
            if path.stem != "Event" and path.parent.name != "parameters":
                self.assertNotRegex(code(path), "[Ss]tock", path)
        for path in sources("gmres"):
            text = path.read_text().replace("Combination::Sequence", "")
            self.assertNotRegex(text, "(?i)stock|sequence|retry|muelu", path)

    def test_demangled_names_are_read_in_one_file(self):
        files = [*sources(), *(ROOT / "packages").rglob("*.[hc]pp")]
        pattern = re.compile(r'"(Ifpack2|MueLu|Teko|Thyra|Tpetra)::\w*<?"')
        users = [path.name for path in files if pattern.search(code(path))]
        self.assertEqual(users, ["ForeignClasses.hpp"])

    def test_includes_point_down(self):
        checked = 0
        for path in sources():
            for name in includes(path):
                parts = name.split("/")
                if parts[0] == "BelosWeighted" and len(parts) > 2:
                    checked += 1
                    below = ORDER[ORDER.index(path.parent.name) :]
                    self.assertIn(parts[1], below, f"{path} includes {name}")
        self.assertGreater(checked, 100)

    def test_the_library_includes_only_itself_by_full_paths(self):
        for path in sources():
            for name in re.findall(r'#\s*include\s*"([^"]+)', path.read_text()):
                is_header = name.startswith("BelosWeighted/") and (ROOT / "src" / name).exists()
                self.assertTrue(is_header or name == "BelosWeighted/Config.hpp", f"{path}: {name}")
            for name in includes(path):
                self.assertNotRegex(name, "Thyra|Stratimikos|Ifpack2|MueLu", path)

    def test_kernels_know_neither_mpi_nor_belos(self):
        for path in (LIBRARY / "kernels").iterdir():
            for name in includes(path):
                self.assertNotRegex(name, r"^(mpi|Belos(?!Weighted/)|Tpetra|Teuchos)", path)

    def test_device_lambdas_in_headers_have_internal_linkage(self):
        functions = [
            (path, text)
            for folder in ("src", "packages")
            for path in (ROOT / folder).rglob("*.hpp")
            for text in code(path).split("\n}\n")
            if "KOKKOS_LAMBDA" in text
        ]
        self.assertGreater(len(functions), 10)
        for path, text in functions:
            self.assertRegex(text, r"(?m)^static ", path)

    def test_policy_is_plain_cpp(self):
        pending, seen = list((LIBRARY / "policy").glob("*.[hc]pp")), set()
        while pending:
            path = pending.pop()
            for name in set(includes(path)) - seen:
                seen.add(name)
                if name.startswith("BelosWeighted/"):
                    pending.append(ROOT / "src" / name)
                else:
                    self.assertRegex(name, r"^[a-z_]+$", path)
        self.assertIn("BelosWeighted/parameters/Options.hpp", seen)

    def test_belos_internals_stay_in_one_file(self):
        pattern = re.compile(r"Belos::Impl|\b(curX_|curB_|lsNum_|rhsIndex_|num2Solve_)\b")
        files = LIBRARY.rglob("*.[hc]pp")
        users = [path.name for path in files if pattern.search(path.read_text())]
        self.assertEqual(users, ["BelosInternals.hpp"])

    def test_nothing_that_newer_releases_changed_is_used_outside_one_header(self):
        changed = re.compile(
            r"\b(getNode[A-Z]\w*|getLocalNumElements|ArithTraits|HostMirror|[hd]_view|stride_1"
            r"|Kokkos::(Compat|Impl)|TRILINOS_\w*VERSION|KOKKOS_VERSION|all_selected_libs"
            r"|MaxItersReached|MaxRestartsReached|NaNDetected|LossOfAccuracyDetected)\b"
        )
        folders = [ROOT / name for name in ("src", "packages", "example", "cmake")]
        files = [path for folder in folders for path in folder.rglob("*.[chti]*")]
        users = [path.name for path in files if changed.search(path.read_text())]
        self.assertEqual(users, ["Compatibility.hpp"])

    def test_the_architecture_page_lists_the_folders_in_this_order(self):
        page = (ROOT / "docs" / "explanation" / "architecture.md").read_text()
        self.assertEqual(re.findall(r"^\| `(\w+)/` \|", page, re.MULTILINE), ORDER)
