#include "compare/Contenders.hpp"

#include <algorithm>
#include <functional>
#include <iostream>

#include "BelosWeighted/Config.hpp"
#include "input/InputError.hpp"

namespace wgmres {
namespace {

using Teuchos::ParameterList;
using KeyFilter = std::function<bool(const std::string& key)>;

Requests filtered(const Requests& requests, const KeyFilter& keeps) {
  Requests result{requests.filePath, {}, {}};
  for (const auto part : {&Requests::fromFile, &Requests::fromCommandLine}) {
    for (const auto& item : requests.*part) {
      if (keeps(item.first)) (result.*part).setEntry(item.first, item.second);
    }
  }
  return result;
}

Requests knownTo(const std::string& solver, const Requests& requests) {
  const ParameterList valid = validParameters(solver);
  return filtered(requests, [&](const std::string& key) { return valid.isParameter(key); });
}

Requests withoutOurOrthogonalization(Requests requests) {
  const char* const key = "Orthogonalization";
  for (ParameterList* list : {&requests.fromFile, &requests.fromCommandLine}) {
    if (valueOr(*list, key, std::string()) == "DCGS2") list->remove(key);
  }
  return requests;
}

/// Stock solvers read keys that they do not list, so only those that are ours alone are withheld.
Requests forStock(const std::string& solver, const Requests& requests) {
  const ParameterList own = validParameters(solver), common = validParameters("Block GMRES");
  const ParameterList ours = validParameters("Weighted GCRODR");
  return withoutOurOrthogonalization(filtered(requests, [&](const std::string& key) {
    const bool isUnlisted = key.rfind("User ", 0) == 0 || common.isParameter(key);
    return own.isParameter(key) || isUnlisted || !ours.isParameter(key);
  }));
}

std::vector<Contender> usersContenders(const Requests& requests, const std::string& solver) {
  const bool isOursAlready = isWeighted(solver);
  const bool isFlexible = valueOr(requests.fromFile, "Flexible Gmres", false);
  const std::string stock = !isOursAlready ? solver : isFlexible ? "Block GMRES" : "GMRES";
  std::vector<Contender> result = {{"Your list, stock " + stock,
                                    settingsAsWritten(stock, forStock(stock, requests), false),
                                    Role::Stock}};
  if (isOursAlready || isReplaceable(solver)) {
    result.push_back({"Your list, " + (isOursAlready ? solver : "replaced"),
                      settingsAsWritten(solver, requests, !isOursAlready), Role::Adopted});
  }
  return result;
}

Settings alternative(const std::string& solver, const Requests& requests,
                     const ParameterList& defaults = {}) {
  Requests known = knownTo(solver, requests);
  if (!isWeighted(solver)) known = withoutOurOrthogonalization(known);
  known.fromFile = ParameterList(defaults).setParameters(known.fromFile);
  return makeSettings(solver, known);
}

/// `key` and `value` are what makes a contender differ, so no request overrides them.
Requests with(Requests requests, const char* key, const char* value) {
  requests.fromCommandLine.set(key, value);
  return requests;
}

std::string sizeOf(const Settings& settings, const char* key) {
  return std::to_string(settings.parameters.get<int>(key));
}

/// Unless asked otherwise, it searches 30 vectors a cycle.
Contender restarted(const std::string& solver, const Requests& requests,
                    const std::string& suffix = "") {
  const Settings settings = alternative(solver, requests, ParameterList().set("Num Blocks", 30));
  return {(isWeighted(solver) ? "" : "Belos ") + solver + '(' + sizeOf(settings, "Num Blocks") +
              ')' + suffix,
          settings};
}

Contender stockGcrodr(const Requests& requests) {
  const int restart = restarted("GMRES", requests).settings.parameters.get<int>("Num Blocks");
  ParameterList sizes;
  sizes.set("Num Blocks", 20).set("Num Recycled Blocks", std::clamp(restart / 2, 1, 10));
  const Settings settings = alternative("GCRODR", requests, sizes);
  return {"Belos GCRODR(" + sizeOf(settings, "Num Blocks") + '+' +
              sizeOf(settings, "Num Recycled Blocks") + ')',
          settings};
}

/// The list without the keys that tie our solver's hands.
Requests unbound(Requests requests) {
  for (const char* key : {"Num Blocks", "Num Recycled Blocks", "Maximum Iterations",
                          "Maximum Restarts", "Orthogonalization"}) {
    requests.fromFile.remove(key, false);
  }
  return requests;
}

std::vector<std::function<Contender()>> alternatives(const Requests& requests) {
  const std::string ours = "Weighted GCRODR";
  std::vector<std::function<Contender()>> makers = {
      [=] { return restarted("GMRES", requests); },
      [=] { return stockGcrodr(requests); },
      [=] {
        return Contender{"Belos BiCGStab", alternative("BiCGStab", requests)};
      },
      [=] { return restarted("Weighted GMRES", requests); },
      [=] { return restarted("Weighted GMRES", with(requests, "Transform", "DCT"), ", DCT"); },
      [=] {
        return Contender{ours + ", Residual",
                         alternative(ours, with(requests, "Weighting", "Residual"))};
      },
      [=] {
        return Contender{ours, alternative(ours, requests)};
      }};
  if (unbound(requests).fromFile.numParams() < requests.fromFile.numParams()) {
    makers.emplace_back([=] {
      return Contender{ours + ", own sizes", alternative(ours, unbound(requests))};
    });
  }
  return makers;
}

}  // namespace

std::string likelySolver(const ParameterList& list) {
  if (valueOr(list, "Flexible Gmres", false)) return "Block GMRES";
  return valueOr(list, "Num Recycled Blocks", 0) > 0 ? "GCRODR" : "GMRES";
}

std::vector<Contender> makeContenders(const Requests& requests, const std::string& usersSolver) {
  // Each method gets only the keys that it knows, so a misspelt --set must be caught here.
  Requests assigned{"", {}, requests.fromCommandLine};
  std::vector<Contender> contenders;
  if (!usersSolver.empty()) {
    const ParameterList own = validParameters(usersSolver);
    assigned = filtered(assigned, [&](const std::string& key) { return !own.isParameter(key); });
  }
  makeSettings("Weighted GCRODR", assigned);
  if (!usersSolver.empty()) contenders = usersContenders(requests, usersSolver);
  for (const auto& make : alternatives(requests)) {
    try {
      contenders.push_back(make());
    } catch (const InputError& error) {
      if (usersSolver.empty()) throw;
      std::cerr << "wgmres: warning: a method that refuses this list is left out: " << error.what()
                << '\n';
    }
  }
  return contenders;
}

}  // namespace wgmres
