#include "sequences/SequenceReport.hpp"

#include <algorithm>
#include <cmath>

#include "GeometricMean.hpp"
#include "Race.hpp"

namespace bench {
namespace {

struct Group {
  std::string name;
  Preconditioning preconditioning;
  std::vector<Family> families;

  bool holds(const SequenceCase& outcome) const {
    return outcome.preconditioning == preconditioning &&
           std::count(families.begin(), families.end(), outcome.family) > 0;
  }
};

std::vector<Group> summaryGroups() {
  const auto multigrid = Preconditioning::Multigrid, ilu = Preconditioning::Ilu;
  return {{"Multigrid, time steps and Newton", multigrid, {Family::Evolution}},
          {"Multigrid, pressure", multigrid, {Family::Pressure}},
          {"ILU(0), time steps, Newton and pressure", ilu, {Family::Evolution, Family::Pressure}},
          {"Multigrid, flow", multigrid, {Family::Flow}},
          {"ILU(0), flow", ilu, {Family::Flow}},
          {"Multigrid, unrelated", multigrid, {Family::Unrelated}},
          {"ILU(0), unrelated", ilu, {Family::Unrelated}},
          {"Multigrid, 3 and 8 columns", multigrid, {Family::LoadCases}},
          {"ILU(0), 3 and 8 columns", ilu, {Family::LoadCases}}};
}

/// The score to compare with in a case, or null.
using PickPeer = std::function<const Score*(const SequenceCase&)>;

double appliesRatio(const Score& peer, const Score& first) {
  return static_cast<double>(peer.applies) / static_cast<double>(first.applies);
}

/// The peer's error over the first contender's, in the field where that is least.
double errorRatio(const Score& peer, const Score& first) {
  double least = HUGE_VAL;
  for (std::size_t field = 0; field < peer.errors.size(); ++field) {
    least = std::min(least, peer.errors[field] / first.errors[field]);
  }
  return least;
}

/// The PETSc contender that solved every step with the least of `cost`, or null.
template <class Cost>
const Score* bestOfPetsc(const SequenceCase& outcome, const std::vector<std::string>& names,
                         Cost Score::*cost) {
  const Score* best = nullptr;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const Score& score = outcome.scores[i];
    if (names[i].rfind("PETSc", 0) != 0 || !score.solvedAll()) continue;
    if (!best || score.*cost < best->*cost) best = &score;
  }
  return best;
}

void printGroupMeans(const std::vector<SequenceCase>& cases, const Group& group,
                     const PickPeer& pick) {
  GeometricMean applies, time, error;
  for (const SequenceCase& outcome : cases) {
    const Score *peer = pick(outcome), &first = outcome.scores[0];
    if (!group.holds(outcome) || !peer || !peer->solvedAll() || !first.solvedAll()) continue;
    applies.add(appliesRatio(*peer, first));
    time.add(peer->seconds / first.seconds);
    error.add(errorRatio(*peer, first));
  }
  if (time.count() == 0) return say(" - |");
  say(" %.2f / %.2f / %.2f (%d) |", applies.value(), time.value(), error.value(), time.count());
}

void printPeerMeans(const std::vector<SequenceCase>& cases, const std::string& name,
                    const PickPeer& pick) {
  say("| %s |", name.c_str());
  for (const Group& group : summaryGroups()) printGroupMeans(cases, group, pick);
  say("\n");
}

void printMeansTable(const std::vector<SequenceCase>& cases,
                     const std::vector<std::string>& names) {
  say("\nGeometric means of a peer's applies / time / error over those of %s, which wins above\n"
      "1. In brackets are the workloads counted: those where neither failed a step.\n",
      names[0].c_str());
  sayHeader("Peer", namesOf(summaryGroups()));
  for (std::size_t i = 1; i < names.size(); ++i) {
    printPeerMeans(cases, names[i], [i](const SequenceCase& each) { return &each.scores[i]; });
  }
  printPeerMeans(cases, "PETSc's fastest on each workload", [&](const SequenceCase& each) {
    return bestOfPetsc(each, names, &Score::seconds);
  });
}

void printAgainstPetsc(const std::vector<SequenceCase>& cases,
                       const std::vector<std::string>& names) {
  bool hasHeader = false;
  for (const SequenceCase& outcome : cases) {
    const Score* first = outcome.scores.data();
    const Score* fastest = bestOfPetsc(outcome, names, &Score::seconds);
    const Score* leanest = bestOfPetsc(outcome, names, &Score::applies);
    if (!fastest || !leanest || !first->solvedAll()) continue;
    if (!hasHeader) {
      sayHeader("Over " + names[0], {"PETSc's fastest", "Time", "Its fewest applies", "Applies"});
    }
    hasHeader = true;
    say("| %s | %s | %.2f | %s | %.2f |\n", outcome.label.c_str(), names[fastest - first].c_str(),
        fastest->seconds / first->seconds, names[leanest - first].c_str(),
        appliesRatio(*leanest, *first));
  }
}

void printErrors(const std::vector<SequenceCase>& cases, const std::vector<std::string>& names) {
  GeometricMean mean;
  double worst = 0;
  for (const SequenceCase& outcome : cases) {
    if (!outcome.scores[0].tookPart || !outcome.scores[1].tookPart) continue;
    const double ratio = 1 / errorRatio(outcome.scores[1], outcome.scores[0]);
    mean.add(ratio);
    worst = std::max(worst, ratio);
  }
  say("\nThe error of %s over that of %s: %.2f in the mean, and %.2f at worst.\n", names[0].c_str(),
      names[1].c_str(), mean.value(), worst);
}

void printFailures(const std::vector<SequenceCase>& cases, const std::vector<std::string>& names) {
  std::string failed;
  for (std::size_t i = 0; i < names.size(); ++i) {
    int steps = 0;
    for (const SequenceCase& outcome : cases) steps += outcome.scores[i].failures;
    if (steps > 0) failed += (failed.empty() ? "" : "; ") + names[i] + " " + std::to_string(steps);
  }
  say("\nFailed steps: %s.\n", failed.empty() ? "none" : failed.c_str());
}

}  // namespace

void printScoreHeader(const std::vector<std::string>& names) {
  sayHeader("Preconditioner applies (ms, error)", names);
}

void printScores(const SequenceCase& outcome) {
  say("| %s |", outcome.label.c_str());
  for (const Score& score : outcome.scores) {
    const double error = *std::max_element(score.errors.begin(), score.errors.end());
    if (score.tookPart) say(" %ld (%.0f, %.1e)", score.applies, 1e3 * score.seconds, error);
    if (score.failures > 0) say(", %d failed", score.failures);
    say(score.tookPart ? " |" : " - |");
  }
  say("\n");
}

void printSequenceSummary(const std::vector<SequenceCase>& cases,
                          const std::vector<std::string>& names) {
  printFailures(cases, names);
  if (cases.empty() || names.size() < 2) return;
  printErrors(cases, names);
  printMeansTable(cases, names);
  printAgainstPetsc(cases, names);
}

}  // namespace bench
