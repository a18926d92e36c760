#include "commands/Preconditioning.hpp"

#include <iostream>
#include <map>

#include "input/InputError.hpp"
#include "output/DivertedOutput.hpp"
#include "output/Text.hpp"
#include "solve/ExceptionText.hpp"

namespace wgmres {
namespace {

PreconditionerChoice builtIn(const std::string& name) {
  const std::map<std::string, Preconditioner> kinds = {{"none", Preconditioner::None},
                                                       {"jacobi", Preconditioner::Jacobi},
                                                       {"ilu", Preconditioner::Ilu},
                                                       {"amg", Preconditioner::Amg}};
  PreconditionerChoice choice;
  choice.kind = kinds.at(name);
  choice.label = name;
  return choice;
}

bool asksForOne(const Deck& deck) {
  return deck.preconditioner.kind != Preconditioner::None || !deck.preconditionerObstacle.empty();
}

}  // namespace

Preconditioning::Preconditioning(const Options& options, const std::optional<Deck>& deck) {
  if (!options.preconditioner.empty()) {
    choice_ = builtIn(options.preconditioner);
    origin_ = "--prec " + options.preconditioner;
    if (deck && asksForOne(*deck)) remark_ = ", in place of that of " + deck->file;
  } else if (deck && !deck->preconditionerObstacle.empty()) {
    remark_ = "; that of " + deck->file + " is not used";
    std::cerr << "wgmres: warning: " << deck->file
              << ": its preconditioner is not used: " << deck->preconditionerObstacle
              << ". The results are for no preconditioner; --prec chooses one.\n";
  } else if (deck) {
    choice_ = deck->preconditioner;
    origin_ = "the " + choice_.label + " of " + deck->file + " (--prec overrides it)";
    remark_ = asksForOne(*deck) ? ", from " + deck->file : "; " + deck->file + " names none";
  }
  const bool isLeftInDeck = deck && deck->preconditioner.onLeft;
  choice_.onLeft = options.side.empty() ? isLeftInDeck : options.side == "left";
}

void Preconditioning::setUp(System& system, const std::string& matrixName) {
  const DivertedOutput logs;
  const Meter meter(system.comm(), std::nullopt);
  try {
    system.precondition(choice_);
  } catch (const std::bad_alloc&) {
    throw;  // Other ranks may not have it.
  } catch (const std::exception& error) {
    throw InputError("cannot use " + origin_ + " on " + matrixName + ": " + causeOf(error));
  }
  seconds_ += meter.seconds();
}

std::string Preconditioning::summary() const {
  if (choice_.kind == Preconditioner::None) {
    return remark_.empty() ? "" : "Preconditioner: none" + remark_ + '\n';
  }
  return "Preconditioner: " + choice_.label + " on the " + (choice_.onLeft ? "left" : "right") +
         remark_ + formatted(", set up in %.3g s\n", seconds_) +
         describeEntries(choice_.parameters);
}

std::string Preconditioning::titleSuffix() const {
  return choice_.kind == Preconditioner::None ? "" : " with " + choice_.label;
}

}  // namespace wgmres
