#include "deck/Deck.hpp"

#include "deck/DeckPreconditioner.hpp"
#include "deck/ListFile.hpp"
#include "deck/Search.hpp"
#include "deck/Selection.hpp"
#include "input/Fields.hpp"
#include "input/InputError.hpp"
#include "solve/Settings.hpp"

namespace wgmres {
namespace {

bool isAlone(const Place& place) {
  return place.isTop() || (place.parent().list().numParams() == 1 && isAlone(place.parent()));
}

}  // namespace

Deck readDeck(const std::string& file, const std::string& wantedList, const Comm& comm) {
  const Teuchos::ParameterList top = readListFile(file, comm);
  Deck deck;
  deck.file = file;
  try {
    const Selection selection = selectSolver(findSolverList(Place(top), wantedList));
    deck.listPath = selection.place.path();
    deck.solver = selection.solver;
    deck.parameters = selection.parameters;
    readPreconditioner(selection.place, comm, deck);
    deck.isWholeFile = isAlone(selection.place) &&
                       deck.parameters.numParams() == selection.place.list().numParams();
  } catch (const InputError& error) {
    throw InputError(file + ": " + error.what());
  }
  return deck;
}

std::string describe(const Deck& deck) {
  return "Parameters: " + deck.file + (deck.listPath == "/" ? "" : ", list " + deck.listPath) +
         (deck.solver.empty() ? "" : ", written for " + inQuotes(deck.solver)) + '\n' +
         describeEntries(deck.parameters);
}

std::string describeEntries(const Teuchos::ParameterList& list) {
  std::string text;
  for (const auto& item : list) {
    const char* const other = item.second.isList() ? "a sublist" : "...";
    text += "  " + item.first + " = " + textOf(item.second).value_or(other) + '\n';
  }
  return text;
}

}  // namespace wgmres
