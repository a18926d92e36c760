#include "BelosWeighted/summary/RunTotals.hpp"

#include <algorithm>
#include <iomanip>
#include <sstream>

namespace BelosWeighted::Details {
namespace {

/// A key is suggested for what happened so often, and for set-ups with this share of the time.
constexpr int fewestToSuggest = 3;
constexpr double leastSetUpShare = 0.2;

void writeRow(std::ostream& out, const char* label, long long count) {
  out << "\n  " << std::left << std::setw(26) << label << std::right << std::setw(10) << count;
}

void writeRow(std::ostream& out, const char* label, const Tally& tally) {
  writeRow(out, label, tally.count);
  out << std::setw(12) << tally.seconds << " s";
}

void writeCounts(std::ostream& out, const RunTotals& totals) {
  writeRow(out, "Solves", totals.solves);
  writeRow(out, "  Not converged", totals.failures);
  writeRow(out, "  Iterations", totals.iterations);
  writeRow(out, "  Operator applies", totals.operatorApplies);
  writeRow(out, "  Preconditioner applies", totals.preconditionerApplies);
  if (totals.innerSolves > 0) writeRow(out, "  Inner solves", totals.innerSolves);
  writeRow(out, "Preconditioner set-ups", totals.setUps);
  if (totals.refreshes + totals.keeps > 0) {
    out << "   " << totals.setUps.count - totals.refreshes << " built, " << totals.refreshes
        << " refreshed; kept " << totals.keeps << " times";
  }
  if (totals.setUps.count == 0 && totals.preconditionerApplies.count > 0)
    out << "   none seen: the application does its own";
  out << "\n  " << std::left << std::setw(36) << "Set-ups and solves" << std::right << std::setw(12)
      << totals.solves.seconds + totals.setUps.seconds << " s\n";
}

void writeIdleKeys(std::ostream& out, const RunTotals& totals) {
  const auto isRarer = [](const auto& a, const auto& b) { return a.second < b.second; };
  for (const auto& [key, record] : totals.keys) {
    if (record.hasActed) continue;
    const auto usual = std::max_element(record.whyIdle.begin(), record.whyIdle.end(), isRarer);
    out << "  \"" << key << "\" did nothing: " << usual->first << ".\n";
  }
}

void writeSuggestions(std::ostream& out, const RunTotals& totals) {
  const auto suggest = [&](const char* key, const char* value) -> std::ostream& {
    return out << "  Try BELOSWEIGHTED_OPTIONS=\"" << key << '=' << value << "\": ";
  };
  const double all = totals.solves.seconds + totals.setUps.seconds;
  if (totals.keys.count("Preconditioner Reuse") == 0 && totals.keeps + totals.refreshes == 0 &&
      totals.setUps.count >= fewestToSuggest && totals.setUps.seconds > leastSetUpShare * all) {
    suggest("Preconditioner Reuse", "Auto")
        << "set-ups took " << int(100 * totals.setUps.seconds / all) << "% of this time.\n";
  }
  if (totals.keys.count("Share Sequences") == 0 && totals.firstSolves >= fewestToSuggest &&
      2 * totals.firstSolves > totals.solves.count) {
    suggest("Share Sequences", "true")
        << totals.firstSolves << " solves had a new solver, which knew no earlier solve.\n";
  }
}

}  // namespace

void addReason(Reasons& reasons, const std::string& reason) {
  const auto isIt = [&](const auto& entry) { return entry.first == reason; };
  const auto found = std::find_if(reasons.begin(), reasons.end(), isIt);
  ++(found == reasons.end() ? reasons.emplace_back(reason, 0) : *found).second;
}

std::string describe(const RunTotals& totals) {
  std::ostringstream out;
  out << std::fixed << std::setprecision(3) << "BelosWeighted: summary of this run, on rank 0";
  if (totals.solves.count == 0) {
    out << "\n  No solve reached the library. It sees GMRES and GCRODR from Belos' factory, Belos "
           "under Stratimikos,\n  and its own managers; not one of Belos' that the application "
           "constructs.\n";
  } else {
    writeCounts(out, totals);
  }
  for (const auto& [reason, count] : totals.leftToStock)
    out << "  Left to stock, " << count << (count == 1 ? " solve: " : " solves: ") << reason
        << ".\n";
  writeIdleKeys(out, totals);
  writeSuggestions(out, totals);
  return out.str();
}

}  // namespace BelosWeighted::Details
