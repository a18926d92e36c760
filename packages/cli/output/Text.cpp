#include "output/Text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <map>

namespace wgmres {
namespace {

/// The bytes of the printable UTF-8 character that starts the text, or 0 if there is none.
std::size_t characterLength(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return lead >= ' ' && lead != 0x7F ? 1 : 0;
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
  char32_t code = lead & (0x7F >> length);
  for (std::size_t k = 1; k < length; ++k) {
    if ((text[k] & 0xC0) != 0x80) return 0;
    code = code << 6 | (text[k] & 0x3F);
  }
  constexpr char32_t least[] = {0, 0, 0xA0, 0x800, 0x10000};
  const bool isReserved = (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF;
  return code >= least[length] && code <= 0x10FFFF && !isReserved ? length : 0;
}

std::string escaped(std::string_view text, const std::map<char, const char*>& escapes) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length = characterLength(text);
    if (const auto escape = escapes.find(text[0]); escape != escapes.end()) {
      result += escape->second;
    } else {
      result += length > 0 ? text.substr(0, length) : "\xEF\xBF\xBD";
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

}  // namespace

std::string formatted(const char* format, double value) {
  char text[400];
  std::snprintf(text, sizeof text, format, value);
  return text;
}

std::string exact(double value) {
  char text[32];
  return {text, std::to_chars(text, text + sizeof text, value).ptr};
}

std::string xmlText(std::string_view text) {
  return escaped(text, {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}});
}

std::string jsonString(std::string_view text) {
  return '"' + escaped(text, {{'"', "\\\""}, {'\\', "\\\\"}, {'\n', "\\n"}, {'\t', "\\t"}}) + '"';
}

std::string csvField(std::string_view text) {
  return '"' + escaped(text, {{'"', "\"\""}}) + '"';
}

std::string jsonNumber(double value) {
  return std::isfinite(value) ? exact(value) : "null";
}

std::string jsonObject(const JsonMembers& members) {
  std::vector<std::string> items;
  items.reserve(members.size());
  for (const auto& [name, value] : members) items.push_back(jsonString(name) + ": " + value);
  return '{' + join(items, ", ") + '}';
}

std::string jsonArray(const std::vector<std::string>& items) {
  return '[' + join(items, ", ") + ']';
}

std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + ' ' + noun + (count == 1 ? "" : "s");
}

std::string join(const std::vector<std::string>& items, const std::string& separator) {
  std::string result;
  for (std::size_t k = 0; k < items.size(); ++k) result += (k > 0 ? separator : "") + items[k];
  return result;
}

std::string shellWord(const std::string& word) {
  const auto isPlain = [](unsigned char c) {
    return std::isalnum(c) != 0 || std::string_view("+-./:_").find(c) != std::string_view::npos;
  };
  if (!word.empty() && std::all_of(word.begin(), word.end(), isPlain)) return word;
  return '\'' + escaped(word, {{'\'', "'\\''"}}) + '\'';
}

std::string alignedTable(const Table& rows) {
  std::vector<std::size_t> widths(rows[0].size());
  for (const auto& row : rows) {
    for (std::size_t j = 0; j < row.size(); ++j) widths[j] = std::max(widths[j], row[j].size());
  }
  std::string text;
  for (std::vector<std::string> row : rows) {
    for (std::size_t j = 0; j + 1 < row.size(); ++j) {
      row[j].insert(j == 0 ? row[j].size() : 0, widths[j] - row[j].size(), ' ');
    }
    text += join(row, "  ") + '\n';
  }
  return text;
}

std::string markdownTable(const Table& rows) {
  Table lines = rows;
  lines.insert(lines.begin() + 1, std::vector<std::string>(rows[0].size(), "---"));
  std::string text;
  for (const auto& line : lines) text += "| " + join(line, " | ") + " |\n";
  return text;
}

}  // namespace wgmres
