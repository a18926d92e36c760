// The two block kernels beside plain streaming loops, on 256 MB a rank.
#include <Tpetra_Core.hpp>

#include <array>

#include "BelosWeighted/linalg/VectorSpace.hpp"
#include "Race.hpp"
#include "Sections.hpp"

namespace bench {
namespace {

using Column = BelosWeighted::Details::Column<double>;
constexpr std::size_t streamRows = 1000000;
constexpr int streamColumns = 32;

/// y = a + b + c + d, for each group of four columns: mostly reads, like the kernels.
void addInGroups(const std::vector<Column>& columns, double* y) {
  for (int j = 0; j < streamColumns; j += 4) {
    const double *a = columns[j].full, *b = columns[j + 1].full;
    const double *c = columns[j + 2].full, *d = columns[j + 3].full;
    Kokkos::parallel_for(
        "bench::add", streamRows,
        KOKKOS_LAMBDA(std::size_t i) { y[i] = a[i] + b[i] + c[i] + d[i]; });
  }
}

/// STREAM's triad, a = b + 3 c.
void triads(const std::vector<Column>& columns) {
  for (int j = 0; j + 3 <= streamColumns; j += 3) {
    double* a = columns[j].full;
    const double *b = columns[j + 1].full, *c = columns[j + 2].full;
    Kokkos::parallel_for(
        "bench::triad", streamRows, KOKKOS_LAMBDA(std::size_t i) { a[i] = b[i] + 3 * c[i]; });
  }
}

}  // namespace

void bandwidthSection(const std::string&) {
  const auto comm = Tpetra::getDefaultComm();
  const auto map = Teuchos::rcp(new Tpetra::Map<>(streamRows * comm->getSize(), 0, comm));
  BelosWeighted::Details::VectorSpace<MV> space(map, streamRows);
  std::vector<BelosWeighted::Details::Vector<MV>> vectors;
  space.resize(vectors, streamColumns + 1);
  std::vector<Column> columns(streamColumns);
  for (int j = 0; j < streamColumns; ++j) columns[j] = vectors[j].column();
  double* const spare = vectors.back().column().full;
  std::array<double, 2 * streamColumns> small{};

  struct Loop {
    const char* name;
    int vectorsMoved;
    std::function<void()> run;
    std::vector<double> seconds = {};
  };
  Loop loops[] = {
      {"Sum of four vectors", streamColumns / 4 * 5, [&] { addInGroups(columns, spare); }},
      {"STREAM triad", streamColumns / 3 * 3, [&] { triads(columns); }},
      {"Gram kernel", streamColumns + 1,
       [&] {
         space.gram(columns, spare, {&columns[streamColumns - 2], 2}, small.data());
       }},
      {"Combine kernel", streamColumns + 1,
       [&] { space.combine(columns, small.data(), {columns.back()}); }}};
  for (int round = 0; round < 11; ++round) {
    for (Loop& loop : loops) loop.seconds.push_back(secondsFor(loop.run));
  }
  const auto rate = [&](const Loop& loop) {
    return loop.vectorsMoved * 8e-9 * streamRows * comm->getSize() / least(loop.seconds);
  };
  say("\n| Loop | GB/s | of the faster plain loop |\n| --- | ---: | ---: |\n");
  for (const Loop& loop : loops) {
    say("| %s | %.1f | %.2f |\n", loop.name, rate(loop),
        rate(loop) / std::max(rate(loops[0]), rate(loops[1])));
  }
}

}  // namespace bench
