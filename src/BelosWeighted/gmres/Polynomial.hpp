#pragma once

#include <array>
#include <complex>
#include <vector>

#include "BelosWeighted/kernels/SparseRows.hpp"
#include "BelosWeighted/linalg/Dense.hpp"
#include "BelosWeighted/linalg/VectorSpace.hpp"

namespace BelosWeighted::Details {

/// A residual polynomial pi(z) = prod (1 - z / theta), as a further right preconditioner p: cycles
/// iterate on B p(B) = I - pi(B) (Loe and Morgan, arXiv:1911.07065).
///
/// `linear(in, out, epilogue)` must apply B with that epilogue, so each factor is one fused pass.
template <class MV>
class Polynomial {
 public:
  using Scalar = typename MV::scalar_type;
  using Value = typename MV::impl_scalar_type;
  using Root = std::complex<MagnitudeOf<Scalar>>;

  explicit Polynomial(VectorSpace<MV>& space) : space_(space) {}

  /// The applies of B in one apply of B p(B); zero if there is no polynomial.
  int degree() const { return static_cast<int>(roots_.size()); }

  /// For a real scalar, conjugates must be neighbours. Returns false if there is no room.
  bool setRoots(std::vector<Root> roots) {
    roots_.clear();
    if (!roots.empty() && work_.empty()) work_ = space_.tryToAllocate(4);
    if (work_.empty()) return roots.empty();
    roots_ = std::move(roots);
    return true;
  }

  /// out = in - pi(B) in.
  template <class Linear>
  void apply(const Linear& linear, const Vector<MV>& in, const Vector<MV>& out) const {
    const Vector<MV>* product = &in;
    for (int i = 0; i < degree(); i += width(i)) {
      const bool isLast = i + width(i) == degree();
      const Vector<MV>& next = isLast ? out : other(*product);
      const Vector<MV>& input = width(i) == 2 ? halfway(linear, i, *product) : *product;
      Epilogue<Value> epilogue = factor(i, *product, isLast ? -1 : 1);
      linear(input, next, isLast ? epilogue.plus(1, in.column().full) : epilogue);
      product = &next;
    }
  }

  /// p(B) d = sum_i (1 / theta_i) prod_{j < i} (1 - B / theta_j) d. It stays valid until the next
  /// call.
  template <class Linear>
  const Vector<MV>& precondition(const Linear& linear, const Vector<MV>& d) const {
    const Vector<MV>* product = &d;
    const Column<Value> sum = work_[3].column();
    space_.zero(sum);
    for (int i = 0; i < degree(); i += width(i)) {
      const Vector<MV>& input = width(i) == 2 ? halfway(linear, i, *product) : *product;
      if (width(i) == 2) {
        const auto size = std::abs(roots_[i]);
        const Scalar factors[] = {1, 2 * (roots_[i].real() / size) / size, -1 / size};
        space_.combine({sum, product->column(), input.column()}, factors, {sum});
      } else {
        space_.add(1, sum, inverse(i), product->column(), sum);
      }
      if (i + width(i) == degree()) break;
      linear(input, other(*product), factor(i, *product, 1));
      product = &other(*product);
    }
    return work_[3];
  }

 private:
  static constexpr bool isComplex = Teuchos::ScalarTraits<Scalar>::isComplex;

  int width(int i) const { return !isComplex && roots_[i].imag() != 0 ? 2 : 1; }
  const Vector<MV>& other(const Vector<MV>& v) const { return work_[&v == work_.data() ? 1 : 0]; }

  Scalar inverse(int i) const {
    if constexpr (isComplex) {
      return Scalar(1) / roots_[i];
    } else {
      return 1 / roots_[i].real();
    }
  }

  /// t = B v / |theta|, the first half of a conjugate pair.
  template <class Linear>
  const Vector<MV>& halfway(const Linear& linear, int i, const Vector<MV>& v) const {
    linear(v, work_[2], Epilogue<Value>{Value(1 / std::abs(roots_[i]))});
    return work_[2];
  }

  /// Turns B v into sign (v - B v / theta); for a pair, B t into
  /// sign (v - 2 (Re theta / |theta|) t + B t / |theta|).
  Epilogue<Value> factor(int i, const Vector<MV>& v, MagnitudeOf<Scalar> sign) const {
    if (width(i) == 1)
      return Epilogue<Value>{Value(-sign * inverse(i))}.plus(sign, v.column().full);
    const auto size = std::abs(roots_[i]);
    return Epilogue<Value>{Value(sign / size)}
        .plus(sign, v.column().full)
        .plus(-2 * sign * (roots_[i].real() / size), work_[2].column().full);
  }

  VectorSpace<MV>& space_;
  std::vector<Root> roots_;
  std::vector<Vector<MV>> work_;
};

}  // namespace BelosWeighted::Details
