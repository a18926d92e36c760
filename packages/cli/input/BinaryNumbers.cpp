#include "input/BinaryNumbers.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "input/Memory.hpp"

namespace wgmres {
namespace {

std::uint64_t decodeBits(std::string_view bytes, NumberType type) {
  std::uint64_t bits = 0;
  for (std::size_t k = 0; k < type.bytes; ++k) {
    bits = bits << 8 | static_cast<unsigned char>(bytes[type.isBigEndian ? k : type.bytes - 1 - k]);
  }
  return bits;
}

template <class Real, class Bits>
Real withBits(Bits bits) {
  static_assert(sizeof(Real) == sizeof(Bits));
  Real value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

double decodeReal(std::string_view bytes, NumberType type) {
  if (type.kind == NumberType::Signed) return static_cast<double>(decodeInteger(bytes, type));
  const std::uint64_t bits = decodeBits(bytes, type);
  if (type.kind == NumberType::Unsigned) return static_cast<double>(bits);
  return type.bytes == 4 ? withBits<float>(static_cast<std::uint32_t>(bits))
                         : withBits<double>(bits);
}

void checkCount(const Input& in, NumberType type, long long count, const std::string& what) {
  const std::string claim = "the header claims " + std::to_string(count) + " " + what;
  const auto numbers = static_cast<double>(count);
  if (count < 0 || in.isShorterThan(numbers * static_cast<double>(type.bytes))) {
    in.fail(claim + ", more than the file can hold; is it truncated?");
  }
  if (const auto shortage = memoryShortage(16 * numbers)) in.fail(claim + ", which " + *shortage);
}

template <class Number>
std::vector<Number> readArray(ByteReader& in, NumberType type, long long count,
                              const std::string& what,
                              Number (*decode)(std::string_view, NumberType)) {
  checkCount(in, type, count, what);
  constexpr long long perBlock = 1 << 15;
  std::vector<Number> numbers;
  for (long long left = count; left > 0; left -= perBlock) {
    const std::string block = in.readExactly(std::min(left, perBlock) * type.bytes, what);
    for (std::string_view rest = block; !rest.empty(); rest.remove_prefix(type.bytes)) {
      numbers.push_back(decode(rest, type));
    }
  }
  return numbers;
}

}  // namespace

long long decodeInteger(std::string_view bytes, NumberType type) {
  const std::uint64_t bits = decodeBits(bytes, type);
  const std::uint64_t sign = type.kind == NumberType::Signed ? 1ULL << (8 * type.bytes - 1) : 0;
  return static_cast<long long>((bits ^ sign) - sign);
}

std::vector<long long> readIntegers(ByteReader& in, NumberType type, long long count,
                                    const std::string& what) {
  if (type.kind == NumberType::Real) in.fail("the " + what + " must be integers");
  return readArray(in, type, count, what, decodeInteger);
}

std::vector<double> readReals(ByteReader& in, NumberType type, long long count,
                              const std::string& what) {
  std::vector<double> numbers = readArray(in, type, count, what, decodeReal);
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    if (std::isfinite(numbers[k])) continue;
    in.fail("number " + std::to_string(k + 1) + " of the " + what + " is not a finite number");
  }
  return numbers;
}

Values toValues(std::vector<double> numbers, bool isComplex) {
  if (!isComplex) return {false, std::move(numbers), {}};
  Values values;
  values.isComplex = true;
  for (std::size_t k = 0; k + 1 < numbers.size(); k += 2) {
    values.append({numbers[k], numbers[k + 1]});
  }
  return values;
}

}  // namespace wgmres
