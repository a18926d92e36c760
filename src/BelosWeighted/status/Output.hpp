#pragma once

#include <BelosOutputManager.hpp>
#include <BelosStatusTestOutputFactory.hpp>
#include <Teuchos_TimeMonitor.hpp>

#include "BelosWeighted/restart/Progress.hpp"
#include "BelosWeighted/status/ResidualDisplay.hpp"
#include "BelosWeighted/status/StopReason.hpp"
#include "BelosWeighted/status/UserTests.hpp"

namespace BelosWeighted::Details {

/// All that one solve prints, through Belos' output manager and in Belos' output styles.
template <class Scalar, class MV, class OP>
class Output {
 public:
  using Iteration = Belos::Iteration<Scalar, MV, OP>;

  Output(const Settings& settings, const UserTests<Scalar, MV, OP>& tests, const std::string& name,
         int columns)
      : name_(name),
        printer_(Teuchos::rcp(
            new Belos::OutputManager<Scalar>(settings.verbosity, settings.outputStream))) {
    if (!printer_->isVerbosity(Belos::StatusTestDetails) && !printer_->isVerbosity(Belos::Debug)) {
      return;
    }
    using Combo = Belos::StatusTestCombo<Scalar, MV, OP>;
    display_ = Teuchos::rcp(new ResidualDisplay<Scalar, MV, OP>(settings.tolerance, columns));
    const auto limit = Teuchos::rcp(
        new Belos::StatusTestMaxIters<Scalar, MV, OP>(std::max(settings.maximumIterations, 1)));
    // Belos lists tagged tests only beside a nested combination.
    const auto residual = Teuchos::rcp(new Combo(Combo::SEQ, display_));
    styled_ = Belos::StatusTestOutputFactory<Scalar, MV, OP>(settings.outputStyle, tests.tagged)
                  .create(printer_, Teuchos::rcp(new Combo(Combo::OR, limit, residual)),
                          settings.outputFrequency, Belos::Passed + Belos::Failed);
    styled_->setSolverDesc(name);
    showsIterations_ = settings.outputFrequency > 0;
  }

  bool showsIterations() const { return showsIterations_; }

  void iteration(Iteration& iteration, int column, double residual) {
    display_->show(column, residual, false);
    styled_->checkStatus(&iteration);
  }

  void cycle(int number, bool wasTransformed, int recycled, const CycleOutcome& outcome) {
    if (!printer_->isVerbosity(Belos::IterationDetails)) return;
    printer_->stream(Belos::IterationDetails)
        << name_ << ": cycle " << number << (outcome.wasWeighted ? ", weighted" : ", unweighted")
        << (wasTransformed ? ", transformed, " : ", ") << recycled << " recycled: W-norm fell to "
        << outcome.actual / outcome.initial << " of its start (predicted "
        << outcome.predicted / outcome.initial << "), 2-norm " << outcome.norm << std::endl;
  }

  void column(Iteration& iteration, int column, StopReason reason, double achieved) {
    const bool hasConverged = reason == StopReason::Converged;
    if (!styled_.is_null()) {
      display_->show(column, achieved, hasConverged);
      styled_->resetNumCalls();
      styled_->checkStatus(&iteration);
    }
    const bool isWarning = !hasConverged && printer_->isVerbosity(Belos::Warnings);
    if (!isWarning && !printer_->isVerbosity(Belos::FinalSummary)) return;
    printer_->stream(isWarning ? Belos::Warnings : Belos::FinalSummary)
        << name_ << ": right-hand side " << column << ", " << iteration.getNumIters()
        << " iterations, scaled residual " << achieved << ". " << explain(reason) << std::endl;
  }

  void timings(const Teuchos::Comm<int>& comm) {
    if (!printer_->isVerbosity(Belos::TimingDetails)) return;
    Teuchos::TimeMonitor::summarize(Teuchos::ptrFromRef(comm),
                                    printer_->stream(Belos::TimingDetails));
  }

 private:
  std::string name_;
  Teuchos::RCP<Belos::OutputManager<Scalar>> printer_;
  Teuchos::RCP<ResidualDisplay<Scalar, MV, OP>> display_;
  Teuchos::RCP<Belos::StatusTestOutput<Scalar, MV, OP>> styled_;
  bool showsIterations_ = false;
};

}  // namespace BelosWeighted::Details
