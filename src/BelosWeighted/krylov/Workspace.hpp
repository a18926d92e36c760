#pragma once

#include <sstream>

#include "BelosWeighted/krylov/Basis.hpp"
#include "BelosWeighted/krylov/LeastSquares.hpp"
#include "BelosWeighted/krylov/RecycleSpace.hpp"
#include "BelosWeighted/weighting/Weights.hpp"

namespace BelosWeighted::Details {

/// The shape of a cycle: it searches [k recycled | m Krylov | l corrections].
struct CycleShape {
  int recycled = 0;
  int krylov = 0;
  int corrections = 0;
  bool isWeighted = false;
  bool isFlexible = false;
  bool isReduced = false;
};

/// All that a solve stores; it is reused by the next solve on the same Map.
///
/// Vectors: m + l + 1 for the basis, 2 (k + 1) for the recycle space, 2 l for the corrections,
/// the weights, and the three below. Flexible mode adds m + k + 1 + l.
template <class MV>
struct Workspace {
  using Scalar = typename MV::scalar_type;

  explicit Workspace(const MV& like) : space(like) {}
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  /// Allocates what is missing and frees what is not needed. Throws on all ranks or on none.
  void resize(const CycleShape& wanted) {
    space.ranks().attempt([&] {
      refuseIfTooLarge(wanted);
      allocate(wanted);
    });
    space.ranks().rethrowIfAnyFailed();
    shape = wanted;
  }

  void useFullPrecision() {
    if (!shape.isReduced) return;
    CycleShape full = shape;
    full.isReduced = false;
    resize(full);
  }

  /// Forgets all that a failed solve may have tainted. An operator that computes beta y + A x
  /// would carry a NaN in its output vector into the next solve, even for beta = 0.
  void wipe() {
    basis.wipe();
    recycled.wipe();
    corrections.wipe();
    for (const Vector<MV>& vector : preconditioned) space.zero(vector.column());
    for (const Vector<MV>* vector : {&residual, &scratch}) space.zero(vector->column());
  }

  VectorSpace<MV> space;
  CycleShape shape;

  Basis<MV> basis{space};
  RecycleSpace<MV> recycled{space};
  KeptVectors<MV> corrections{space};
  std::vector<Vector<MV>> preconditioned;  ///< M Q v for each Krylov vector v, in flexible mode.
  Weights<MV> weights{space};
  Vector<MV> residual;
  Vector<MV> scratch;
  Vector<MV> best;    ///< The best x so far.
  Vector<MV> update;  ///< Allocated when a status test first asks for the current update.

  /// For the basis P: P* W P = R* R.
  Dense<Scalar> factor;
  /// Column j holds the coefficients in P of the j-th vector that was orthogonalised: of the
  /// residual for j = k, and after it of the images of search vectors k, k + 1, and so on.
  Dense<Scalar> coefficients;
  LeastSquares<Scalar> leastSquares;

 private:
  /// One more than k, for the partner of a complex eigenvalue.
  static int recycleCapacity(const CycleShape& s) { return s.recycled > 0 ? s.recycled + 1 : 0; }

  void refuseIfTooLarge(const CycleShape& s) const {
    const double kept = double(s.recycled) + 1 + s.corrections;
    const double size = kept + s.krylov + 1;
    const double vectors = (s.isReduced ? 0.5 : 1) * (s.krylov + s.corrections) + 2 * kept + 5 +
                           (s.isFlexible ? size : 0);
    const double onHost = livesOnHost<MV> ? vectors * space.rows() : 0;
    const double bytes = (onHost + (s.recycled > 0 ? 8 : 3) * size * size) * sizeof(Scalar);
    if (bytes < physicalMemory() && size * size < std::numeric_limits<int>::max()) return;
    std::ostringstream message;
    message << "BelosWeighted: \"Num Blocks\" = " << s.krylov << ", with " << s.recycled
            << " recycled and " << s.corrections << " correction blocks, would need " << bytes / 1e9
            << " GB of memory on one rank. Choose fewer.";
    throw std::invalid_argument(message.str());
  }

  void allocate(const CycleShape& s) {
    const int size = recycleCapacity(s) + s.krylov + s.corrections + 1;
    if (factor.numCols() < size) {
      factor.shape(size, size);
      coefficients.shape(size, size);
    }
    leastSquares.reserve(size);
    space.reserve(size + 1, std::max(recycleCapacity(s) + s.corrections + 1, 2));
    basis.resize(s.krylov + s.corrections + 1, s.isReduced);
    recycled.resize(recycleCapacity(s), s.isFlexible);
    corrections.resize(s.corrections, s.isFlexible);
    space.resize(preconditioned, s.isFlexible ? s.krylov : 0);
    if (s.isWeighted) weights.allocate();
    for (Vector<MV>* vector : {&residual, &scratch, &best}) {
      if (!*vector) *vector = space.newVector();
    }
  }
};

}  // namespace BelosWeighted::Details
