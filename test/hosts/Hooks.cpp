// Three functions that the dynamic linker finds before MPI's and Trilinos' own. Through them a host
// gets the line, and has its solves recorded, with no change to its sources.
#include <dlfcn.h>

#include <BelosTpetraAdapter.hpp>
#include <Thyra_BelosLinearOpWithSolve.hpp>

#include <stdexcept>

#include "Line.hpp"
#include "Record.hpp"

namespace {

/// Trilinos' definition of a member function, as a function that takes the object first.
template <class Result, class... Arguments>
auto original(const char* mangledName) {
  void* const address = dlsym(RTLD_NEXT, mangledName);
  if (address == nullptr) throw std::runtime_error(std::string("Trilinos lacks ") + mangledName);
  return reinterpret_cast<Result (*)(Arguments...)>(address);
}

}  // namespace

int MPI_Init(int* argc, char*** argv) {
  Hosts::RecordingFactory<Tpetra::MultiVector<double>, Tpetra::Operator<double>>::install();
  Hosts::addLineToFactory();
  return PMPI_Init(argc, argv);
}

Teuchos::RCP<Thyra::LinearOpWithSolveFactoryBase<double>>
Stratimikos::DefaultLinearSolverBuilder::createLinearSolveStrategy(const std::string& name) const {
  using Factory = Teuchos::RCP<Thyra::LinearOpWithSolveFactoryBase<double>>;
  static const auto create = original<Factory, decltype(this), const std::string&>(
      "_ZNK11Stratimikos26DefaultLinearSolverBuilder25createLinearSolveStrategyERKNSt7__cxx1112"
      "basic_stringIcSt11char_traitsIcESaIcEEE");
  Hosts::addLine(const_cast<DefaultLinearSolverBuilder&>(*this));
  return create(this, name);
}

template <>
Thyra::SolveStatus<double> Thyra::BelosLinearOpWithSolve<double>::solveImpl(
    EOpTransp mode, const MultiVectorBase<double>& b,
    const Teuchos::Ptr<MultiVectorBase<double>>& x,
    Teuchos::Ptr<const SolveCriteria<double>> criteria) const {
  static const auto solve = original<SolveStatus<double>, decltype(this), EOpTransp, decltype(b),
                                     decltype(x), decltype(criteria)>(
      "_ZNK5Thyra22BelosLinearOpWithSolveIdE9solveImplENS_9EOpTranspERKNS_15MultiVectorBaseIdEERKN7"
      "Teuchos3PtrIS4_EENS8_IKNS_13SolveCriteriaIdEEEE");
  auto status = solve(this, mode, b, x, criteria);
  Hosts::record(status.solveStatus == SOLVE_STATUS_CONVERGED, iterativeSolver_->getNumIters(),
                iterativeSolver_->description());
  return status;
}
