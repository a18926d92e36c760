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
  wgmres analyze A.mtx                       which weighting suits it?
  wgmres solve A.mtx --rhs b.mtx --out x.mtx
  mpirun -np 4 wgmres solve laplace3d:100

Run "wgmres COMMAND --help" for a command's options.
Exit status: 0 converged, 1 not converged, 2 bad input or usage.)";

constexpr const char* solveExamples = R"(Examples:
  wgmres solve A.mtx --rhs b.mtx --out x.mtx
  wgmres solve laplace2d:99 --solver "Weighted GMRES" --set "Transform=DCT" --plot dct.svg
  wgmres solve A.rua.gz --solver GMRES --params belos.xml --prec ilu --json)";

constexpr const char* compareExamples = R"(Examples:
  wgmres compare A.mtx --plot compare.svg --save winner.xml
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
CLI::Option* addPath(CLI::App& command, const char* name, std::string& path, const char* help) {
  return command.add_option(name, path, help)
      ->type_name("FILE")
      ->check([](const std::string& text) { return text.empty() ? "the file name is empty" : ""; });
}

void addMatrix(CLI::App& command, Options& options) {
  addPath(command, "MATRIX", options.matrix,
          "Matrix Market, Harwell-Boeing, \"i j value\" text,\n.npz, .npy or PETSc binary, gzipped "
          "or not; or\n"
          "laplace2d:N, convdiff2d:N, laplace3d:N, convdiff3d:N")
      ->type_name("")
      ->required();
  addPath(command, "--map", options.map, "The row Map of a matrix that Tpetra wrote");
  command.add_flag("--json", options.json, "Print one JSON object and nothing else");
}

void addAssignments(CLI::App& command, Options& options) {
  command.add_option("--set", options.assignments, "One solver parameter; may be repeated")
      ->type_name("\"Key=Value\"")
      ->allow_extra_args(false);
}

void addSystem(CLI::App& command, Options& options) {
  addMatrix(command, options);
  auto* rhs =
      addPath(command, "--rhs", options.rhs, "b: Matrix Market, text, CSV, .npy or PETSc binary");
  command
      .add_option_function<long long>(
          "--seed", [&options](long long seed) { options.seed = seed; },
          "Seed of a Normal(0,1) b (default 0)")
      ->transform(integerFrom(0, std::numeric_limits<long long>::max()))
      ->excludes(rhs)
      ->option_text("N");
  rhs->option_text("FILE");
  addPath(command, "--guess", options.guess, "Initial x (default 0)");
  addPath(command, "--params", options.params, "Solver parameters in Teuchos' XML or YAML");
  addAssignments(command, options);
  command.add_option("--prec", options.preconditioner, "none (default), jacobi, ilu or amg")
      ->option_text("NAME")
      ->transform(CLI::IsMember({"none", "jacobi", "ilu", "amg"}, CLI::ignore_case));
  command.add_option("--prec-side", options.side, "left or right (default)")
      ->option_text("SIDE")
      ->transform(CLI::IsMember({"left", "right"}, CLI::ignore_case));
  addPath(command, "--history", options.history, "Write each iteration's residual as CSV");
  addPath(command, "--plot", options.plot, "Write a convergence plot as SVG");
}

void addCommands(CLI::App& app, Options& options) {
  CLI::App& solve = *app.add_subcommand("solve", "Solve A x = b")->footer(solveExamples);
  addSystem(solve, options);
  solve.add_option("--solver", options.solver, "A Belos solver (default \"Weighted GCRODR\")")
      ->type_name("NAME");
  addPath(solve, "--out", options.out, "Write x as Matrix Market");
  solve.add_flag("--no-progress", options.noProgress, "No progress line, which costs time");

  CLI::App& compare = *app.add_subcommand("compare", "Run stock and weighted solvers side by side")
                           ->footer(compareExamples);
  addSystem(compare, options);
  compare.add_option("--budget", options.budget, "Time for each solver (default 8)")
      ->type_name("SECONDS")
      ->check(checkSeconds);
  addPath(compare, "--save", options.save, "Write the winner's parameters as XML");

  CLI::App& analyze = *app.add_subcommand("analyze", "Find which weighting suits the matrix")
                           ->footer(analyzeExamples);
  addMatrix(analyze, options);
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

}  // namespace

std::optional<Options> parseArguments(int argc, const char* const* argv) {
  Options options;
  CLI::App app("Weighted GMRES and GCRO-DR, and Belos' own solvers, on your matrix.", "wgmres");
  app.set_version_flag("--version", "wgmres " BELOSWEIGHTED_VERSION);
  app.require_subcommand(0, 1);
  addCommands(app, options);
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
  return options;
}

}  // namespace wgmres
