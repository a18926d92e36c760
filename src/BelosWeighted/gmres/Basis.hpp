#pragma once

#include <vector>

#include "BelosWeighted/linalg/VectorPool.hpp"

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

  explicit Basis(VectorSpace<MV>& space) : space_(space), full_(space) {}

  /// The contents are lost if this changes the precision.
  void setReduced(bool reduced) {
    reduced = reduced && !std::is_same_v<ReducedOf<Value>, Value>;
    if (reduced == isReduced_) return;
    reduced_.clear();
    full_.shrink(2);
    isReduced_ = reduced;
  }

  bool isReduced() const { return isReduced_; }
  int capacity() const { return isReduced_ ? static_cast<int>(reduced_.size()) : full_.capacity(); }

  /// Makes room for `count` vectors of V, at least two, and keeps the contents.
  void reserve(int count) {
    full_.reserve(isReduced_ ? 2 : std::max(count, 2));
    while (isReduced_ && capacity() < count) reduced_.push_back(newReducedVector());
  }

  void shrink(int count) {
    if (isReduced_ && count < capacity()) reduced_.resize(count);
    full_.shrink(std::max(count, 2));
  }

  /// Call it before the first `count` vectors are used.
  void prepare(int count) { full_.prepare(isReduced_ ? 2 : count); }

  void wipe() {
    full_.wipe();
    full_.prepare(std::min(full_.capacity(), 2));
  }

  /// Where a cycle expects its starting residual.
  const Vector<MV>& first() const { return full_[0]; }

  /// Between cycles, the vectors that are in full precision are free for other uses.
  const Vector<MV>& at(int j) const { return full_[j]; }

  void restart(Columns<Value> images) {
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

  ReducedVector newReducedVector() const {
    ReducedVector vector(
        Kokkos::view_alloc("BelosWeighted::Basis::reduced", Kokkos::WithoutInitializing),
        std::max<std::size_t>(space_.rows(), 1));
    if constexpr (livesOnHost<MV>)
      preferHugePages(vector.data(), vector.size() * sizeof(vector(0)));
    return vector;
  }

  VectorSpace<MV>& space_;
  VectorPool<MV> full_;
  std::vector<ReducedVector> reduced_;
  std::vector<Column<Value>> columns_;
  bool isReduced_ = false;
  int count_ = 0;
};

}  // namespace BelosWeighted::Details
