// What an interpreter of PTX counts, if one stands in for the CUDA runtime.
#pragma once

#include <dlfcn.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <string>

namespace tests {

using Mark = void (*)(const char* label);

/// Null on a real device. It prints the counts since its last call.
inline Mark interpretersMark() {
  return reinterpret_cast<Mark>(dlsym(RTLD_DEFAULT, "ptxMark"));
}

/// Loads and stores count whether or not a cache would have served them.
struct DeviceCounts {
  double launches = 0;
  double waits = 0;  ///< Synchronisations of the host with the device.
  double copies = 0;
  double bytesRead = 0;
  double bytesWritten = 0;
  double bytesOnStack = 0;  ///< What did not fit in registers.
};

/// The sum of the numbers that follow each occurrence of the word.
inline double sumAfter(const std::string& text, const std::string& word) {
  double sum = 0;
  for (auto at = text.find(word); at != std::string::npos; at = text.find(word, at + 1)) {
    sum += std::strtod(text.c_str() + at + word.size(), nullptr);
  }
  return sum;
}

template <class Work>
DeviceCounts countOnDevice(const Work& work) {
  setenv("PTX_STATS", "1", 1);
  interpretersMark()("");
  work();
  testing::internal::CaptureStdout();
  interpretersMark()("counts");
  const std::string text = testing::internal::GetCapturedStdout();
  const std::string calls = text.substr(0, text.find('\n'));
  return {sumAfter(calls, " launch "),
          sumAfter(calls, " sync ") + sumAfter(calls, " event wait "),
          sumAfter(calls, " copy in ") + sumAfter(calls, " copy out "),
          1e6 * sumAfter(text, " read "),
          1e6 * sumAfter(text, " written "),
          1e6 * sumAfter(text, " local ")};
}

}  // namespace tests
