// Teuchos parses the files, after LineReader has undone their encoding.
#include "deck/ListFile.hpp"

#include <Teuchos_StringInputSource.hpp>
#include <Teuchos_XMLParameterListReader.hpp>
#include <Teuchos_YamlParameterListCoreHelpers.hpp>

#include "input/Fields.hpp"
#include "input/InputError.hpp"
#include "input/LineReader.hpp"
#include "solve/ExceptionText.hpp"

namespace wgmres {
namespace {

using Teuchos::ParameterList;

constexpr const char* yamlAdvice =
    "\nTeuchos reads only a part of YAML. If the file is valid, copy the solver's keys into one of "
    "their own.";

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
  const Teuchos::XMLObject root = Teuchos::StringInputSource(text).getObject();
  ParameterList top;
  top.sublist(root.getWithDefault<std::string>("name", "ANONYMOUS"))
      .setParameters(Teuchos::XMLParameterListReader().toParameterList(root));
  return top;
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

}  // namespace

ParameterList readListFile(const std::string& path, const Comm& comm) {
  std::string text;
  onRoot(comm, [&] { text = readText(path); });
  text = broadcast(comm, text);
  const bool isXml = trim(text)[0] == '<';
  try {
    return isXml ? parseXml(text) : parseYaml(text);
  } catch (const std::exception& error) {
    throw InputError(path + ": not a parameter list in " + (isXml ? "XML: " : "YAML: ") +
                     causeOf(error) + (isXml ? "" : yamlAdvice));
  }
}

}  // namespace wgmres
