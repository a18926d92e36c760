// The solutions that errors are measured against.
#pragma once

#include <Teuchos_LAPACK.hpp>

#include "twin/Equations.hpp"

namespace twin {

/// Banded LU with partial pivoting, refined with residuals in long double.
class DirectSolver {
 public:
  explicit DirectSolver(const Episode& episode)
      : episode_(episode),
        a_(matrixOf(episode)),
        n_(a_.size()),
        band_(episode.height > 1 ? episode.width : 1),
        factors_(stride() * n_),
        pivots_(n_) {
    // For a b in the range, this only chooses among the solutions.
    for (int i = 0; i < n_; ++i) {
      if (isEmptied(episode, i) || (isSingular(episode) && i == 0)) a_[i][0].second += 1;
      for (const auto& [j, value] : a_[i]) factors_[2 * band_ + i - j + stride() * j] = value;
    }
    int info = 0;
    lapack_.GBTRF(n_, n_, band_, band_, factors_.data(), stride(), pivots_.data(), &info);
  }

  Column solve(const Column& b) const {
    Column x(n_);
    for (int pass = 0; pass < 3; ++pass) {
      Column r(n_);
      for (int i = 0; i < n_; ++i) {
        long double sum = b[i];
        for (const auto& [j, value] : a_[i]) sum -= static_cast<long double>(value) * x[j];
        r[i] = sum;
      }
      int info = 0;
      lapack_.GBTRS('N', n_, band_, band_, 1, factors_.data(), stride(), pivots_.data(), r.data(),
                    n_, &info);
      for (int i = 0; i < n_; ++i) x[i] += r[i];
    }
    return x;
  }

  /// The 2-norm, without the part in the null space.
  double norm(Column v) const {
    const double mean = std::accumulate(v.begin(), v.end(), 0.0) / n_;
    for (int i = 0; i < n_; ++i) {
      if (isSingular(episode_)) v[i] -= mean;
      if (isEmptied(episode_, i)) v[i] = 0;
    }
    return tests::norm(v);
  }

 private:
  int stride() const { return 3 * band_ + 1; }

  Episode episode_;
  Rows a_;
  int n_;
  int band_;
  std::vector<double> factors_;
  std::vector<int> pivots_;
  Teuchos::LAPACK<int, double> lapack_;
};

}  // namespace twin
