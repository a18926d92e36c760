#include "BelosWeighted/transform/FftPlan.hpp"

#include <fftw3-mpi.h>

#include <algorithm>
#include <mutex>
#include <stdexcept>
#include <string>

namespace BelosWeighted::Details {
namespace {

template <class Real>
struct Fftw;

// FFTW spells the precision in the prefix of each name.
#define BELOSWEIGHTED_BIND_FFTW(Real, prefix)                            \
  template <>                                                            \
  struct Fftw<Real> {                                                    \
    using Plan = prefix##_plan;                                          \
    using Complex = prefix##_complex;                                    \
    static inline const auto planLocal = prefix##_plan_guru64_dft;       \
    static inline const auto planDistributed = prefix##_mpi_plan_dft_1d; \
    static inline const auto localSize = prefix##_mpi_local_size_1d;     \
    static inline const auto initMpi = prefix##_mpi_init;                \
    static inline const auto execute = prefix##_execute;                 \
    static inline const auto executeOn = prefix##_execute_dft;           \
    static inline const auto destroy = prefix##_destroy_plan;            \
    BELOSWEIGHTED_BIND_FFTW_THREADS(prefix)                              \
  };

// exchangeThreads sets the number of threads of later plans, and returns the previous one.
#ifdef BELOSWEIGHTED_HAVE_FFTW_THREADS
#define BELOSWEIGHTED_BIND_FFTW_THREADS(prefix)       \
  static int exchangeThreads(int threads) {           \
    prefix##_init_threads();                          \
    const int previous = prefix##_planner_nthreads(); \
    prefix##_plan_with_nthreads(threads);             \
    return previous;                                  \
  }
#else
#define BELOSWEIGHTED_BIND_FFTW_THREADS(prefix) \
  static int exchangeThreads(int) {             \
    return 1;                                   \
  }
#endif

BELOSWEIGHTED_BIND_FFTW(double, fftw)
BELOSWEIGHTED_BIND_FFTW(float, fftwf)

// Estimated plans cost little and are the same in every run; measured ones are neither.
constexpr unsigned plannerFlags = FFTW_ESTIMATE | FFTW_DESTROY_INPUT;

std::mutex plannerMutex;

/// Sole use of FFTW's planner, which is global and not thread-safe. The application's own thread
/// setting comes back afterwards.
template <class Real>
class PlannerLock {
 public:
  PlannerLock(int threads, MPI_Comm comm)
      : lock_(plannerMutex), previousThreads_(Fftw<Real>::exchangeThreads(threads)) {
    if (comm != MPI_COMM_NULL) Fftw<Real>::initMpi();
  }
  ~PlannerLock() { Fftw<Real>::exchangeThreads(previousThreads_); }

 private:
  std::lock_guard<std::mutex> lock_;
  int previousThreads_;
};

template <class Real>
auto* raw(const FftArray<Real>& array) {
  return reinterpret_cast<typename Fftw<Real>::Complex*>(array.data());
}

bool mpiIsFinalized() {
  int finalized = 0;
  MPI_Finalized(&finalized);
  return finalized != 0;
}

}  // namespace

template <class Real>
FftLayout FftPlan<Real>::layout(std::ptrdiff_t length, MPI_Comm comm) {
  if (comm == MPI_COMM_NULL) return {{0, length}, {0, length}, length};
  const PlannerLock<Real> lock(1, comm);
  const auto query = [&](int sign, FftSlab& in, FftSlab& out) {
    return Fftw<Real>::localSize(length, comm, sign, plannerFlags, &in.size, &in.first, &out.size,
                                 &out.first);
  };
  // FFTW gives the backward transform the forward one's distributions, swapped.
  FftLayout result;
  const std::ptrdiff_t backward = query(FFTW_BACKWARD, result.spectrum, result.signal);
  result.capacity = std::max(backward, query(FFTW_FORWARD, result.signal, result.spectrum));
  return result;
}

template <class Real>
FftPlan<Real>::FftPlan(std::ptrdiff_t length, TransformDirection direction,
                       const FftArray<Real>& in, const FftArray<Real>& out, int threads,
                       MPI_Comm comm)
    : distributed_(comm != MPI_COMM_NULL) {
  const int sign = direction == TransformDirection::Forward ? FFTW_FORWARD : FFTW_BACKWARD;
  const PlannerLock<Real> lock(threads, comm);
  if (distributed_) {
    plan_ = Fftw<Real>::planDistributed(length, raw(in), raw(out), comm, sign, plannerFlags);
  } else {
    const fftw_iodim64 dimension{length, 1, 1};
    plan_ = Fftw<Real>::planLocal(1, &dimension, 0, nullptr, raw(in), raw(out), sign, plannerFlags);
  }
  if (plan_ == nullptr) {
    throw std::runtime_error("BelosWeighted: FFTW has no plan for a transform of length " +
                             std::to_string(length) + ".");
  }
}

template <class Real>
FftPlan<Real>::~FftPlan() {
  // A distributed plan frees its communicators, which is an error once MPI has ended.
  if (distributed_ && mpiIsFinalized()) return;
  const std::lock_guard<std::mutex> lock(plannerMutex);
  Fftw<Real>::destroy(static_cast<typename Fftw<Real>::Plan>(plan_));
}

template <class Real>
void FftPlan<Real>::execute() const {
  Fftw<Real>::execute(static_cast<typename Fftw<Real>::Plan>(plan_));
}

template <class Real>
void FftPlan<Real>::execute(const FftArray<Real>& in, const FftArray<Real>& out) const {
  Fftw<Real>::executeOn(static_cast<typename Fftw<Real>::Plan>(plan_), raw(in), raw(out));
}

template class FftPlan<double>;
template class FftPlan<float>;

}  // namespace BelosWeighted::Details
