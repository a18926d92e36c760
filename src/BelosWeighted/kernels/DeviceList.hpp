// How the operands of a kernel reach a device with as few copies as possible.
#pragma once

#include <Kokkos_Core.hpp>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

namespace BelosWeighted::Details {

/// A list whose head is in device memory, and whose short tail travels in the kernel's arguments.
template <class Element>
struct DeviceList {
  static constexpr int longestTail = 6;

  DeviceList(Element* head, int headSize) : head(head), headSize(headSize) {}

  DeviceList(Element* head, int headSize, const Element* rest, int tailSize)
      : head(head), headSize(headSize), tailSize(tailSize) {
    std::copy_n(rest, tailSize, tail);
  }

  KOKKOS_INLINE_FUNCTION Element operator[](int i) const {
    return i < headSize ? head[i] : tail[i - headSize];
  }

  /// Appends the tail to the head, for later kernels. One thread calls it; no other reads there.
  KOKKOS_INLINE_FUNCTION void storeTail() const {
    for (int i = 0; head && i < tailSize; ++i) head[headSize + i] = tail[i];
  }

  Element* head;
  int headSize;
  int tailSize = 0;
  Element tail[longestTail] = {};
};

/// An array on the device, and the host array that fills it.
template <class Element, class Device>
class Upload {
 public:
  using ExecutionSpace = typename Device::execution_space;

  explicit Upload(std::string label) : label_(std::move(label)) {}

  /// Returns whether the arrays are new.
  bool reserve(const ExecutionSpace& space, std::size_t size) {
    if (size <= host_.size()) return false;
    space.fence();
    device_ = decltype(device_)(Kokkos::view_alloc(Kokkos::WithoutInitializing, label_), size);
    host_.resize(size);
    return true;
  }

  Element* host() { return host_.data(); }
  Element* device() const { return device_.data(); }

  /// When it returns, the host array may change again.
  void send(const ExecutionSpace& space, std::size_t size) {
    Kokkos::deep_copy(
        space, Kokkos::subview(device_, std::make_pair(std::size_t(0), size)),
        Kokkos::View<Element*, Kokkos::HostSpace, Kokkos::MemoryUnmanaged>(host_.data(), size));
    space.fence();
  }

 private:
  std::string label_;
  std::vector<Element> host_;
  Kokkos::View<Element*, Device> device_;
};

/// A list that stays on the device from one kernel to the next. A Krylov basis changes only at its
/// end, so from step to step nothing is copied: the kernel brings the new end, and stores it.
template <class Element, class Device>
class ResidentList {
 public:
  using ExecutionSpace = typename Device::execution_space;

  explicit ResidentList(std::string label) : table_(std::move(label)) {}

  void reserve(const ExecutionSpace& space, int size) {
    if (table_.reserve(space, size)) known_ = 0;
  }

  /// The next kernel must call storeTail() on the result.
  DeviceList<Element> update(const ExecutionSpace& space, const std::vector<Element>& list) {
    const int size = static_cast<int>(list.size());
    // A norm between two steps must not displace the basis.
    if (size <= 2) return {nullptr, 0, list.data(), size};
    reserve(space, size);
    const int same =
        std::mismatch(list.begin(), list.end(), table_.host(), table_.host() + known_).first -
        list.begin();
    const bool fitsInTail = size - same <= DeviceList<Element>::longestTail;
    std::copy(list.begin(), list.end(), table_.host());
    known_ = std::max(known_, size);
    if (fitsInTail) return {table_.device(), same, list.data() + same, size - same};
    table_.send(space, size);
    return {table_.device(), size};
  }

 private:
  Upload<Element, Device> table_;
  int known_ = 0;  ///< This many leading entries are the same on the host and the device.
};

}  // namespace BelosWeighted::Details
