// Fits the recycle space of another solve to the present operator, or drops it.
#pragma once

#include "BelosWeighted/krylov/Workspace.hpp"
#include "BelosWeighted/policy/Wager.hpp"

namespace BelosWeighted::Details {

/// How far B U y is from C y, for the y = C* r that the next cycle will start with.
struct ImageError {
  double absolute;
  double relative;
};

/// Takes one apply, and uses the first two vectors of the basis. In flexible mode, where M U is
/// stored, it is an apply of A alone.
template <class MV, class OP>
ImageError measureImageError(Workspace<MV>& work, SystemOperator<MV, OP>& op, double residualNorm) {
  using Scalar = typename MV::scalar_type;
  VectorSpace<MV>& space = work.space;
  const RecycleSpace<MV>& recycled = work.recycled;
  const Vector<MV>&in = work.basis.first(), &out = work.basis.at(1);

  auto images = recycled.columns(Part::Image);
  std::vector<Scalar> y(recycled.size());
  space.scale(1 / residualNorm, work.residual.column(), in.column());
  space.gram(images, nullptr, {in.column()}, y.data());
  const double length = norm2(y.data(), recycled.size());
  if (!std::isnormal(length)) return {length, 1};
  for (Scalar& entry : y) entry /= MagnitudeOf<Scalar>(length);

  const Part part = recycled.isFlexible() ? Part::Preconditioned : Part::Direction;
  space.combine(recycled.columns(part), y.data(), {in.column()});
  recycled.isFlexible() ? op.applyToPreconditioned(in, out) : op.apply(in, out, nullptr);
  images.push_back(out.column());
  y.push_back(Scalar(-1));
  space.combine(images, y.data(), {in.column()});
  const double error = space.norm(in.column(), out.column());
  return {error * length * residualNorm, error};
}

enum class Inherited { AsItWas, Refreshed, Stale, Foreign, Harmful };

/// Expects the residual in the workspace, in the plain basis.
///
/// If fresh images still miss by more than the target, they are rounding error: the vectors lie so
/// near a null space that adding them would swamp x, and the target could never be met.
template <class MV, class OP>
Inherited fitRecycleSpace(Workspace<MV>& work, SystemOperator<MV, OP>& op, double residualNorm,
                          double target, bool mayRefresh, Scrutiny scrutiny) {
  RecycleSpace<MV>& recycled = work.recycled;
  const bool hadImages = recycled.hasImages();
  double error = 0;
  if (hadImages) {
    const double accurate = std::sqrt(epsilonOf<typename MV::scalar_type>);
    error = measureImageError(work, op, residualNorm).relative;
    if (error <= std::min(0.1 * target / residualNorm, accurate)) return Inherited::AsItWas;
  }
  const bool isPromising = isWorthRefreshing(error);
  if (!mayRefresh || (scrutiny == Scrutiny::Promise && !isPromising)) {
    recycled.clear();
    return Inherited::Stale;
  }
  recycled.recomputeImages(op, work.scratch, /*reusesPreconditioned=*/hadImages);
  if (scrutiny == Scrutiny::None) return Inherited::Refreshed;
  work.reserveDense(recycled.size() + 2);
  if (scrutiny == Scrutiny::Promise && !suitsOperator(recycled.invariance(work.factor))) {
    recycled.clear();
    return Inherited::Foreign;
  }
  if (recycled.size() > 0 && (!isOn("refresh needs accuracy") ||
                              measureImageError(work, op, residualNorm).absolute <= target)) {
    return Inherited::Refreshed;
  }
  recycled.clear();
  return Inherited::Harmful;
}

}  // namespace BelosWeighted::Details
