#include <cmath>

#include "commands/Commands.hpp"
#include "commands/Trial.hpp"
#include "input/InputError.hpp"
#include "output/ProgressLine.hpp"
#include "output/Text.hpp"
#include "solve/ExceptionText.hpp"

namespace wgmres {
namespace {

/// A rule of thumb: in the paper, weighting is reliable above this value and erratic below it.
constexpr double localised = 0.5;

using Trial = std::vector<TrialRun>;

/// The weighting that the eigenvectors point to.
std::string candidate(const Analysis& analysis) {
  if (analysis.plain >= localised && analysis.plain >= analysis.transformed) return "residual";
  return analysis.transformed >= localised ? "dct" : "none";
}

/// Localisation alone misleads on some matrices, so the trial must agree.
std::string suggestion(const Analysis& analysis, const Trial& trial) {
  return winsTrial(trial, candidate(analysis)) ? candidate(analysis) : "none";
}

std::string advice(const Analysis& analysis, const Trial& trial) {
  const std::string deflate = "  --solver \"Weighted GCRODR\"\n";
  if (candidate(analysis) == "none") {
    return "The slow eigenvectors are not localised, so they point to no weighting. Deflation "
           "does not\nneed them to be:\n" +
           deflate;
  }
  const bool isPlain = candidate(analysis) == "residual";
  const std::string finding =
      isPlain ? "The slow eigenvectors sit on a few entries"
              : "The cosine transforms of the slow eigenvectors sit on a few entries";
  const std::string weighting = isPlain ? "residual weighting" : "weighting after a DCT";
  if (suggestion(analysis, trial) == "none") {
    return finding + ",\nbut " + weighting + " did not clearly win the trial. Try deflation:\n" +
           deflate;
  }
  return finding + ",\nand " + weighting + " won the trial:\n" +
         "  --solver \"Weighted GMRES\" --set \"Num Blocks=" + std::to_string(trialRestart) + '"' +
         (isPlain ? "\n" : " --set \"Transform=DCT\"\n");
}

std::string trialTable(const Trial& trial) {
  Table rows = {{"Trial of GMRES(" + std::to_string(trialRestart) + ')', "Iterations", "Residual"}};
  for (const TrialRun& entry : trial) {
    const auto& iterations = entry.outcome.iterations;
    rows.push_back({entry.assignment, iterations ? std::to_string(*iterations) : "-",
                    formatted("%.1e", entry.outcome.residual)});
  }
  return alignedTable(rows);
}

std::string trialJson(const Trial& trial) {
  std::vector<std::string> runs;
  for (const TrialRun& entry : trial) {
    const auto& iterations = entry.outcome.iterations;
    runs.push_back(jsonObject({{"weighting", jsonString(entry.weighting)},
                               {"iterations", iterations ? std::to_string(*iterations) : "null"},
                               {"residual", jsonNumber(entry.outcome.residual)}}));
  }
  return jsonArray(runs);
}

std::string eigenvalueText(std::complex<double> value) {
  return formatted("%.6e", value.real()) +
         (value.imag() == 0 ? "" : formatted(" %+.6ei", value.imag()));
}

std::string report(const Analysis& analysis, const Trial& trial, int p, long long order) {
  if (analysis.eigenvalues.empty()) return "No eigenvector was found; try \"wgmres compare\".\n";
  Table eigenpairs = {{"Eigenvalue nearest 0", "||A v - lambda v||"}};
  for (std::size_t k = 0; k < analysis.eigenvalues.size(); ++k) {
    eigenpairs.push_back(
        {eigenvalueText(analysis.eigenvalues[k]), formatted("%.1e", analysis.residualNorms[k])});
  }
  const std::string name = "loc_" + std::to_string(p);
  const double even = std::sqrt(static_cast<double>(p) / static_cast<double>(order));
  const Table measures = {{name + ", plain", formatted("%.4f", analysis.plain)},
                          {name + ", DCT", formatted("%.4f", analysis.transformed)}};
  std::string text = '\n' + alignedTable(eigenpairs) + '\n' + alignedTable(measures) +
                     formatted("(1 is fully localised, and %.4f evenly spread.)\n\n", even) +
                     trialTable(trial) + '\n' + advice(analysis, trial);
  if (!analysis.converged) {
    text += "The eigenpairs have not converged, so take these figures as rough.\n";
  }
  if (even >= localised) text += "With so few rows, every vector counts as localised; lower -p.\n";
  return text + "This is a hint; \"wgmres compare\" measures the time.\n";
}

std::string json(const Analysis& analysis, const Trial& trial, int p) {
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
                     {"suggestion", jsonString(suggestion(analysis, trial))},
                     {"trial", trialJson(trial)},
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
  const Trial trial = runTrial(*system);
  print(*comm,
        options.json ? json(analysis, trial, p) : report(analysis, trial, p, system->order()));
  return analysis.converged ? exitConverged : exitNotConverged;
}

}  // namespace wgmres
