#pragma once

#include <Teuchos_TimeMonitor.hpp>
#include <Teuchos_oblackholestream.hpp>
#include <Thyra_LinearOpSourceBase.hpp>
#include <Thyra_PreconditionerFactoryBase.hpp>

#include <array>
#include <optional>

#include "Settings.hpp"
#include "Solve.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

/// What the caller of the factory passed in, and gets back from uninitializeOp.
struct Sources {
  RCP<const Thyra::LinearOpSourceBase<Scalar>> matrix;
  RCP<const Thyra::PreconditionerBase<Scalar>> preconditioner;
  RCP<const Thyra::LinearOpSourceBase<Scalar>> approximation;
  Thyra::ESupportSolveUse use = Thyra::SUPPORT_SOLVE_UNSPECIFIED;
};

/// A preconditioner that a factory made for one operator, kept to be refreshed or reused.
struct OwnPreconditioner {
  RCP<const Thyra::PreconditionerFactoryBase<Scalar>> maker;
  RCP<Thyra::PreconditionerBase<Scalar>> object;
};

/// A Thyra operator that solves with GmresSolMgr. Its managers, and so their recycle spaces,
/// last from one initialisation to the next.
class LinearOpWithSolve : public Thyra::LinearOpWithSolveBase<Scalar> {
 public:
  explicit LinearOpWithSolve(Settings settings) : settings_(std::move(settings)) {}

  void initialize(const Settings& settings, const Sources& sources, const Operators& operators) {
    FlatSystem forward = flatten(operators, Thyra::NOTRANS);
    for (Direction& direction : directions_) {
      if (settings.method != settings_.method) direction.manager = Teuchos::null;
      if (direction.manager.is_null()) continue;
      direction.manager->setParameters(Teuchos::parameterList(settings.solverParameters));
    }
    uninitialize();
    settings_ = settings;
    sources_ = sources;
    operators_ = operators;
    directionOf(Thyra::NOTRANS).system = std::move(forward);
  }

  Sources uninitialize() {
    for (Direction& direction : directions_) {
      direction.system.reset();
      direction.hasSolved = false;
      if (!direction.manager.is_null()) direction.manager->setProblem(Teuchos::rcp(new Problem));
    }
    operators_ = {};
    return std::exchange(sources_, {});
  }

  const Sources& sources() const { return sources_; }
  OwnPreconditioner& ownPreconditioner() { return ownPreconditioner_; }

  const RCP<Manager>& manager(Thyra::EOpTransp mode) const {
    RCP<Manager>& manager = directionOf(mode).manager;
    if (manager.is_null()) {
      const auto made = Teuchos::rcp(new Manager(settings_.method));
      made->setParameters(Teuchos::parameterList(settings_.solverParameters));
      manager = made;
    }
    return manager;
  }

  RCP<const ThyraSpace> range() const override {
    return operators_.matrix.is_null() ? Teuchos::null : operators_.matrix->range();
  }

  RCP<const ThyraSpace> domain() const override {
    return operators_.matrix.is_null() ? Teuchos::null : operators_.matrix->domain();
  }

  std::string description() const override {
    const auto& matrix = operators_.matrix;
    return std::string(typeName) + "{solver=" + manager(Thyra::NOTRANS)->description() +
           ", operator=" + (matrix.is_null() ? "none" : matrix->description()) + "}";
  }

 protected:
  bool opSupportedImpl(Thyra::EOpTransp mode) const override {
    return !operators_.matrix.is_null() && operators_.matrix->opSupported(mode);
  }

  void applyImpl(Thyra::EOpTransp mode, const ThyraMV& x, const Teuchos::Ptr<ThyraMV>& y,
                 Scalar alpha, Scalar beta) const override {
    checkInitialized();
    Thyra::apply(*operators_.matrix, mode, x, y, alpha, beta);
  }

  bool solveSupportsImpl(Thyra::EOpTransp mode) const override {
    return operators_.support(Thyra::real_trans(mode));
  }

  bool solveSupportsNewImpl(Thyra::EOpTransp mode,
                            const Teuchos::Ptr<const Criteria> criteria) const override {
    return solveSupportsImpl(mode) &&
           (criteria.is_null() || isSupported(criteria->solveMeasureType));
  }

  bool solveSupportsSolveMeasureTypeImpl(Thyra::EOpTransp mode,
                                         const Thyra::SolveMeasureType& measure) const override {
    return solveSupportsImpl(mode) && isSupported(measure);
  }

