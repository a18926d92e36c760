#pragma once

namespace BelosWeighted::Details {

/// What becomes of a product on its way to y. No vector is y itself.
template <class Value>
struct Epilogue {
  static constexpr int most = 3;

  Value scale = Value(1);
  int count = 0;
  Value factors[most] = {};
  const Value* vectors[most] = {};

  Epilogue& plus(Value factor, const Value* vector) {
    factors[count] = factor;
    vectors[count++] = vector;
    return *this;
  }
};

}  // namespace BelosWeighted::Details
