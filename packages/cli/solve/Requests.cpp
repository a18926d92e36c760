// Parameter files. Teuchos parses them, after LineReader has undone their encoding.
#include <Teuchos_XMLParameterListCoreHelpers.hpp>
#include <Teuchos_YamlParameterListCoreHelpers.hpp>

#include "input/Fields.hpp"
#include "input/InputError.hpp"
#include "input/LineReader.hpp"
#include "solve/ExceptionText.hpp"
#include "solve/Settings.hpp"

namespace wgmres {
namespace {

using Teuchos::ParameterList;

std::string readText(const std::string& path) {
  constexpr std::size_t longest = 1 << 20;
  LineReader in(path);
  std::string text;
  for (std::string_view line; in.next(line);) {
    text.append(line.substr(0, line.find_last_not_of(" \t") + 1)) += '\n';
    if (text.size() > longest) in.fail("this is too long for a parameter list");
  }
  if (trim(text).empty()) in.fail("the file is empty");
  return text;
}

/// Teuchos refuses declarations of other encodings than UTF-8, and the text is UTF-8 by now.
ParameterList parseXml(std::string text) {
  if (const std::size_t start = text.find("<?xml"); start != std::string::npos) {
    const std::size_t end = text.find("?>", start);
    if (end != std::string::npos) text.erase(start, end + 2 - start);
  }
  return *Teuchos::getParametersFromXmlString(text);
}

/// Teuchos wants one named list at the top, and people often write bare keys. So the document's
/// contents move under a new top, which takes the place of a blank line or a marker if there is
/// one.
ParameterList parseYaml(const std::string& text) {
  std::string body;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    const bool isMarker = line.rfind("%YAML", 0) == 0 || line == "---" || line == "...";
    const bool isEmpty = isMarker || trim(line).empty() || trim(line)[0] == '#';
    body += isEmpty ? "\n" : "  " + line + '\n';
  }
  return *Teuchos::getParametersFromYamlString("Top:\n" + body.substr(body[0] == '\n' ? 1 : 0));
}

/// The list that holds the solver's keys: inside any lone wrapper, and in a Stratimikos list the
/// one of the selected solver.
ParameterList solverList(const ParameterList& list) {
  for (const std::string selector : {"Linear Solver Type", "Solver Type"}) {
    if (!list.isType<std::string>(selector) || !list.isSublist(selector + "s")) continue;
    const ParameterList& choices = list.sublist(selector + "s");
    const auto& chosen = list.get<std::string>(selector);
    return choices.isSublist(chosen) ? solverList(choices.sublist(chosen)) : ParameterList();
  }
  const bool isWrapper = list.numParams() == 1 && list.entry(list.begin()).isList();
  return isWrapper ? solverList(list.sublist(list.name(list.begin()))) : list;
}

}  // namespace

Requests readRequests(const std::string& path, const std::vector<std::string>& assignments,
                      const Comm& comm) {
  Requests requests;
  requests.filePath = path;
  if (!path.empty()) {
    std::string text;
    onRoot(comm, [&] { text = readText(path); });
    text = broadcast(comm, text);
    const bool isXml = trim(text)[0] == '<';
    try {
      requests.fromFile = solverList(isXml ? parseXml(text) : parseYaml(text));
    } catch (const std::exception& error) {
      throw InputError(path + ": not a parameter list in " + (isXml ? "XML: " : "YAML: ") +
                       causeOf(error));
    }
  }
  for (const std::string_view assignment : assignments) {
    const std::size_t equals = assignment.find('=');
    const std::string key(trim(assignment.substr(0, equals)));
    if (equals == std::string::npos || key.empty()) {
      throw InputError("--set needs \"Key=Value\", in quotation marks, not " +
                       inQuotes(assignment));
    }
    requests.fromCommandLine.set(key, std::string(trim(assignment.substr(equals + 1))));
  }
  return requests;
}

}  // namespace wgmres
