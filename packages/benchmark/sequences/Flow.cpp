#include "sequences/Flow.hpp"

#include <cmath>

namespace bench {
namespace {

using Index = Tpetra::Map<>::global_ordinal_type;

constexpr double flowStep = 0.01;
constexpr double viscosity = 0.05;
constexpr double flowWind = 1;

/// Each point has its velocities and then its pressure. All are zero on the walls.
class Flow {
 public:
  Flow(const Grid& like, double scale)
      : grid_(like.dimensions(), int(like.map()->getGlobalNumElements()) / (like.dimensions() + 1)),
        fields_(like.dimensions() + 1),
        map_(new Tpetra::Map<>(fields_ * grid_.map()->getGlobalNumElements(),
                               fields_ * MV(grid_.map(), 1).getLocalLength(), 0,
                               like.map()->getComm())),
        scale_(scale) {}

  int fields() const { return fields_; }

  /// Without `isCoupled` it is block diagonal, with an estimate of the pressure's Schur complement.
  Teuchos::RCP<Matrix> assemble(bool isCoupled) const {
    auto a = Teuchos::rcp(new Matrix(map_, 4 * fields_));
    for (Index row = map_->getMinGlobalIndex(); row <= map_->getMaxGlobalIndex(); ++row) {
      insertRow(row, isCoupled, *a);
    }
    a->fillComplete();
    return a;
  }

  /// `value` gets a point and a field of the velocity.
  Teuchos::RCP<MV> onVelocities(const std::function<double(const Point&, int)>& value) const {
    auto vector = Teuchos::rcp(new MV(map_, 1));
    const auto entries = vector->getDataNonConst(0);
    for (int i = 0; i < entries.size(); ++i) {
      const Index row = map_->getGlobalElement(i);
      if (!isPressure(row)) entries[i] = value(grid_.position(row / fields_), int(row % fields_));
    }
    return vector;
  }

 private:
  bool isPressure(Index row) const { return row % fields_ == fields_ - 1; }

  /// The continuity equation is stabilised by a Laplacian of the pressure (Brezzi and Pitkaranta).
  void insertRow(Index row, bool isCoupled, Matrix& a) const {
    const Index point = row / fields_;
    const int field = int(row % fields_);
    const auto insert = [&](Index column, double value) {
      value *= isPressure(row) ? scale_ : 1;
      a.insertGlobalValues(row, 1, &value, &column);
    };
    const double h = grid_.spacing();
    const double stabilisation = 1 / (1 / flowStep + 12 * viscosity / (h * h));
    const double diffusivity = isPressure(row) ? (isCoupled ? 1 : 3) * stabilisation : viscosity;
    for (int axis = 0; axis < fields_ - 1; ++axis) {
      for (const int side : {-1, 1}) {
        if (grid_.isAtWall(point, axis, side)) continue;
        const Index first = (point + side * grid_.stride(axis)) * fields_;
        const double derivative = side / (2 * h);
        const double wind = isPressure(row) || axis > 0 ? 0 : flowWind;
        insert(first + field, wind * derivative - diffusivity / (h * h));
        if (isCoupled && isPressure(row)) insert(first + axis, derivative);
        if (isCoupled && field == axis) insert(first + fields_ - 1, derivative);
      }
    }
    insert(row, 2 * (fields_ - 1) * diffusivity / (h * h) + (isPressure(row) ? 0 : 1 / flowStep));
  }

  Grid grid_;
  int fields_;
  Teuchos::RCP<const Tpetra::Map<>> map_;
  double scale_;
};

}  // namespace

Workload flowSteps(const Grid& grid, const std::string& name, double scale) {
  const Flow flow(grid, scale);
  Workload workload{name, Family::Flow, 30, 1e-6};
  workload.fields = flow.fields();
  workload.startsFromLastSolution = true;
  workload.inertia = flow.onVelocities([](const Point&, int) { return 1 / flowStep; });
  workload.step = [flow, a = flow.assemble(true), blocks = flow.assemble(false)](int index) {
    const double time = (index + 1) * flowStep;
    const auto force = [&](const Point& p, int field) {
      const double distance = std::hypot(p[0] - 0.3 - time / 2, p[1] - 0.4, p[2] - 0.5);
      return std::exp(-std::pow(distance / 0.2, 2)) * std::cos(3 * time + field);
    };
    return Step{a, flow.onVelocities(force), blocks};
  };
  return workload;
}

}  // namespace bench
