#pragma once

#include <memory>
#include <string>
#include <string_view>

struct gzFile_s;

namespace wgmres {

/// Streams the lines of a text file as UTF-8. It undoes gzip, byte-order marks and UTF-16, and
/// takes LF, CRLF and CR as line ends. All input passes through here.
class LineReader {
 public:
  explicit LineReader(std::string path);

  /// False at the end of the file. The view lasts until the next call.
  bool next(std::string_view& line);
  /// Like next(), but skips blank lines.
  bool nextFilled(std::string_view& line);
  /// Like next(), but drops comments (from % or #) and skips lines that hold nothing else.
  bool nextData(std::string_view& line);
  /// The beginning of the file. Call it before reading any line.
  std::string_view head() const { return text_; }

  /// Whether the file is too short for this many characters. False if its length is unknown.
  bool isShorterThan(double characters) const;
  /// "path:line: cause"
  std::string locate(const std::string& cause) const;
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  enum class Encoding { Utf8, Utf16Little, Utf16Big };

  std::string readBlock();
  void detectEncoding(std::string& block);
  void append(const std::string& block);
  bool refill();

  std::string path_;
  std::unique_ptr<gzFile_s, int (*)(gzFile_s*)> file_;
  Encoding encoding_ = Encoding::Utf8;
  std::string text_;
  std::size_t position_ = 0;
  long long lineNumber_ = 0;
  bool afterCarriageReturn_ = false;
  char32_t highSurrogate_ = 0;
};

}  // namespace wgmres
