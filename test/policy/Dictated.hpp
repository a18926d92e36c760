#pragma once

#include <gtest/gtest.h>

#include <optional>

#include "BelosWeighted/policy/Pilot.hpp"

namespace BelosWeighted::Details {

/// Solves with eight digits to gain, at rates that the test dictates.
struct Dictated : testing::Test {
  Dictated() {
    settings.numBlocks = 20;
    settings.guard = true;
    settings.weighting = Weighting::Auto;
    settings.tolerance = 1e-8;
    settings.maximumIterations = 1000;
    settings.maximumRestarts = 1 << 30;
    settings.polynomialDegree = -1;
    settings.numStoredSolutions = 16;
    situation.cost = {15, 0, 15};
    situation.order = 1e4;
    situation.epsilon = 1e-16;
  }

  void beginSolve() {
    pilot.emplace(situation, record);
    pilot->start(1e8);
    pilot->wager.open(digits = 8, settings.tolerance);
    applies = 1;
  }

  /// Returns the cycle's steps, and leaves its degree in `applies`.
  int runCycle(double digitsPerApply, int mostSteps = 300) {
    if (!pilot) beginSolve();
    applies = std::max(pilot->chooseDegree(digits, applies), 1);
    pilot->planCycle(applies);
    const double rate = digitsPerApply * applies, before = std::pow(10, digits);
    int steps = 1;
    while (!pilot->endsCycle(std::pow(10, -rate * steps)) && steps < mostSteps &&
           rate * steps < digits) {
      ++steps;
    }
    const double after = std::pow(10, digits -= rate * steps);
    advice = pilot->judge({before, after, after, after, false});
    return steps;
  }

  SolveSettings settings;
  Situation situation{settings, {}};
  TrackRecord record;
  std::optional<Pilot> pilot;
  double digits = 8;
  int applies = 1;
  Advice advice = Advice::Continue;
};

}  // namespace BelosWeighted::Details
