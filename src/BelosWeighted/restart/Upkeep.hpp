#pragma once

#include <utility>

#include "BelosWeighted/parameters/SolveSettings.hpp"
#include "BelosWeighted/policy/TrackRecord.hpp"
#include "BelosWeighted/status/SolveReport.hpp"

namespace BelosWeighted::Details {

/// What a right preconditioner also derives from, if its set-up is in our hands.
class Renewable {
 public:
  virtual ~Renewable() = default;

  /// Builds or refreshes it for the present matrix. Collective.
  virtual void renew(SetUp step) const = 0;

  mutable SetUpChoice choice;
  mutable SetUp unreported = SetUp::Kept;  ///< The last step since the last solve.
};

/// For a solver that cannot stop for a build.
template <class Problem>
void buildIfStale(const Problem& problem) {
  const auto* ours = dynamic_cast<const Renewable*>(problem.getRightPrec().get());
  if (ours && ours->choice.isStale()) ours->renew(SetUp::Built);
}

/// One solve's part in "Preconditioner Reuse". For the host's own preconditioner it only advises.
class Upkeep {
 public:
  template <class Problem>
  Upkeep(const SolveSettings& settings, const Problem& problem, TrackRecord& record)
      : ours_(dynamic_cast<const Renewable*>(problem.getRightPrec().get())) {
    const bool isPreconditioned = problem.isRightPrec() || problem.isLeftPrec();
    if (ours_ || !settings.reusesPreconditioner || !isPreconditioned) return;
    advice_ = &record.advice;
    advice_->cost = SetUpCost::of(SetUpCost::Kind::Unknown, settings.setUpCost);
  }

  /// Null unless the solve may stop for a build.
  const SetUpChoice* onProbation() const {
    return ours_ && ours_->choice.isStale() ? &ours_->choice : nullptr;
  }

  /// Before each right-hand side: a host may solve many with one matrix.
  void renewIfDue() const {
    if (!onProbation() || ours_->choice.due() == SetUp::Kept) return;
    ours_->renew(ours_->choice.due());
  }

  void rebuild() const {
    ours_->renew(SetUp::Built);
    ours_->unreported = SetUp::Rebuilt;
  }

  void record(const Progress& progress, double digitsGained, bool hasConverged) const {
    SetUpChoice* choice = ours_ ? &ours_->choice : advice_;
    if (choice && progress.iterations() > 0) {
      choice->recordSolve(progress, digitsGained, hasConverged);
    }
  }

  void finish(SolveReport& report) const {
    if (ours_) report.setUp = std::exchange(ours_->unreported, SetUp::Kept);
    if (!advice_ || report.iterations == 0) return;
    report.advisesRebuild = advice_->due() != SetUp::Kept;
    advice_->recordSetUp(report.advisesRebuild ? SetUp::Built : SetUp::Kept);
  }

 private:
  const Renewable* ours_;
  SetUpChoice* advice_ = nullptr;
};

/// Null if there is nothing to say.
inline const char* describeSetUp(const SolveReport& report) {
  if (report.advisesRebuild) return "A new preconditioner would now pay, unless this one is new.";
  constexpr const char* sentences[] = {
      nullptr, "The preconditioner was built.", "The preconditioner was refreshed.",
      "The preconditioner was kept.", "The preconditioner fell behind, and was rebuilt."};
  return sentences[static_cast<int>(report.setUp)];
}

}  // namespace BelosWeighted::Details
