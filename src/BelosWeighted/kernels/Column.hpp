// How kernels name their operands: by pointers to the local entries of each vector.
#pragma once

#include <initializer_list>
#include <vector>

namespace BelosWeighted::Details {

/// The real type under a value type, and the type that stores it in single precision.
template <class Value>
struct ValueTraits {
  using Real = Value;
  using Reduced = Value;
};

template <>
struct ValueTraits<double> {
  using Real = double;
  using Reduced = float;
};

template <template <class> class Complex, class Part>
struct ValueTraits<Complex<Part>> {
  using Real = Part;
  using Reduced = Complex<typename ValueTraits<Part>::Reduced>;
};

template <class Value>
using RealOf = typename ValueTraits<Value>::Real;

template <class Value>
using ReducedOf = typename ValueTraits<Value>::Reduced;

/// One vector, in full or in reduced precision. An output may have both pointers set; both then
/// receive the same rounded values. Where Value has no smaller type, `full` is the one to use.
template <class Value>
struct Column {
  Value* full = nullptr;
  ReducedOf<Value>* reduced = nullptr;

  bool operator==(const Column& other) const {
    return full == other.full && reduced == other.reduced;
  }
};

/// A view of a list of columns, to be used as a function parameter.
template <class Value>
class Columns {
 public:
  Columns(const Column<Value>* first, int size) : first_(first), size_(size) {}
  Columns(const std::vector<Column<Value>>& list)
      : Columns(list.data(), static_cast<int>(list.size())) {}
  Columns(const std::initializer_list<Column<Value>>& list)
      : Columns(list.begin(), static_cast<int>(list.size())) {}

  int size() const { return size_; }
  const Column<Value>* begin() const { return first_; }
  const Column<Value>* end() const { return first_ + size_; }
  const Column<Value>& operator[](int index) const { return first_[index]; }

 private:
  const Column<Value>* first_;
  int size_;
};

}  // namespace BelosWeighted::Details
