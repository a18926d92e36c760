#include <algorithm>
#include <cmath>
#include <filesystem>
#include <limits>
#include <map>

#include "commands/Commands.hpp"
#include "commands/Experiments.hpp"
#include "input/InputError.hpp"
#include "output/OutputFile.hpp"
#include "output/Plot.hpp"
#include "solve/Run.hpp"

namespace wgmres {
namespace {

namespace fs = std::filesystem;

constexpr int unconverged = std::numeric_limits<int>::max();

/// V diag(0.01, 0.1, 3, ..., 10) V^T, where V is the identity or V_ij = sqrt(2/11) sin(i j pi/11).
MatrixSource smallExample(bool isRotated) {
  constexpr int n = 10;
  constexpr double eigenvalues[n] = {0.01, 0.1, 3, 4, 5, 6, 7, 8, 9, 10};
  const auto V = [isRotated](int i, int j) {
    if (!isRotated) return i == j ? 1.0 : 0.0;
    return std::sqrt(2.0 / (n + 1)) * std::sin((i + 1) * (j + 1) * std::acos(-1.0) / (n + 1));
  };
  MatrixSource source;
  source.order = n;
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      double sum = 0;
      for (int k = 0; k < n; ++k) sum += V(i, k) * eigenvalues[k] * V(j, k);
      source.rows.columns.push_back(j);
      source.rows.values.append(sum);
    }
    source.rows.offsets.push_back(source.rows.columns.size());
  }
  return source;
}

MatrixSource openExperiment(const std::string& name, const fs::path& folder, const Comm& comm) {
  if (name == diagonalExample || name == rotatedExample)
    return smallExample(name == rotatedExample);
  if (parseGenerated(name)) return openMatrix(name, comm);
  const std::string path = folder / (name + ".mtx");
  std::error_code error;
  return openMatrix(
      !fs::exists(path, error) && fs::exists(path + ".gz", error) ? path + ".gz" : path, comm);
}

/// Sizes from --set count as under "Weighted GMRES", so that they suit every m and k of the paper.
const char* solverFor(const Options& options) {
  const Teuchos::ParameterList given = parseAssignments(options.assignments).fromCommandLine;
  const bool hasSizes = given.isParameter("Num Blocks") || given.isParameter("Num Recycled Blocks");
  return hasSizes ? "Weighted GMRES" : "W-GMRES";
}

class Laboratory {
 public:
  /// Loads every matrix, so that a missing one is found before the work starts.
  Laboratory(const Options& options, const CommPtr& comm) : options_(options), comm_(*comm) {
    const auto load = [&](const std::string& name) {
      if (systems_.count(name) > 0) return;
      systems_[name] = makeSystem(openExperiment(name, options.matrix, comm_), false, comm);
    };
    for (const PaperTable& table : paperTables()) load(table.matrix);
    for (const PaperFigure& figure : paperFigures()) load(figure.matrix);
  }

  std::string tabulate(const PaperTable& table) {
    Table cells = {{"m"}};
    for (const Variant& column : table.columns) cells[0].push_back(column.label);
    for (const PaperTable::Row& row : table.rows) {
      cells.push_back({std::to_string(row.restart)});
      for (std::size_t j = 0; j < table.columns.size(); ++j) {
        Variant variant = table.columns[j];
        variant.assignments.push_back("Num Blocks=" + std::to_string(row.restart));
        cells.back().push_back(count(medianIterations(table.matrix, variant)) + " (" +
                               count(row.published[j] > 0 ? row.published[j] : unconverged) + ')');
      }
    }
    return "### " + table.title + "\n\n" + markdownTable(cells) + '\n';
  }

  /// Plots the runs for seed 0, and adds their counts to `counts`.
  std::string draw(const PaperFigure& figure, Table& counts) {
    Watch watch;
    watch.history = true;
    std::vector<Curve> curves;
    std::vector<std::string> results;
    for (const Variant& variant : figure.curves) {
      Outcome outcome = solve(figure.matrix, variant, 0, watch);
      results.push_back(variant.label + ' ' + count(iterationsOf(outcome)));
      curves.push_back({variant.label, std::move(outcome.history)});
    }
    counts.push_back({figure.fileStem + ".svg", join(results, "; ")});
    return convergencePlot(figure.title, "Iterations", curves, std::nullopt);
  }

 private:
  static std::string count(int iterations) {
    return iterations == unconverged ? "-" : std::to_string(iterations);
  }

  static int iterationsOf(const Outcome& outcome) {
    return outcome.converged ? outcome.iterations.value_or(unconverged) : unconverged;
  }

  Outcome solve(const std::string& matrix, const Variant& variant, int seed, const Watch& watch) {
    std::vector<std::string> assignments = {"Stagnation Guard=false",
                                            "Random Seed=" + std::to_string(seed)};
    for (const auto* more : {&variant.assignments, &options_.assignments}) {
      assignments.insert(assignments.end(), more->begin(), more->end());
    }
    System& system = *systems_.at(matrix);
    system.setRandomRightHandSide(seed);
    return run(system, makeSettings(solverFor(options_), parseAssignments(assignments)), watch);
  }

  /// The upper median. It stops once the failures alone decide it.
  int medianIterations(const std::string& matrix, const Variant& variant) {
    std::vector<int> counts;
    for (int seed = 0; seed < options_.seeds; ++seed) {
      counts.push_back(iterationsOf(solve(matrix, variant, seed, {})));
      if (2 * std::count(counts.begin(), counts.end(), unconverged) >= options_.seeds) {
        return unconverged;
      }
    }
    std::sort(counts.begin(), counts.end());
    return counts[counts.size() / 2];
  }

  const Options& options_;
  const Comm& comm_;
  std::map<std::string, std::unique_ptr<System>> systems_;
};

}  // namespace

ExitStatus paperCommand(const Options& options, const CommPtr& comm) {
  makeSettings(solverFor(options), parseAssignments(options.assignments));
  Laboratory laboratory(options, comm);
  const fs::path folder = options.out;
  onRoot(*comm, [&] {
    fs::create_directories(folder);
    checkOutputs({folder / "tables.md"}, {});
  });

  std::string report;
  const auto publish = [&](const std::string& text) {
    report += text;
    print(*comm, text);
  };
  publish("Median iterations over " + std::to_string(options.seeds) +
          " right-hand sides, with the paper's count in brackets. A dash did not converge.\n\n");
  for (const PaperTable& table : paperTables()) publish(laboratory.tabulate(table));
  Table counts = {{"Figure", "Iterations for seed 0"}};
  for (const PaperFigure& figure : paperFigures()) {
    const std::string plot = laboratory.draw(figure, counts);
    onRoot(*comm, [&] { writeFile(folder / (figure.fileStem + ".svg"), plot); });
  }
  publish("### Figures\n\n" + markdownTable(counts));
  onRoot(*comm, [&] { writeFile(folder / "tables.md", report); });
  return exitConverged;
}

}  // namespace wgmres
