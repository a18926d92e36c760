#include "Operators.hpp"

#include <cmath>
#include <limits>
#include <unordered_map>

#include "input/Problems.hpp"
#include "solve/Multigrid.hpp"
#include "solve/Preconditioners.hpp"

namespace bench {
namespace {

Teuchos::RCP<const OP> setUp(Preconditioning kind, const Teuchos::RCP<Matrix>& a) {
  if (kind == Preconditioning::Jacobi) return wgmres::makeJacobi<double>(a);
  if (kind == Preconditioning::Ilu) return wgmres::makeIlu<double>(a);
  return wgmres::makeMultigrid(a);
}

}  // namespace

std::string nameOf(Preconditioning kind) {
  const char* const names[] = {"none", "Jacobi", "ILU(0)", "multigrid"};
  return names[static_cast<int>(kind)];
}

Teuchos::RCP<const OP> makePreconditioner(Preconditioning kind, const Teuchos::RCP<Matrix>& a) {
  if (kind == Preconditioning::None) return Teuchos::null;
  auto preconditioner = setUp(kind, a);
  // One apply reveals a zero pivot, and spares the first contender any deferred set-up.
  MV product(a->getDomainMap(), 1);
  preconditioner->apply(*wgmres::normalVector<double>(a->getRangeMap(), 0), product);
  if (!std::isfinite(product.getVector(0)->norm2())) throw wgmres::InputError("a pivot is zero");
  return preconditioner;
}

double Operators::relativeResidual(const MV& b, const MV& x) const {
  MV r(b, Teuchos::Copy);
  a->apply(x, r, Teuchos::NO_TRANS, -1, 1);
  double largest = 0;
  for (std::size_t j = 0; j < b.getNumVectors(); ++j) {
    const double relative = r.getVector(j)->norm2() / b.getVector(j)->norm2();
    if (std::isnan(relative)) return std::numeric_limits<double>::infinity();
    largest = std::max(largest, relative);
  }
  return largest;
}

#ifdef BENCH_HAVE_PETSC
namespace {

/// Shows PETSc's arrays to Tpetra without copying them. Each array is wrapped only once.
class ArrayViews {
 public:
  explicit ArrayViews(const Teuchos::RCP<const Tpetra::Map<>>& map)
      : map_(map), rows_(MV(map, 1).getLocalLength()) {}

  MV& of(const double* array) {
    const MV::dual_view_type::t_dev view(const_cast<double*>(array), rows_, 1);
    return views_.try_emplace(array, map_, view).first->second;
  }
  int rows() const { return static_cast<int>(rows_); }

 private:
  Teuchos::RCP<const Tpetra::Map<>> map_;
  std::size_t rows_;
  std::unordered_map<const double*, MV> views_;
};

LocalRows localRowsOf(const Matrix& a) {
  const auto local = a.getLocalMatrixHost();
  LocalRows rows;
  for (int i = 0; i < local.numRows(); ++i) {
    const auto row = local.rowConst(i);
    for (int entry = 0; entry < row.length; ++entry) {
      rows.columns.push_back(static_cast<int>(a.getColMap()->getGlobalElement(row.colidx(entry))));
      rows.values.push_back(row.value(entry));
    }
    rows.starts.push_back(static_cast<int>(rows.columns.size()));
  }
  return rows;
}

}  // namespace

const std::shared_ptr<PetscSystem>& Operators::forPetsc() {
  if (petsc_) return petsc_;
  if (preconditioner.is_null()) return petsc_ = makePetscMatrix(localRowsOf(*a));
  const auto views = std::make_shared<ArrayViews>(a->getDomainMap());
  const auto shell = [&](const auto& member) -> Apply {
    return
        [views, &member](const double* x, double* y) { member->apply(views->of(x), views->of(y)); };
  };
  return petsc_ = makePetscShells(views->rows(), shell(a), shell(preconditioner));
}
#endif

}  // namespace bench
