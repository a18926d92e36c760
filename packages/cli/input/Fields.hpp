// Words and numbers in a line of text. Nothing here depends on the locale.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace wgmres {

class LineReader;
using Fields = std::vector<std::string_view>;

std::string_view trim(std::string_view text);
std::string lowerCase(std::string_view text);
/// The text in quotation marks, shortened and without control characters, for a message.
std::string inQuotes(std::string_view text);
/// Removes the first line that holds data from `text`, and returns that data.
std::string_view takeDataLine(std::string_view& text);

/// Replaces `fields` by the words of the line.
void split(std::string_view line, Fields& fields);

/// Takes C's forms and Fortran's: 1.5e3, +1.5D+03, and 1.5+103 for a three-digit exponent.
std::optional<double> parseReal(std::string_view text);
/// Takes whole numbers, also when they are written as reals, as MATLAB and NumPy save indices.
std::optional<long long> parseInteger(std::string_view text);

/// These fail at the reader's current line. `what` names the field in the message.
double finiteReal(const LineReader& in, std::string_view field);
long long integerInRange(const LineReader& in, std::string_view field, const char* what,
                         long long lowest, long long highest);

}  // namespace wgmres
