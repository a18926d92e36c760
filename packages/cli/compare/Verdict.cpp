#include "compare/Verdict.hpp"

#include <tuple>

#include "input/Fields.hpp"

namespace wgmres {
namespace {

/// Times that differ by less than this factor are within the noise of most machines.
constexpr double tie = 1.1;

bool isClearlyFaster(const Outcome& a, const Outcome& b) {
  return tie * a.seconds < b.seconds;
}

/// Whether both runs of our solver took the same steps, so that their times differ by chance.
bool didSameWork(const Result& a, const Result& b) {
  const auto work = [](const Outcome& total) {
    return std::tie(total.iterations, total.applies, total.preconditionerApplies);
  };
  return a.total.restarts == 0 && b.total.restarts == 0 && work(a.total) == work(b.total);
}

bool beats(const Result& a, const Result& b) {
  return isClearlyFaster(a.total, b.total) && !didSameWork(a, b);
}

std::string speedBeside(const Outcome& a, const Outcome& b) {
  if (!(a.seconds > 0 && b.seconds > 0)) return "about as fast as";
  if (isClearlyFaster(a, b)) return formatted("%.1f times as fast as", b.seconds / a.seconds);
  if (isClearlyFaster(b, a)) return formatted("%.1f times as slow as", a.seconds / b.seconds);
  return "about as fast as";
}

std::string fate(const Outcome& outcome) {
  return outcome.converged ? "converges" : "stops (" + failureOf(outcome) + ')';
}

std::string gain(const Outcome& stock, const Outcome& ours) {
  if (!stock.converged || !ours.converged) return fate(ours) + "; under stock it " + fate(stock);
  std::string speed = "is " + speedBeside(ours, stock) + " under stock";
  if (stock.preconditionerApplies == 0) return speed;
  return speed + ", with " + std::to_string(ours.preconditionerApplies) +
         " preconditioner applies against " + std::to_string(stock.preconditionerApplies);
}

const Result* find(const Results& results, Role role) {
  for (const Result& result : results) {
    if (result.contender.role == role) return &result;
  }
  return nullptr;
}

std::string adoption(const Result& stock, const Result* adopted) {
  if (adopted == nullptr) {
    return "replaceStockSolvers leaves " + inQuotes(stock.contender.settings.solver) +
           " as it is.\n";
  }
  const Settings& settings = adopted->contender.settings;
  return (settings.isReplaced ? "After replaceStockSolvers" : "Under " + settings.solver) +
         ", your list " + gain(stock.total, adopted->total) + ".\n";
}

std::string fastest(const Results& results, const Result& winner, const Result& baseline) {
  std::string text = "Fastest: " + winner.contender.label;
  if (baseline.total.converged && beats(winner, baseline)) {
    text +=
        ", " + speedBeside(winner.total, baseline.total) + ' ' + inQuotes(baseline.contender.label);
  }
  std::vector<std::string> ties;
  for (const Result& other : results) {
    if (&other == &winner || !other.total.converged) continue;
    if (!beats(winner, other)) ties.push_back(other.contender.label);
  }
  return text + ".\n" + (ties.empty() ? "" : "Tied with it: " + join(ties, "; ") + ".\n");
}

}  // namespace

std::string verdict(const Results& results) {
  const Result* stock = find(results, Role::Stock);
  const Result* adopted = find(results, Role::Adopted);
  const Result* winner = winnerOf(results);
  const Result& baseline = adopted != nullptr && adopted != winner ? *adopted : results[0];
  return (stock != nullptr ? adoption(*stock, adopted) : "") +
         (winner != nullptr ? fastest(results, *winner, baseline) : "");
}

}  // namespace wgmres
