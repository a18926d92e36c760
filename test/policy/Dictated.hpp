#pragma once

#include <gtest/gtest.h>

#include <optional>

#include "BelosWeighted/policy/AdaptiveController.hpp"
#include "BelosWeighted/policy/GuessPolicy.hpp"
#include "BelosWeighted/policy/RecyclePolicy.hpp"

namespace BelosWeighted::Details {

/// Solves with eight digits to gain, at rates that the test dictates.
struct Dictated : testing::Test {
  Dictated() {
    options.numBlocks = 20;
    options.longestCycle = 300;
    options.guard = true;
    options.weighting = Weighting::Auto;
    options.polynomialDegree = -1;
    options.numStoredSolutions = 16;
    situation.cost = {15, 0, 15};
    situation.order = 1e4;
    situation.epsilon = 1e-16;
  }

  void beginSolve() {
    controller.emplace(situation).start(1e8);
    guess.emplace(options, situation, statistics).start(digits = 8, options.tolerance);
    recycling.emplace(options, situation, statistics);
    applies = 1;
  }

  /// Returns the cycle's steps, and leaves its degree in `applies`.
  int runCycle(double digitsPerApply, int mostSteps = 300) {
    if (!controller) beginSolve();
    applies = std::max(controller->chooseDegree(digits, applies), 1);
    controller->planCycle(applies);
    const double rate = digitsPerApply * applies, before = std::pow(10, digits);
    int steps = 1;
    while (!controller->endsCycle(std::pow(10, -rate * steps)) && steps < mostSteps &&
           rate * steps < digits) {
      ++steps;
    }
    const double after = std::pow(10, digits -= rate * steps);
    advice = controller->judge({before, after, after, after, false});
    return steps;
  }

  SequenceOptions options;
  Situation situation{options, {}};
  SequenceStatistics statistics;
  std::optional<AdaptiveController> controller;
  std::optional<GuessPolicy> guess;
  std::optional<RecyclePolicy> recycling;
  double digits = 8;
  int applies = 1;
  Advice advice = Advice::Continue;
};

}  // namespace BelosWeighted::Details
