"""Configures the project inside a user's, against a stand-in Trilinos.

The stand-in has the targets of Trilinos 14 and later, and a package that we must not link.
"""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

TRILINOS = """
set(Trilinos_VERSION 16.1.0)
set(Trilinos_BUILD_SHARED_LIBS {is_shared})
set(Trilinos_PACKAGE_LIST {packages})
foreach(package IN LISTS Trilinos_PACKAGE_LIST)
  add_library(${{package}}::all_libs INTERFACE IMPORTED)
  set(${{package}}_LIBRARIES ${{package}}::all_libs)
endforeach()
add_library(Trilinos::all_selected_libs INTERFACE IMPORTED)
{more}
"""

USER = f"""
cmake_minimum_required(VERSION 3.21)
project(User LANGUAGES C CXX)
add_subdirectory("{ROOT}" weighted)
get_target_property(type BelosWeighted::BelosWeighted TYPE)
get_target_property(links BelosWeighted::TrilinosCore INTERFACE_LINK_LIBRARIES)
message(STATUS "We get a ${{type}} that links [${{links}}], with [${{BUILD_SHARED_LIBS}}].")
file(STRINGS "${{PROJECT_BINARY_DIR}}/weighted/src/BelosWeighted/Config.hpp" line REGEX DENSE)
message(STATUS "${{line}}")
"""


# A third-party library whose files the packager has not installed, two links down.
MISSING_FILES = """
add_library(tribits::Gone::gone UNKNOWN IMPORTED)
set_target_properties(tribits::Gone::gone PROPERTIES IMPORTED_LOCATION /nowhere/libgone.so)
add_library(Gone::all_libs INTERFACE IMPORTED)
target_link_libraries(Gone::all_libs INTERFACE tribits::Gone::gone)
target_include_directories(Gone::all_libs SYSTEM INTERFACE /nowhere/include)
target_link_libraries(Tpetra::all_libs INTERFACE Gone::all_libs)
"""

# This file stands for the library, and tells the MPI by the symbol that it names or lacks.
WITH_MPI = """
add_library(teuchoscomm UNKNOWN IMPORTED) # {symbol}
set_target_properties(teuchoscomm PROPERTIES IMPORTED_LOCATION "${{CMAKE_CURRENT_LIST_FILE}}")
target_link_libraries(Tpetra::all_libs INTERFACE teuchoscomm)
set(Trilinos_CXX_COMPILER "{wrapper}")
"""


def configure(*options, is_shared, packages="Belos Tpetra Panzer", more="", manager=""):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        files = {
            "CMakeLists.txt": USER,
            "include/Teuchos_config.h": "#define HAVE_TEUCHOS_MPI\n" if "comm" in more else "",
            "include/BelosSolverManager.hpp": manager,
            "lib/cmake/Trilinos/TrilinosConfig.cmake": TRILINOS.format(
                is_shared=is_shared, packages=packages, more=more
            ),
        }
        for path, text in files.items():
            (folder / path).parent.mkdir(parents=True, exist_ok=True)
            (folder / path).write_text(text)
        command = [os.environ["CMAKE"], "-S", name, "-B", f"{name}/build", *options]
        command.append(f"-DTrilinos_DIR={name}/lib/cmake/Trilinos")
        result = subprocess.run(command, capture_output=True, text=True, check=False)
        return result.returncode, " ".join((result.stdout + result.stderr).split())


class Configure(unittest.TestCase):
    def check(self, outcome, status, phrase):
        self.assertEqual(outcome[0], status, outcome[1])
        self.assertIn(phrase, outcome[1])

    def test_the_libraries_follow_trilinos_and_link_only_what_they_use(self):
        for is_shared, kind in [("ON", "SHARED"), ("OFF", "STATIC")]:
            expected = f"a {kind}_LIBRARY that links [Belos::all_libs;Tpetra::all_libs], with []"
            self.check(configure(is_shared=is_shared), 0, expected)

    def test_static_libraries_may_use_a_shared_trilinos(self):
        self.check(configure("-DBUILD_SHARED_LIBS=OFF", is_shared="ON"), 0, "a STATIC_LIBRARY")

    def test_shared_libraries_refuse_a_static_trilinos(self):
        outcome = configure("-DBUILD_SHARED_LIBS=ON", is_shared="OFF")
        self.check(outcome, 1, "second copy of Kokkos' state")

    def test_the_dense_matrix_argument_is_found_in_the_declaration(self):
        older = "template <class Scalar, class MV, class OP>\nclass SolverManager;\n"
        newer = older.replace(">", ", class DM = DefaultDenseMatrix<int, Scalar>>")
        for manager, word in [(older, "#undef"), (newer, "#define")]:
            outcome = configure(is_shared="ON", manager=manager)
            self.check(outcome, 0, f"{word} BELOSWEIGHTED_HAVE_DENSE_ARGUMENT")

    def test_fftw_needs_mpi(self):
        outcome = configure("-DBelosWeighted_ENABLE_FFTW=ON", is_shared="ON")
        self.check(outcome, 1, "needs a Trilinos with MPI")

    def test_a_missing_package_is_named(self):
        self.check(configure(is_shared="ON", packages="Belos"), 1, "needs Tpetra")

    def test_missing_third_party_files_are_left_out(self):
        self.check(configure(is_shared="ON", more=MISSING_FILES), 0, "Generating done")
        outcome = configure(is_shared="OFF", more=MISSING_FILES)
        self.check(outcome, 0, "not installed: /nowhere/include, /nowhere/libgone.so")

    @unittest.skipUnless(shutil.which("mpicxx.openmpi"), "needs Debian's Open MPI")
    def test_the_mpi_must_be_that_of_trilinos(self):
        wrapper = shutil.which("mpicxx.openmpi")
        for symbol, status, phrase in [
            ("ompi_mpi_comm_world", 0, "Generating done"),
            ("MPI_Allreduce", 1, f"another MPI than Open MPI, to which {wrapper} belongs"),
        ]:
            more = WITH_MPI.format(symbol=symbol, wrapper=wrapper)
            outcome = configure("-DBelosWeighted_ENABLE_FFTW=OFF", is_shared="ON", more=more)
            self.check(outcome, status, phrase)
