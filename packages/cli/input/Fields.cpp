#include "input/Fields.hpp"

#include <charconv>
#include <cmath>
#include <cstdlib>

#include "input/LineReader.hpp"

namespace wgmres {
namespace {

/// The last is the end-of-file mark of old DOS programs.
bool isBlank(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r') || c == '\x1A';
}

template <class Number>
std::errc parseWhole(std::string_view text, Number& value) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return end == text.data() + text.size() ? error : std::errc::invalid_argument;
}

/// Rewrites Fortran's spellings of a real number as C's.
std::string withCExponent(std::string_view text) {
  std::string result = lowerCase(text);
  if (result.size() > 1 && result[0] == '+' && result[1] != '-') result.erase(0, 1);
  const std::size_t mark = result.find_first_of("deq+-", 1);
  if (mark == std::string::npos) return result;
  if (result[mark] != '+' && result[mark] != '-') {
    result[mark] = 'e';
  } else if (result.size() - mark == 4 && result.find('.') < mark) {
    result.insert(mark, "e");
  }
  return result;
}

}  // namespace

std::string_view trim(std::string_view text) {
  while (!text.empty() && isBlank(text.front())) text.remove_prefix(1);
  while (!text.empty() && isBlank(text.back())) text.remove_suffix(1);
  return text;
}

std::string lowerCase(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
  }
  return result;
}

std::string inQuotes(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string shown(text.substr(0, longest));
  for (char& c : shown) {
    if (static_cast<unsigned char>(c) < ' ') c = isBlank(c) ? ' ' : '?';
  }
  return '"' + shown + (text.size() > longest ? "...\"" : "\"");
}

std::string_view takeDataLine(std::string_view& text) {
  while (!(text = trim(text)).empty()) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(line.size());
    const std::string_view data = trim(line.substr(0, line.find_first_of("%#")));
    if (!data.empty()) return data;
  }
  return {};
}

void split(std::string_view line, Fields& fields) {
  fields.clear();
  for (std::size_t k = 0; k < line.size(); ++k) {
    const std::size_t start = k;
    while (k < line.size() && !isBlank(line[k])) ++k;
    if (k > start) fields.emplace_back(line.data() + start, k - start);
  }
}

std::optional<double> parseReal(std::string_view text) {
  double value = 0;
  if (parseWhole(text, value) == std::errc()) return value;
  const std::string plain = withCExponent(text);
  const std::errc error = parseWhole(plain, value);
  if (error == std::errc()) return value;
  // strtod rounds what is out of range to zero or infinity.
  if (error == std::errc::result_out_of_range) return std::strtod(plain.c_str(), nullptr);
  return std::nullopt;
}

std::optional<long long> parseInteger(std::string_view text) {
  long long value = 0;
  if (parseWhole(text, value) == std::errc()) return value;
  const auto real = parseReal(text);
  if (!real || *real != std::floor(*real) || std::abs(*real) > 0x1p53) return std::nullopt;
  return static_cast<long long>(*real);
}

double finiteReal(const LineReader& in, std::string_view field) {
  const auto value = parseReal(field);
  if (!value) {
    const bool hasComma = field.find_first_of(",;") != std::string_view::npos;
    in.fail(inQuotes(field) + " is not a number" +
            (hasComma ? "; use decimal points, and blanks between numbers" : ""));
  }
  if (!std::isfinite(*value)) in.fail(inQuotes(field) + " is not a finite number");
  return *value;
}

long long integerInRange(const LineReader& in, std::string_view field, const char* what,
                         long long lowest, long long highest) {
  const auto value = parseInteger(field);
  if (!value || *value < lowest || *value > highest) {
    in.fail(std::string(what) + " " + inQuotes(field) +
            (value ? " is out of range: it must be" : " must be a whole number") + " from " +
            std::to_string(lowest) + " to " + std::to_string(highest));
  }
  return *value;
}

}  // namespace wgmres
