#pragma once

#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <string>

namespace wgmres {

/// One line on standard error that is rewritten in place and finally erased. It writes nothing
/// unless standard error is a terminal.
class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() {
    if (isShown_) std::fputs("\r\033[K", stderr);
  }

  static bool isAvailable() { return isatty(STDERR_FILENO) != 0; }

  /// True at first, and then ten times a second.
  bool isDue() const { return !isShown_ || Clock::now() - last_ > std::chrono::milliseconds(100); }

  void show(const std::string& text) {
    if (!isAvailable()) return;
    std::fprintf(stderr, "\r\033[K%s", text.c_str());
    last_ = Clock::now();
    isShown_ = true;
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point last_;
  bool isShown_ = false;
};

}  // namespace wgmres
