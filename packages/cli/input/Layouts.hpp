// The ways in which binary files lay out a matrix. Indices count from 0, and are checked here.
#pragma once

#include "input/Formats.hpp"

namespace wgmres {

using Integers = std::vector<long long>;

/// Whether whole rows or whole columns follow one another.
enum class Order { ByRows, ByColumns };

/// Fails unless the sizes fit an int.
Header makeHeader(const Input& in, long long rows, long long columns, long long entries);

/// `values` has rows * columns entries. Its zeros are dropped.
Triplets fromDense(const Input& in, const Header& header, Shape shape, Order order,
                   const Values& values);
/// CSR or CSC.
Triplets fromCompressed(const Input& in, const Header& header, Shape shape, Order order,
                        const Integers& starts, const Integers& indices, const Values& values);
Triplets fromCoordinates(const Input& in, const Header& header, Shape shape, const Integers& rows,
                         const Integers& columns, const Values& values);

}  // namespace wgmres
