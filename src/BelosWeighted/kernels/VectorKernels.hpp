// Kernels on one vector. They run once a cycle, not once a step.
//
// A function with a KOKKOS_LAMBDA is static. nvcc keeps a lambda's copy constructor in a variable
// of its translation unit, so code that the linker has merged from two units calls a null pointer.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>

#include "BelosWeighted/kernels/Entry.hpp"

namespace BelosWeighted::Details {

template <class ExecutionSpace>
auto allRows(const ExecutionSpace& space, std::size_t rows) {
  return Kokkos::RangePolicy<ExecutionSpace, Kokkos::IndexType<std::size_t>>(space, 0, rows);
}

template <class ExecutionSpace, class Entry>
static void fillZero(const ExecutionSpace& space, std::size_t rows, Entry* x) {
  Kokkos::parallel_for(
      "BelosWeighted::VectorKernels::fillZero", allRows(space, rows),
      KOKKOS_LAMBDA(std::size_t row) { x[row] = Entry(0); });
}

template <class ExecutionSpace, class Value>
void fillZero(const ExecutionSpace& space, std::size_t rows, Column<Value> x) {
  if (x.full) fillZero(space, rows, x.full);
  if (x.reduced) fillZero(space, rows, x.reduced);
}

/// max |x_i|, or infinity if any entry is a NaN. BLAS would choose by |Re x_i| + |Im x_i|.
template <class ExecutionSpace, class Value>
static RealOf<Value> largestComplexMagnitude(const ExecutionSpace& space, std::size_t rows,
                                             const Value* x) {
  using Real = RealOf<Value>;
  const Real infinity = std::numeric_limits<Real>::infinity();
  Real result = 0;
  Kokkos::parallel_reduce(
      "BelosWeighted::VectorKernels::largestComplexMagnitude", allRows(space, rows),
      KOKKOS_LAMBDA(std::size_t row, Real & largest) {
        const Real size = magnitudeOf(x[row]);
        if (!(size <= largest)) largest = size < infinity ? size : infinity;
      },
      Kokkos::Max<Real>(result));
  return result > 0 ? result : 0;
}

/// sum |scale x_i|^4.
template <class ExecutionSpace, class Value>
static RealOf<Value> sumOfFourthPowers(const ExecutionSpace& space, std::size_t rows,
                                       const Value* x, RealOf<Value> scale) {
  using Real = RealOf<Value>;
  Real result = 0;
  Kokkos::parallel_reduce(
      "BelosWeighted::VectorKernels::sumOfFourthPowers", allRows(space, rows),
      KOKKOS_LAMBDA(std::size_t row, Real & sum) {
        const Real size = scale * magnitudeOf(x[row]);
        sum += (size * size) * (size * size);
      },
      result);
  return result;
}

/// The number of entries that are not finite, positive real numbers.
template <class ExecutionSpace, class Value>
static int countNonPositive(const ExecutionSpace& space, std::size_t rows, const Value* x) {
  const auto infinity = std::numeric_limits<RealOf<Value>>::infinity();
  int result = 0;
  Kokkos::parallel_reduce(
      "BelosWeighted::VectorKernels::countNonPositive", allRows(space, rows),
      KOKKOS_LAMBDA(std::size_t row, int& count) {
        const auto size = magnitudeOf(x[row]);
        if (!(size > 0 && size < infinity && x[row] == Value(size))) ++count;
      },
      result);
  return result;
}

/// w_i = max((|x_i| / largest)^power, floor).
template <class ExecutionSpace, class Value, class Real>
static void fillPowerWeights(const ExecutionSpace& space, std::size_t rows, const Value* x,
                             Real largest, Real power, Real floor, Real* w) {
  Kokkos::parallel_for(
      "BelosWeighted::VectorKernels::fillPowerWeights", allRows(space, rows),
      KOKKOS_LAMBDA(std::size_t row) {
        Real weight = magnitudeOf(x[row]) / largest;
        if (power == 2) {
          weight *= weight;
        } else if (power != 1) {
          weight = power == Real(0.5) ? std::sqrt(weight) : std::pow(weight, power);
        }
        w[row] = weight > floor ? weight : floor;
      });
}

/// The output function of the SplitMix64 generator.
KOKKOS_INLINE_FUNCTION std::uint64_t scramble(std::uint64_t bits) {
  bits += 0x9e3779b97f4a7c15ULL;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9ULL;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebULL;
  return bits ^ (bits >> 31);
}

/// A number in [0, 1) that depends on the stream and the global index alone, and so not on how the
/// rows are distributed.
KOKKOS_INLINE_FUNCTION double uniform(std::uint64_t stream, std::uint64_t globalIndex) {
  return double(scramble(stream ^ scramble(globalIndex)) >> 11) / double(1ULL << 53);
}

/// w_i = max(uniform in [low, 1), floor).
template <class ExecutionSpace, class LocalMap, class Real>
static void fillRandomWeights(const ExecutionSpace& space, std::size_t rows, LocalMap map,
                              std::uint64_t stream, Real low, Real floor, Real* w) {
  Kokkos::parallel_for(
      "BelosWeighted::VectorKernels::fillRandomWeights", allRows(space, rows),
      KOKKOS_LAMBDA(std::size_t row) {
        const Real weight = low + (1 - low) * Real(uniform(stream, map.getGlobalElement(row)));
        w[row] = weight > floor ? weight : floor;
      });
}

/// x_i uniform in [-1/2, 1/2).
template <class ExecutionSpace, class LocalMap, class Value>
static void fillRandomEntries(const ExecutionSpace& space, std::size_t rows, LocalMap map,
                              Value* x) {
  Kokkos::parallel_for(
      "BelosWeighted::VectorKernels::fillRandomEntries", allRows(space, rows),
      KOKKOS_LAMBDA(std::size_t row) {
        x[row] = RealOf<Value>(uniform(0, map.getGlobalElement(row)) - 0.5);
      });
}

/// to_i = x_i u_i, for u_i uniform in [-1, 1). A null x stands for ones.
template <class Value, class ExecutionSpace, class LocalMap>
static void fillShaken(const ExecutionSpace& space, std::size_t rows, LocalMap map,
                       std::uint64_t stream, const Value* x, Value* to) {
  Kokkos::parallel_for(
      "BelosWeighted::VectorKernels::fillShaken", allRows(space, rows),
      KOKKOS_LAMBDA(std::size_t row) {
        const auto u = RealOf<Value>(2 * uniform(stream, map.getGlobalElement(row)) - 1);
        to[row] = x ? x[row] * u : Value(u);
      });
}

/// sums_k = the sum of x_i over i = k modulo `lanes`, with random signs if a stream is given. No
/// two threads add to one sum, so the result repeats exactly.
template <class ExecutionSpace, class Value>
static void sumInLanes(const ExecutionSpace& space, std::size_t rows,
                       std::optional<std::uint64_t> signs, const Value* x, std::size_t lanes,
                       Value* sums) {
  const bool hasSigns = signs.has_value();
  const std::uint64_t stream = signs.value_or(0);
  Kokkos::parallel_for(
      "BelosWeighted::VectorKernels::sumInLanes", allRows(space, lanes),
      KOKKOS_LAMBDA(std::size_t lane) {
        Value sum(0);
        for (std::size_t row = lane; row < rows; row += lanes) {
          sum += RealOf<Value>(hasSigns ? int(scramble(stream + row) & 2) - 1 : 1) * x[row];
        }
        sums[lane] = sum;
      });
}

/// Sets r_i to zero where |r_i| <= factor |size_i|, and returns how many entries are not zero.
template <class ExecutionSpace, class Value>
static int eraseSmallEntries(const ExecutionSpace& space, std::size_t rows, RealOf<Value> factor,
                             const Value* size, Value* r) {
  const auto infinity = std::numeric_limits<RealOf<Value>>::infinity();
  int result = 0;
  Kokkos::parallel_reduce(
      "BelosWeighted::VectorKernels::eraseSmallEntries", allRows(space, rows),
      KOKKOS_LAMBDA(std::size_t row, int& count) {
        const auto bound = factor * magnitudeOf(size[row]);
        if (magnitudeOf(r[row]) <= bound && bound < infinity) r[row] = Value(0);
        if (r[row] != Value(0)) ++count;
      },
      result);
  return result;
}

/// Counts the rows where probe_i and b_i are zero and x_i is not guess_i, and there sets restored_i
/// to guess_i. A null guess stands for zeros; `restored` may be x, or null.
template <class ExecutionSpace, class Value>
static int countMovedRows(const ExecutionSpace& space, std::size_t rows, const Value* probe,
                          const Value* b, const Value* guess, const Value* x, Value* restored) {
  int result = 0;
  Kokkos::parallel_reduce(
      "BelosWeighted::VectorKernels::countMovedRows", allRows(space, rows),
      KOKKOS_LAMBDA(std::size_t row, int& count) {
        if (probe[row] != Value(0) || b[row] != Value(0)) return;
        const Value before = guess ? guess[row] : Value(0);
        if (x[row] == before) return;
        if (restored) restored[row] = before;
        ++count;
      },
      result);
  return result;
}

/// size_i = max(size_i, |x_i|), for sizes that are real.
template <class ExecutionSpace, class Value>
static void raiseToMagnitudes(const ExecutionSpace& space, std::size_t rows, const Value* x,
                              Value* size) {
  Kokkos::parallel_for(
      "BelosWeighted::VectorKernels::raiseToMagnitudes", allRows(space, rows),
      KOKKOS_LAMBDA(std::size_t row) {
        if (magnitudeOf(x[row]) > magnitudeOf(size[row])) size[row] = Value(magnitudeOf(x[row]));
      });
}

/// x_i = floor / |x_i|, with |x_i| clamped to [floor, ceiling]; or 0 where x_i is 0.
template <class ExecutionSpace, class Value>
static void invertMagnitudes(const ExecutionSpace& space, std::size_t rows, RealOf<Value> floor,
                             RealOf<Value> ceiling, Value* x) {
  Kokkos::parallel_for(
      "BelosWeighted::VectorKernels::invertMagnitudes", allRows(space, rows),
      KOKKOS_LAMBDA(std::size_t row) {
        const auto size = magnitudeOf(x[row]);
        if (size > 0)
          x[row] = Value(floor / (size < floor ? floor : size < ceiling ? size : ceiling));
      });
}

}  // namespace BelosWeighted::Details
