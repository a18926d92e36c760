#include "Problem.hpp"

#include <Teuchos_DefaultSerialComm.hpp>

#include <numeric>

#include "BelosWeighted/kernels/VectorKernels.hpp"

namespace kit {
namespace {

using Rows = Kokkos::RangePolicy<MV::execution_space>;

class Chebyshev : public OP {
 public:
  Chebyshev(const Teuchos::RCP<const Matrix>& matrix, double lowest, double highest, int degree)
      : matrix_(matrix),
        centre_((highest + lowest) / 2),
        radius_((highest - lowest) / 2),
        degree_(degree),
        residual_(matrix->getRowMap(), 1),
        step_(matrix->getRowMap(), 1) {}

  Teuchos::RCP<const MV::map_type> getDomainMap() const override { return matrix_->getRowMap(); }
  Teuchos::RCP<const MV::map_type> getRangeMap() const override { return matrix_->getRowMap(); }

  void apply(const MV& b, MV& x, Teuchos::ETransp, double, double) const override {
    if (b.getNumVectors() == 1) return applyToColumn(b, x);
    for (std::size_t j = 0; j < b.getNumVectors(); ++j)
      applyToColumn(*b.getVector(j), *x.getVectorNonConst(j));
  }

 private:
  /// Saad, Iterative Methods for Sparse Linear Systems, algorithm 12.1.
  void applyToColumn(const MV& b, MV& x) const {
    double rho = radius_ / centre_;
    step_.update(1 / centre_, b, 0);
    x.update(1, step_, 0);
    for (int k = 1; k < degree_; ++k) {
      matrix_->apply(x, residual_);
      const double next = 1 / (2 * centre_ / radius_ - rho), gain = 2 * next / radius_;
      step_.update(gain, b, -gain, residual_, next * rho);
      x.update(1, step_, 1);
      rho = next;
    }
  }

  Teuchos::RCP<const Matrix> matrix_;
  double centre_, radius_;
  int degree_;
  mutable MV residual_, step_;
};

}  // namespace

Teuchos::RCP<const MV::map_type> reversedMap(int rows) {
  Teuchos::Array<MV::global_ordinal_type> indices(rows);
  std::iota(indices.rbegin(), indices.rend(), 0);
  return Teuchos::rcp(
      new MV::map_type(rows, indices(), 0, Teuchos::rcp(new Teuchos::SerialComm<int>)));
}

Teuchos::RCP<const Matrix> assemble(const Stencil& stencil) {
  using Local = Matrix::local_matrix_device_type;
  const int n = stencil.rows(), entries = 5 * n - 4 * stencil.side;
  const Local::row_map_type::non_const_type starts("kit::starts", n + 1);
  const Local::index_type::non_const_type indices("kit::indices", entries);
  const Local::values_type values("kit::values", entries);
  const auto hostStarts = Kokkos::create_mirror_view(starts);
  const auto hostIndices = Kokkos::create_mirror_view(indices);
  const auto hostValues = Kokkos::create_mirror_view(values);
  for (int row = 0, k = 0; row < n; hostStarts(++row) = k) {
    stencil.forEachEntry(row, [&](int column, double value) {
      hostIndices(k) = column;
      hostValues(k++) = value;
    });
  }
  Kokkos::deep_copy(starts, hostStarts);
  Kokkos::deep_copy(indices, hostIndices);
  Kokkos::deep_copy(values, hostValues);

  const auto map = Teuchos::rcp(new MV::map_type(n, 0, Teuchos::rcp(new Teuchos::SerialComm<int>)));
  const auto matrix = Teuchos::rcp(new Matrix(map, map, starts, indices, values));
  matrix->fillComplete();
  return matrix;
}

Teuchos::RCP<const OP> chebyshev(const Teuchos::RCP<const Matrix>& matrix, const Stencil& stencil,
                                 int degree) {
  return Teuchos::rcp(new Chebyshev(matrix, stencil.shift, stencil.shift + 8, degree));
}

void fillRandom(MV& x, int seed) {
  const auto entries = x.getLocalViewDevice(Tpetra::Access::ReadWrite);
  for (int j = 0; j < int(x.getNumVectors()); ++j) {
    Kokkos::parallel_for(
        "kit::fillRandom", Rows(0, entries.extent(0)), KOKKOS_LAMBDA(int i) {
          entries(i, j) = BelosWeighted::Details::uniform(100 * seed + j, i) - 0.5;
        });
  }
}

void fillMovingBump(MV& x, const Stencil& stencil, double time) {
  fillRandom(x, 0);
  const auto entries = x.getLocalViewDevice(Tpetra::Access::ReadWrite);
  const int side = stencil.side;
  Kokkos::parallel_for(
      "kit::fillMovingBump", Rows(0, entries.extent(0)), KOKKOS_LAMBDA(int i) {
        const int line = i / side;
        const double u = double(i % side) / side - time, v = double(line) / side - 0.5;
        const double outside = 1 + 30 * (u * u + v * v);
        entries(i, 0) = (1 + entries(i, 0)) / (outside * outside);
      });
}

}  // namespace kit
