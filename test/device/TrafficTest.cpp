// What the solver launches and copies on a device, beside the operator.
#include "BelosWeighted/transform/CosineTransforms.hpp"
#include "Support.hpp"
#include "support/KokkosEvents.hpp"

namespace tests {
namespace {

struct Traffic {
  int launches = 0;
  int uploads = 0;
  int downloads = 0;
  std::uint64_t largestCopy = 0;
};

/// One entry for each step of a solve, after a first solve has sized the arrays.
std::vector<Traffic> trafficOfSteps(Trial<>& trial, int steps) {
  trial.set("Maximum Iterations", steps).set("Num Stored Solutions", 0).solve();
  trial.x->putScalar(0);
  trial.problem->setProblem();
  trial.solver.reset(Belos::RecycleSubspace);

  KokkosEvents events;
  std::vector<Traffic> result;
  const auto isOurs = [](const std::string& label) { return label.rfind("BelosWeighted", 0) == 0; };
  trial.problem->setOperator(rcp(new FunctionOperator<>(trial.map, [&](auto& in, auto& out) {
    Traffic& step = result.emplace_back();
    step.launches = events.launches.size();
    for (const KokkosEvents::Copy& copy : events.copies) {
      ++(isOurs(copy.target) ? step.uploads : step.downloads);
      step.largestCopy = std::max(step.largestCopy, copy.bytes);
    }
    trial.matrix->apply(in, out);
    events.launches.clear();
    events.copies.clear();
  })));
  trial.problem->setProblem();
  result.clear();
  trial.solver.solve();
  trial.problem->setOperator(trial.matrix);
  return result;
}

TEST(Traffic, AStepIsTwoLaunchesAndOneSmallCopy) {
  constexpr int length = 20, cycles = 3;
  for (const Method method : {Method::WeightedGmres, Method::WeightedGcrodr}) {
    Trial trial(convection(20000), randomVector(20000), method);
    trial.set("Num Blocks", length);
    const std::vector<Traffic> steps = trafficOfSteps(trial, length * cycles);
    // The rest hold the start, or a restart or its recomputed residual.
    const auto isLean = [](const Traffic& step) {
      return step.launches == 2 && step.uploads == 0 && step.downloads == 1;
    };
    EXPECT_GE(std::count_if(steps.begin(), steps.end(), isLean), (length - 1) * cycles);

    Traffic total;
    for (const Traffic& step : steps) {
      total.launches += step.launches;
      total.uploads += step.uploads;
      total.downloads += step.downloads;
      EXPECT_LT(step.largestCopy, 8192);
    }
    std::printf("%s, for each step with restarts: %.2f launches, %.2f copies in, %.2f out\n",
                toString(method).c_str(), total.launches / double(length * cycles),
                total.uploads / double(length * cycles), total.downloads / double(length * cycles));
    EXPECT_LT(total.launches, 3 * length * cycles);
  }
}

/// The lengths are smooth and prime. Tpetra would unpack a message of under 22,000 entries on the
/// host.
TEST(Traffic, TheDctCopiesNoVectorOnAnyNumberOfRanks) {
  for (const int n : {180000, 180001}) {
    const auto map = rcp(new Tpetra::Map<>(n, 0, Tpetra::getDefaultComm()));
    const auto transform = BelosWeighted::Details::makeGlobalDct<Vectors>(map);
    Vectors x(map, 1), coefficients(map, 1), back(map, 1);
    x.putScalar(1);
    const KokkosEvents events;
    transform->apply(x, coefficients);
    transform->apply(coefficients, back, Teuchos::CONJ_TRANS);
    // An Import copies the entries that keep their place, here the first, within the device.
    for (const auto& copy : events.copies) EXPECT_LE(copy.bytes, sizeof(double)) << copy.target;
    EXPECT_NEAR(coefficients.getVector(0)->norm1(), std::sqrt(n), 1e-9);
    back.update(-1, x, 1);
    EXPECT_LE(back.getVector(0)->normInf(), 1e-13);
  }
}

}  // namespace
}  // namespace tests
