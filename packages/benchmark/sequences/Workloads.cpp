#include "sequences/Workloads.hpp"

#include <cmath>

#include "input/Problems.hpp"
#include "sequences/Flow.hpp"

namespace bench {
namespace {

constexpr double fullTurn = 6.283185307179586;
constexpr double timeStep = 0.01;
constexpr double windSpeed = 10;

double distance(const Point& p, const Point& q) {
  return std::hypot(p[0] - q[0], p[1] - q[1], p[2] - q[2]);
}

/// On a circle of radius 0.25 round the middle of the domain.
Point orbit(double turns) {
  return {0.5 + 0.25 * std::cos(fullTurn * turns), 0.5 + 0.25 * std::sin(fullTurn * turns), 0.5};
}

Field gaussian(const Point& centre) {
  return [=](const Point& p) { return std::exp(-std::pow(distance(p, centre) / 0.1, 2)); };
}

Equation convectionDiffusion(double windTurns) {
  const double angle = 0.5 + fullTurn * windTurns;
  Equation equation;
  equation.wind = {windSpeed * std::cos(angle), windSpeed * std::sin(angle), 0};
  return equation;
}

Teuchos::RCP<Matrix> backwardEuler(const Grid& grid, double windTurns) {
  Equation equation = convectionDiffusion(windTurns);
  equation.reaction = [](int) { return 1 / timeStep; };
  return grid.assemble(equation);
}

/// Convection and diffusion from rest. The source circles once in a unit of time.
Workload timeSteps(const Grid& grid, const std::string& name, double windTurnsPerTime) {
  Workload workload{name, Family::Evolution, 40, 1e-8};
  workload.startsFromLastSolution = true;
  workload.changesMatrix = windTurnsPerTime != 0;
  workload.inertia = grid.sample({[](const Point&) { return 1 / timeStep; }});
  workload.step = [=, a = Teuchos::RCP<Matrix>()](int index) mutable {
    const double time = (index + 1) * timeStep;
    if (a.is_null() || windTurnsPerTime != 0) a = backwardEuler(grid, windTurnsPerTime * time);
    return Step{a, grid.sample({gaussian(orbit(time))})};
  };
  return workload;
}

/// The Jacobian and the negative residual of Bratu's problem in a wind,
/// -Laplacian(u) + wind . grad u = lambda exp(u).
Step bratuStep(const Grid& grid, const MV& u, double lambda) {
  const auto heat = Teuchos::rcp(new MV(u, Teuchos::Copy));
  Step step{Teuchos::null, heat};
  {
    const auto values = heat->getDataNonConst(0);
    for (double& value : values) value = lambda * std::exp(value);
    Equation jacobian = convectionDiffusion(0);
    jacobian.reaction = [&](int row) { return -values[row]; };
    step.a = grid.assemble(jacobian);
  }
  grid.assemble(convectionDiffusion(0))->apply(u, *heat, Teuchos::NO_TRANS, -1, 1);
  return step;
}

/// Two Newton steps at each of ten values of lambda, up to 8.
Workload newton(const Grid& grid) {
  const auto u = Teuchos::rcp(new MV(grid.map(), 1));
  Workload workload{"Newton", Family::Evolution, 20, 1e-4};
  workload.changesMatrix = true;
  workload.step = [=](int index) {
    const int stage = index / 2 + 1;
    return bratuStep(grid, *u, 0.8 * stage);
  };
  workload.advance = [=](const MV& correction) { u->update(1, correction, 1); };
  return workload;
}

/// The divergence of an updraught at `centre`, made orthogonal to the constants.
Teuchos::RCP<MV> updraughtDivergence(const Grid& grid, const Point& centre) {
  const Field speed = gaussian(centre);
  auto b = grid.sample({[&](const Point& p) { return (p[1] - centre[1]) * speed(p); }});
  const auto ones = grid.sample({[](const Point&) { return 1.0; }});
  b->update(-b->getVector(0)->meanValue(), *ones, 1);
  return b;
}

/// A bubble of a tenth of the density rises through a closed box.
Step pressureStep(const Grid& grid, int index) {
  const Point centre = {0.45, 0.3 + 0.01 * index, 0.5};
  Equation equation;
  equation.hasNeumannWalls = true;
  equation.diffusivity = [&](const Point& p) {
    return 1 / (0.55 + 0.45 * std::tanh((distance(p, centre) - 0.15) / 0.05));
  };
  Step step{grid.assemble(equation), updraughtDivergence(grid, centre)};
  // Multigrid's coarsest solve needs a regular matrix, so the preconditioner's has one point tied.
  equation.reaction = [&](int row) {
    return grid.map()->getGlobalElement(row) == 0 ? std::pow(grid.spacing(), -2) : 0;
  };
  step.preconditionerMatrix = grid.assemble(equation);
  return step;
}

Workload pressure(const Grid& grid) {
  Workload workload{"pressure", Family::Pressure, 20, 1e-6};
  workload.changesMatrix = true;
  workload.startsFromLastSolution = true;
  workload.step = [=](int index) { return pressureStep(grid, index); };
  return workload;
}

/// The steady equation, with sources spread round a circle.
Workload loadCases(const Grid& grid, int columns) {
  Workload workload{std::to_string(columns) + " load cases", Family::LoadCases, 1, 1e-8};
  workload.columns = columns;
  workload.step = [=](int) {
    std::vector<Field> loads(columns);
    for (int j = 0; j < columns; ++j) loads[j] = gaussian(orbit(1.0 * j / columns));
    return Step{grid.assemble(convectionDiffusion(0)), grid.sample(loads)};
  };
  return workload;
}

Workload unrelated(const Grid& grid) {
  Workload workload{"unrelated", Family::Unrelated, 20, 1e-8};
  workload.step = [=, a = backwardEuler(grid, 0)](int index) {
    return Step{a, wgmres::normalVector<double>(grid.map(), index)};
  };
  return workload;
}

}  // namespace

std::vector<Workload> workloadsOn(const Grid& grid) {
  return {timeSteps(grid, "time steps", 0),
          timeSteps(grid, "changing wind", 0.5),
          newton(grid),
          pressure(grid),
          flowSteps(grid, "flow, small continuity rows", 1e-3),
          flowSteps(grid, "flow, large continuity rows", 1e3),
          loadCases(grid, 3),
          loadCases(grid, 8),
          unrelated(grid)};
}

}  // namespace bench
