#include "input/BinaryNumbers.hpp"
#include "input/Fields.hpp"
#include "input/Numpy.hpp"

namespace wgmres {
namespace {

constexpr std::string_view magic = "\x93NUMPY";

/// The header is a Python dictionary.
std::string readHeader(ByteReader& in) {
  const std::string start = in.readExactly(magic.size() + 2, "header");
  if (!isNumpyArray(start)) in.fail("this is not a NumPy array");
  const int version = static_cast<unsigned char>(start[magic.size()]);
  if (version < 1 || version > 3) {
    in.fail("version " + std::to_string(version) + " of the .npy format is unknown");
  }
  const NumberType type{NumberType::Unsigned, version == 1 ? 2U : 4U, false};
  const long long length = decodeInteger(in.readExactly(type.bytes, "header"), type);
  if (length > 1 << 20) in.fail("the .npy header is damaged: it claims more than 1 MiB");
  return in.readExactly(length, "header");
}

/// The header from the start of a key's value.
std::string_view textAfter(const Input& in, std::string_view header, const std::string& key) {
  const std::size_t colon = header.find(':', header.find('\'' + key + '\''));
  if (colon == std::string_view::npos) in.fail("the .npy header lacks " + inQuotes(key));
  return trim(header.substr(colon + 1));
}

std::string parseType(const Input& in, std::string_view text) {
  if (text.substr(0, 1) == "[") {
    in.fail("the array has named fields; save the one field that is needed");
  }
  const std::size_t end = text.find('\'', 1);
  if (end == std::string_view::npos || text[0] != '\'' || end < 3) {
    in.fail("the .npy header has a damaged type");
  }
  return std::string(text.substr(1, end - 1));
}

Order parseOrder(const Input& in, std::string_view text) {
  if (text.substr(0, 4) == "True") return Order::ByColumns;
  if (text.substr(0, 5) != "False") in.fail("the .npy header has a damaged order");
  return Order::ByRows;
}

Integers parseExtents(const Input& in, std::string_view text) {
  const std::size_t end = text.find(')');
  if (end == std::string_view::npos || text[0] != '(') in.fail("the .npy header has no shape");
  std::string list(text.substr(1, end - 1));
  for (char& c : list) {
    if (c == ',' || c == 'L') c = ' ';  // Python 2 wrote 3L.
  }
  Fields fields;
  split(list, fields);
  Integers extents;
  for (const std::string_view field : fields) {
    extents.push_back(parseInteger(field).value_or(-1));
    if (extents.back() < 0) in.fail("the .npy header has the extent " + inQuotes(field));
  }
  return extents;
}

/// For complex numbers, the type of each part.
NumberType numberType(const Input& in, const std::string& type) {
  const char kind = type[1];
  if (kind == 'O') {
    in.fail("the array holds pickled objects; write a sparse matrix with scipy.sparse.save_npz");
  }
  const long long size = parseInteger(type.substr(2)).value_or(0);
  const long long bytes = kind == 'c' && size % 2 == 0 ? size / 2 : size;
  const bool isReal = kind == 'f' || kind == 'c';
  const bool isInteger = kind == 'i' || kind == 'u' || kind == 'b';
  const bool isKnown =
      bytes == 4 || bytes == 8 ? isReal || isInteger : isInteger && (bytes == 1 || bytes == 2);
  const bool hasByteOrder = type[0] == '<' || type[0] == '>' || bytes == 1;
  if (!isKnown || !hasByteOrder) {
    in.fail("cannot read numbers of type " + inQuotes(type) + "; convert them with astype(float)");
  }
  const auto integerKind = kind == 'i' ? NumberType::Signed : NumberType::Unsigned;
  return {isReal ? NumberType::Real : integerKind, static_cast<std::size_t>(bytes), type[0] == '>'};
}

}  // namespace

bool isNumpyArray(std::string_view head) {
  return head.substr(0, magic.size()) == magic;
}

NumpyArray::NumpyArray(ByteReader& in) : in_(in) {
  const std::string header = readHeader(in);
  type_ = parseType(in, textAfter(in, header, "descr"));
  order_ = parseOrder(in, textAfter(in, header, "fortran_order"));
  extents_ = parseExtents(in, textAfter(in, header, "shape"));
  for (const long long extent : extents_) {
    if (static_cast<double>(count_) * static_cast<double>(extent) > 1e18) {
      in.fail("the header claims more numbers than a file can hold");
    }
    count_ *= extent;
  }
}

Triplets NumpyArray::readMatrix(Shape shape) {
  const Values values = readValues();
  if (extents_.empty() || extents_.size() > 2) {
    in_.fail("the array has " + std::to_string(extents_.size()) + " dimensions, not 1 or 2");
  }
  const long long columns = extents_.size() == 2 ? extents_[1] : 1;
  return fromDense(in_, makeHeader(in_, extents_[0], columns, count_), shape, order_, values);
}

Values NumpyArray::readValues() {
  const bool isComplex = type_[1] == 'c';
  std::vector<double> numbers =
      readReals(in_, numberType(in_, type_), count_ * (isComplex ? 2 : 1), "values");
  expectEnd();
  return toValues(std::move(numbers), isComplex);
}

Integers NumpyArray::readIntegers() {
  Integers integers = wgmres::readIntegers(in_, numberType(in_, type_), count_, "indices");
  expectEnd();
  return integers;
}

std::string NumpyArray::readWord() {
  if (type_[1] != 'S' && type_[1] != 'U') in_.fail("expected a string");
  std::string word;
  for (const char c : in_.read(256)) {
    if (c != '\0') word += c;
  }
  expectEnd();
  return word;
}

void NumpyArray::expectEnd() {
  if (!in_.read(1).empty()) in_.fail("the file goes on after the array that its header claims");
}

}  // namespace wgmres
