from pathlib import Path

from spack.package import conflicts, depends_on, license, variant, version
from spack_repo.builtin.build_systems.cmake import CMakePackage
from spack_repo.builtin.build_systems.cuda import CudaPackage


class BelosWeighted(CMakePackage, CudaPackage):
    """A faster GMRES for Trilinos' Belos, with deflation, recycling and weighted inner products."""

    # The recipe installs the clone that it lies in.
    git = Path(__file__).resolve().parents[6].as_uri()

    license("BSD-3-Clause")

    version("main", branch="main")

    variant("fftw", default=True, description="Cosine transforms by FFTW, which is under the GPL")
    variant("stratimikos", default=True, description="The adapters for Stratimikos and Thyra")
    variant("shared", default=True, description="Shared libraries")
    variant("cli", default=True, description="The wgmres program")

    depends_on("c", type="build")
    depends_on("cxx", type="build")
    depends_on("cmake@3.21:", type="build")

    # The two ends of this range have been run.
    depends_on("trilinos@13.2:16.1 +belos +tpetra")
    depends_on("trilinos +stratimikos +thyra", when="+stratimikos")
    # Shared libraries on a static Trilinos would hold a second copy of Kokkos' state.
    depends_on("trilinos +shared", when="+shared")
    depends_on("mpi", when="^trilinos +mpi")

    depends_on("trilinos +mpi", when="+fftw")
    depends_on("fftw +mpi precision=float,double", when="+fftw")
    depends_on("fftw +openmp", when="+fftw ^trilinos +openmp")

    depends_on("cli11", type="build", when="+cli")
    depends_on("libzip", when="+cli")
    depends_on("zlib-api", when="+cli")

    depends_on("trilinos ~cuda", when="~cuda")
    depends_on("trilinos +cuda +wrapper", when="+cuda")
    depends_on("kokkos-nvcc-wrapper", type="build", when="+cuda")
    for architecture in CudaPackage.cuda_arch_values:
        depends_on(f"trilinos cuda_arch={architecture}", when=f"+cuda cuda_arch={architecture}")
    conflicts("cuda_arch=none", when="+cuda", msg="Name the GPU's architecture with cuda_arch.")

    def cmake_args(self) -> "list[str]":
        arguments = [
            self.define("Trilinos_ROOT", self.spec["trilinos"].prefix),
            self.define("BelosWeighted_ENABLE_TESTS", False),
            self.define_from_variant("BelosWeighted_ENABLE_FFTW", "fftw"),
            self.define_from_variant("BelosWeighted_ENABLE_STRATIMIKOS", "stratimikos"),
            self.define_from_variant("BelosWeighted_ENABLE_CLI", "cli"),
            self.define_from_variant("BUILD_SHARED_LIBS", "shared"),
        ]
        if self.spec.satisfies("+cuda"):
            wrapper = self["kokkos-nvcc-wrapper"].kokkos_cxx
            arguments.append(self.define("CMAKE_CXX_COMPILER", wrapper))
        return arguments
