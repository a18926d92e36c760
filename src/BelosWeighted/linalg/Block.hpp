#pragma once

#include <vector>

#include "BelosWeighted/linalg/VectorSpace.hpp"

namespace BelosWeighted::Details {

/// Work vectors in one multivector, so that an operator can act on several at once.
template <class MV>
class Block {
 public:
  using Value = typename MV::impl_scalar_type;

  Block() = default;
  /// The entries are not set.
  Block(const VectorSpace<MV>& space, int capacity)
      : whole_(space.allocate(capacity)), leading_(capacity) {
    for (int j = 0; j < capacity; ++j) columns_.push_back(writeColumn(*whole_, j));
  }

  int capacity() const { return static_cast<int>(columns_.size()); }
  Column<Value> column(int j) const { return columns_[j]; }
  std::vector<Column<Value>> columns(int count) const {
    return {columns_.begin(), columns_.begin() + count};
  }

  /// The first `count` columns, to lend to an operator.
  const Vector<MV>& leading(int count) {
    Vector<MV>& view = leading_[count - 1];
    if (!view) view = Vector<MV>(whole_->subViewNonConst(Teuchos::Range1D(0, count - 1)));
    return view;
  }

  /// The same as an output. An operator that forms beta y + A x must not meet a NaN there.
  const Vector<MV>& leadingOutput(VectorSpace<MV>& space, int count) {
    for (; written_ < count; ++written_) space.zero(columns_[written_]);
    return leading(count);
  }

 private:
  Teuchos::RCP<MV> whole_;
  std::vector<Column<Value>> columns_;
  std::vector<Vector<MV>> leading_;
  int written_ = 0;
};

}  // namespace BelosWeighted::Details
