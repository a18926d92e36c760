#include "BelosWeighted/kernels/SimdRows.hpp"

#include <cstring>
#include <utility>

#include "BelosWeighted/kernels/CombineTile.hpp"
#include "BelosWeighted/kernels/GramTile.hpp"

#if defined(__x86_64__)
#define BELOSWEIGHTED_TARGET(features) __attribute__((target(features)))
#else
#define BELOSWEIGHTED_TARGET(features)
#endif

namespace BelosWeighted::Details {
namespace {

template <class Real, std::size_t Width>
struct VectorOf {
  using Type [[gnu::vector_size(Width * sizeof(Real))]] = Real;
};

/// A SIMD register of `Bytes` bytes, through the vector types of GCC and Clang.
template <class Real, std::size_t Bytes>
struct SimdLanes {
  static constexpr std::size_t width = Bytes / sizeof(Real);
  using Type = typename VectorOf<Real, width>::Type;

  template <class Stored>
  BELOSWEIGHTED_INLINE static Type load(const Stored* from) {
    typename VectorOf<Stored, width>::Type stored;
    std::memcpy(&stored, from, sizeof stored);
    if constexpr (std::is_same_v<Stored, Real>) {
      return stored;
    } else {
      return widen(stored, std::make_index_sequence<width>());
    }
  }

  /// GCC 12 makes one instruction of this, and four of __builtin_convertvector.
  template <class Narrow, std::size_t... Lane>
  BELOSWEIGHTED_INLINE static Type widen(const Narrow& narrow, std::index_sequence<Lane...>) {
    return Type{narrow[Lane]...};
  }

  template <class Stored>
  BELOSWEIGHTED_INLINE static void store(Stored* to, const Type& value) {
    const auto stored = __builtin_convertvector(value, typename VectorOf<Stored, width>::Type);
    std::memcpy(to, &stored, sizeof stored);
  }

  BELOSWEIGHTED_INLINE static Real sum(Type value) {
    if constexpr (width == 2) {
      return value[0] + value[1];
    } else {
      using Half = SimdLanes<Real, Bytes / 2>;
      typename Half::Type halves[2];
      std::memcpy(halves, &value, sizeof halves);
      return Half::sum(halves[0] + halves[1]);
    }
  }

  BELOSWEIGHTED_INLINE static Type conjugate(const Type& value) { return value; }

  /// GCC would otherwise load an entry again for each product that it takes part in.
  BELOSWEIGHTED_INLINE static Type inRegister(Type value) {
#if defined(__x86_64__) && !defined(__clang__) && !defined(__CUDACC__)
    asm("" : "+v"(value));
#endif
    return value;
  }
};

template <class Real>
struct Gram {
  template <std::size_t Bytes, class... Arguments>
  BELOSWEIGHTED_INLINE static void run(const Arguments&... arguments) {
    gramTiles<SimdLanes<Real, Bytes>, Real>(arguments...);
  }
};

template <class Real>
struct Combine {
  template <std::size_t Bytes, class... Arguments>
  BELOSWEIGHTED_INLINE static void run(const Arguments&... arguments) {
    combineTiles<SimdLanes<Real, Bytes>, Real>(arguments...);
  }
};

template <class Kernel, class... Arguments>
BELOSWEIGHTED_TARGET("avx512f,avx512vl,avx2,fma")
void runAvx512(const Arguments&... arguments) {
  Kernel::template run<64>(arguments...);
}

template <class Kernel, class... Arguments>
BELOSWEIGHTED_TARGET("avx2,fma")
void runAvx2(const Arguments&... arguments) {
  Kernel::template run<32>(arguments...);
}

/// Runs the kernel in SIMD on a multiple of 64 bytes of rows, and returns the rows that are left.
template <class Kernel, class Real, class... Arguments>
RowRange<Real> runSimd(InstructionSet set, const RowRange<Real>& range,
                       const Arguments&... arguments) {
  const std::size_t split = range.end - (range.end - range.begin) % (64 / sizeof(Real));
  const RowRange<Real> whole{range.begin, split, range.tile};
  if (set == InstructionSet::Avx512) {
    runAvx512<Kernel>(whole, arguments...);
  } else if (set == InstructionSet::Avx2) {
    runAvx2<Kernel>(whole, arguments...);
  } else {
    Kernel::template run<16>(whole, arguments...);
  }
  return {split, range.end, range.tile};
}

}  // namespace

InstructionSet widestInstructionSet() {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    return __builtin_cpu_supports("avx512vl") ? InstructionSet::Avx512 : InstructionSet::Avx2;
  }
#endif
  return InstructionSet::Baseline;
}

template <class Real>
void SimdRows<Real>::gram(InstructionSet set, const RowRange<Real>& range, Columns<Real> x,
                          const Real* w, Columns<Real> y, Real* sums) {
  gramTiles<SingleLane<Real>>(runSimd<Gram<Real>>(set, range, x, w, y, sums), x, w, y, sums);
}

template <class Real>
void SimdRows<Real>::combine(InstructionSet set, const RowRange<Real>& range, Columns<Real> x,
                             const Real* coefficients, Columns<Real> y) {
  const RowRange<Real> rest = runSimd<Combine<Real>>(set, range, x, coefficients, y);
  combineTiles<SingleLane<Real>>(rest, x, coefficients, y);
}

template struct SimdRows<double>;
template struct SimdRows<float>;

}  // namespace BelosWeighted::Details
