#pragma once

#include <BelosLinearProblem.hpp>

#include <complex>

#include "BelosWeighted/gmres/OperatorApplier.hpp"
#include "BelosWeighted/kernels/VectorKernels.hpp"
#include "BelosWeighted/policy/SequenceMatcher.hpp"

namespace BelosWeighted::Details {

/// Of all columns, and the same on all ranks.
template <class MV>
Sketch sketchOf(const MV& vectors) {
  constexpr std::size_t lanes = 1024;
  const auto comm = vectors.getMap()->getComm();
  const Kokkos::View<typename MV::impl_scalar_type*, typename MV::device_type> sums(
      "BelosWeighted::sketch", lanes);
  Sketch sketch = {};
  for (std::size_t j = 0; j < vectors.getNumVectors(); ++j) {
    sumWithRandomSigns(typename MV::execution_space(), vectors.getLocalLength(),
                       scramble(scramble(j) + comm->getRank()), readColumn(vectors, j).full, lanes,
                       sums.data());
    const auto onHost = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), sums);
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const typename MV::scalar_type sum = onHost(lane);
      sketch[lane % sketch.size()] += std::real(sum) + std::imag(sum);
    }
  }
  Collective<double>(comm).sum(sketch.data(), sketch.size());
  return sketch;
}

/// A is applied only if that runs none of the application's code; `products` then grows by one.
template <class Scalar, class MV, class OP>
Fingerprint fingerprintOf(const Belos::LinearProblem<Scalar, MV, OP>& problem,
                          long long& products) {
  const MV& x = *problem.getLHS();
  Fingerprint fingerprint{sketchOf(*problem.getRHS())};
  const bool isPlain = !isSubclassed(problem) && isPlainMatrix(*problem.getOperator());
  if (!holdsEverywhere(*x.getMap(), isPlain)) return fingerprint;
  MV probe(x.getMap(), 1, /*zeroOut=*/false), image(x.getMap(), 1);
  fillRandomEntries(typename MV::execution_space(), x.getLocalLength(), x.getMap()->getLocalMap(),
                    writeColumn(probe).full);
  problem.getOperator()->apply(probe, image);
  ++products;
  fingerprint.matrix = sketchOf(image);
  return fingerprint;
}

}  // namespace BelosWeighted::Details
