#pragma once

#include <vector>

#include "BelosWeighted/linalg/VectorSpace.hpp"

namespace BelosWeighted::Details {

/// The storage of a cycle's basis P = [C V]: it owns V, and lists the recycled images C before it.
///
/// In full precision a vector is computed, orthogonalised and kept in one place. In reduced
/// precision V is kept in float, and two full vectors take turns as the operator's input and
/// output.
template <class MV>
class Basis {
 public:
  using Value = typename MV::impl_scalar_type;

  explicit Basis(VectorSpace<MV>& space) : space_(space) {}

  /// Makes room for `capacity` vectors. The contents are lost.
  void resize(int capacity, bool reduced) {
    capacity_ = capacity;
    reduced = reduced && !std::is_same_v<ReducedOf<Value>, Value>;
    reduced_.resize(reduced ? capacity : 0);
    space_.resize(full_, reduced ? 2 : capacity);
    for (ReducedVector& vector : reduced_) {
      if (vector.is_allocated()) continue;
      vector = ReducedVector(
          Kokkos::view_alloc("BelosWeighted::Basis::reduced", Kokkos::WithoutInitializing),
          std::max<std::size_t>(space_.rows(), 1));
      if constexpr (livesOnHost<MV>)
        preferHugePages(vector.data(), vector.size() * sizeof(vector(0)));
    }
  }

  bool isReduced() const { return !reduced_.empty(); }

  void wipe() {
    for (const Vector<MV>& vector : full_) space_.zero(vector.column());
  }

  /// Where a cycle expects its starting residual.
  const Vector<MV>& first() const { return full_[0]; }

  void restart(Columns<Value> images) {
    columns_.reserve(images.size() + capacity_);
    columns_.assign(images.begin(), images.end());
    count_ = 0;
  }

  Columns<Value> columns() const { return columns_; }
  int size() const { return static_cast<int>(columns_.size()); }

  /// The last vector of V, in full precision.
  const Vector<MV>& newest() const { return slot(count_ - 1); }

  /// Where the next vector goes before it is orthogonalised.
  const Vector<MV>& incoming() const { return slot(count_); }

  /// Where it goes afterwards.
  Column<Value> next() const {
    return {incoming().column().full, isReduced() ? reduced_[count_].data() : nullptr};
  }

  /// Makes the vector at next() part of the basis.
  void append() {
    columns_.push_back(isReduced() ? Column<Value>{nullptr, next().reduced} : next());
    ++count_;
  }

 private:
  using ReducedVector = Kokkos::View<ReducedOf<Value>*, typename MV::device_type>;

  const Vector<MV>& slot(int index) const { return full_[isReduced() ? index % 2 : index]; }

  VectorSpace<MV>& space_;
  std::vector<Vector<MV>> full_;
  std::vector<ReducedVector> reduced_;
  std::vector<Column<Value>> columns_;
  int capacity_ = 0;
  int count_ = 0;
};

}  // namespace BelosWeighted::Details
