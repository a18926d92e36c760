#pragma once

#include <unistd.h>

#include <cstdio>

namespace wgmres {

/// While it exists, all that is written to standard output, by printf too, goes to standard error.
class DivertedOutput {
 public:
  DivertedOutput() : original_(dup(STDOUT_FILENO)) { sendTo(STDERR_FILENO); }
  ~DivertedOutput() {
    sendTo(original_);
    if (original_ >= 0) close(original_);
  }
  DivertedOutput(const DivertedOutput&) = delete;
  DivertedOutput& operator=(const DivertedOutput&) = delete;

 private:
  void sendTo(int descriptor) const {
    std::fflush(stdout);
    if (original_ >= 0) dup2(descriptor, STDOUT_FILENO);
  }

  int original_;
};

}  // namespace wgmres
