#include "input/Formats.hpp"
#include "input/Memory.hpp"

namespace wgmres {
namespace {

void checkShape(const Input& in, const Header& header, Shape shape) {
  const std::string size = std::to_string(header.rows) + " x " + std::to_string(header.columns);
  const bool isSquare = header.rows == header.columns;
  if (shape == Shape::Square && !isSquare) in.fail("the matrix is " + size + ", not square");
  // A square one is more likely the matrix, named twice, than as many right-hand sides as rows.
  const bool needsOne = shape == Shape::Vector || (shape == Shape::MostlyOneVector && isSquare);
  if (needsOne && header.rows != 1 && header.columns != 1) {
    in.fail("the file holds a " + size + " matrix, but one vector is needed");
  }
  if (header.symmetry != Symmetry::General && !isSquare) {
    in.fail("a " + size + " matrix cannot have the symmetry that the header claims");
  }
}

void checkSize(const Input& in, const Header& header, Shape shape) {
  const std::string claim = "the header claims " + std::to_string(header.rows) + " rows and " +
                            std::to_string(header.entries) + " entries";
  const auto entries = static_cast<double>(header.entries);
  if (in.isShorterThan(entries * header.charactersPerEntry)) {
    in.fail(claim + ", more than the file can hold; is it truncated?");
  }
  const double copies = header.symmetry == Symmetry::General ? 1 : 2;
  if (const auto shortage = memoryShortage(entries * (16 + 12 * copies) + 16.0 * header.rows)) {
    in.fail(claim + ", which " + *shortage);
  }
  // This keeps memory proportional to the file, and still lets singular systems in.
  if (shape == Shape::Square && header.rows > 1000 + 10 * entries) {
    in.fail(claim + ", so nearly all rows would be empty");
  }
}

}  // namespace

EntryCollector::EntryCollector(const Input& in, const Header& header, Shape shape) : in_(in) {
  checkShape(in, header, shape);
  checkSize(in, header, shape);
  entries_.rowCount = static_cast<int>(header.rows);
  entries_.columnCount = static_cast<int>(header.columns);
  entries_.symmetry = header.symmetry;
  entries_.rows.reserve(header.entries);
  entries_.columns.reserve(header.entries);
  entries_.values.real.reserve(header.entries);
}

void EntryCollector::add(int row, int column, std::complex<double> value) {
  hasLower_ = hasLower_ || row > column;
  hasUpper_ = hasUpper_ || row < column;
  if (entries_.symmetry != Symmetry::General) checkSymmetry(row, column, value);
  entries_.rows.push_back(row);
  entries_.columns.push_back(column);
  entries_.values.append(value);
}

void EntryCollector::checkSymmetry(int row, int column, std::complex<double> value) {
  if (hasLower_ && hasUpper_) {
    in_.fail(
        "the header claims a symmetry, so only one triangle may be stored, but there are entries "
        "in both; if the file holds the whole matrix, declare it general");
  }
  const bool breaksSymmetry = (entries_.symmetry == Symmetry::SkewSymmetric && value != 0.0) ||
                              (entries_.symmetry == Symmetry::Hermitian && value.imag() != 0);
  if (row == column && breaksSymmetry && !hasWarned_) {
    in_.warn("this diagonal entry breaks the declared symmetry; kept as written");
    hasWarned_ = true;
  }
}

}  // namespace wgmres
