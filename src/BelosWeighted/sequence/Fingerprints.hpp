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
  // Each thread sums up to 32 entries, and the sums are folded in the same way until few are left.
  constexpr std::size_t fewest = 1024, entriesPerLane = 32;
  const auto lanesFor = [](std::size_t rows) {
    return (std::max<std::size_t>(rows, 1) - 1) / (entriesPerLane * fewest) * fewest + fewest;
  };
  const typename MV::execution_space space;
  const auto comm = vectors.getMap()->getComm();
  const Kokkos::View<typename MV::impl_scalar_type*, typename MV::device_type> sums(
      Kokkos::view_alloc(std::string("BelosWeighted::sketch"), Kokkos::WithoutInitializing),
      lanesFor(vectors.getLocalLength()));
  Sketch sketch = {};
  for (std::size_t j = 0; j < vectors.getNumVectors(); ++j) {
    sumInLanes(space, vectors.getLocalLength(), scramble(scramble(j) + comm->getRank()),
               readColumn(vectors, j).full, sums.size(), sums.data());
    for (std::size_t left = sums.size(); left > fewest; left = lanesFor(left)) {
      sumInLanes(space, left, std::nullopt, sums.data(), lanesFor(left), sums.data());
    }
    const auto onHost = Kokkos::create_mirror_view_and_copy(
        Kokkos::HostSpace(), Kokkos::subview(sums, std::make_pair(std::size_t(0), fewest)));
    for (std::size_t lane = 0; lane < fewest; ++lane) {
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
  const auto probe = unsetVectors<MV>(x.getMap(), 1), image = unsetVectors<MV>(x.getMap(), 1);
  image->putScalar(Scalar(0));
  fillRandomEntries(typename MV::execution_space(), x.getLocalLength(), x.getMap()->getLocalMap(),
                    writeColumn(*probe).full);
  problem.getOperator()->apply(*probe, *image);
  ++products;
  fingerprint.matrix = sketchOf(*image);
  return fingerprint;
}

}  // namespace BelosWeighted::Details
