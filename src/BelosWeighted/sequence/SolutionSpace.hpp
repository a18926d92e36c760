#pragma once

#include "BelosWeighted/linalg/Block.hpp"
#include "BelosWeighted/linalg/Dense.hpp"

namespace BelosWeighted::Details {

/// An orthonormal basis X of the updates x - x0 of the last few solves. They are nearly dependent,
/// and all that they can tell lies in their small differences, which X holds at full scale. The
/// images A X are kept with it, for as far as they are known.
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
  int vectorsHeld() const { return capacity() + images_.capacity(); }

  /// The leading columns that have an image, under the operator of some earlier solve.
  int imaged() const { return imaged_; }
  std::vector<Column<Value>> images() const { return images_.columns(imaged_); }
  void forgetImages() { imaged_ = 0; }

  void releaseImages() {
    images_ = {};
    imaged_ = 0;
  }

  /// Returns false if there is none. Collective.
  bool makeRoomForImages() {
    if (images_.capacity() == capacity()) return true;
    releaseImages();
    if (space_.tryToGrow(capacity(), 0, [&] { images_ = Block<MV>(space_, capacity()); })) {
      return true;
    }
    releaseImages();
    return false;
  }

  /// Has multiply(in, out) form the images from `first`, which is at most imaged(), to before
  /// `end`.
  template <class Multiply>
  void formImages(int first, int end, const Multiply& multiply) {
    if (first < end) multiply(basis_.range(first, end), images_.output(first, end));
    imaged_ = std::max(imaged_, end);
  }

  /// The norm of the longest solution that is stored.
  Real largestNorm() const { return *std::max_element(norms_.begin(), norms_.end()); }

  void clear() {
    coefficients_.shape(0, 0);
    norms_.clear();
    imaged_ = 0;
  }

  /// Keeps the newest solutions that fit. Where there is no room, the capacity stays as it was.
  void setCapacity(int wanted) {
    if (wanted == capacity()) return;
    releaseImages();
    if (wanted == 0) {
      basis_ = {};
      return clear();
    }
    Block<MV> other;
    if (!space_.tryToGrow(wanted, 0, [&] { other = Block<MV>(space_, wanted); })) return;
    if (size() > 0) keepNewest(wanted, other);
    basis_ = std::move(other);
  }

  /// Into an empty space, if there is room. Collective.
  void copy(const SolutionSpace& other) {
    setCapacity(other.capacity());
    if (capacity() < other.capacity()) return;
    for (int j = 0; j < other.size(); ++j) space_.copy(other.basis_.column(j), basis_.column(j));
    coefficients_ = other.coefficients_;
    norms_ = other.norms_;
  }

  void limitTo(int most) { setCapacity(std::min(most, capacity())); }

  /// Adds x, in at most five all-reduces. Once it is full, a quarter make way
  /// at once, since that takes a product of X with a square matrix.
  void add(Column<Value> x, Column<Value> scratch) {
    const int window = capacity();
    const Real norm = space_.norm(x, scratch);
    if (window == 0 || !std::isnormal(norm) || !std::isnormal(1 / norm)) return;
    if (window == 1) clear();
    if (int(norms_.size()) >= window) keepNewest(window - 1 - (window - 1) / 4, basis_);
    std::vector<Scalar> c(size() + 1);
    space_.scale(1 / norm, x, size() > 0 ? scratch : basis_.column(0));
    const Real rest = size() > 0 ? project(scratch, c) : 1;
    if (!(rest > 100 * epsilonOf<Scalar>)) return;

    const int row = size();
    if (row > 0) space_.scale(1 / rest, scratch, basis_.column(row));
    c[row] = rest;
    norms_.push_back(norm);
    coefficients_.reshape(row + 1, norms_.size());
    std::copy(c.begin(), c.end(), coefficients_[norms_.size() - 1]);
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
  void keepNewest(int count, const Block<MV>& to) {
    count = std::min(count, coefficients_.numCols());
    const int first = coefficients_.numCols() - count;
    const Dense<Scalar> newest(Teuchos::Copy, coefficients_, size(), count, 0, first);
    Dense<Scalar> u = orthonormalBasis(newest);
    space_.combine(columns(), u.values(), to.columns(u.numCols()));
    const bool hasImages = imaged_ == size();
    if (hasImages) space_.combine(images(), u.values(), images_.columns(u.numCols()));
    imaged_ = hasImages ? u.numCols() : 0;
    coefficients_ = product(u, newest, Teuchos::CONJ_TRANS);
    norms_.erase(norms_.begin(), norms_.begin() + first);
  }

  VectorSpace<MV>& space_;
  Block<MV> basis_;
  Block<MV> images_;
  int imaged_ = 0;
  Dense<Scalar> coefficients_;  ///< C: the solutions, oldest first and of unit length, are X C.
  std::vector<Real> norms_;
};

}  // namespace BelosWeighted::Details
