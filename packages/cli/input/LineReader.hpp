#pragma once

#include <string>
#include <string_view>

#include "input/FileReader.hpp"

namespace wgmres {

/// Streams the lines of a text file as UTF-8. It undoes gzip, byte-order marks and UTF-16, and
/// takes LF, CRLF and CR as line ends.
class LineReader final : public Input {
 public:
  explicit LineReader(FileReader file);
  explicit LineReader(const std::string& path) : LineReader(FileReader(path)) {}

  /// False at the end of the file. The view lasts until the next call.
  bool next(std::string_view& line);
  /// Like next(), but skips blank lines.
  bool nextFilled(std::string_view& line);
  /// Like next(), but drops comments (from % or #) and skips lines that hold nothing else.
  bool nextData(std::string_view& line);
  /// The beginning of the file. Call it before reading any line.
  std::string_view head() const { return text_; }

  bool isShorterThan(double bytes) const override { return file_.isShorterThan(bytes); }
  long long lineNumber() const { return lineNumber_; }
  /// Once the lines are read, makes messages name an earlier one, or none if it is 0.
  void pointAt(long long lineNumber) { lineNumber_ = lineNumber; }

 private:
  enum class Encoding { Utf8, Utf16Little, Utf16Big };

  std::string place() const override;
  void detectEncoding(std::string& block);
  void append(const std::string& block);
  bool refill();

  FileReader file_;
  Encoding encoding_ = Encoding::Utf8;
  std::string text_;
  std::size_t position_ = 0;
  long long lineNumber_ = 0;
  bool afterCarriageReturn_ = false;
  char32_t highSurrogate_ = 0;
};

}  // namespace wgmres