  Thyra::SolveStatus<Scalar> solveImpl(Thyra::EOpTransp mode, const ThyraMV& b,
                                       const Teuchos::Ptr<ThyraMV>& x,
                                       const Teuchos::Ptr<const Criteria> given) const override {
    THYRA_FUNC_TIME_MONITOR("Stratimikos: BelosLOWS");
    const Criteria criteria = given.is_null() ? Criteria() : *given;
    mode = Thyra::real_trans(mode);
    checkSolve(mode, b, x, criteria);
    Direction& direction = directionOf(mode);
    const FlatSystem& system = systemFor(mode);
    Manager& solver = *manager(mode);

    const RCP<MV> flatX = system.solutions().edit(*x);
    system.problem->setLabel(solver.getCurrentParameters()->get<std::string>("Timer Label"));
    system.problem->setProblem(flatX, system.residuals().read(b));
    solver.setProblem(system.problem);
    auto status =
        solveFlat(solver, system, criteria, settings_.testFrequency, overrides(direction));
    direction.hasSolved = true;
    system.solutions().commit(*flatX, *x);
    if (Teuchos::includesVerbLevel(getVerbLevel(), Teuchos::VERB_MEDIUM)) {
      *getOStream() << status.message << '\n';
    }
    return status;
  }

 private:
  /// A and its transpose have different invariant subspaces, so each recycles its own.
  struct Direction {
    RCP<Manager> manager;
    std::optional<FlatSystem> system;
    bool hasSolved = false;  ///< Since the last initialisation.
  };

  Direction& directionOf(Thyra::EOpTransp mode) const {
    return directions_[Thyra::real_trans(mode) == Thyra::NOTRANS ? 0 : 1];
  }

  /// Only forward solves watch a kept preconditioner, and only one on the right.
  const FlatSystem& systemFor(Thyra::EOpTransp mode) const {
    std::optional<FlatSystem>& system = directionOf(mode).system;
    const bool isForward = mode == Thyra::NOTRANS;
    const Operators present{operators_.matrix, upToDate(operators_.left),
                            isForward ? operators_.right : upToDate(operators_.right)};
    const bool mayHaveChanged = FactoryPreconditioner::behind(operators_.left) ||
                                (!isForward && FactoryPreconditioner::behind(operators_.right));
    if (!system || mayHaveChanged) system = flatten(present, mode);
    if (isForward) useKept(operators_.right, *system->problem);
    return *system;
  }

  Teuchos::ParameterList overrides(const Direction& direction) const {
    Teuchos::ParameterList list;
    if (!direction.hasSolved) list.set("Operator Unchanged", false);
    if (getVerbLevel() == Teuchos::VERB_NONE) {
      list.set("Output Stream", RCP<std::ostream>(new Teuchos::oblackholestream));
    } else if (!settings_.solverParameters.isType<RCP<std::ostream>>("Output Stream")) {
      list.set("Output Stream", RCP<std::ostream>(getOStream()));
    }
    return list;
  }

  void checkInitialized() const {
    if (operators_.matrix.is_null()) refuse("there is no operator; call initializeOp first.");
  }

  void checkSolve(Thyra::EOpTransp mode, const ThyraMV& b, const Teuchos::Ptr<ThyraMV>& x,
                  const Criteria& criteria) const {
    checkInitialized();
    if (!solveSupportsImpl(mode)) {
      refuse("a transposed solve needs the transposes of the operator and of its preconditioner.");
    }
    if (!isSupported(criteria.solveMeasureType)) {
      refuse("the numerator of the solve measure must be the residual or the solution.");
    }
    if (x.is_null()) refuse("X is null.");
    const bool forward = mode == Thyra::NOTRANS;
    if (!x->range()->isCompatible(*(forward ? domain() : range()))) {
      refuse("the space of X is not compatible with the operator.");
    }
    if (!b.range()->isCompatible(*(forward ? range() : domain()))) {
      refuse("the space of B is not compatible with the operator.");
    }
    if (x->domain()->dim() != b.domain()->dim())
      refuse("X and B differ in their number of columns.");
  }

  Settings settings_;
  Sources sources_;
  Operators operators_;
  OwnPreconditioner ownPreconditioner_;
  mutable std::array<Direction, 2> directions_;
};

}  // namespace BelosWeighted::Details::ThyraAdapter
