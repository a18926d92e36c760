#pragma once

#include <BelosOutputManager.hpp>
#include <BelosStatusTestOutputFactory.hpp>
#include <Teuchos_TimeMonitor.hpp>

#include "BelosWeighted/status/ResidualDisplay.hpp"
#include "BelosWeighted/status/Results.hpp"
#include "BelosWeighted/status/UserTests.hpp"

namespace BelosWeighted::Details {

/// What Belos' output classes ask of an iteration: its count, and the problem's current system.
template <class Scalar, class MV, class OP>
class ShownIteration : public Belos::Iteration<Scalar, MV, OP> {
 public:
  using Problem = Belos::LinearProblem<Scalar, MV, OP>;

  explicit ShownIteration(const Problem& problem) : problem_(problem) {}

  void show(int column, int iterations) {
    if (column != column_) problem_.setLSIndex({column_ = column});
    iterations_ = iterations;
  }

  const Problem& getProblem() const override { return problem_; }
  int getNumIters() const override { return iterations_; }
  int getBlockSize() const override { return 1; }
  bool isInitialized() override { return true; }
  Teuchos::RCP<const MV> getNativeResiduals(std::vector<typename MV::mag_type>*) const override {
    return Teuchos::null;
  }
  Teuchos::RCP<MV> getCurrentUpdate() const override { return Teuchos::null; }
  void iterate() override {}
  void initialize() override {}
  void resetNumIters(int) override {}
  void setBlockSize(int) override {}

 private:
  Problem problem_;
  int column_ = -1;
  int iterations_ = 0;
};

/// All that one solve prints, through Belos' output manager and in Belos' output styles.
template <class Scalar, class MV, class OP>
class Output {
 public:
  Output(const Settings& settings, const UserTests<Scalar, MV, OP>& tests, const std::string& name,
         const Belos::LinearProblem<Scalar, MV, OP>& problem)
      : name_(name),
        timerLabel_(settings.timerLabel),
        shown_(problem),
        printer_(Teuchos::rcp(
            new Belos::OutputManager<Scalar>(settings.verbosity, settings.outputStream))) {
    if (!printer_->isVerbosity(Belos::StatusTestDetails) && !printer_->isVerbosity(Belos::Debug)) {
      return;
    }
    const int columns = problem.getRHS()->getNumVectors();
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

  Teuchos::Time& solveTimer() const { return timer("GmresSolMgr total solve time"); }
  Teuchos::Time& orthoTimer() const { return timer("Orthogonalization"); }

  void iteration(int column, int number, double residual) {
    display_->show(column, residual, false);
    shown_.show(column, number);
    styled_->checkStatus(&shown_);
  }

  void note(const char* sentence) {
    if (!printer_->isVerbosity(Belos::IterationDetails)) return;
    printer_->stream(Belos::IterationDetails) << name_ << ": " << sentence << std::endl;
  }

  void cycle(int number, bool wasTransformed, int recycled, const CycleOutcome& outcome) {
    if (!printer_->isVerbosity(Belos::IterationDetails)) return;
    printer_->stream(Belos::IterationDetails)
        << name_ << ": cycle " << number << (outcome.wasWeighted ? ", weighted" : ", unweighted")
        << (wasTransformed ? ", transformed, " : ", ") << recycled << " recycled: W-norm fell to "
        << outcome.actual / outcome.initial << " of its start (predicted "
        << outcome.predicted / outcome.initial << "), 2-norm " << outcome.norm << std::endl;
  }

  void column(int column, const ColumnResult& result) {
    const StopReason reason = result.reason;
    const double achieved = result.scaledPlain;
    const bool hasConverged = reason == StopReason::Converged;
    if (!styled_.is_null()) {
      display_->show(column, achieved, hasConverged);
      styled_->resetNumCalls();
      shown_.show(column, result.iterations);
      styled_->checkStatus(&shown_);
    }
    const bool isWarning = !hasConverged && printer_->isVerbosity(Belos::Warnings);
    if (!isWarning && !printer_->isVerbosity(Belos::FinalSummary)) return;
    printer_->stream(isWarning ? Belos::Warnings : Belos::FinalSummary)
        << name_ << ": right-hand side " << column << ", " << result.iterations
        << " iterations, scaled residual " << achieved << ". " << explain(reason) << std::endl;
  }

  void finish(const Teuchos::Comm<int>& comm) {
    if (!printer_->isVerbosity(Belos::TimingDetails)) return;
    Teuchos::TimeMonitor::summarize(Teuchos::ptrFromRef(comm),
                                    printer_->stream(Belos::TimingDetails));
  }

 private:
  Teuchos::Time& timer(const char* name) const {
    return *Teuchos::TimeMonitor::getNewCounter(timerLabel_ + ": BelosWeighted::" + name);
  }

  std::string name_;
  std::string timerLabel_;
  ShownIteration<Scalar, MV, OP> shown_;
  Teuchos::RCP<Belos::OutputManager<Scalar>> printer_;
  Teuchos::RCP<ResidualDisplay<Scalar, MV, OP>> display_;
  Teuchos::RCP<Belos::StatusTestOutput<Scalar, MV, OP>> styled_;
  bool showsIterations_ = false;
};

}  // namespace BelosWeighted::Details
