#include "commands/Options.hpp"

#include <CLI/CLI.hpp>

#include <cmath>

#include "BelosWeighted/Config.hpp"
#include "input/Fields.hpp"
#include "input/InputError.hpp"

namespace wgmres {
namespace {

constexpr const char* overview = R"(Examples:
  wgmres compare A.mtx --plot compare.svg    does weighting help my matrix?
  wgmres compare A.mtx --params input.xml    what would my application gain?
  wgmres analyze A.mtx                       which weighting suits it?
  wgmres solve A.mtx --rhs b.mtx --out x.mtx
  mpirun -np 4 wgmres solve laplace3d:100

Run "wgmres COMMAND --help" for a command's options.
Exit status: 0 converged, 1 not converged, 2 bad input or usage.)";

constexpr const char* solveExamples = R"(Examples:
  wgmres solve A.mtx --rhs b.mtx --out x.mtx
  wgmres solve laplace2d:99 --solver W-GMRES-DR --set "Num Blocks=20" --plot residuals.svg
  wgmres solve A.rua.gz --solver GMRES --params belos.xml --prec ilu --json)";

constexpr const char* compareExamples = R"(Examples:
  wgmres compare A.mtx --plot compare.svg --save winner.xml
  wgmres compare A.mtx --rhs b.mtx --params input.yaml
  wgmres compare A_*.mtx --rhs b_*.mtx --params input.xml --warm-start --plot cost.svg
  wgmres compare A.mtx --rhs b.mtx --prec ilu --set "Convergence Tolerance=1e-6" --budget 30)";

constexpr const char* analyzeExamples = R"(Examples:
  wgmres analyze A.mtx
  wgmres analyze laplace2d:99 -p 10 --json)";

CLI::Validator integerFrom(long long lowest, long long highest) {
  const auto check = [=](std::string& text) -> std::string {
    const auto value = parseInteger(text);
    if (!value || *value < lowest || *value > highest) {
      return inQuotes(text) + " is not a whole number from " + std::to_string(lowest) + " to " +
             std::to_string(highest);
    }
    text = std::to_string(*value);
    return "";
  };
  return {check, ""};
}

std::string checkSeconds(const std::string& text) {
  const double value = parseReal(text).value_or(0);
  return value > 0 && std::isfinite(value) ? "" : inQuotes(text) + " is not a positive number";
}

/// An unset shell variable must not pass for an option that was left out.
template <class Paths>
CLI::Option* addPath(CLI::App& command, const char* name, Paths& paths, const char* help) {
  return command.add_option(name, paths, help)
      ->type_name("FILE")
      ->check([](const std::string& text) { return text.empty() ? "the file name is empty" : ""; });
}

template <class Paths>
CLI::Option* addMatrix(CLI::App& command, Paths& paths, Options& options) {
  addPath(command, "--map", options.map, "The row Map of a matrix that Tpetra wrote");
  command.add_flag("--json", options.json, "Print one JSON object and nothing else");
  return addPath(command, "MATRIX", paths,
                 "Matrix Market, Harwell-Boeing, \"i j value\" text,\n.npz, .npy or PETSc binary, "
                 "gzipped "
                 "or not; or\n"
                 "laplace2d:N, convdiff2d:N, laplace3d:N, convdiff3d:N")
      ->type_name("");
}

void addAssignments(CLI::App& command, Options& options) {
  command.add_option("--set", options.assignments, "One solver parameter; may be repeated")
      ->type_name("\"Key=Value\"")
      ->allow_extra_args(false);
}

template <class Paths>
void addSystem(CLI::App& command, Paths& rightHandSides, Options& options) {
  auto* rhs = addPath(command, "--rhs", rightHandSides,
                      "b: Matrix Market, text, CSV, .npy or PETSc binary");
  command
      .add_option_function<long long>(
          "--seed", [&options](long long seed) { options.seed = seed; },
          "Seed of a Normal(0,1) b (default 0)")
      ->transform(integerFrom(0, std::numeric_limits<long long>::max()))
      ->excludes(rhs)
      ->option_text("N");
  rhs->option_text(std::is_same_v<Paths, std::string> ? "FILE" : "FILE ...");
  addPath(command, "--guess", options.guess, "Initial x (default 0)");
  auto* params = addPath(command, "--params", options.params,
                         "A solver's list or a whole input deck, XML or YAML");
  addPath(command, "--list", options.list, "Which of the deck's solver lists to take")
      ->needs(params)
      ->option_text("PATH");
  addAssignments(command, options);
  command
      .add_option("--prec", options.preconditioner,
                  "none, jacobi, ilu or amg (default: the deck's)")
      ->option_text("NAME")
      ->transform(CLI::IsMember({"none", "jacobi", "ilu", "amg"}, CLI::ignore_case));
  command.add_option("--prec-side", options.side, "left or right (default: the deck's, or right)")
      ->option_text("SIDE")
      ->transform(CLI::IsMember({"left", "right"}, CLI::ignore_case));
  addPath(command, "--history", options.history, "Write each iteration's residual as CSV");
  addPath(command, "--plot", options.plot, "Write a convergence plot as SVG");
}

