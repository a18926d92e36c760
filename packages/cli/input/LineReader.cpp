#include "input/LineReader.hpp"

#include <algorithm>

#include "input/Fields.hpp"
#include "input/ForeignFormats.hpp"

namespace wgmres {
namespace {

constexpr unsigned blockSize = 1U << 18;
constexpr std::size_t longestLine = std::size_t{1} << 26;

bool startsWith(std::string_view text, std::string_view mark) {
  return text.substr(0, mark.size()) == mark;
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

LineReader::LineReader(FileReader file) : Input(file.name()), file_(std::move(file)) {
  std::string block = file_.read(blockSize);
  refuseForeignFormat(*this, block);
  detectEncoding(block);
  append(block);
  if (text_.find('\0') != std::string::npos) {
    fail("this is not a text file in UTF-8 or UTF-16, nor a binary format that is read here");
  }
}

void LineReader::detectEncoding(std::string& block) {
  if (startsWith(block, "\xEF\xBB\xBF")) {
    block.erase(0, 3);
  } else if (startsWith(block, "\xFF\xFE") || startsWith(block, "\xFE\xFF")) {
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
  const std::string block = file_.read(blockSize);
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

std::string LineReader::place() const {
  return name() + (lineNumber_ > 0 ? ":" + std::to_string(lineNumber_) : "");
}

}  // namespace wgmres
