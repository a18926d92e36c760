// A fixture that runs a test under both solver names, every weighting, and several transforms.
#pragma once

#include "support/Trial.hpp"

namespace tests {

struct Variant {
  Method method;
  std::string weighting;
  std::string transform;
  std::string precision;
};

inline void PrintTo(const Variant& variant, std::ostream* out) {
  *out << toString(variant.method) << ", " << variant.weighting << " weights, transform "
       << variant.transform << ", " << variant.precision;
}

inline std::vector<Variant> allVariants() {
  std::vector<Variant> variants;
  for (const Method method : {Method::WeightedGmres, Method::WeightedGcrodr}) {
    for (const char* weighting : {"Residual", "Random", "None", "User", "Auto"}) {
      variants.push_back({method, weighting, "None", "Full"});
      if (weighting != std::string("None"))
        variants.push_back({method, weighting, "Block DCT", "Full"});
    }
    variants.push_back({method, "Residual", "DCT", "Full"});
    variants.push_back({method, "Residual", "Auto", "Full"});
    variants.push_back({method, "Auto", "None", "Single"});
  }
  variants.push_back({Method::WeightedGmres, "Auto", "Auto", "Full"});
  return variants;
}

struct HardCase : testing::TestWithParam<Variant> {
  HardCase() : trial(GetParam().method) { configure(trial); }

  static void configure(Trial<>& trial) {
    trial.set("Weighting", GetParam().weighting).set("Transform", GetParam().transform);
    trial.set("Basis Precision", GetParam().precision);
    trial.solver.setWeightCallback([](const MultiVector<double>&, MultiVector<double>& weights) {
      const auto view = weights.getLocalViewHost(Tpetra::Access::OverwriteAll);
      for (std::size_t i = 0; i < view.extent(0); ++i) {
        view(i, 0) = 1 + weights.getMap()->getGlobalElement(i) % 3;
      }
    });
  }

  StopReason solve(const Rows<double>& a, const std::vector<double>& b) {
    trial.pose(a, {b});
    return trial.solve();
  }

  /// The iterations that a new manager needs.
  static int freshIterations(const Rows<double>& a, const std::vector<double>& b) {
    Trial fresh(a, b, GetParam().method);
    configure(fresh);
    return fresh.iterationsFromZero();
  }

  static std::vector<double> ones(int n) { return std::vector<double>(n, 1); }

  static std::vector<double> firstUnitVector(int n) {
    std::vector<double> e(n);
    e[0] = 1;
    return e;
  }

  static bool isLastRank() {
    return Tpetra::getDefaultComm()->getRank() == Tpetra::getDefaultComm()->getSize() - 1;
  }

  Trial<> trial;
};

}  // namespace tests
