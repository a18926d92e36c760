#include "System.hpp"

#include <Tpetra_Core.hpp>

#include <filesystem>

#include "input/Problems.hpp"
#include "solve/Preconditioners.hpp"

namespace bench {

System::System(const std::string& problem, bool ilu)
    : name(std::filesystem::path(problem).stem()),
      a(wgmres::loadMatrix<double>(problem, Tpetra::getDefaultComm())),
      preconditioner(ilu ? wgmres::makeIlu<double>(a) : Teuchos::null),
      b(wgmres::normalVector<double>(a->getRangeMap(), 0)),
      x(Teuchos::rcp(new MV(a->getDomainMap(), 1))) {}

double System::relativeResidual() const {
  MV r(*b, Teuchos::Copy);
  a->apply(*x, r, Teuchos::NO_TRANS, -1, 1);
  return r.getVector(0)->norm2() / b->getVector(0)->norm2();
}

#ifdef BENCH_HAVE_PETSC
const std::shared_ptr<PetscSystem>& System::forPetsc() {
  if (petsc_) return petsc_;
  const auto local = a->getLocalMatrixHost();
  LocalRows rows;
  for (int i = 0; i < local.numRows(); ++i) {
    const auto row = local.rowConst(i);
    for (int entry = 0; entry < row.length; ++entry) {
      rows.columns.push_back(static_cast<int>(a->getColMap()->getGlobalElement(row.colidx(entry))));
      rows.values.push_back(row.value(entry));
    }
    rows.starts.push_back(static_cast<int>(rows.columns.size()));
  }
  const double* rhs = b->getLocalViewHost(Tpetra::Access::ReadOnly).data();
  return petsc_ = makePetscSystem(rows, rhs, !preconditioner.is_null());
}
#endif

}  // namespace bench
