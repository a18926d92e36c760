// Kokkos' host threads behind a plain interface, for code that calls FFTW and MPI.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>

namespace BelosWeighted::Details {

class HostThreads {
 public:
  /// At most `available` threads, and few enough that each has a worthwhile share of `entries`.
  HostThreads(int available, std::ptrdiff_t entries)
      : count_(static_cast<int>(
            std::clamp<std::ptrdiff_t>(entries / entriesWorthAThread, 1, available))) {}

  int count() const { return count_; }

  /// Calls body(thread, begin, end) for count() ranges that tile [0, n), and waits for them.
  template <class Body>
  void forEachRange(const std::string& label, std::ptrdiff_t n, const Body& body) const {
    const auto share = [&](int thread) {
      body(thread, n * thread / count_, n * (thread + 1) / count_);
    };
    if (count_ == 1) return share(0);
    using Share = decltype(share);
    run(label, &share, [](const void* task, int thread) { (*static_cast<Share*>(task))(thread); });
  }

  /// Calls body(i) for each i in [0, n).
  template <class Body>
  void forEach(const std::string& label, std::ptrdiff_t n, const Body& body) const {
    forEachRange(label, n, [&](int, std::ptrdiff_t begin, std::ptrdiff_t end) {
      for (std::ptrdiff_t i = begin; i < end; ++i) body(i);
    });
  }

 private:
  static constexpr std::ptrdiff_t entriesWorthAThread = 1024;

  // A function pointer, because std::function may allocate.
  void run(const std::string& label, const void* task, void (*call)(const void*, int)) const;

  int count_;
};

}  // namespace BelosWeighted::Details
