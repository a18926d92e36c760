#pragma once

#include <Kokkos_Core.hpp>

#include <string>
#include <utility>
#include <vector>

namespace BelosWeighted::Details {

/// An array on the device, and the host array that fills it.
template <class Element, class Device>
class Upload {
 public:
  using ExecutionSpace = typename Device::execution_space;

  explicit Upload(std::string label) : label_(std::move(label)) {}

  void reserve(const ExecutionSpace& space, std::size_t size) {
    if (size <= host_.size()) return;
    space.fence();
    device_ = decltype(device_)(Kokkos::view_alloc(Kokkos::WithoutInitializing, label_), size);
    host_.resize(size);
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

}  // namespace BelosWeighted::Details
