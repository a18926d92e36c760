#include "input/Formats.hpp"
#include "input/FortranFields.hpp"

namespace wgmres {
namespace {

constexpr long long largestCount = std::numeric_limits<long long>::max() / 4;

struct Description {
  Header header;
  int numbersPerValue = 1;  ///< 0 for a pattern, 2 for complex values.
  bool hasRightHandSides = false;
  std::string pointerFormat, indexFormat, valueFormat, rightHandSideFormat;
};

/// The header's third line, such as "RUA 67 67 294 0".
bool isTypeLine(std::string_view line) {
  Fields fields;
  split(line, fields);
  if (fields.size() < 4 || fields[0].size() != 3 || !parseReal(fields[1])) return false;
  const std::string type = lowerCase(fields[0]);
  const auto isAmong = [](char c, std::string_view all) { return all.find(c) != all.npos; };
  return isAmong(type[0], "rcpi") && isAmong(type[1], "suhzr") && isAmong(type[2], "ae");
}

std::string_view headerLine(LineReader& in) {
  std::string_view line;
  if (!in.nextFilled(line)) in.fail("the file is truncated: it ends inside the header");
  return line;
}

Description readCountsAndType(LineReader& in) {
  std::string counts;
  std::string_view line;
  while (!isTypeLine(line = headerLine(in))) counts = line;
  Description file;
  Fields fields;
  split(counts, fields);
  file.hasRightHandSides = fields.size() > 4 && parseInteger(fields[4]).value_or(0) > 0;
  split(line, fields);
  const std::string type = lowerCase(fields[0]);
  if (type[2] == 'e') in.fail("the matrix is stored by finite elements; assemble it first");
  file.numbersPerValue = type[0] == 'p' ? 0 : type[0] == 'c' ? 2 : 1;
  file.header.symmetry = type[1] == 's'   ? Symmetry::Symmetric
                         : type[1] == 'z' ? Symmetry::SkewSymmetric
                         : type[1] == 'h' ? Symmetry::Hermitian
                                          : Symmetry::General;
  file.header.rows = integerInRange(in, fields[1], "the number of rows", 1, largestOrder);
  file.header.columns = integerInRange(in, fields[2], "the number of columns", 1, largestOrder);
  file.header.entries = integerInRange(in, fields[3], "the number of entries", 0, largestCount);
  return file;
}

void readFormats(LineReader& in, Description& file) {
  std::vector<std::string> formats;
  int depth = 0;
  for (const char c : headerLine(in)) {
    if (c == '(' && depth++ == 0) formats.emplace_back();
    if (depth > 0) formats.back() += c;
    if (c == ')' && depth > 0) --depth;
  }
  if (formats.size() < (file.numbersPerValue > 0 ? 3 : 2)) {
    in.fail("expected Fortran formats, such as \"(16I5) (16I5) (4E20.12)\"");
  }
  file.pointerFormat = formats[0];
  file.indexFormat = formats[1];
  if (file.numbersPerValue > 0) file.valueFormat = formats[2];
  file.rightHandSideFormat = formats.back();
}

struct RightHandSides {
  bool isSparse = false;
  long long count = 0;
  long long entries = 0;
};

RightHandSides readRightHandSideHeader(LineReader& in, long long rows) {
  const std::string line = lowerCase(trim(headerLine(in)));
  Fields fields;
  split(std::string_view(line).substr(std::min(line.find_first_of("0123456789"), line.size())),
        fields);
  RightHandSides sides;
  sides.isSparse = line[0] == 'm';
  if ((line[0] != 'f' && !sides.isSparse) || fields.size() < (sides.isSparse ? 2 : 1)) {
    in.fail("expected the kind (F or M) and the number of right-hand sides");
  }
  sides.count = integerInRange(in, fields[0], "the number of right-hand sides", 0, 1000000);
  sides.entries = sides.isSparse
                      ? integerInRange(in, fields[1], "the number of entries", 0, largestCount)
                      : sides.count * rows;
  if (sides.count > 1) in.warn("only the first right-hand side is read");
  return sides;
}

/// The stored positions of compressed columns, counted from 0.
struct Structure {
  std::vector<long long> starts;
  std::vector<int> rows;
};

Structure readStructure(LineReader& in, const Description& file, long long columns,
                        long long entries) {
  Structure structure;
  FortranFields pointers(in, file.pointerFormat, columns + 1, "column pointer");
  for (long long j = 0, previous = 1; j <= columns; ++j) {
    previous =
        pointers.nextInteger(j == columns ? entries + 1 : previous, j == 0 ? 1 : entries + 1);
    structure.starts.push_back(previous - 1);
  }
  FortranFields indices(in, file.indexFormat, entries, "row index");
  for (long long k = 0; k < entries; ++k) {
    structure.rows.push_back(static_cast<int>(indices.nextInteger(1, file.header.rows) - 1));
  }
  return structure;
}

std::complex<double> nextValue(FortranFields& numbers, bool isComplex) {
  const double real = numbers.nextReal();
  return {real, isComplex ? numbers.nextReal() : 0};
}

void readMatrix(LineReader& in, const Description& file, EntryCollector& collector) {
  const Structure structure = readStructure(in, file, file.header.columns, file.header.entries);
  const bool isComplex = file.numbersPerValue == 2;
  collector.setComplex(isComplex);
  std::optional<FortranFields> numbers;
  if (file.numbersPerValue > 0) {
    numbers.emplace(in, file.valueFormat, file.header.entries * file.numbersPerValue, "value");
  }
  for (int j = 0; j < file.header.columns; ++j) {
    for (long long k = structure.starts[j]; k < structure.starts[j + 1]; ++k) {
      collector.add(structure.rows[k], j, numbers ? nextValue(*numbers, isComplex) : 1.0);
    }
  }
}

Values readFirstRightHandSide(LineReader& in, const Description& file,
                              const RightHandSides& sides) {
  Values b;
  b.isComplex = file.numbersPerValue == 2;
  b.resize(file.header.rows);
  Structure structure;
  if (sides.isSparse) structure = readStructure(in, file, sides.count, sides.entries);
  const long long stored = sides.isSparse ? structure.starts[1] : file.header.rows;
  FortranFields numbers(in, file.rightHandSideFormat, stored * (b.isComplex ? 2 : 1),
                        "right-hand side value");
  for (long long k = 0; k < stored; ++k) {
    b.add(sides.isSparse ? structure.rows[k] : k, nextValue(numbers, b.isComplex));
  }
  return b;
}

}  // namespace

bool isHarwellBoeing(std::string_view head) {
  for (int lines = 0; lines < 3 && !(head = trim(head)).empty(); ++lines) {
    const std::string_view line = head.substr(0, head.find_first_of("\r\n"));
    if (lines > 0 && isTypeLine(line)) return true;
    head.remove_prefix(line.size());
  }
  return false;
}

MatrixFile readHarwellBoeing(LineReader& in) {
  Description file = readCountsAndType(in);
  EntryCollector collector(in, file.header, Shape::Square);
  readFormats(in, file);
  RightHandSides sides;
  if (file.hasRightHandSides) sides = readRightHandSideHeader(in, file.header.rows);
  readMatrix(in, file, collector);
  MatrixFile result{collector.release(), std::nullopt};
  if (sides.count > 0) result.rightHandSide = readFirstRightHandSide(in, file, sides);
  return result;
}

}  // namespace wgmres
