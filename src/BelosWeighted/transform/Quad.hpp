// Four Reals in a SIMD register, through the vector extension of GCC and Clang. Compilers do not
// vectorise loops that walk interleaved data backwards, and Kokkos' SIMD types have no shuffles.
#pragma once

#include <cstdlib>  // Defines __GLIBC__ where it applies.

#if defined(__GNUC__) && !defined(__CUDACC__)
#define BELOSWEIGHTED_HAVE_QUAD
#endif

// Adds an AVX2 version of a function, which the loader picks where the processor has it.
#if defined(BELOSWEIGHTED_HAVE_QUAD) && defined(__x86_64__) && defined(__GLIBC__) && \
    !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define BELOSWEIGHTED_AVX2_CLONE __attribute__((target_clones("avx2", "default")))
#else
#define BELOSWEIGHTED_AVX2_CLONE
#endif

#ifdef BELOSWEIGHTED_HAVE_QUAD

namespace BelosWeighted::Details {

/// It needs no more alignment than Real, and may overlay an array of them. No function takes or
/// returns one by value, because the two versions of a function would pass it differently.
template <class Real>
struct __attribute__((packed, may_alias)) Quad {
  using Lanes [[gnu::vector_size(4 * sizeof(Real))]] = Real;

  Lanes lanes;
};

template <class Real>
const Quad<Real>& quadAt(const Real* first) {
  return *reinterpret_cast<const Quad<Real>*>(first);
}

template <class Real>
Quad<Real>& quadAt(Real* first) {
  return *reinterpret_cast<Quad<Real>*>(first);
}

}  // namespace BelosWeighted::Details

#endif
