#include "commands/Commands.hpp"

#include <cstdio>
#include <cstring>
#include <iostream>

#include "input/InputError.hpp"

namespace wgmres {

std::string describeMatrix(const std::string& name, const System& system) {
  const int ranks = system.comm().getSize();
  return name + ": " + std::to_string(system.order()) + " rows, " +
         std::to_string(system.entries()) + (system.isComplex() ? " complex" : "") + " entries" +
         (ranks > 1 ? ", on " + std::to_string(ranks) + " ranks\n" : "\n");
}

Requests requestsOf(const Options& options, const std::optional<Deck>& deck) {
  Requests requests = parseAssignments(options.assignments);
  if (deck) {
    requests.filePath = deck->file;
    requests.fromFile = deck->parameters;
  }
  return requests;
}

std::optional<Deck> deckOf(const Options& options, const Comm& comm) {
  if (options.params.empty()) return std::nullopt;
  return readDeck(options.params, options.list, comm);
}

void printSummary(const Options& options, const Comm& comm, const std::string& summary) {
  if (!options.json) {
    print(comm, summary);
  } else if (!options.params.empty()) {
    std::cerr << summary;
  }
}

void print(const Comm& comm, const std::string& text) {
  onRoot(comm, [&] {
    if (std::fputs(text.c_str(), stdout) == EOF || std::fflush(stdout) != 0) {
      throw InputError(std::string("cannot write to standard output: ") + std::strerror(errno));
    }
  });
}

}  // namespace wgmres
