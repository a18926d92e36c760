#include "commands/Experiments.hpp"

namespace wgmres {
namespace {

Variant restarted(const std::string& name, int m, const std::string& assignment) {
  const std::string size = std::to_string(m);
  return {name + '(' + size + ')', {"Num Blocks=" + size, assignment}};
}

Variant gmres(int m) {
  return restarted("GMRES", m, "Weighting=None");
}

Variant weighted(int m) {
  return restarted("W-GMRES", m, "Weighting=Residual");
}

Variant cosine(int m) {
  return restarted("W-GMRES-DCT", m, "Transform=DCT");
}

Variant deflated(bool isWeighted, int m, int k) {
  return {std::string(isWeighted ? "W-" : "") + "GMRES-DR(" + std::to_string(m) + ',' +
              std::to_string(k) + ')',
          {"Num Blocks=" + std::to_string(m), "Num Recycled Blocks=" + std::to_string(k),
           isWeighted ? "Weighting=Residual" : "Weighting=None"}};
}

std::vector<Variant> powers() {
  std::vector<Variant> columns;
  for (const int p : {0, 1, 2, 3, 4, 5, 6, 8, 10}) {
    columns.push_back({"p = " + std::to_string(p), {"Weight Power=" + std::to_string(p)}});
  }
  return columns;
}

std::vector<Variant> schemes() {
  return {{"GMRES", {"Weighting=None"}},
          {"W-GMRES", {"Weighting=Residual"}},
          {"Random in [0.5, 1.5]",
           {"Weighting=Random", "Random Weight Minimum=0.5", "Random Weight Maximum=1.5"}},
          {"Random in [0, 1]",
           {"Weighting=Random", "Random Weight Minimum=0", "Random Weight Maximum=1"}}};
}

}  // namespace

std::vector<PaperTable> paperTables() {
  return {{"orsirr_1: residual weights to the power p",
           "orsirr_1",
           powers(),
           {{5, {0, 0, 13854, 8126, 6641, 7640, 4043, 3947, 4512}},
            {10, {16299, 13883, 5009, 5901, 3810, 3198, 3053, 3129, 3064}},
            {20, {13653, 2934, 2569, 2134, 2221, 2154, 2303, 2294, 2377}},
            {30, {3750, 2572, 2224, 2012, 2075, 2009, 1998, 1961, 2094}}}},
          {"add20: residual and random weights",
           "add20",
           schemes(),
           {{1, {0, 1785, 15846, 4077}},
            {2, {0, 2882, 10507, 8190}},
            {3, {0, 4580, 8664, 7237}},
            {6, {10032, 1022, 4271, 3383}},
            {10, {4220, 762, 1945, 1332}},
            {15, {2469, 716, 1532, 1127}},
            {20, {1605, 650, 1109, 1023}}}},
          {"The Laplacian: residual and random weights",
           "laplace2d:99",
           schemes(),
           {{1, {0, 0, 1446, 1059}},
            {2, {14449, 9958, 2500, 2318}},
            {3, {9687, 6450, 2671, 2330}},
            {6, {4867, 3704, 2267, 1804}},
            {10, {2912, 2054, 1726, 1546}},
            {15, {2017, 1650, 1742, 1549}},
            {20, {1556, 1225, 1404, 1338}}}}};
}

std::vector<PaperFigure> paperFigures() {
  const Variant full{"Full GMRES", {"Num Blocks=1000", "Weighting=None"}};
  return {{"add20", "add20", "add20", {gmres(6), weighted(6), gmres(20), weighted(20), full}},
          {"diagonal",
           "diag(0.01, 0.1, 3, 4, ..., 10)",
           diagonalExample,
           {gmres(3), weighted(3), gmres(6), weighted(6)}},
          {"rotated",
           "The same eigenvalues with sines as eigenvectors",
           rotatedExample,
           {gmres(6), weighted(6)}},
          {"sherman5",
           "sherman5",
           "sherman5",
           {gmres(30), weighted(30), cosine(30), gmres(100), weighted(100), cosine(100)}},
          {"laplacian",
           "laplace2d:99",
           "laplace2d:99",
           {gmres(10), weighted(10), cosine(10), gmres(20), weighted(20), cosine(20)}},
          {"convection", "convdiff2d:99", "convdiff2d:99", {gmres(10), weighted(10), cosine(10)}},
          {"add20-deflated",
           "add20 with deflation",
           "add20",
           {gmres(20), weighted(20), deflated(false, 20, 5), deflated(true, 20, 5)}},
          {"sherman5-deflated",
           "sherman5 with deflation",
           "sherman5",
           {gmres(40), weighted(40), deflated(false, 40, 5), deflated(true, 40, 5)}}};
}

}  // namespace wgmres
