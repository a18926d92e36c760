#pragma once

#include <algorithm>
#include <vector>

#include "BelosWeighted/gmres/SystemOperator.hpp"

namespace BelosWeighted::Details {

/// What is stored of a search vector s.
enum class Part {
  Direction,      ///< s
  Image,          ///< B s
  Preconditioned  ///< M Q s, in flexible mode, where M cannot be applied again
};

/// Search vectors that outlive their cycle, with their images: the recycle space, or the
/// augmentation vectors.
template <class MV>
class KeptVectors {
 public:
  using Value = typename MV::impl_scalar_type;

  explicit KeptVectors(VectorSpace<MV>& space) : space_(space) {}

  /// Keeps as many of the present vectors as fit.
  void resize(int capacity, bool flexible) {
    if (flexible && !isFlexible() && size_ > 0) hasImages_ = false;
    size_ = std::min(size_, capacity);
    space_.resize(directions_, capacity);
    space_.resize(images_, capacity);
    space_.resize(preconditioned_, flexible ? capacity : 0);
  }

  void swap(KeptVectors& other) {
    directions_.swap(other.directions_);
    images_.swap(other.images_);
    preconditioned_.swap(other.preconditioned_);
    std::swap(size_, other.size_);
    std::swap(hasImages_, other.hasImages_);
  }

  int size() const { return size_; }
  int capacity() const { return static_cast<int>(directions_.size()); }
  bool isFlexible() const { return !preconditioned_.empty(); }
  void clear() { size_ = 0; }

  /// Whether the images belong to the present operator.
  bool hasImages() const { return hasImages_ || size_ == 0; }
  void forgetImages() { hasImages_ = false; }

  /// Vector j, for any j below the capacity.
  const Vector<MV>& at(Part part, int j) const {
    if (part == Part::Direction) return directions_[j];
    return part == Part::Image ? images_[j] : preconditioned_[j];
  }

  std::vector<Column<Value>> columns(Part part, int count) const {
    std::vector<Column<Value>> list(count);
    for (int j = 0; j < count; ++j) list[j] = at(part, j).column();
    return list;
  }

  std::vector<Column<Value>> columns(Part part) const { return columns(part, size_); }

  std::vector<Part> parts() const {
    if (isFlexible()) return {Part::Direction, Part::Image, Part::Preconditioned};
    return {Part::Direction, Part::Image};
  }

  void wipe() {
    size_ = 0;
    for (auto* list : {&directions_, &images_, &preconditioned_}) {
      for (const Vector<MV>& vector : *list) space_.zero(vector.column());
    }
  }

  /// Moves the last slot to the front, and counts it in.
  void pushLastToFront() {
    for (auto* list : {&directions_, &images_, &preconditioned_}) {
      if (!list->empty()) std::rotate(list->begin(), list->end() - 1, list->end());
    }
    size_ = std::min(size_ + 1, capacity());
  }

  void remove(int j) {
    for (auto* list : {&directions_, &images_, &preconditioned_}) {
      if (!list->empty()) std::rotate(list->begin() + j, list->begin() + j + 1, list->end());
    }
    --size_;
  }

  /// Takes the vectors from the operator's transformed basis to the plain one, or back.
  void changeBasis(SystemOperator<MV>& op, bool toTransformed, const Vector<MV>& scratch) {
    for (const Part part : {Part::Direction, Part::Image}) {
      if (part == Part::Image && !hasImages()) continue;
      for (int j = 0; j < size_; ++j) {
        toTransformed ? op.toBasis(at(part, j), scratch) : op.fromBasis(at(part, j), scratch);
        space_.copy(scratch.column(), at(part, j).column());
      }
    }
  }

 protected:
  VectorSpace<MV>& space_;
  int size_ = 0;
  bool hasImages_ = true;

 private:
  std::vector<Vector<MV>> directions_;
  std::vector<Vector<MV>> images_;
  std::vector<Vector<MV>> preconditioned_;
};

}  // namespace BelosWeighted::Details
