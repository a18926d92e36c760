#include "BelosWeighted/policy/Event.hpp"

#include <utility>

namespace BelosWeighted::Details {
namespace {

/// An event that is not here needs no note.
constexpr std::pair<Event, const char*> sentences[] = {
    {Event::LeftToStock, "Stock Belos did this solve."},
    {Event::ColumnsTogether, "Several right-hand sides advanced together."},
    {Event::NearRepeat, "The system was nearly an earlier one, and was solved for the difference."},
    {Event::EarlierSolutions, "The guess gained the best combination of earlier solutions."},
    {Event::RecycleSpaceKept, "An earlier recycle space served as it was."},
    {Event::RecycleSpaceRefreshed, "An earlier recycle space was refreshed."},
    {Event::RecycleSpaceStale, "An earlier recycle space was not worth a refresh."},
    {Event::RecycleSpaceForeign, "An earlier recycle space did not suit the operator."},
    {Event::RecycleSpaceHarmful,
     "An earlier recycle space was dropped, as it would have cost accuracy."},
    {Event::LongFirstCycle, "The first cycle was longer, as applies are expensive."},
    {Event::LongCycles, "Cycles were longer, as they stalled or applies are expensive."},
    {Event::LongCyclesForLimit,
     "Cycles were longer, as a restart would have put the iteration limit at risk."},
    {Event::ShortOfMemory, "Cycles were cut short for want of memory."},
    {Event::Deflation, "Restarts were deflated."},
    {Event::Weights, "Cycles were weighted."},
    {Event::Polynomial, "Cycles ran on a residual polynomial."},
    {Event::PolynomialDropped, "The polynomial was dropped, as it no longer paid."},
    {Event::PolynomialRuledOut, "The operator proved indefinite, which rules out a polynomial."},
    {Event::ExactGuess, "x is exact to rounding in every row, so ||b|| scales its residual."},
    {Event::ExactToRounding, "x is exact to rounding in every row, but misses the tolerance."},
    {Event::OperatorLoosened,
     "The operator changed during the solve, so the residual is an estimate."},
    {Event::RetryAfterStock, "Stock Belos fell short, and the solve began again."},
    {Event::RetryWithoutHelp,
     "The solve fell short, and began again without help from earlier ones."},
    {Event::RetryWithLongCycles,
     "Short cycles put the limit at risk, and the solve went on with stock's."},
    {Event::DefaultsApplied, "Defaults applied: "},
    {Event::RebuildAdvised, "A new preconditioner would now pay, unless this one is new."},
    {Event::PreconditionerBuilt, "The preconditioner was built."},
    {Event::PreconditionerRefreshed, "The preconditioner was refreshed."},
    {Event::PreconditionerKept, "The preconditioner was kept."},
    {Event::PreconditionerRebuilt, "The preconditioner fell behind, and was rebuilt."},
};

}  // namespace

void EventLog::record(Event event, const std::string& detail) {
  if (!events_.insert(event).second) return;
  for (const auto& [described, sentence] : sentences) {
    if (described == event) note(notes_.emplace_back(sentence + detail));
  }
}

}  // namespace BelosWeighted::Details
