#include "input/LineReader.hpp"

#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>

#include "input/Fields.hpp"
#include "input/InputError.hpp"

namespace wgmres {
namespace {

constexpr unsigned blockSize = 1U << 18;
constexpr std::size_t longestLine = std::size_t{1} << 26;

bool holdsAt(std::string_view text, std::size_t offset, std::string_view mark) {
  return offset <= text.size() && text.substr(offset, mark.size()) == mark;
}

/// The kind of container that starts with these bytes, or null.
const char* containerKind(std::string_view block) {
  if (holdsAt(block, 257, "ustar")) return "a tar archive";
  if (holdsAt(block, 0, "PK\3\4")) return "a zip archive";
  if (holdsAt(block, 0, "BZh") && holdsAt(block, 4, "1AY")) return "compressed with bzip2";
  if (holdsAt(block, 0, "\3757zXZ")) return "compressed with xz";
  if (holdsAt(block, 0, "\x28\xB5\x2F\xFD")) return "compressed with zstd";
  return nullptr;
}

void appendUtf8(std::string& text, char32_t code) {
  const int trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr unsigned lead[] = {0x00, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(lead[trailing] | (code >> (6 * trailing)));
  for (int k = trailing - 1; k >= 0; --k) {
    text += static_cast<char>(0x80 | ((code >> (6 * k)) & 0x3F));
  }
}

}  // namespace

LineReader::LineReader(std::string path)
    : path_(std::move(path)), file_(gzopen(path_.c_str(), "rb"), gzclose) {
  if (!file_) fail(std::string("cannot open it: ") + std::strerror(errno));
  std::string block = readBlock();
  if (const char* kind = containerKind(block)) {
    fail(std::string("the file is ") + kind + "; unpack it first");
  }
  detectEncoding(block);
  append(block);
  if (text_.find('\0') != std::string::npos) fail("this is not a text file in UTF-8 or UTF-16");
}

std::string LineReader::readBlock() {
  std::string block(blockSize, '\0');
  const int count = gzread(file_.get(), block.data(), blockSize);
  int status = Z_OK;
  gzerror(file_.get(), &status);
  if (status == Z_ERRNO) fail(std::string("cannot read it: ") + std::strerror(errno));
  if (status == Z_BUF_ERROR) fail("the gzip data is truncated");
  if (count < 0) fail("the gzip data is damaged");
  block.resize(count);
  return block;
}

void LineReader::detectEncoding(std::string& block) {
  if (holdsAt(block, 0, "\xEF\xBB\xBF")) {
    block.erase(0, 3);
  } else if (holdsAt(block, 0, "\xFF\xFE") || holdsAt(block, 0, "\xFE\xFF")) {
    encoding_ = block[0] == '\xFF' ? Encoding::Utf16Little : Encoding::Utf16Big;
    block.erase(0, 2);
  } else if (block.size() >= 2 && (block[0] == 0) != (block[1] == 0)) {
    // Without a mark, UTF-16 shows by the zero byte of its first character.
    encoding_ = block[1] == 0 ? Encoding::Utf16Little : Encoding::Utf16Big;
  }
}

void LineReader::append(const std::string& block) {
  if (encoding_ == Encoding::Utf8) {
    text_ += block;
    return;
  }
  if (block.size() % 2 != 0) fail("the file ends inside a UTF-16 character, or is not text");
  const std::size_t high = encoding_ == Encoding::Utf16Little ? 1 : 0;
  for (std::size_t k = 0; k < block.size(); k += 2) {
    const char32_t unit = static_cast<unsigned char>(block[k + high]) * 256U +
                          static_cast<unsigned char>(block[k + 1 - high]);
    if ((unit & 0xFC00) == 0xD800) {
      highSurrogate_ = unit & 0x3FF;
    } else if ((unit & 0xFC00) == 0xDC00) {
      appendUtf8(text_, 0x10000 + (highSurrogate_ << 10) + (unit & 0x3FF));
    } else {
      appendUtf8(text_, unit);
    }
  }
}

bool LineReader::refill() {
  text_.erase(0, position_);
  position_ = 0;
  if (text_.size() > longestLine) fail("the next line is longer than 64 MiB");
  const std::string block = readBlock();
  append(block);
  return !block.empty();
}

bool LineReader::next(std::string_view& line) {
  if (position_ == text_.size() && !refill()) return false;
  if (afterCarriageReturn_ && text_[position_] == '\n') {
    if (++position_ == text_.size() && !refill()) return false;
  }
  std::size_t length = 0;
  do {
    const auto start = text_.begin() + position_;
    const auto endsLine = [](char c) { return c == '\n' || c == '\r'; };
    length = std::find_if(start + length, text_.end(), endsLine) - start;
  } while (position_ + length == text_.size() && refill());
  line = std::string_view(text_).substr(position_, length);
  afterCarriageReturn_ = text_[position_ + length] == '\r';
  position_ = std::min(position_ + length + 1, text_.size());
  ++lineNumber_;
  return true;
}

bool LineReader::nextFilled(std::string_view& line) {
  while (next(line)) {
    if (!trim(line).empty()) return true;
  }
  return false;
}

bool LineReader::nextData(std::string_view& line) {
  while (next(line)) {
    line = line.substr(0, line.find('%'));
    line = trim(line.substr(0, line.find('#')));
    if (!line.empty()) return true;
  }
  return false;
}

bool LineReader::isShorterThan(double characters) const {
  std::error_code error;
  const auto bytes = static_cast<double>(std::filesystem::file_size(path_, error));
  constexpr double bestDeflateRatio = 1032;
  return !error && bytes * (gzdirect(file_.get()) ? 1 : bestDeflateRatio) < characters;
}

std::string LineReader::locate(const std::string& cause) const {
  return path_ + (lineNumber_ > 0 ? ":" + std::to_string(lineNumber_) : "") + ": " + cause;
}

void LineReader::fail(const std::string& cause) const {
  throw InputError(locate(cause));
}

}  // namespace wgmres
