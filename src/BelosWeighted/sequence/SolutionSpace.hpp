#pragma once

#include "BelosWeighted/linalg/Block.hpp"
#include "BelosWeighted/linalg/Dense.hpp"

namespace BelosWeighted::Details {

/// An orthonormal basis X of the last few solutions. They are nearly dependent, and all that they
/// can tell lies in their small differences, which X holds at full scale.
template <class MV>
class SolutionSpace {
 public:
  using Scalar = typename MV::scalar_type;
  using Value = typename MV::impl_scalar_type;
  using Real = MagnitudeOf<Scalar>;

  explicit SolutionSpace(VectorSpace<MV>& space) : space_(space) {}

  int size() const { return coefficients_.numRows(); }
  int capacity() const { return basis_.capacity(); }
  std::vector<Column<Value>> columns() const { return basis_.columns(size()); }
  const Vector<MV>& asMultiVector() { return basis_.leading(size()); }

  /// The norm of the longest solution that is stored.
  Real largestNorm() const { return *std::max_element(norms_.begin(), norms_.end()); }

  void clear() {
    coefficients_.shape(0, 0);
    norms_.clear();
  }

  /// Keeps the newest solutions that fit. Where there is no room, the capacity stays as it was.
  void setCapacity(int wanted) {
    if (wanted == capacity()) return;
    if (wanted == 0) {
      basis_ = {};
      return clear();
    }
    Block<MV> other;
    if (!space_.tryToGrow(wanted, 0, [&] { other = Block<MV>(space_, wanted); })) return;
    if (size() > 0) keepNewest(wanted, columns(), other);
    basis_ = std::move(other);
  }

  /// Adds x, in at most five all-reduces. Once `window` solutions are stored, a quarter make way
  /// at once, since that takes a product of X with a square matrix.
  void add(Column<Value> x, Column<Value> scratch, int window) {
    window = std::min(window, capacity());
    const Real norm = space_.norm(x, scratch);
    if (window == 0 || !std::isnormal(norm) || !std::isnormal(1 / norm)) return;
    std::vector<Scalar> c(size() + 1);
    space_.scale(1 / norm, x, size() > 0 ? scratch : basis_.column(0));
    const Real rest = size() > 0 ? project(scratch, c) : 1;
    if (!(rest > 100 * epsilonOf<Scalar>)) return;

    const int row = size();
    auto all = columns();
    all.push_back(int(norms_.size()) < window ? basis_.column(row) : scratch);
    if (row > 0) space_.scale(1 / rest, scratch, all.back());
    c[row] = rest;
    norms_.push_back(norm);
    coefficients_.reshape(row + 1, norms_.size());
    std::copy(c.begin(), c.end(), coefficients_[norms_.size() - 1]);
    if (int(norms_.size()) > window) keepNewest(window - (window - 1) / 4, all, basis_);
  }

 private:
  /// v <- v - X c, by two passes of Gram-Schmidt. Returns the norm of what is left.
  Real project(Column<Value> v, std::vector<Scalar>& c) {
    auto all = columns();
    all.push_back(v);
    std::vector<Scalar> h(all.size());
    Real restSquared = 0;
    for (int pass = 0; pass < 2; ++pass) {
      space_.gram(all, nullptr, {v}, h.data());
      restSquared = std::real(h.back()) - std::real(dot(h.data(), h.data(), size()));
      for (int i = 0; i < size(); ++i) c[i] += std::exchange(h[i], -h[i]);
      h.back() = 1;
      space_.combine(all, h.data(), {v});
    }
    return std::sqrt(std::max<Real>(restSquared, 0));
  }

  /// With the last `count` columns of C = U R: X <- X U and C <- R.
  void keepNewest(int count, Columns<Value> from, const Block<MV>& to) {
    count = std::min(count, coefficients_.numCols());
    const int first = coefficients_.numCols() - count;
    const Dense<Scalar> newest(Teuchos::Copy, coefficients_, size(), count, 0, first);
    Dense<Scalar> u = orthonormalBasis(newest);
    space_.combine(from, u.values(), to.columns(u.numCols()));
    coefficients_ = product(u, newest, Teuchos::CONJ_TRANS);
    norms_.erase(norms_.begin(), norms_.begin() + first);
  }

  VectorSpace<MV>& space_;
  Block<MV> basis_;
  Dense<Scalar> coefficients_;  ///< C: the solutions, oldest first and of unit length, are X C.
  std::vector<Real> norms_;
};

}  // namespace BelosWeighted::Details
