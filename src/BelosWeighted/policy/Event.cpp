#include "BelosWeighted/policy/Event.hpp"

namespace BelosWeighted::Details {

const char* describe(Event event) {
  switch (event) {
    case Event::LeftToStock:
      return "Stock Belos did this solve.";
    case Event::ColumnsTogether:
      return "Several right-hand sides advanced together.";
    case Event::NearRepeat:
      return "The system was nearly an earlier one, and was solved for the difference.";
    case Event::EarlierSolutions:
      return "The guess gained the best combination of earlier solutions.";
    case Event::RecycleSpaceKept:
      return "An earlier recycle space served as it was.";
    case Event::RecycleSpaceRefreshed:
      return "An earlier recycle space was refreshed.";
    case Event::RecycleSpaceStale:
      return "An earlier recycle space was not worth a refresh.";
    case Event::RecycleSpaceForeign:
      return "An earlier recycle space did not suit the operator.";
    case Event::RecycleSpaceHarmful:
      return "An earlier recycle space was dropped, as it would have cost accuracy.";
    case Event::ShortCycle:
      break;
    case Event::LongFirstCycle:
      return "The first cycle was longer, as applies are expensive.";
    case Event::LongCycles:
      return "Cycles were longer, as they stalled or applies are expensive.";
    case Event::LongCyclesForLimit:
      return "Cycles were longer, as a restart would have put the iteration limit at risk.";
    case Event::ShortOfMemory:
      return "Cycles were cut short for want of memory.";
    case Event::Deflation:
      return "Restarts were deflated.";
    case Event::Weights:
      return "Cycles were weighted.";
    case Event::Polynomial:
      return "Cycles ran on a residual polynomial.";
    case Event::PolynomialDropped:
      return "The polynomial was dropped, as it no longer paid.";
    case Event::PolynomialRuledOut:
      return "The operator proved indefinite, which rules out a polynomial.";
    case Event::ExactGuess:
      return "x is exact to rounding in every row, so ||b|| scales its residual.";
    case Event::ExactToRounding:
      return "x is exact to rounding in every row, but misses the tolerance.";
    case Event::OperatorLoosened:
      return "The operator changed during the solve, so the residual is an estimate.";
    case Event::RetryAfterStock:
      return "Stock Belos fell short, and the solve began again.";
    case Event::RetryWithoutHelp:
      return "The solve fell short, and began again without help from earlier ones.";
    case Event::RetryWithLongCycles:
      return "Short cycles put the limit at risk, and the solve went on with stock's.";
  }
  return nullptr;
}

}  // namespace BelosWeighted::Details
