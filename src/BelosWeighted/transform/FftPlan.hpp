// Everything that the library asks of FFTW, for float and double.
#pragma once

#include <mpi.h>

#include <complex>
#include <cstddef>
#include <memory>
#include <new>

#include "BelosWeighted/linalg/Memory.hpp"
#include "BelosWeighted/transform/Direction.hpp"

namespace BelosWeighted::Details {

/// Complex numbers, initially zero, aligned for FFTW's SIMD code.
template <class Real>
class FftArray {
 public:
  using Complex = std::complex<Real>;

  explicit FftArray(std::ptrdiff_t size)
      : data_(static_cast<Complex*>(::operator new(size * sizeof(Complex), alignment))) {
    preferHugePages(data_.get(), size * sizeof(Complex));
    std::uninitialized_value_construct_n(data_.get(), size);
  }

  Complex* data() const { return data_.get(); }

 private:
  static constexpr std::align_val_t alignment{64};
  struct Free {
    void operator()(Complex* data) const { ::operator delete(data, alignment); }
  };

  std::unique_ptr<Complex, Free> data_;
};

/// The run of a distributed array that this rank holds. The runs are in rank order.
struct FftSlab {
  std::ptrdiff_t first = 0;
  std::ptrdiff_t size = 0;
};

/// Where FFTW wants the data of a transform.
struct FftLayout {
  FftSlab signal;               ///< Forward's input and Backward's output.
  FftSlab spectrum;             ///< Forward's output and Backward's input.
  std::ptrdiff_t capacity = 0;  ///< The size to give both arrays.
};

/// An unnormalised complex DFT from one array to another; it may overwrite its input.
///
/// With MPI_COMM_NULL it is local and needs no MPI. Otherwise every call is collective, there must
/// be two ranks or more, and the length must be composite.
template <class Real>
class FftPlan {
 public:
  static FftLayout layout(std::ptrdiff_t length, MPI_Comm comm);

  FftPlan(std::ptrdiff_t length, TransformDirection direction, const FftArray<Real>& in,
          const FftArray<Real>& out, int threads = 1, MPI_Comm comm = MPI_COMM_NULL);
  FftPlan(const FftPlan&) = delete;
  FftPlan& operator=(const FftPlan&) = delete;
  ~FftPlan();

  /// Transforms the arrays given to the constructor.
  void execute() const;
  /// Transforms other arrays, for a local plan. Several threads may call it at once.
  void execute(const FftArray<Real>& in, const FftArray<Real>& out) const;

 private:
  void* plan_ = nullptr;
  bool distributed_;
};

}  // namespace BelosWeighted::Details
