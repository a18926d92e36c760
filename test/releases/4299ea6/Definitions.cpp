// Each public header at its released path, and the solver compiled from its definitions.
// Every assertion stands before the next header, which might declare the name too.
#include <type_traits>

#include <BelosWeighted/Config.hpp>
static_assert(sizeof(BELOSWEIGHTED_VERSION) >= sizeof("0.1"));

#include <BelosWeighted/solver/Method.hpp>
static_assert(std::is_enum_v<BelosWeighted::Method>);

#include <BelosWeighted/solver/SolveReport.hpp>
static_assert(std::is_enum_v<BelosWeighted::StopReason>);
static_assert(std::is_copy_constructible_v<BelosWeighted::SolveReport>);

#include <BelosWeighted/krylov/RitzPairs.hpp>
template <class MV>
using Pairs = BelosWeighted::RitzPairs<MV>;

#include <BelosWeighted/solver/Registration.hpp>
static_assert(std::is_void_v<decltype(BelosWeighted::registerSolvers<double>())>);

#include <BelosWeighted/analysis/Localization.hpp>
static_assert(std::is_same_v<BelosWeighted::Localization<double>::Magnitude, double>);

#include <BelosWeighted/ortho/OrthoManagers.hpp>
static_assert(std::is_same_v<BelosWeighted::ICGSOrthoManager<double>::Magnitude, double>);

#include <BelosWeighted/solver/GmresSolMgr.hpp>
static_assert(std::is_same_v<BelosWeighted::GmresSolMgr<double>::Magnitude, double>);
static_assert(std::is_same_v<Pairs<Tpetra::MultiVector<double>>::Magnitude, double>);

#include <BelosWeighted_def.hpp>

#include "Support.hpp"

// Tpetra may have no scalar but double, so that stands in for a type that is not precompiled.
// A member that is named alone does not compile without its definition.
template Belos::ReturnType BelosWeighted::GmresSolMgr<double>::solve();

namespace Release {

void configMacros() {
  int doubles = 0;
  int scalars = 0;
#define COUNT_DOUBLES(Scalar) doubles += std::is_same_v<Scalar, double> ? 1 : 0;
#define COUNT_SCALARS(Scalar) ++scalars;
#define DISCOUNT_SCALARS(Scalar) --scalars;
  BELOSWEIGHTED_FOR_EACH_SCALAR(COUNT_DOUBLES)
  BELOSWEIGHTED_FOR_EACH_SCALAR(COUNT_SCALARS)
  BELOSWEIGHTED_IF_DOUBLE(COUNT_DOUBLES)
  BELOSWEIGHTED_IF_DOUBLE(DISCOUNT_SCALARS)
  BELOSWEIGHTED_IF_FLOAT(DISCOUNT_SCALARS)
  BELOSWEIGHTED_IF_COMPLEX_DOUBLE(DISCOUNT_SCALARS)
  EXPECT(doubles == 2 && scalars >= 0);
#ifndef BELOSWEIGHTED_HAVE_FFTW
#error "The default build defines BELOSWEIGHTED_HAVE_FFTW."
#endif
}

void solvesFromDefinitions() {
  const auto A = convection();
  const auto b = rough();
  const auto x = rcp(new MV(A->getDomainMap(), 1));
  const auto problem = rcp(new Belos::LinearProblem<double, MV, OP>(A, x, b));
  problem->setProblem();
  BelosWeighted::GmresSolMgr<double> solver(problem, Teuchos::parameterList());
  EXPECT(solver.solve() == Belos::Converged);
  EXPECT(relativeResidual(*A, *x, *b) <= slack * 1e-8);
}

}  // namespace Release

int main(int argc, char** argv) {
  using namespace Release;
  return run(argc, argv, {CHECK_NAMED(configMacros), CHECK_NAMED(solvesFromDefinitions)});
}
