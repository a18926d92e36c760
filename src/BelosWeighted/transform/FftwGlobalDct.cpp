// For real x, Makhoul.hpp and DistributedDft.hpp give y = Re(B* G A x), where A and B each move
// the entries to FFTW's distribution and scale them: A reorders and applies the chirp, and B*
// applies the chirp and the phase. The inverse is x = Re(A* G* B y). The real and imaginary parts
// of a complex vector take turns.
#include "BelosWeighted/transform/FftwGlobalDct.hpp"

#include <algorithm>
#include <numeric>

#include "BelosWeighted/transform/DistributedDft.hpp"
#include "BelosWeighted/transform/Exchange.hpp"
#include "BelosWeighted/transform/FourStepDct.hpp"
#include "BelosWeighted/transform/Makhoul.hpp"

namespace BelosWeighted::Details {
namespace {

/// The last place that each rank holds.
std::vector<long long> lastPlaces(MPI_Comm comm, const FftSlab& slab) {
  std::vector<long long> sizes(numRanks(comm), slab.size);
  if (comm != MPI_COMM_NULL) {
    MPI_Allgather(MPI_IN_PLACE, 1, MPI_LONG_LONG, sizes.data(), 1, MPI_LONG_LONG, comm);
  }
  --sizes[0];
  std::partial_sum(sizes.begin(), sizes.end(), sizes.begin());
  return sizes;
}

/// Joins a real vector x to one side z of the DFT, where local entry i has place places[i].
template <class Real>
class Coupling {
 public:
  template <class Factor>
  Coupling(MPI_Comm comm, const std::vector<long long>& places,
           const typename DistributedDft<Real>::Side& side, const HostThreads& threads,
           const Factor& factorAt)
      : exchange_(comm, places, lastPlaces(comm, side.slab)),
        threads_(threads),
        z_(side.data),
        slots_(exchange_.numIncoming()),
        factors_(slots_.size()),
        outgoing_(exchange_.isLocal() ? 0 : places.size()),
        incoming_(exchange_.isLocal() ? 0 : slots_.size()) {
    const std::vector<long long> received = exchange_.deliverKeys(places);
    threads_.forEach("BelosWeighted::Coupling::tabulate", slots_.size(), [&](auto i) {
      slots_[i] = static_cast<int>(received[i] - side.slab.first);
      factors_[i] = std::complex<Real>(factorAt(received[i]));
    });
  }

  /// z[place] = factor(place) x[stride i]
  void load(const Real* x, std::ptrdiff_t stride) {
    static const std::string packLabel = "BelosWeighted::Coupling::pack";
    static const std::string loadLabel = "BelosWeighted::Coupling::load";
    if (!exchange_.isLocal()) {
      const int* items = exchange_.outgoingItems().data();
      threads_.forEach(packLabel, outgoing_.size(),
                       [&](auto i) { outgoing_[i] = x[stride * items[i]]; });
      exchange_.deliver(outgoing_.data(), incoming_.data());
      x = incoming_.data();
      stride = 1;
    }
    threads_.forEach(loadLabel, slots_.size(),
                     [&](auto i) { z_[slots_[i]] = factors_[i] * x[stride * i]; });
  }

  /// x[stride i] = Re(conj(factor(place)) z[place])
  void store(Real* x, std::ptrdiff_t stride) {
    static const std::string storeLabel = "BelosWeighted::Coupling::store";
    static const std::string unpackLabel = "BelosWeighted::Coupling::unpack";
    Real* const target = exchange_.isLocal() ? x : incoming_.data();
    const std::ptrdiff_t targetStride = exchange_.isLocal() ? stride : 1;
    threads_.forEach(storeLabel, slots_.size(), [&](auto i) {
      const std::complex<Real> z = z_[slots_[i]];
      target[targetStride * i] = factors_[i].real() * z.real() + factors_[i].imag() * z.imag();
    });
    if (exchange_.isLocal()) return;
    exchange_.reply(incoming_.data(), outgoing_.data());
    const int* items = exchange_.outgoingItems().data();
    threads_.forEach(unpackLabel, outgoing_.size(),
                     [&](auto i) { x[stride * items[i]] = outgoing_[i]; });
  }

 private:
  Exchange exchange_;
  HostThreads threads_;
  std::complex<Real>* z_;
  std::vector<int> slots_;  // Like factors_, in the order of the incoming buffer.
  std::vector<std::complex<Real>> factors_;
  std::vector<Real> outgoing_, incoming_;
};

std::vector<long long> reordered(std::vector<long long> positions, long long n) {
  for (long long& position : positions) position = makhoulPosition(position, n);
  return positions;
}

}  // namespace

template <class Real>
struct FftwGlobalDct<Real>::State {
  State(MPI_Comm comm, const std::vector<long long>& positions, long long n,
        const HostThreads& threads)
      : dft(comm, n, threads),
        values(comm, reordered(positions, n), dft.signal(), threads,
               [&](long long j) { return dft.chirp(j); }),
        coefficients(comm, positions, dft.spectrum(), threads, [&](long long k) {
          return std::conj(dft.chirp(k) * makhoulPhase<double>(k, n));
        }) {}

  void apply(TransformDirection direction, const Real* x, Real* y, int stride) {
    const bool isForward = direction == TransformDirection::Forward;
    (isForward ? values : coefficients).load(x, stride);
    dft.apply(direction);
    (isForward ? coefficients : values).store(y, stride);
  }

  DistributedDft<Real> dft;
  Coupling<Real> values;        // A
  Coupling<Real> coefficients;  // B
};

template <class Real>
FftwGlobalDct<Real>::FftwGlobalDct(MPI_Comm comm, const std::vector<long long>& positions,
                                   int components, int threads)
    : components_(components) {
  auto n = static_cast<long long>(positions.size());
  if (comm != MPI_COMM_NULL) {
    MPI_Allreduce(MPI_IN_PLACE, &n, 1, MPI_LONG_LONG, MPI_SUM, comm);
    // The ranks plan together, and must make the same choices.
    MPI_Allreduce(MPI_IN_PLACE, &threads, 1, MPI_INT, MPI_MIN, comm);
  }
  const HostThreads team(threads, n / numRanks(comm));
  const bool isInOrder =
      comm == MPI_COMM_NULL && std::is_sorted(positions.begin(), positions.end());
  if (isInOrder && FourStepDct<Real>::suits(n, team.count())) {
    fourSteps_ = std::make_unique<FourStepDct<Real>>(n, team);
  } else {
    state_ = std::make_unique<State>(comm, positions, n, team);
  }
}

template <class Real>
FftwGlobalDct<Real>::~FftwGlobalDct() = default;

template <class Real>
void FftwGlobalDct<Real>::apply(TransformDirection direction, const Real* x, Real* y) const {
  for (int part = 0; part < components_; ++part) {
    // An empty rank's pointers may be null.
    const Real* const from = x ? x + part : x;
    Real* const to = y ? y + part : y;
    fourSteps_ ? fourSteps_->apply(direction, from, to, components_)
               : state_->apply(direction, from, to, components_);
  }
}

template class FftwGlobalDct<double>;
template class FftwGlobalDct<float>;

}  // namespace BelosWeighted::Details
