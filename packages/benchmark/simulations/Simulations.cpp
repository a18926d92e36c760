#include "simulations/Simulations.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

namespace bench {
namespace {

double bump(const Mesh& mesh, int cell, double x, double y, double radius) {
  const Mesh::Place p = mesh.centre(cell);
  return std::exp(-std::pow(std::hypot(p[0] - x, p[1] - y, p[2] - 0.5) / radius, 2));
}

/// A sum of random waves, of variance 1.
Cells randomField(const Mesh& mesh, unsigned seed) {
  std::mt19937 engine(seed);
  const auto draw = [&] { return static_cast<double>(engine()) / std::mt19937::max() - 0.5; };
  Cells cells(mesh.size());
  for (int wave = 0; wave < 8; ++wave) {
    const double a = 40 * draw(), b = 40 * draw(), c = 40 * draw(), phase = 7 * draw();
    for (int i = 0; i < mesh.size(); ++i) {
      const Mesh::Place p = mesh.centre(i);
      cells[i] += std::sin(a * p[0] + b * p[1] + c * p[2] + phase) / 2;
    }
  }
  return cells;
}

/// Backward Euler with lagged coefficients.
Coefficients implicitStep(const Course& run, double dt, const std::function<double(int)>& k,
                          const std::function<double(int)>& source) {
  return {run.mesh.field(k), Cells(run.mesh.size(), 1 / dt),
          run.mesh.field([&](int i) { return source(i) + run.x[i] / dt; })};
}

/// A torch moves, jumps and goes out, and the step then grows tenfold.
Coefficients welding(Course& run) {
  const double x = 0.2 + 0.04 * (run.step % 11), y = run.step < 11 ? 0.3 : 0.7;
  const bool isOn = run.step < 22;
  return implicitStep(
      run, isOn ? 0.002 : 0.02, [&](int i) { return 1 + 2 * run.x[i]; },
      [&](int i) { return isOn ? 1000 * bump(run.mesh, i, x, y, 0.05) : 0; });
}

/// The porous medium equation, whose diffusivity falls a thousandfold across a moving front.
Coefficients front(Course& run) {
  return implicitStep(
      run, 0.02, [&](int i) { return 1e-3 + std::abs(run.x[i]); },
      [&](int i) { return 20 * bump(run.mesh, i, 0.4, 0.45, 0.1); });
}

/// A heat sink's density follows its sensitivity, at a fixed volume.
Coefficients design(Course& run) {
  const Mesh& mesh = run.mesh;
  Cells& density = run.state;
  for (int i = 0; i < mesh.size(); ++i) {
    const double gain = std::pow(density[i] * density[i] * mesh.squaredGradient(run.x, i), 0.2);
    density[i] = run.step == 0 ? 0.4 + 0.1 * bump(mesh, i, 0.3, 0.6, 0.3) : density[i] * gain;
  }
  const double mean = std::accumulate(density.begin(), density.end(), 0.0) / mesh.size();
  for (double& value : density) value = std::clamp(0.4 * value / mean, 0.02, 1.0);
  return {mesh.field([&](int i) { return 1e-3 + std::pow(density[i], 3); }), Cells(mesh.size()),
          Cells(mesh.size(), 1)};
}

/// Water pushes oil down the pressure's gradient through layered rock, and the well moves once.
Coefficients flooding(Course& run) {
  const Mesh& mesh = run.mesh;
  const Cells rock = randomField(mesh, 1), before = run.state;
  const auto well = [&](int i) { return bump(mesh, i, run.step < 18 ? 0.3 : 0.7, 0.4, 0.1); };
  for (int i = 0; i < mesh.size(); ++i) {
    double upstream = well(i);
    for (int side = 0; side < 2 * mesh.dimensions(); ++side) {
      const int other = mesh.neighbour(i, side / 2, 2 * (side % 2) - 1);
      if (run.x[other] > run.x[i]) upstream = std::max(upstream, before[other]);
    }
    run.state[i] += 0.5 * std::max(upstream - before[i], 0.0);
  }
  return {mesh.field([&](int i) { return std::exp(rock[i]) * (1 + 9 * run.state[i]); }),
          Cells(mesh.size()), mesh.field(well)};
}

/// Newton's method for heat lost by radiation, u^4, with a new load after every five steps.
Coefficients radiation(Course& run) {
  const Mesh& mesh = run.mesh;
  const int stage = run.step / 5;
  const auto load = [&](int i) {
    return 300 * (1 + stage) * bump(mesh, i, 0.2 + 0.1 * stage, 0.5, 0.2);
  };
  return {Cells(mesh.size(), 1), mesh.field([&](int i) { return 40 * std::pow(run.x[i], 3); }),
          mesh.field([&](int i) { return load(i) + 30 * std::pow(run.x[i], 4); })};
}

/// Burgers' equation with a turning wind, and a step that changes every eight.
Coefficients transport(Course& run) {
  const double dt = run.step / 8 % 2 == 0 ? 0.01 : 0.04;
  Coefficients next = implicitStep(
      run, dt, [](int) { return 0.1; },
      [&](int i) { return 50 * bump(run.mesh, i, 0.3, 0.3, 0.15); });
  next.wind[0] = run.mesh.field([&](int i) { return run.x[i] + std::cos(0.1 * run.step); });
  next.wind[1] = run.mesh.field([&](int i) { return run.x[i] + std::sin(0.1 * run.step); });
  return next;
}

/// Independent samples of a log-normal diffusivity.
Coefficients unrelated(Course& run) {
  const Cells logarithm = randomField(run.mesh, 100 + run.step);
  run.x = Cells(run.mesh.size());
  return {run.mesh.field([&](int i) { return std::exp(1.5 * logarithm[i]); }),
          Cells(run.mesh.size()), randomField(run.mesh, 200 + run.step)};
}

/// Latent heat multiplies the capacity by 20 in a thin shell, which a scanning beam moves.
Coefficients melting(Course& run) {
  const Mesh& mesh = run.mesh;
  const double dt = 0.003 * std::pow(1.08, run.step), x = 0.5 + 0.25 * std::sin(0.3 * run.step);
  const Cells rate =
      mesh.field([&](int i) { return (1 + 19 * std::exp(-std::pow(5 * (run.x[i] - 1), 2))) / dt; });
  return {mesh.field([&](int i) { return run.x[i] > 1 ? 4.0 : 1.0; }), rate, mesh.field([&](int i) {
            return rate[i] * run.x[i] + 2000 * bump(mesh, i, x, 0.5, 0.12);
          })};
}

/// Smagorinsky's eddy viscosity, under a force that is new at every step.
Coefficients turbulence(Course& run) {
  const Cells force = randomField(run.mesh, 300 + run.step);
  return implicitStep(
      run, 0.05, [&](int i) { return 0.02 + 0.02 * std::sqrt(run.mesh.squaredGradient(run.x, i)); },
      [&](int i) { return 5 + 5 * force[i]; });
}

}  // namespace

const std::vector<Simulation>& simulations() {
  static const std::vector<Simulation> all = {{"welding", 2, welding},
                                              {"front", 2, front},
                                              {"design", 2, design},
                                              {"flooding", 3, flooding},
                                              {"radiation", 3, radiation},
                                              {"transport", 3, transport},
                                              {"unrelated", 2, unrelated},
                                              {"melting", 3, melting, true},
                                              {"turbulence", 2, turbulence, true}};
  return all;
}

}  // namespace bench
