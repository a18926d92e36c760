#pragma once

#include <string>

namespace wgmres {

/// A file, or a part of one, as messages name it.
class Input {
 public:
  explicit Input(std::string name) : name_(std::move(name)) {}
  virtual ~Input() = default;

  const std::string& name() const { return name_; }
  /// Whether it is too short for this many bytes. False if its length is unknown.
  virtual bool isShorterThan(double bytes) const = 0;

  /// These put the place before the cause.
  [[noreturn]] void fail(const std::string& cause) const;
  void warn(const std::string& cause) const;

 private:
  virtual std::string place() const { return name_; }

  std::string name_;
};

class ByteReader : public Input {
 public:
  using Input::Input;

  /// Returns fewer than `count` bytes only at the end.
  virtual std::string read(std::size_t count) = 0;
  /// Fails at the end. `what` names the bytes in the message.
  std::string readExactly(std::size_t count, const std::string& what);
};

/// No deflated stream grows by more than this factor.
inline constexpr double bestDeflateRatio = 1032;

}  // namespace wgmres
