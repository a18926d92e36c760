#include "BelosWeighted/summary/RunSummary.hpp"

#include <BelosOutputManager.hpp>

#include <cstdlib>
#include <fstream>
#include <mutex>
#include <optional>

#include "BelosWeighted/linalg/Communicator.hpp"
#include "BelosWeighted/parameters/Parameter.hpp"

namespace BelosWeighted::Details::RunSummary {
namespace {

constexpr const char* variable = "BELOSWEIGHTED_SUMMARY";

struct State {
  std::mutex mutex;
  RunTotals totals;
  std::string destination;
  bool hasMpiHook = false;
  bool hasExitHook = false;
  bool isPrinted = false;
};

/// Never destroyed, since it is read at the exit.
State& state() {
  static auto* const all = new State;
  return *all;
}

bool isAmong(const std::string& value, std::initializer_list<const char*> words) {
  return std::find(words.begin(), words.end(), lowerCase(value)) != words.end();
}

std::string requested() {
  const char* const value = std::getenv(variable);
  return !value || isAmong(value, {"0", "false", "no", "off"}) ? "" : value;
}

/// A file that cannot be written must not lose the summary.
void print() {
  const std::lock_guard lock(state().mutex);
  if (std::exchange(state().isPrinted, true) || !isFirstRankOfWorld()) return;
  const std::string& destination = state().destination;
  std::string text = describe(state().totals);
  std::ofstream file;
  if (!isAmong(destination, {"1", "true", "yes", "on"})) {
    file.open(destination);
    if (!file)
      text += "  " + (variable + (" names \"" + destination)) + "\", which cannot be written.\n";
  }
  std::ostream& out = file.is_open() ? file : std::cout;
  if (hasMpiEnded()) {  // Belos' output manager would ask MPI for its rank.
    out << text;
  } else {
    Belos::OutputManager<double>(Belos::FinalSummary, Teuchos::rcpFromRef(out))
            .stream(Belos::FinalSummary)
        << text;
  }
  out.flush();
}

}  // namespace

bool isOn() {
  return !requested().empty();
}

void expect() {
  update([](RunTotals&) {});
}

void update(const std::function<void(RunTotals&)>& change) {
  if (!isOn()) return;
  State& all = state();
  const std::lock_guard lock(all.mutex);
  all.destination = requested();
  if (!all.hasMpiHook) all.hasMpiHook = callAtEndOfMpi(print);
  if (!all.hasExitHook) all.hasExitHook = std::atexit(print) == 0;
  change(all.totals);
}

void recordActiveKey(const std::string& key) {
  update([&](RunTotals& totals) { totals.keys[key].hasActed = true; });
}

void recordIdleKey(const std::string& key, const std::string& reason) {
  update([&](RunTotals& totals) { addReason(totals.keys[key].whyIdle, reason); });
}

}  // namespace BelosWeighted::Details::RunSummary
