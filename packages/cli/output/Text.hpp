// Numbers and names as text for people, JSON, CSV and XML.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace wgmres {

/// printf's format for one double, such as "%.2e".
std::string formatted(const char* format, double value);
/// The shortest text that reads back as the same number.
std::string exact(double value);

/// These replace what is not valid UTF-8, and control characters, by U+FFFD.
std::string xmlText(std::string_view text);
std::string jsonString(std::string_view text);
std::string csvField(std::string_view text);

/// JSON has no NaN or Inf, so they become null.
std::string jsonNumber(double value);
/// The values are JSON already.
using JsonMembers = std::vector<std::pair<std::string, std::string>>;
std::string jsonObject(const JsonMembers& members);
std::string jsonArray(const std::vector<std::string>& items);

/// Such as "1 row" or "3 rows".
std::string counted(std::size_t count, const std::string& noun);
std::string join(const std::vector<std::string>& items, const std::string& separator);
/// The word as a POSIX shell needs it.
std::string shellWord(const std::string& word);

using Table = std::vector<std::vector<std::string>>;
/// The first row is the heading. The first and last columns are flush left, the others right.
std::string alignedTable(const Table& rows);
std::string markdownTable(const Table& rows);

}  // namespace wgmres
