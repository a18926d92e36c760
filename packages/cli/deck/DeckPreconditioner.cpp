#include "deck/DeckPreconditioner.hpp"

#include <filesystem>

#include "deck/ListFile.hpp"
#include "deck/Search.hpp"
#include "input/Fields.hpp"
#include "input/InputError.hpp"

namespace wgmres {
namespace {

using Teuchos::ParameterList;

constexpr const char* typeKey = "Preconditioner Type";
constexpr const char* typesKey = "Preconditioner Types";
constexpr const char* positionKey = "PreconditionerPosition";

bool isInside(const Place& place, const std::string& name) {
  return !place.isTop() && (place.parent().name() == name || isInside(place.parent(), name));
}

/// The lists that speak of this solver, from its own outwards: up to Stratimikos' list, or else to
/// the one that holds the solver's. A block preconditioner's inner solver has no share in those.
std::vector<Place> surroundings(const Place& solverList) {
  std::vector<Place> places = {solverList};
  const auto climb = [&] { places.push_back(places.back().parent()); };
  for (const char* choices : {"Solver Types", "Linear Solver Types"}) {
    if (places.back().parent().name() != choices) continue;
    climb();
    climb();
  }
  if (!isStratimikosList(places.back()) && !isInside(places.back(), typesKey)) climb();
  return places;
}

bool isOnLeft(const Place& place) {
  const char* const flag = "Left Preconditioner If Unspecified";
  return (place.list().isType<bool>(flag) && place.list().get<bool>(flag)) ||
         lowerCase(place.word(positionKey).value_or("")) == "left";
}

ParameterList settingsOf(const Place& holder, const std::string& type) {
  const Place types = holder.has(typesKey) ? holder.child(typesKey) : holder;
  return types.has(type) ? types.child(type).list() : ParameterList();
}

/// As Stratimikos' adapter of Ifpack2 reads its list.
void takeIfpack2(const ParameterList& list, PreconditionerChoice& choice) {
  choice.kind = Preconditioner::Ifpack2;
  choice.ifpack2Type = Place(list).word("Prec Type").value_or("ILUT");
  choice.label = "Ifpack2 " + choice.ifpack2Type;
  if (list.isSublist("Ifpack2 Settings")) choice.parameters = list.sublist("Ifpack2 Settings");
  const char* const overlap = "schwarz: overlap level";
  if (lowerCase(choice.ifpack2Type) == "schwarz" && list.isType<int>("Overlap") &&
      !choice.parameters.isParameter(overlap)) {
    choice.parameters.set(overlap, list.get<int>("Overlap"));
  }
}

/// MueLu's list may name a further file. It is looked for beside the deck if it is not found.
void mergeMueLuFile(const std::string& deckFile, const Comm& comm, ParameterList& list) {
  namespace fs = std::filesystem;
  const char* const key = "xml parameter file";
  std::string path = Place(list).word(key).value_or("");
  list.remove(key, false);
  if (path.empty()) return;
  if (std::error_code error; broadcast(comm, fs::exists(path, error)) == 0) {
    path = fs::path(deckFile).parent_path() / path;
  }
  const ParameterList top = readListFile(path, comm);
  for (const Place& outermost : Place(top).children()) list.setParameters(outermost.list());
}

void takeType(const std::string& type, const ParameterList& list, const Comm& comm, Deck& deck) {
  const std::string name = lowerCase(type);
  if (name == "ifpack2") {
    takeIfpack2(list, deck.preconditioner);
  } else if (name == "muelu" || name == "muelu-tpetra") {
    deck.preconditioner.kind = Preconditioner::Amg;
    deck.preconditioner.label = "MueLu";
    deck.preconditioner.parameters = list;
    try {
      mergeMueLuFile(deck.file, comm, deck.preconditioner.parameters);
    } catch (const InputError& error) {
      deck.preconditioner.kind = Preconditioner::None;
      deck.preconditionerObstacle = std::string("MueLu's file ") + error.what();
    }
  } else if (name != "none") {
    deck.preconditionerObstacle = inQuotes(type) + " is neither Ifpack2 nor MueLu";
  }
}

/// A key by which an application seems to choose a preconditioner in its own way.
std::optional<std::string> privatePreconditionerKey(const Place& place) {
  for (const auto& item : place.list()) {
    const std::string key = lowerCase(item.first);
    const bool isAboutSide = item.first == positionKey || key.rfind("left ", 0) == 0;
    const bool isNone = lowerCase(place.word(item.first).value_or("")) == "none";
    if (isAboutSide || isNone) continue;
    if (key.find("precond") != std::string::npos || key == "muelu" || key == "ifpack2") {
      return item.first;
    }
  }
  return std::nullopt;
}

}  // namespace

void readPreconditioner(const Place& solverList, const Comm& comm, Deck& deck) {
  const std::vector<Place> places = surroundings(solverList);
  for (const Place& place : places) deck.preconditioner.onLeft |= isOnLeft(place);
  for (const char* key : {typeKey, typesKey, positionKey}) deck.parameters.remove(key, false);
  for (const Place& place : places) {
    if (const auto type = place.word(typeKey)) {
      deck.parameters.remove(*type, false);
      takeType(*type, settingsOf(place, *type), comm, deck);
      return;
    }
  }
  for (const Place& place : places) {
    if (const auto key = privatePreconditionerKey(place)) {
      deck.parameters.remove(*key, false);
      deck.preconditionerObstacle = "it has " + inQuotes(*key) + ", but no " + inQuotes(typeKey);
      return;
    }
  }
}

}  // namespace wgmres
