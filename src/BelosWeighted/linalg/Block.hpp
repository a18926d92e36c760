#pragma once

#include <map>
#include <utility>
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
  Block(VectorSpace<MV>& space, int capacity) : space_(&space), whole_(space.allocate(capacity)) {
    for (int j = 0; j < capacity; ++j) columns_.push_back(writeColumn(*whole_, j));
  }

  int capacity() const { return static_cast<int>(columns_.size()); }
  Column<Value> column(int j) const { return columns_[j]; }
  std::vector<Column<Value>> columns(int count) const {
    return {columns_.begin(), columns_.begin() + count};
  }

  /// The columns from `first` to before `end`, to lend to an operator.
  const Vector<MV>& range(int first, int end) {
    Vector<MV>& view = views_[{first, end}];
    if (view) return view;
    view = Vector<MV>(space_->enrol(whole_->subViewNonConst(Teuchos::Range1D(first, end - 1))));
    return view;
  }

  /// The same as an output. An operator that forms beta y + A x must not meet a NaN there.
  const Vector<MV>& output(int first, int end) {
    for (; written_ < end; ++written_) space_->zero(columns_[written_]);
    return range(first, end);
  }

 private:
  VectorSpace<MV>* space_ = nullptr;
  Teuchos::RCP<MV> whole_;
  std::vector<Column<Value>> columns_;
  std::map<std::pair<int, int>, Vector<MV>> views_;
  int written_ = 0;
};

}  // namespace BelosWeighted::Details
