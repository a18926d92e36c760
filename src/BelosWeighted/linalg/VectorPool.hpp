#pragma once

#include <algorithm>
#include <vector>

#include "BelosWeighted/linalg/VectorSpace.hpp"

namespace BelosWeighted::Details {

/// Work vectors that are allocated several at a time, but first written when they are needed.
template <class MV>
class VectorPool {
 public:
  explicit VectorPool(VectorSpace<MV>& space) : space_(space) {}

  int capacity() const { return static_cast<int>(vectors_.size()); }
  const Vector<MV>& operator[](int j) const { return vectors_[j]; }

  void reserve(int count) {
    while (capacity() < count) vectors_.emplace_back(space_.allocate());
  }

  void shrink(int count) {
    if (count < capacity()) vectors_.resize(count);
    written_ = std::min(written_, count);
  }

  /// Makes the first `count` fit for an operator's output: one that forms beta y + A x would carry
  /// a NaN from there into its result, even for beta = 0.
  void prepare(int count) {
    for (; written_ < count; ++written_) space_.zero(vectors_[written_].column());
  }

  void wipe() { written_ = 0; }

 private:
  VectorSpace<MV>& space_;
  std::vector<Vector<MV>> vectors_;
  int written_ = 0;
};

}  // namespace BelosWeighted::Details
