#include "input/Files.hpp"

#include "input/Fields.hpp"

namespace wgmres {
namespace {

void checkLength(const LineReader& in, std::size_t found, std::size_t length) {
  if (found == length) return;
  in.fail("the vector has " + std::to_string(found) + " entries, but the matrix has " +
          std::to_string(length) + " rows");
}

Values readMatrixMarketVector(LineReader& in, int length) {
  const Triplets entries = readMatrixMarket(in, Shape::Vector);
  checkLength(in, std::max(entries.rowCount, entries.columnCount), length);
  Values vector;
  vector.isComplex = entries.values.isComplex;
  vector.resize(length);
  for (std::size_t k = 0; k < entries.rows.size(); ++k) {
    vector.add(std::max(entries.rows[k], entries.columns[k]), entries.values[k]);
  }
  return vector;
}

/// Whether a file without a banner starts with Matrix Market's sizes of a vector.
bool startsWithSizes(std::string_view head, int length, bool matrixIsComplex) {
  Fields fields;
  std::size_t firstCount = 0;
  long long lines = 0;
  while (!(head = trim(head)).empty() && lines <= length) {
    const std::string_view line = head.substr(0, head.find_first_of("\r\n"));
    head.remove_prefix(line.size());
    split(line.substr(0, line.find_first_of("%#")), fields);
    if (fields.empty()) continue;
    if (++lines > 1) {
      // Two plain columns may start with "length 1" too, but then they have a line fewer.
      if (!matrixIsComplex || firstCount != 2 || fields.size() != 2) return true;
    } else if ((firstCount = fields.size()) < 2 || firstCount > 3 ||
               parseInteger(fields[0]) != length || parseInteger(fields[1]) != 1) {
      return false;
    }
  }
  return lines > length || (lines > 1 && length > 1000);
}

bool isTitle(std::string_view field) {
  const char first = lowerCase(field)[0];
  return ((first >= 'a' && first <= 'z') || first == '"') && !parseReal(field);
}

Values readPlainVector(LineReader& in, std::size_t length, bool matrixIsComplex) {
  Values vector;
  Fields fields;
  std::string_view line;
  for (bool isFirst = true; in.nextData(line); isFirst = false) {
    split(line, fields);
    if (isFirst && isTitle(fields[0])) continue;
    if (vector.size() == 0) vector.isComplex = matrixIsComplex && fields.size() == 2;
    if (vector.isComplex && fields.size() == 2) {
      vector.append({finiteReal(in, fields[0]), finiteReal(in, fields[1])});
    } else if (!vector.isComplex &&
               (fields.size() == 1 || (vector.size() == 0 && fields.size() == length))) {
      for (const std::string_view field : fields) vector.append(finiteReal(in, field));
    } else {
      in.fail(std::string("expected ") + (vector.isComplex ? "two numbers" : "one number") +
              " on each of " + std::to_string(length) + " lines, but found " + inQuotes(line));
    }
    if (vector.size() > length) {
      in.fail("the vector has more entries than the matrix's " + std::to_string(length) + " rows");
    }
  }
  checkLength(in, vector.size(), length);
  return vector;
}

}  // namespace

MatrixFile readMatrixFile(const std::string& path) {
  LineReader in(path);
  if (!hasBanner(in.head()) && isHarwellBoeing(in.head())) return readHarwellBoeing(in);
  return {readMatrixMarket(in, Shape::Square), std::nullopt};
}

Values readVectorFile(const std::string& path, int length, bool matrixIsComplex) {
  LineReader in(path);
  if (hasBanner(in.head()) || startsWithSizes(in.head(), length, matrixIsComplex)) {
    return readMatrixMarketVector(in, length);
  }
  return readPlainVector(in, length, matrixIsComplex);
}

}  // namespace wgmres
