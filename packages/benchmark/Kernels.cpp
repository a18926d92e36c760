// Our kernels beside KokkosKernels' nearest calls. Those get the basis as one array, which suits
// them best, although the solver's vectors each have an allocation of their own.
#include <KokkosBlas1_axpby.hpp>
#include <KokkosBlas1_dot.hpp>
#include <KokkosBlas1_fill.hpp>
#include <KokkosBlas1_mult.hpp>
#include <KokkosBlas1_scal.hpp>
#include <KokkosBlas2_gemv.hpp>
#include <KokkosBlas3_gemm.hpp>
#include <Tpetra_Core.hpp>

#include "BelosWeighted/linalg/VectorSpace.hpp"
#include "Race.hpp"
#include "Sections.hpp"

namespace bench {
namespace {

struct KernelPair {
  std::string name;
  std::function<void()> ours;
  std::function<void()> theirs;
};

/// The same operands for both sides: a basis V, vectors z, w and t, and small coefficients.
class KernelOperands {
 public:
  explicit KernelOperands(std::size_t rows)
      : space_(Teuchos::rcp(
                   new Tpetra::Map<>(rows, 0, Tpetra::getDefaultComm(), Tpetra::LocallyReplicated)),
               rows),
        all_("bench::all", rows, basisSize + 3),
        outputs_("bench::outputs", rows, kept),
        small_("bench::small", basisSize, kept),
        onHost_(basisSize * kept, 0.01) {
    Kokkos::deep_copy(all_, 1.0);
    Kokkos::deep_copy(small_, 0.01);
    for (int j = 0; j < basisSize; ++j) basis_.push_back(ours(j));
    for (int j = 0; j < kept; ++j) outputColumns_.push_back({outputs_.data() + j * rows});
  }

  std::vector<KernelPair> blockPairs() {
    const auto v = Kokkos::subview(all_, Kokkos::ALL, std::make_pair(0, basisSize));
    const auto lastTwo = Kokkos::subview(all_, Kokkos::ALL, std::make_pair(z - 1, z + 1));
    const auto two = Kokkos::subview(small_, Kokkos::ALL, std::make_pair(0, 2));
    const auto one = Kokkos::subview(small_, Kokkos::ALL, 0);
    const auto gram = [this](const double* weights, int columns) {
      const Column right[] = {ours(z), ours(z - 1)};
      space_.gram(basis_, weights, {right, columns}, products_);
    };
    const auto gemv = [=](int from) { KokkosBlas::gemv("C", 1.0, v, theirs(from), 0.0, one); };
    return {{"V* z: gemv", [=] { gram(nullptr, 1); }, [=] { gemv(z); }},
            {"V* [z v], the products of a step: gemm", [=] { gram(nullptr, 2); },
             [=] { KokkosBlas::gemm("C", "N", 1.0, v, lastTwo, 0.0, two); }},
            {"V* W [z v]: mult and gemv, twice", [=] { gram(ours(w).full, 2); },
             [=] {
               for (const int from : {z, z - 1}) {
                 KokkosBlas::mult(0.0, theirs(t), 1.0, theirs(w), theirs(from));
                 gemv(t);
               }
             }},
            {"V c, the update of a step: gemv",
             [=] { space_.combine(basis_, onHost_.data(), {ours(t)}); },
             [=] { KokkosBlas::gemv("N", 1.0, v, one, 0.0, theirs(t)); }},
            {"V C, 10 columns, at a restart: gemm",
             [=] { space_.combine(basis_, onHost_.data(), outputColumns_); },
             [=] { KokkosBlas::gemm("N", "N", 1.0, v, small_, 0.0, outputs_); }}};
  }

  std::vector<KernelPair> vectorPairs() {
    using BelosWeighted::Details::largestComplexMagnitude;
    using BelosWeighted::Details::largestRealMagnitude;
    const MV::execution_space execution;
    const std::size_t rows = space_.rows();
    return {
        {"z* z: dot", [=] { products_[0] = space_.squaredNorm(ours(z)); },
         [=] { products_[0] = KokkosBlas::dot(theirs(z), theirs(z)); }},
        {"a z: scal", [=] { space_.scale(0.5, ours(z), ours(t)); },
         [=] { KokkosBlas::scal(theirs(t), 0.5, theirs(z)); }},
        {"a z + b t: axpby", [=] { space_.add(0.5, ours(z), 0.5, ours(t), ours(t)); },
         [=] { KokkosBlas::axpby(0.5, theirs(z), 0.5, theirs(t)); }},
        {"Largest entry, by a plain reduction: nrm1 and nrminf",
         [=] { products_[0] = largestComplexMagnitude(execution, rows, ours(z).full); },
         [=] { products_[0] = largestRealMagnitude<MV::device_type>(rows, ours(z).full); }},
        {"Zero: fill", [=] { space_.zero(ours(t)); }, [=] { KokkosBlas::fill(theirs(t), 0.0); }}};
  }

 private:
  using Column = BelosWeighted::Details::Column<double>;
  using Matrix = Kokkos::View<double**, Kokkos::LayoutLeft, MV::device_type>;
  static constexpr int basisSize = 20, kept = 10;
  static constexpr int z = basisSize, w = z + 1, t = z + 2;

  Column ours(int j) const { return {all_.data() + j * all_.extent(0)}; }
  Kokkos::View<double*, Kokkos::LayoutLeft, MV::device_type> theirs(int j) const {
    return Kokkos::subview(all_, Kokkos::ALL, j);
  }

  BelosWeighted::Details::VectorSpace<MV> space_;
  Matrix all_, outputs_, small_;
  std::vector<double> onHost_;
  std::vector<Column> basis_, outputColumns_;
  double products_[2 * basisSize] = {};
};

/// KokkosKernels' time over ours: the ratio of the least of rounds in which they take turns.
double timeRatio(const KernelPair& pair, int repeats) {
  const auto time = [&](const std::function<void()>& run) {
    return secondsFor([&] {
      for (int i = 0; i < repeats; ++i) run();
      Kokkos::fence();
    });
  };
  std::vector<double> ours, theirs;
  for (int round = 0; round < 11; ++round) {
    ours.push_back(time(pair.ours));
    theirs.push_back(time(pair.theirs));
  }
  return least(theirs) / least(ours);
}

}  // namespace

void kernelsSection(const std::string&) {
  KernelOperands inCache(4000), inMemory(2000000);
  sayHeader("KokkosKernels' time over ours", {"4000 rows", "2,000,000 rows"});
  for (const auto list : {&KernelOperands::blockPairs, &KernelOperands::vectorPairs}) {
    const auto small = (inCache.*list)(), large = (inMemory.*list)();
    for (std::size_t i = 0; i < small.size(); ++i) {
      say("| %s | %.2f | %.2f |\n", small[i].name.c_str(), timeRatio(small[i], 500),
          timeRatio(large[i], 2));
    }
  }
}

}  // namespace bench
