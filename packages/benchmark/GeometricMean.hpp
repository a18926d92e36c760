#pragma once

#include <cmath>

namespace bench {

class GeometricMean {
 public:
  void add(double ratio) {
    logarithms_ += std::log(ratio);
    ++count_;
  }
  int count() const { return count_; }
  /// Not a number while it is empty.
  double value() const { return count_ > 0 ? std::exp(logarithms_ / count_) : NAN; }

 private:
  double logarithms_ = 0;
  int count_ = 0;
};

}  // namespace bench
