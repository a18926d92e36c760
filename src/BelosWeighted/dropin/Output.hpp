#pragma once

#include <BelosOutputManager.hpp>

#include "BelosWeighted/dropin/StatusLog.hpp"
#include "BelosWeighted/gmres/Logger.hpp"

namespace BelosWeighted::Details {

/// All that one solve prints, through Belos' output manager and in Belos' output styles.
template <class Scalar, class MV, class OP>
class Output : public Logger {
 public:
  /// `residualTest` follows the solve, whether or not anything is printed.
  Output(const ManagerSettings& settings, const UserTests<MV>& tests, const std::string& name,
         const Belos::LinearProblem<Scalar, MV, OP>& problem,
         const Teuchos::RCP<ResidualDisplay<Scalar, MV, OP>>& residualTest)
      : Logger(orthoTimerOf(settings)),
        settings_(settings),
        tests_(tests),
        name_(name),
        printer_(Teuchos::rcp(
            new Belos::OutputManager<Scalar>(settings.verbosity, settings.outputStream))),
        log_(settings, tests, name, problem, residualTest, printer_),
        order_(problem.getRHS()->getNumVectors(), settings.blockSize,
               settings.stock != StockSolver::BlockGmres,
               [this](const LogRow& row) { log_.show(row); }) {}

  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;

  bool showsIterations() const override {
    return log_.isPrinted() && (settings_.outputFrequency > 0 || settings_.blockSize > 1);
  }
  bool showsWarnings() const { return printer_->isVerbosity(Belos::Warnings); }

  Teuchos::Time& solveTimer() const { return timer(settings_, solveTimerName(settings_.stock)); }

  void warn(const std::vector<std::string>& sentences) {
    for (const std::string& sentence : sentences) {
      printer_->stream(Belos::Warnings) << "BelosWeighted: warning: " << sentence << std::endl;
    }
  }

  void iteration(int column, int number, double residual, double plain) override {
    const bool hasUserPassed =
        !tests_.convergence.is_null() && tests_.convergence->getStatus() == Belos::Passed;
    const bool mayBeLast =
        !(residual > settings_.tolerance) || number >= settings_.maximumIterations || hasUserPassed;
    if (number == 0) order_.rewind(column);
    order_.iteration({column, residual, plain}, mayBeLast);
  }

  void note(const std::string& sentence) override {
    if (!printer_->isVerbosity(Belos::IterationDetails)) return;
    printer_->stream(Belos::IterationDetails) << name_ << ": " << sentence << std::endl;
  }

  void cycle(int number, bool wasTransformed, int recycled, const CycleOutcome& outcome) override {
    if (!printer_->isVerbosity(Belos::IterationDetails)) return;
    printer_->stream(Belos::IterationDetails)
        << name_ << ": cycle " << number << (outcome.wasWeighted ? ", weighted" : ", unweighted")
        << (wasTransformed ? ", transformed, " : ", ") << recycled << " recycled: W-norm fell to "
        << outcome.actual / outcome.initial << " of its start (predicted "
        << outcome.predicted / outcome.initial << "), 2-norm " << outcome.norm << std::endl;
  }

  void column(int column, const Result& result) override {
    order_.finish(column, result);
    if (!isUnderStockName()) return describe(column, result);
    const bool hasNan = result.reason == StopReason::NonFinite;
    if (!hasNan && result.reason != StopReason::LossOfAccuracy) return;
    printer_->stream(Belos::Warnings)
        << "Belos::" << managerName(settings_.stock) << "::solve(): Warning! "
        << (hasNan ? "NaN has been detected!" : "Solver has experienced a loss of accuracy!")
        << std::endl;
  }

  void finish(const Teuchos::Comm<int>& comm) {
    if (printer_->isVerbosity(Belos::FinalSummary)) {
      log_.printSummary(printer_->stream(Belos::FinalSummary));
    }
    if (!printer_->isVerbosity(Belos::TimingDetails)) return;
    Teuchos::TimeMonitor::summarize(Teuchos::ptrFromRef(comm),
                                    printer_->stream(Belos::TimingDetails));
  }

 private:
  bool isUnderStockName() const { return settings_.isUnderStockName(); }

  /// The advice after a failure is a warning, and a summary alone has none.
  void describe(int column, const Result& result) {
    const bool hasConverged = result.reason == StopReason::Converged;
    const bool isWarning = !hasConverged && showsWarnings();
    if (!isWarning && !printer_->isVerbosity(Belos::FinalSummary)) return;
    printer_->stream(isWarning ? Belos::Warnings : Belos::FinalSummary)
        << name_ << ": right-hand side " << column << ", " << result.iterations
        << " iterations, scaled residual " << result.scaledPlain << ". "
        << (hasConverged || isWarning ? explain(result.reason)
                                      : "Stop reason: " + toString(result.reason) + '.')
        << std::endl;
  }

  static Teuchos::Time& timer(const ManagerSettings& settings, const std::string& name) {
    return *Teuchos::TimeMonitor::getNewCounter(settings.timerLabel + ": " + name);
  }

  static Teuchos::Time& orthoTimerOf(const ManagerSettings& settings) {
    const std::string prefix = orthoTimerPrefix(settings);
    // Our kernels fuse these parts, so they stay at zero.
    for (const char* part : {"Ortho (Update)", "Ortho (Norm)", "Ortho (Inner Product)"}) {
      if (settings.isUnderStockName()) timer(settings, prefix + part);
    }
    return timer(settings, prefix + "Orthogonalization");
  }

  const ManagerSettings& settings_;
  const UserTests<MV>& tests_;
  std::string name_;
  Teuchos::RCP<Belos::OutputManager<Scalar>> printer_;
  StatusLog<Scalar, MV, OP> log_;
  LogOrder order_;
};

}  // namespace BelosWeighted::Details
