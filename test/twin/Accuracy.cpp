#include "twin/Accuracy.hpp"

#include <optional>

#include "twin/DirectSolver.hpp"

namespace twin {
namespace {

/// The errors of one column of one solve.
struct Errors {
  Column stock;
  Column ours;
  double size;   ///< Of the solution.
  double noise;  ///< The error that the operator's own can cause.
};

Errors errorsOf(const Scenario& scenario, const Episode& episode, const DirectSolver& direct,
                const Scene& stock, const Scene& ours, int j) {
  const Column exact = direct.solve(stock.b[j]);
  const Rows a = matrixOf(episode);
  const auto noiseFrom = [&](const Column& x) {
    return direct.norm(direct.solve(operatorError(scenario.form, a, x, stock.b[j])));
  };
  return {tests::minus(stock.x[j], exact), tests::minus(ours.x[j], exact), direct.norm(exact),
          noiseFrom(exact) + noiseFrom(stock.guess[j])};
}

/// The largest errors so far, each relative to its solution.
struct Largest {
  void add(const DirectSolver& direct, const Errors& errors) {
    if (!(errors.size > 0)) return;
    stock = std::max(stock, (direct.norm(errors.stock) + errors.noise) / errors.size);
    ours = std::max(ours, direct.norm(errors.ours) / errors.size);
  }
  double ratio() const { return stock > 0 ? ours / stock : 0; }

  double stock = 0;
  double ours = 0;
};

/// The last solve of the same system without its perturbation, as long as only near repeats follow.
std::optional<int> baseOf(const Scenario& scenario, int index) {
  const Episode& repeat = scenario.episodes[index];
  for (int i = index - 1; i >= 0 && repeat.equation.perturbation != 0; --i) {
    const Episode& base = scenario.episodes[i];
    if (base.time != repeat.time || base.columns != repeat.columns) break;
    if (base.equation.perturbation == 0 && base.field == repeat.field) return i;
  }
  return std::nullopt;
}

}  // namespace

Accuracy accuracyOf(const Scenario& scenario, const Scenes& stock, const Scenes& ours) {
  Largest solutions, differences;
  std::vector<std::vector<Errors>> all(stock.size());
  for (std::size_t i = 0; i < stock.size(); ++i) {
    const Episode& episode = scenario.episodes[i];
    if (episode.fault != InjectedFault::None || !stock[i].hasConverged || !ours[i].hasConverged)
      continue;
    const DirectSolver direct(episode);
    const std::optional<int> base = baseOf(scenario, i);
    for (int j = 0; j < episode.columns; ++j) {
      Errors errors = errorsOf(scenario, episode, direct, stock[i], ours[i], j);
      all[i].push_back(errors);
      solutions.add(direct, errors);
      if (!base || all[*base].empty()) continue;
      errors.stock = tests::minus(errors.stock, all[*base][j].stock);
      errors.ours = tests::minus(errors.ours, all[*base][j].ours);
      differences.add(direct, errors);
    }
  }
  return {solutions.ratio(), differences.ratio()};
}

Finding judgeAccuracy(const Accuracy& accuracy) {
  const auto words = [](double ratio) { return std::to_string(ratio) + " times stock's"; };
  if (accuracy.ofSolutions > 10) return {Violation::Error, words(accuracy.ofSolutions)};
  if (accuracy.ofDifferences > 30) return {Violation::Difference, words(accuracy.ofDifferences)};
  return {};
}

}  // namespace twin
