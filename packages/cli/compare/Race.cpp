#include "compare/Race.hpp"

#include <algorithm>
#include <cmath>

#include "output/DivertedOutput.hpp"

namespace wgmres {
namespace {

bool wasCutShort(const Outcome& outcome) {
  return outcome.reason == "time_budget" || outcome.reason == "solver_error";
}

std::optional<int> sum(std::optional<int> a, std::optional<int> b) {
  return a && b ? std::optional<int>(*a + *b) : std::nullopt;
}

/// Sums the costs, and keeps the largest residual. The reason is that of the solve that cut the
/// run short, or else of the first that failed.
Outcome totalOf(const std::vector<Outcome>& solves) {
  Outcome total = solves[0];
  for (auto next = solves.begin() + 1; next != solves.end(); ++next) {
    if (total.converged || wasCutShort(*next)) {
      total.converged = next->converged;
      total.reason = next->reason;
      total.explanation = next->explanation;
    }
    total.iterations = sum(total.iterations, next->iterations);
    total.restarts = sum(total.restarts, next->restarts);
    total.applies += next->applies;
    total.preconditionerApplies += next->preconditionerApplies;
    total.seconds += next->seconds;
    total.bytes = std::max(total.bytes, next->bytes);
    if (std::isnan(next->residual) || next->residual > total.residual)
      total.residual = next->residual;
  }
  return total;
}

std::vector<Outcome> runThrough(const Systems& systems, Settings settings, const Watch& watch,
                                const Rules& rules) {
  Session session(std::move(settings), watch, rules.reference);
  std::vector<Outcome> solves;
  for (std::size_t k = 0; k < systems.size() && (k == 0 || !wasCutShort(solves.back())); ++k) {
    const System* earlier = rules.warmStart && k > 0 ? systems[k - 1].get() : nullptr;
    solves.push_back(session.solve(*systems[k], earlier));
  }
  return solves;
}

Settings silenced(Settings settings) {
  settings.parameters.remove("Verbosity", false);
  return settings;
}

void timeOnce(const Systems& systems, const Rules& rules, Result& result) {
  Watch watch;
  // Ours have shown in their first run that they keep to the budget, and are faster unwatched.
  if (result.runs == 0 || !isOurs(result.contender.settings)) watch.budget = rules.budget;
  std::vector<Outcome> solves =
      runThrough(systems, silenced(result.contender.settings), watch, rules);
  Outcome total = totalOf(solves);
  result.secondsSpent += total.seconds;
  if (result.runs++ == 0 || (total.converged && total.seconds < result.total.seconds)) {
    result.solves = std::move(solves);
    result.total = std::move(total);
  }
}

/// The seconds are means over the ranks, so all ranks decide alike.
bool needsRun(const Result& result, const Rules& rules) {
  if (result.runs == 0) return true;
  if (!result.total.converged) return false;
  if (rules.repeats) return result.runs < *rules.repeats;
  const double enoughSeconds = result.runs < 3 ? 1.5 : 0.2;
  return result.runs < 25 && result.secondsSpent < std::min(enoughSeconds, rules.budget);
}

/// Watching slows solvers unequally, so it takes a run of its own, as far as the timed one came.
std::vector<Outcome> trace(const Systems& systems, const Rules& rules, const Result& timed) {
  const Settings& settings = timed.contender.settings;
  Watch watch;
  watch.history = rules.recordsHistory;
  if (timed.total.reason == "time_budget") watch.applyLimit = timed.total.applies - 1;
  return runThrough(systems, rules.showsLogs ? settings : silenced(settings), watch, rules);
}

}  // namespace

Results race(const Systems& systems, const std::vector<Contender>& contenders, const Rules& rules) {
  const DivertedOutput logs;
  ProgressLine progress;
  const auto announce = [&](const std::string& stage, const Result& result) {
    if (systems[0]->comm().getRank() != 0 || rules.showsLogs) return;
    progress.show(stage + ": " + result.contender.label);
  };
  Results results(contenders.size());
  for (std::size_t k = 0; k < results.size(); ++k) results[k].contender = contenders[k];
  // In rounds, so that a busy spell of the machine does not fall on one method.
  const auto isDue = [&](const Result& result) { return needsRun(result, rules); };
  for (int round = 1; std::any_of(results.begin(), results.end(), isDue); ++round) {
    for (Result& result : results) {
      if (!isDue(result)) continue;
      announce("run " + std::to_string(round), result);
      timeOnce(systems, rules, result);
    }
  }
  if (!rules.recordsHistory && !rules.showsLogs) return results;
  for (Result& result : results) {
    announce("residuals", result);
    if (rules.showsLogs) std::cerr << "wgmres: the log of " << result.contender.label << '\n';
    result.traced = trace(systems, rules, result);
  }
  return results;
}

const Result* winnerOf(const Results& results) {
  const Result* best = nullptr;
  for (const Result& result : results) {
    if (!result.total.converged) continue;
    if (best == nullptr || result.total.seconds < best->total.seconds) best = &result;
  }
  return best;
}

}  // namespace wgmres