void addSolve(CLI::App& app, std::string& rightHandSide, Options& options) {
  CLI::App& solve = *app.add_subcommand("solve", "Solve A x = b")->footer(solveExamples);
  addMatrix(solve, options.matrix, options)->required();
  addSystem(solve, rightHandSide, options);
  solve.add_option("--solver", options.solver, "A Belos solver (default \"Weighted GCRODR\")")
      ->type_name("NAME");
  solve.add_flag("--replace-stock", options.replacesStock, "Call replaceStockSolvers first");
  addPath(solve, "--out", options.out, "Write x as Matrix Market");
  solve.add_flag("--no-progress", options.noProgress, "No progress line, which costs time");
}

void addCompare(CLI::App& app, Options& options) {
  CLI::App& compare = *app.add_subcommand("compare", "Run stock and weighted solvers side by side")
                           ->footer(compareExamples);
  addMatrix(compare, options.matrices, options);
  addSystem(compare, options.rightHandSides, options);
  compare.add_option("--solver", options.solver, "The solver that you use (default: the deck's)")
      ->type_name("NAME");
  compare.add_flag("--in-turn", options.inTurn, "Give each column of b a solve of its own");
  compare.add_flag("--warm-start", options.warmStart, "Start each solve from the last solution");
  compare.add_option("--budget", options.budget, "Time for each solver's run (default 8)")
      ->type_name("SECONDS")
      ->check(checkSeconds);
  compare
      .add_option_function<int>(
          "--repeat", [&options](int count) { options.repeats = count; },
          "Runs of each solver (default: more if they are short)")
      ->type_name("N")
      ->transform(integerFrom(1, 1000));
  addPath(compare, "--save", options.save, "Write the winner's parameters as XML");
}

void addAnalyzeAndPaper(CLI::App& app, Options& options) {
  CLI::App& analyze = *app.add_subcommand("analyze", "Find which weighting suits the matrix")
                           ->footer(analyzeExamples);
  addMatrix(analyze, options.matrix, options)->required();
  analyze.add_option("-p", options.eigenpairs, "The p of loc_p (default 5)")
      ->type_name("N")
      ->transform(integerFrom(1, 100));

  CLI::App& paper = *app.add_subcommand("paper", "Regenerate the paper's tables and figures")
                         ->footer("Example:\n  wgmres paper matrices --out results");
  addPath(paper, "FOLDER", options.matrix, "Holds add20.mtx, orsirr_1.mtx and sherman5.mtx")
      ->type_name("")
      ->required();
  addPath(paper, "--out", options.out, "Where to write them")->type_name("FOLDER")->required();
  paper.add_option("--seeds", options.seeds, "Right-hand sides for each median (default 5)")
      ->type_name("N")
      ->transform(integerFrom(1, 1000));
  addAssignments(paper, options);
}

/// In "compare --rhs b A", the list of right-hand sides has swallowed the matrix.
void recoverMatrix(Options& options) {
  if (!options.matrices.empty()) return;
  if (options.rightHandSides.size() < 2) throw InputError("MATRIX is required; see --help");
  options.matrices = {options.rightHandSides.back()};
  options.rightHandSides.pop_back();
}

}  // namespace

std::optional<Options> parseArguments(int argc, const char* const* argv) {
  Options options;
  CLI::App app("Weighted GMRES and GCRO-DR, and Belos' own solvers, on your matrix.", "wgmres");
  app.set_version_flag("--version", "wgmres " BELOSWEIGHTED_VERSION);
  app.require_subcommand(0, 1);
  std::string rightHandSide;
  addSolve(app, rightHandSide, options);
  addCompare(app, options);
  addAnalyzeAndPaper(app, options);
  app.footer(overview);
  if (argc > 1 && argv[1][0] != '-') {
    const auto isNamed = [argv](const CLI::App* command) { return command->get_name() == argv[1]; };
    if (app.get_subcommands(isNamed).empty()) {
      throw InputError("unknown command " + inQuotes(argv[1]) +
                       "; the commands are solve, compare, analyze and paper");
    }
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() != 0) throw InputError(error.what() + std::string("; see --help"));
    app.exit(error);
    return std::nullopt;
  }
  if (app.get_subcommands().empty()) throw InputError("a command is needed\n\n" + app.help());
  options.command = app.get_subcommands()[0]->get_name();
  if (options.command == "solve") options.matrices = {options.matrix};
  if (!rightHandSide.empty()) options.rightHandSides = {rightHandSide};
  if (options.command == "compare") recoverMatrix(options);
  return options;
}

}  // namespace wgmres
