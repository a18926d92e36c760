#include "input/Fields.hpp"
#include "input/Formats.hpp"
#include "input/InputError.hpp"

namespace wgmres {
namespace {

/// What the banner says, or what the first lines show in its absence.
struct Layout {
  std::optional<bool> isCoordinate;
  std::optional<std::size_t> numbersPerValue;  ///< 0 for a pattern, 2 for complex values.
  Symmetry symmetry = Symmetry::General;
  bool isVectorObject = false;  ///< Then sizes and entries name no column.
};

/// What follows "%%MatrixMarket" in lower case, if the line is a banner.
std::optional<std::string> bannerWords(std::string_view line) {
  const std::string text = lowerCase(line);
  const std::string_view name = "matrixmarket";
  const std::size_t start = text.find_first_not_of("% \t");
  if (start == std::string::npos || text.compare(start, name.size(), name) != 0) return {};
  Fields words;
  split(std::string_view(text).substr(start + name.size()), words);
  const bool namesObject = !words.empty() && (words[0] == "matrix" || words[0] == "vector");
  if (!namesObject && text.rfind("%%", start) == std::string::npos) return {};  // A comment.
  return text.substr(start + name.size());
}

void applyBannerWord(const LineReader& in, std::string_view word, Layout& layout) {
  if (word == "matrix" || word == "vector") {
    layout.isVectorObject = word == "vector";
  } else if (word == "coordinate" || word == "array") {
    layout.isCoordinate = word == "coordinate";
  } else if (word == "real" || word == "double" || word == "integer" ||
             word == "unsigned-integer") {
    layout.numbersPerValue = 1;
  } else if (word == "complex" || word == "pattern") {
    layout.numbersPerValue = word == "complex" ? 2 : 0;
  } else if (word == "symmetric") {
    layout.symmetry = Symmetry::Symmetric;
  } else if (word == "skew-symmetric") {
    layout.symmetry = Symmetry::SkewSymmetric;
  } else if (word == "hermitian") {
    layout.symmetry = Symmetry::Hermitian;
  } else if (word != "general") {
    in.fail("unknown word " + inQuotes(word) + " in the Matrix Market banner");
  }
}

Layout readBanner(LineReader& in) {
  Layout layout;
  for (std::string_view line; in.next(line);) {
    const auto text = bannerWords(line);
    if (!text) continue;
    Fields words;
    split(*text, words);
    for (const std::string_view word : words) applyBannerWord(in, word, layout);
    break;
  }
  if (layout.isCoordinate == false && layout.numbersPerValue == 0U) {
    in.fail("an array cannot be a pattern");
  }
  return layout;
}

/// In an array file, the row of the first value stored for a column.
int firstStoredRow(int column, Symmetry symmetry) {
  if (symmetry == Symmetry::General) return 0;
  return symmetry == Symmetry::SkewSymmetric ? column + 1 : column;
}

Header readSizes(LineReader& in, Layout& layout, Shape shape) {
  std::string_view line;
  if (!in.nextData(line)) in.fail("the file is empty, or ends before the line of sizes");
  Fields fields;
  split(line, fields);
  const bool isVector = shape != Shape::Square;
  if (layout.isVectorObject || (isVector && fields.size() == 1)) {
    fields.insert(fields.begin() + 1, "1");
  }
  // With no count of entries, a column of known kind can only be a list of all its values.
  if (isVector && fields.size() == 2 && fields[1] == "1" && layout.numbersPerValue > 0U) {
    layout.isCoordinate = false;
  }
  const bool isCoordinate = layout.isCoordinate.value_or(fields.size() != 2);
  layout.isCoordinate = isCoordinate;
  if (fields.size() != (isCoordinate ? 3 : 2) || !parseReal(fields[0])) {
    in.fail(std::string("expected the Matrix Market sizes \"rows columns") +
            (isCoordinate ? " entries" : "") + "\", but found " + inQuotes(line));
  }
  Header header;
  header.symmetry = layout.symmetry;
  header.rows = integerInRange(in, fields[0], "the number of rows", 1, largestOrder);
  header.columns = integerInRange(in, fields[1], "the number of columns", 1, largestOrder);
  header.charactersPerEntry = 2;
  if (isCoordinate) {
    header.entries = integerInRange(in, fields[2], "the number of entries", 0,
                                    std::numeric_limits<long long>::max());
  } else if (layout.symmetry == Symmetry::General) {
    header.entries = header.rows * header.columns;
  } else {
    const long long longest = header.rows - firstStoredRow(0, layout.symmetry);
    header.entries = longest * (longest + 1) / 2;
  }
  return header;
}

std::complex<double> valueOf(const LineReader& in, const Fields& fields, std::size_t first) {
  if (fields.size() == first) return 1;
  const double real = finiteReal(in, fields[first]);
  return {real, fields.size() > first + 1 ? finiteReal(in, fields[first + 1]) : 0};
}

/// Counted from 0.
int indexOf(const LineReader& in, std::string_view field, const char* what, long long size) {
  const auto index = parseInteger(field);
  if (index > size) {
    in.fail(std::string(what) + " " + inQuotes(field) + " is out of range: it must be from 1 to " +
            std::to_string(size) + "; a Tpetra matrix with gaps in its indices needs --map");
  }
  return index >= 1 ? *index - 1 : integerInRange(in, field, what, 1, size) - 1;
}

void readEntries(LineReader& in, const Header& header, Layout layout, EntryCollector& collector) {
  const std::size_t indices = layout.isCoordinate == false ? 0 : layout.isVectorObject ? 1 : 2;
  int row = firstStoredRow(0, header.symmetry);
  int column = 0;
  std::string_view line;
  Fields fields;
  for (long long k = 0; k < header.entries; ++k) {
    if (!in.nextData(line)) {
      in.fail("the file is truncated: it ends after " + std::to_string(k) + " of " +
              std::to_string(header.entries) + " entries");
    }
    split(line, fields);
    if (!layout.numbersPerValue && fields.size() >= indices && fields.size() <= indices + 2) {
      layout.numbersPerValue = fields.size() - indices;
    }
    const std::size_t expected = indices + layout.numbersPerValue.value_or(1);
    if (fields.size() != expected) {
      in.fail("expected " + std::to_string(expected) + " numbers, but found " + inQuotes(line));
    }
    collector.setComplex(expected == indices + 2);
    if (indices > 0) row = indexOf(in, fields[0], "row index", header.rows);
    if (indices > 1) column = indexOf(in, fields[1], "column index", header.columns);
    const std::complex<double> value = valueOf(in, fields, indices);
    if (indices > 0 || value != 0.0) collector.add(row, column, value);
    if (indices == 0 && ++row == header.rows) row = firstStoredRow(++column, header.symmetry);
  }
  if (in.nextData(line)) {
    in.fail("the file goes on after the " + std::to_string(header.entries) +
            " entries that its header claims");
  }
}

EntryCollector collect(LineReader& in, const Header& header, const Layout& layout, Shape shape) {
  EntryCollector collector(in, header, shape);
  readEntries(in, header, layout, collector);
  return collector;
}

/// Without a banner, "n n k" may also be the first of a list of entries.
EntryCollector collectUnderDoubtfulSizes(LineReader& in, const Header& header,
                                         const Layout& layout) {
  try {
    return collect(in, header, layout, Shape::Square);
  } catch (const InputError& error) {
    throw InputError(error.what() + std::string(" (the first line was taken for the sizes; if it "
                                                "is an entry, put \"1 1 0\" before it)"));
  }
}

}  // namespace

bool hasBanner(std::string_view head) {
  while (!(head = trim(head)).empty()) {
    const std::string_view line = head.substr(0, head.find_first_of("\r\n"));
    if (bannerWords(line)) return true;
    if (line[0] != '%' && line[0] != '#') break;
    head.remove_prefix(line.size());
  }
  return false;
}

Triplets readMatrixMarket(LineReader& in, Shape shape) {
  const bool isDeclared = hasBanner(in.head());
  Layout layout = isDeclared ? readBanner(in) : Layout();
  const Header header = readSizes(in, layout, shape);
  const bool isInDoubt = !isDeclared && shape == Shape::Square && layout.isCoordinate == true;
  EntryCollector collector = isInDoubt ? collectUnderDoubtfulSizes(in, header, layout)
                                       : collect(in, header, layout, shape);
  if (isInDoubt && collector.isLowerTriangular()) {
    in.fail(
        "the file has no banner and no entry above the diagonal, so the matrix could be "
        "triangular or symmetric; start it with \"%%MatrixMarket matrix coordinate real "
        "general\" or \"... symmetric\"");
  }
  return collector.release();
}

}  // namespace wgmres
