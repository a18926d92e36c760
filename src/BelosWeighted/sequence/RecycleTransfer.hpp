// Fits the recycle space of another solve to the present operator.
#pragma once

#include "BelosWeighted/gmres/LinearSystem.hpp"
#include "BelosWeighted/policy/RecyclePolicy.hpp"

namespace BelosWeighted::Details {

/// How far B U y is from C y, for the y = C* r that the next cycle will start with.
struct ImageError {
  double absolute;
  double relative;
};

/// Takes one apply, and uses the first two vectors of the basis. In flexible mode, where M U is
/// stored, it is an apply of A alone.
template <class MV>
ImageError measureImageError(const RecycleSpace<MV>& recycled, LinearSystem<MV>& system,
                             const CycleStorage<MV>& basis) {
  using Scalar = typename MV::scalar_type;
  VectorSpace<MV>& space = system.space();
  const Vector<MV>&in = basis.vector(0), &out = basis.vector(1);
  const double residualNorm = system.norms().preconditioned;

  auto images = recycled.columns(Part::Image);
  std::vector<Scalar> y(recycled.size());
  space.scale(1 / residualNorm, system.residual().column(), in.column());
  space.gram(images, nullptr, {in.column()}, y.data());
  const double length = norm2(y.data(), recycled.size());
  if (!std::isnormal(length)) return {length, 1};
  for (Scalar& entry : y) entry /= MagnitudeOf<Scalar>(length);

  const Part part = recycled.isFlexible() ? Part::Preconditioned : Part::Direction;
  space.combine(recycled.columns(part), y.data(), {in.column()});
  recycled.isFlexible() ? system.op().applyToPreconditioned(in, out)
                        : system.op().apply(in, out, nullptr);
  images.push_back(out.column());
  y.push_back(Scalar(-1));
  space.combine(images, y.data(), {in.column()});
  const double error = space.norm(in.column(), out.column());
  return {error * length * residualNorm, error};
}

/// Returns what has become of it. It may serve only if it was kept or refreshed.
///
/// If fresh images still miss by more than the target, they are rounding error: the vectors lie so
/// near a null space that adding them would swamp x, and the target could never be met.
template <class MV>
Event fitRecycleSpace(RecycleSpace<MV>& recycled, LinearSystem<MV>& system,
                      const CycleStorage<MV>& basis, const RecyclePolicy& policy, double target,
                      bool mayRefresh) {
  const bool hadImages = recycled.hasImages();
  const double error = hadImages ? measureImageError(recycled, system, basis).relative : 0;
  if (hadImages && policy.acceptsImages(error, target / system.norms().preconditioned))
    return Event::RecycleSpaceKept;
  if (!mayRefresh || !policy.isWorthRefreshing(recycled.spread(), error))
    return Event::RecycleSpaceStale;
  recycled.recomputeImages(system.op(), system.scratch(), /*reusesPreconditioned=*/hadImages);
  if (policy.isUnchecked()) return Event::RecycleSpaceRefreshed;
  if (policy.isJudged() && !RecyclePolicy::suitsOperator(recycled.invariance()))
    return Event::RecycleSpaceForeign;
  const bool isSafe =
      recycled.size() > 0 && (!isOn("refresh needs accuracy") ||
                              measureImageError(recycled, system, basis).absolute <= target);
  return isSafe ? Event::RecycleSpaceRefreshed : Event::RecycleSpaceHarmful;
}

}  // namespace BelosWeighted::Details
