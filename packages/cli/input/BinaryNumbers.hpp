// Arrays of numbers in binary files. Memory grows with the bytes read, not with the count claimed.
#pragma once

#include <string_view>

#include "input/Input.hpp"
#include "input/Sparse.hpp"

namespace wgmres {

struct NumberType {
  enum Kind { Signed, Unsigned, Real };
  Kind kind = Real;
  std::size_t bytes = 8;  ///< 1, 2, 4 or 8; for Real, 4 or 8.
  bool isBigEndian = false;
};

/// The integer that `bytes` starts with.
long long decodeInteger(std::string_view bytes, NumberType type);

/// `what` names the array in messages.
std::vector<long long> readIntegers(ByteReader& in, NumberType type, long long count,
                                    const std::string& what);
/// Converts integers, and fails at a number that is not finite.
std::vector<double> readReals(ByteReader& in, NumberType type, long long count,
                              const std::string& what);

/// Complex numbers are pairs of a real and an imaginary part.
Values toValues(std::vector<double> numbers, bool isComplex);

}  // namespace wgmres
