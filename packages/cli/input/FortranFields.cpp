#include "input/FortranFields.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace wgmres {

FortranFields::FortranFields(LineReader& in, const std::string& format, long long count,
                             const char* what)
    : in_(in), what_(what), unread_(count) {
  // What remains is [kP][r]Lw[.d]: scale factor, repeat count, letter, width and decimals.
  std::string text = lowerCase(format);
  const auto isPunctuation = [](char c) { return c == ' ' || c == ',' || c == '(' || c == ')'; };
  text.erase(std::remove_if(text.begin(), text.end(), isPunctuation), text.end());
  if (const std::size_t mark = text.find('p'); mark != std::string::npos) {
    scale_ = static_cast<int>(parseInteger(text.substr(0, mark)).value_or(0));
    text.erase(0, mark + 1);
  }
  const std::size_t letter = text.find_first_of("iedfg");
  const std::size_t digits = text.find_first_of("0123456789", letter);
  if (digits != std::string::npos) {
    perLine_ = letter == 0 ? 1 : parseInteger(text.substr(0, letter)).value_or(0);
    width_ = parseInteger(text.substr(digits, text.find('.', digits) - digits)).value_or(0);
  }
  if (const std::size_t point = text.find('.', digits); point != text.npos && text[letter] != 'i') {
    const std::size_t end = text.find_first_not_of("0123456789", point + 1);
    decimals_ = parseInteger(text.substr(point + 1, end - point - 1)).value_or(0);
  }
  if (perLine_ < 1 || width_ < 1 || width_ > 1000 || decimals_ > 1000) {
    in.fail("cannot use the Fortran format " + inQuotes(format) + " for each " + what);
  }
}

void FortranFields::readLine() {
  std::string_view line;
  if (!in_.nextFilled(line)) {
    in_.fail(std::string("the file is truncated: it ends before the last ") + what_);
  }
  const auto expected = static_cast<std::size_t>(std::min(perLine_, unread_));
  unread_ -= static_cast<long long>(expected);
  position_ = 0;
  // Many writers ignore their own widths, so columns count only where numbers touch.
  split(line, fields_);
  keepsColumns_ = fields_.size() != expected || fieldsKeepColumns(line);
  if (fields_.size() == expected) return;
  fields_.clear();
  for (; fields_.size() < expected; line.remove_prefix(std::min(width_, line.size()))) {
    fields_.push_back(trim(line.substr(0, width_)));
    if (fields_.back().empty()) {
      in_.fail("expected " + std::to_string(expected) + " numbers on this line, but " + what_ +
               " " + std::to_string(fields_.size()) + " is missing; is the file truncated?");
    }
  }
}

bool FortranFields::fieldsKeepColumns(std::string_view line) const {
  std::size_t end = 0;
  for (std::size_t k = 0; k < fields_.size(); ++k) {
    const std::size_t start = fields_[k].data() - line.data();
    end = start + fields_[k].size();
    if (start < k * width_ || end > (k + 1) * width_) return false;
  }
  // A lone number that does not fill its field shows nothing, so the line before decides.
  return fields_.size() > 1 || end == width_ || keepsColumns_;
}

/// Under Ew.d, Dw.d, Fw.d or Gw.d, the last d digits of a number without a point are its fraction.
void FortranFields::insertImpliedPoint(std::string& number) {
  const std::size_t first = number[0] == '+' || number[0] == '-' ? 1 : 0;
  const std::size_t end = std::min(number.find_first_not_of("0123456789", first), number.size());
  const bool isZero = number.find_first_not_of('0', first) >= end;
  if (decimals_ == 0 || isZero || number.find('.') != std::string::npos) return;
  const std::string written = number;
  if (number[end] == '+' || number[end] == '-') number.insert(end, "E");
  const std::size_t zeros = decimals_ - std::min(decimals_, end - first);
  number.insert(first, zeros, '0').insert(end + zeros - decimals_, ".");
  if (!std::exchange(hasWarned_, true)) {
    in_.warn(inQuotes(written) + " has no decimal point, so its Fortran format makes it " + number);
  }
}

std::string_view FortranFields::next() {
  if (position_ == fields_.size()) readLine();
  return fields_[position_++];
}

long long FortranFields::nextInteger(long long lowest, long long highest) {
  return integerInRange(in_, next(), what_, lowest, highest);
}

double FortranFields::nextReal() {
  joined_ = next();
  // Old compilers write the exponent's plus sign as a blank: 1.5E 03.
  if (const std::size_t blank = joined_.find(' '); blank != std::string::npos) joined_[blank] = '+';
  if (keepsColumns_) insertImpliedPoint(joined_);
  const double value = finiteReal(in_, joined_);
  // On input, a scale factor applies only to numbers without an exponent.
  const bool isScaled = scale_ != 0 && joined_.find_first_of("EeDdQq+-", 1) == std::string::npos;
  return isScaled ? value / std::pow(10.0, scale_) : value;
}

}  // namespace wgmres
