// Operations on single entries, for use inside kernels.
#pragma once

#include <Kokkos_Complex.hpp>
#include <Kokkos_Core.hpp>

#include <cmath>

#include "BelosWeighted/kernels/Column.hpp"

namespace BelosWeighted::Details {

template <class Real>
KOKKOS_INLINE_FUNCTION Real conjugateOf(Real value) {
  return value;
}

template <class Real>
KOKKOS_INLINE_FUNCTION Kokkos::complex<Real> conjugateOf(const Kokkos::complex<Real>& value) {
  return Kokkos::conj(value);
}

template <class Real>
KOKKOS_INLINE_FUNCTION Real magnitudeOf(Real value) {
  return std::fabs(value);
}

template <class Real>
KOKKOS_INLINE_FUNCTION Real magnitudeOf(const Kokkos::complex<Real>& value) {
  return std::hypot(value.real(), value.imag());
}

/// A null column, which fills up a tile, is zero and costs no load.
template <class Stored>
KOKKOS_INLINE_FUNCTION Stored entryOrZero(const Stored* column, std::size_t row) {
  return column ? column[row] : Stored(0);
}

template <class Value>
KOKKOS_INLINE_FUNCTION Value entryOrZero(const Column<Value>& column, std::size_t row) {
  return column.reduced ? Value(column.reduced[row]) : entryOrZero<Value>(column.full, row);
}

template <class Value>
KOKKOS_INLINE_FUNCTION void storeEntry(const Column<Value>& column, std::size_t row, Value value) {
  if (column.reduced) {
    const ReducedOf<Value> rounded(value);
    column.reduced[row] = rounded;
    value = Value(rounded);
  }
  if (column.full) column.full[row] = value;
}

}  // namespace BelosWeighted::Details
