#pragma once

#include <mpi.h>

#include <memory>
#include <vector>

#include "BelosWeighted/transform/Direction.hpp"

namespace BelosWeighted::Details {

template <class Real>
class FourStepDct;

/// The DCT of a host array that is spread over ranks in any way; Real is float or double. Every
/// call is collective, and a single rank passes MPI_COMM_NULL.
template <class Real>
class FftwGlobalDct {
 public:
  /// Local entry i has place positions[i] in the whole array, which has at least one entry. An
  /// entry has `components` Reals: 1 if real and 2 if complex.
  FftwGlobalDct(MPI_Comm comm, const std::vector<long long>& positions, int components,
                int threads);
  ~FftwGlobalDct();

  void apply(TransformDirection direction, const Real* x, Real* y) const;

 private:
  struct State;
  int components_;
  std::unique_ptr<State> state_;  // Null if fourSteps_ is not.
  std::unique_ptr<FourStepDct<Real>> fourSteps_;
};

}  // namespace BelosWeighted::Details
