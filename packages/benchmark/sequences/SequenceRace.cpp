#include "sequences/SequenceRace.hpp"

#include <BelosWeighted/solver/Sequences.hpp>
#include <Teuchos_CommHelpers.hpp>

#include <algorithm>
#include <cmath>

#include "Race.hpp"
#include "sequences/CountedOperator.hpp"

namespace bench {
namespace {

/// ||x - exact||^2 / ||exact||^2 in each field. A pressure in a closed box is taken without its
/// mean.
std::vector<double> squaredErrors(const Workload& workload, const MV& x, const MV& exact) {
  const int fields = workload.fields;
  std::vector<double> mine(2 * fields), sums(2 * fields);
  for (std::size_t j = 0; j < x.getNumVectors(); ++j) {
    const bool isFloating = workload.family == Family::Pressure;
    const double mean = isFloating ? x.getVector(j)->meanValue() : 0;
    const double exactMean = isFloating ? exact.getVector(j)->meanValue() : 0;
    const auto values = x.getData(j), exactValues = exact.getData(j);
    for (int i = 0; i < values.size(); ++i) {
      mine[i % fields] += std::pow(values[i] - mean - exactValues[i] + exactMean, 2);
      mine[fields + i % fields] += std::pow(exactValues[i] - exactMean, 2);
    }
  }
  Teuchos::reduceAll(*x.getMap()->getComm(), Teuchos::REDUCE_SUM, 2 * fields, mine.data(),
                     sums.data());
  for (int field = 0; field < fields; ++field) sums[field] /= sums[fields + field];
  sums.resize(fields);
  return sums;
}

class SequenceRace {
 public:
  SequenceRace(const Workload& workload, Preconditioning kind) : workload_(workload), kind_(kind) {}

  std::vector<Score> run(const std::vector<SequenceContender>& contenders) {
    BelosWeighted::clearSequences();
    std::vector<Runner> runners;
    for (int index = 0; index < workload_.steps; ++index) {
      prepare(workload_.step(index));
      while (runners.size() < contenders.size())
        runners.push_back(enter(contenders[runners.size()]));
      if (index == 0) exact_ = enter(exactSolver());
      takeStep(exact_);
      // Whoever comes first finds a cold cache, so the order rotates.
      for (std::size_t turn = 0; turn < runners.size(); ++turn) {
        takeStep(runners[(turn + index) % runners.size()]);
      }
      for (Runner& runner : runners) addErrors(runner);
      if (workload_.advance) advanceWorkload();
    }
    std::vector<Score> scores(runners.size());
    for (std::size_t i = 0; i < runners.size(); ++i) scores[i] = runners[i].score;
    return scores;
  }

 private:
  struct Runner {
    SolveStep solve;
    Teuchos::RCP<MV> x;
    Score score;
  };

  Runner enter(const SequenceContender& contender) {
    return {contender.make(operators_, workload_),
            Teuchos::rcp(new MV(source_->getMap(), workload_.columns)), Score()};
  }

  void prepare(const Step& step) {
    source_ = step.source;
    if (step.a.get() == operators_.a.get()) return;
    const auto& matrix = step.preconditionerMatrix.is_null() ? step.a : step.preconditionerMatrix;
    operators_.a = step.a;
    operators_.preconditioner =
        Teuchos::rcp(new CountedOperator(makePreconditioner(kind_, matrix), applies_));
  }

  void takeStep(Runner& runner) {
    if (!runner.solve) return;
    const auto b = Teuchos::rcp(new MV(*source_, Teuchos::Copy));
    if (!workload_.inertia.is_null()) {
      b->elementWiseMultiply(1, *workload_.inertia->getVector(0), *runner.x, 1);
    }
    if (!workload_.startsFromLastSolution) runner.x->putScalar(0);
    applies_ = 0;
    runner.score.tookPart = true;
    runner.score.seconds += secondsFor([&] { runner.solve(b, runner.x); });
    runner.score.applies += applies_;
    const double residual = operators_.relativeResidual(*b, *runner.x);
    if (!meets(residual, workload_.tolerance)) ++runner.score.failures;
    if (!std::isfinite(residual)) runner.x->putScalar(0);
  }

  void addErrors(Runner& runner) const {
    const std::vector<double> squares = squaredErrors(workload_, *runner.x, *exact_.x);
    std::vector<double>& errors = runner.score.errors;
    errors.resize(squares.size());
    for (std::size_t field = 0; field < squares.size(); ++field) {
      errors[field] = std::hypot(errors[field], std::sqrt(squares[field] / workload_.steps));
    }
  }

  void advanceWorkload() {
    const Runner reference = enter(referenceSolver());
    reference.solve(source_, reference.x);
    workload_.advance(*reference.x);
  }

  const Workload& workload_;
  Preconditioning kind_;
  Runner exact_;
  long applies_ = 0;
  Operators operators_;
  Teuchos::RCP<const MV> source_;
};

}  // namespace

std::vector<Score> raceSequence(const Workload& workload, Preconditioning kind,
                                const std::vector<SequenceContender>& contenders) {
  auto scores = SequenceRace(workload, kind).run(contenders);
  // One multigrid solve is too short to time once.
  const bool isShort = workload.steps == 1 && kind == Preconditioning::Multigrid;
  for (int repeat = 0; isShort && repeat < 2; ++repeat) {
    const auto again = SequenceRace(workload, kind).run(contenders);
    for (std::size_t i = 0; i < scores.size(); ++i) {
      scores[i].seconds = std::min(scores[i].seconds, again[i].seconds);
    }
  }
  return scores;
}

}  // namespace bench
