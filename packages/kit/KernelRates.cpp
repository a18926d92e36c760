// The bandwidth that each kernel reaches: the bytes that it must move, over its time.
#include <cstdio>
#include <functional>

#include "BelosWeighted/linalg/VectorSpace.hpp"
#include "BelosWeighted/sequence/Fingerprints.hpp"
#include "BelosWeighted/transform/CosineTransforms.hpp"
#include "Benchmark.hpp"
#include "Problem.hpp"

namespace kit {
namespace {

namespace details = BelosWeighted::Details;

struct Kernel {
  const char* name;
  double vectorsMoved;
  std::function<void()> run;
};

/// The least of several runs. Each first reads other vectors, to drive its own from the cache.
double gigabytesPerSecond(const Kernel& kernel, int rows, const std::function<void()>& evict) {
  double least = HUGE_VAL;
  for (int round = 0; round < 7; ++round) {
    evict();
    least = std::min(least, secondsFor(kernel.run));
  }
  return 1e-9 * kernel.vectorsMoved * sizeof(double) * rows / least;
}

std::vector<std::pair<const char*, double>> ratesOn(const Stencil& stencil) {
  const auto matrix = assemble(stencil);
  const auto map = matrix->getRowMap();
  details::VectorSpace<MV> space(map, stencil.rows());
  std::vector<details::Vector<MV>> vectors;
  space.resize(vectors, 52);
  std::vector<details::Column<double>> all;
  for (const auto& vector : vectors) {
    fillRandom(*vector.tpetra(), int(all.size()));
    all.push_back(vector.column());
  }
  const auto first = [&](int count) { return details::Columns<double>(all.data(), count); };
  const auto last = [&](int count) { return details::Columns<double>(&all[36 - count], count); };
  MV &x = *vectors[0].tpetra(), &y = *vectors[35].tpetra();
  const double* const weights = all[34].full;
  std::vector<double> c(36 * 16, 0.02), products(36 * 16);
  const auto blockDct = details::makeBlockDct<MV>(map, details::defaultTransformBlockSize);
  const auto wholeDct = details::makeGlobalDct<MV>(map);
  const auto spreadDct = details::makeGlobalDct<MV>(reversedMap(stencil.rows()));

  const std::vector<Kernel> kernels = {
      {"Tpetra's `update`", 3, [&] { y.update(0.5, x, 0.5); }},
      {"Tpetra's `apply` of the matrix", 10.5, [&] { matrix->apply(x, y); }},
      {"Products, 8 columns", 9, [&] { space.gram(first(8), weights, first(2), &products[0]); }},
      {"Products, 20 columns", 21, [&] { space.gram(first(20), weights, first(2), &products[0]); }},
      {"Products, 32 by 12", 32, [&] { space.gram(first(32), nullptr, first(12), &products[0]); }},
      {"Norm", 1, [&] { space.squaredNorm(all[0]); }},
      {"Update, 2 columns", 3, [&] { space.combine(first(2), c.data(), last(1)); }},
      {"Update, 20 columns", 21, [&] { space.combine(first(20), c.data(), last(1)); }},
      {"Restart, 28 columns to 7", 35, [&] { space.combine(first(28), c.data(), last(7)); }},
      {"Restart, 20 columns to 16", 36, [&] { space.combine(first(20), c.data(), last(16)); }},
      {"`Block DCT`", 2, [&] { blockDct->apply(x, y); }},
      {"`DCT`", 2, [&] { wholeDct->apply(x, y); }},
      {"`DCT` by the route of several ranks", 2, [&] { spreadDct->apply(x, y); }},
      {"Sketch of a vector", 1, [&] { details::sketchOf(x); }}};
  const auto evict = [&] { space.gram({&all[36], 16}, nullptr, {all[36]}, products.data()); };
  std::vector<std::pair<const char*, double>> rates;
  rates.reserve(kernels.size());
  for (const Kernel& kernel : kernels)
    rates.emplace_back(kernel.name, gigabytesPerSecond(kernel, stencil.rows(), evict));
  return rates;
}

}  // namespace

void printKernelRates(const Sides& sides) {
  std::vector<std::vector<std::pair<const char*, double>>> columns;
  std::printf("\n| GB/s, with the launch and the wait |");
  for (const int side : sides) {
    columns.push_back(ratesOn({side}));
    std::printf(" %d rows |", side * side);
  }
  for (std::size_t i = 0; i < columns[0].size(); ++i) {
    std::printf("\n| %s |", columns[0][i].first);
    for (const auto& rates : columns) std::printf(" %.4g |", rates[i].second);
  }
  std::printf("\n");
}

}  // namespace kit
