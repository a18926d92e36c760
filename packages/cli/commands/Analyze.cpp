#include <cmath>

#include "commands/Commands.hpp"
#include "commands/Contenders.hpp"
#include "input/InputError.hpp"
#include "output/ProgressLine.hpp"
#include "output/Text.hpp"
#include "solve/ExceptionText.hpp"

namespace wgmres {
namespace {

/// A rule of thumb: in the paper, weighting is reliable above this value and erratic below it.
constexpr double localised = 0.5;

struct Suggestion {
  const char* name;
  std::string advice;
};

Suggestion suggest(const Analysis& analysis) {
  if (analysis.plain >= localised && analysis.plain >= analysis.transformed) {
    return {"residual",
            "The slow eigenvectors sit on a few entries, so residual weighting should help:\n"
            "  --solver \"Weighted GMRES\"\n"};
  }
  if (analysis.transformed >= localised) {
    return {"dct", std::string("The slow eigenvectors are spread out, but their cosine transforms "
                               "are not, so weighting\nshould help after a DCT:\n"
                               "  --solver \"Weighted GMRES\" --set \"Transform=") +
                       cosineTransform() + "\"\n"};
  }
  return {"none",
          "The slow eigenvectors are not localised, so expect little from weighting. Deflation "
          "does not\nneed them to be:\n  --solver \"Weighted GCRODR\"\n"};
}

std::string eigenvalueText(std::complex<double> value) {
  return formatted("%.6e", value.real()) +
         (value.imag() == 0 ? "" : formatted(" %+.6ei", value.imag()));
}

std::string report(const Analysis& analysis, int p, long long order) {
  if (analysis.eigenvalues.empty()) return "No eigenvector was found; try \"wgmres compare\".\n";
  Table eigenpairs = {{"Eigenvalue nearest 0", "||A v - lambda v||"}};
  for (std::size_t k = 0; k < analysis.eigenvalues.size(); ++k) {
    eigenpairs.push_back(
        {eigenvalueText(analysis.eigenvalues[k]), formatted("%.1e", analysis.residualNorms[k])});
  }
  const std::string name = "loc_" + std::to_string(p);
  const double even = std::sqrt(static_cast<double>(p) / static_cast<double>(order));
  const Table measures = {
      {name + ", plain", formatted("%.4f", analysis.plain)},
      {name + ", " + cosineTransform(), formatted("%.4f", analysis.transformed)}};
  std::string text = '\n' + alignedTable(eigenpairs) + '\n' + alignedTable(measures) +
                     formatted("(1 is fully localised, and %.4f evenly spread.)\n\n", even) +
                     suggest(analysis).advice;
  if (!analysis.converged) {
    text += "The eigenpairs have not converged, so take these figures as rough.\n";
  }
  if (even >= localised) text += "With so few rows, every vector counts as localised; lower -p.\n";
  return text + "This is a hint; \"wgmres compare\" measures it.\n";
}

std::string json(const Analysis& analysis, int p) {
  std::vector<std::string> eigenvalues;
  eigenvalues.reserve(analysis.eigenvalues.size());
  for (std::size_t k = 0; k < analysis.eigenvalues.size(); ++k) {
    eigenvalues.push_back(jsonObject({{"real", jsonNumber(analysis.eigenvalues[k].real())},
                                      {"imag", jsonNumber(analysis.eigenvalues[k].imag())},
                                      {"residual", jsonNumber(analysis.residualNorms[k])}}));
  }
  return jsonObject({{"converged", analysis.converged ? "true" : "false"},
                     {"p", std::to_string(p)},
                     {"loc_plain", jsonNumber(analysis.plain)},
                     {"loc_transformed", jsonNumber(analysis.transformed)},
                     {"suggestion", jsonString(suggest(analysis).name)},
                     {"eigenvalues", jsonArray(eigenvalues)}}) +
         '\n';
}

Analysis analyze(const System& system, int p) {
  ProgressLine progress;
  if (system.comm().getRank() == 0) progress.show("estimating eigenvectors");
  try {
    return system.analyze(p);
  } catch (const std::logic_error& error) {
    throw InputError(causeOf(error));
  }
}

}  // namespace

ExitStatus analyzeCommand(const Options& options, const CommPtr& comm) {
  MatrixSource source = openMatrix(options.matrix, *comm, options.map);
  const bool isComplex = source.isComplex;
  const int p = std::min(options.eigenpairs, source.order);
  const auto system = makeSystem(std::move(source), isComplex, comm);
  if (!options.json) print(*comm, describeMatrix(options.matrix, *system));
  const Analysis analysis = analyze(*system, p);
  print(*comm, options.json ? json(analysis, p) : report(analysis, p, system->order()));
  return analysis.converged ? exitConverged : exitNotConverged;
}

}  // namespace wgmres
