#include "commands/Contenders.hpp"

#include <algorithm>

#include "BelosWeighted/Config.hpp"

namespace wgmres {
namespace {

using Teuchos::ParameterList;

ParameterList keysKnownTo(const std::string& solver, const ParameterList& requested) {
  const ParameterList valid = validParameters(solver);
  ParameterList known;
  for (const auto& item : requested) {
    const bool isOurOrthogonalization = item.first == "Orthogonalization" &&
                                        item.second.isType<std::string>() &&
                                        requested.get<std::string>(item.first) == "DCGS2";
    if (valid.isParameter(item.first) && !isOurOrthogonalization) {
      known.setEntry(item.first, item.second);
    }
  }
  return known;
}

Settings stock(const std::string& solver, const Requests& requests, const ParameterList& defaults) {
  Requests known{requests.filePath, defaults, keysKnownTo(solver, requests.fromCommandLine)};
  known.fromFile.setParameters(keysKnownTo(solver, requests.fromFile));
  return makeSettings(solver, known);
}

/// `key` and `value` are what makes this contender differ, so no request overrides them.
Settings variant(const std::string& solver, Requests requests, const char* key, const char* value) {
  requests.fromCommandLine.set(key, value);
  return makeSettings(solver, requests);
}

}  // namespace

const char* cosineTransform() {
#ifdef BELOSWEIGHTED_HAVE_FFTW
  return "DCT";
#else
  return "Block DCT";
#endif
}

std::vector<Contender> makeContenders(const Requests& requests) {
  // Ours come first here, as they reject misspelt keys.
  const Settings weighted = makeSettings("Weighted GMRES", requests);
  const Settings recommended = makeSettings("Weighted GCRODR", requests);

  // Unless asked otherwise, each GMRES searches 30 vectors a cycle.
  const Settings gmres = stock("GMRES", requests, ParameterList().set("Num Blocks", 30));
  const int restart = gmres.parameters.get<int>("Num Blocks");
  const int recycled = std::clamp(restart / 2, 1, 10);
  const Settings gcrodr =
      stock("GCRODR", requests,
            ParameterList().set("Num Blocks", 20).set("Num Recycled Blocks", recycled));
  const auto sizeOf = [&gcrodr](const char* key) {
    return std::to_string(gcrodr.parameters.get<int>(key));
  };
  const std::string m = '(' + std::to_string(restart) + ')';
  return {
      {"Belos GMRES" + m, gmres},
      {"Belos GCRODR(" + sizeOf("Num Blocks") + '+' + sizeOf("Num Recycled Blocks") + ')', gcrodr},
      {"Belos BiCGStab", stock("BiCGStab", requests, ParameterList()), 2},
      {"Weighted GMRES" + m, weighted},
      {"Weighted GMRES" + m + ", " + cosineTransform(),
       variant("Weighted GMRES", requests, "Transform", cosineTransform())},
      {"Weighted GCRODR, Residual", variant("Weighted GCRODR", requests, "Weighting", "Residual")},
      {"Weighted GCRODR", recommended}};
}

}  // namespace wgmres
