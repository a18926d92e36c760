#pragma once

#include "BelosWeighted/krylov/Polynomial.hpp"
#include "BelosWeighted/krylov/Stages.hpp"

namespace BelosWeighted::Details {

/// The operator that the cycles see: B = Q* L A M Q, with the left and right preconditioners L and
/// M and the transform Q, any of which may be absent; or a polynomial B p(B).
///
/// A subclassed problem is asked through the virtual functions that stock managers call. Belos'
/// own class is asked stage by stage, which gives the same without an allocation in each call.
template <class MV, class OP>
class SystemOperator {
 public:
  using Value = typename MV::impl_scalar_type;
  using Problem = typename Stages<MV, OP>::Problem;

  SystemOperator(VectorSpace<MV>& space, Stages<MV, OP>& stages, const Vector<MV>& scratch)
      : space_(space), stages_(stages), scratch_(scratch) {}

  Problem& problem() const { return stages_.problem(); }
  bool isSubclassed() const { return stages_.isSubclassed(); }

  /// The operator Q*, or null.
  const OP* transform() const { return transform_; }
  void setTransform(const OP* transform) { transform_ = transform; }

  void setPolynomial(const Polynomial<MV>* polynomial) { polynomial_ = polynomial; }
  int appliesPerStep() const { return polynomial_ ? polynomial_->degree() : 1; }

  /// out = B in, or B p(B) in. Without a polynomial, `preconditioned` may be given for M Q in.
  void apply(const Vector<MV>& in, const Vector<MV>& out, const Vector<MV>* preconditioned) {
    polynomial_ ? polynomial_->apply(linear(), in, out) : applyOnce(in, out, preconditioned, {});
  }

  /// p(B) d, or d itself.
  const Vector<MV>& applyPolynomial(const Vector<MV>& d) {
    return polynomial_ ? polynomial_->precondition(linear(), d) : d;
  }

  /// out = L A z, in the plain basis.
  void applyToPreconditioned(const Vector<MV>& z, const Vector<MV>& out) {
    stages_.run(Stage::Matrix, z, problem().isLeftPrec() ? scratch_ : out);
    if (problem().isLeftPrec()) stages_.run(Stage::Left, scratch_, out);
  }

  /// M Q p(B) d, the change of x that d stands for. It is left in d, in `spare` (which may be d),
  /// or in a work vector.
  const Vector<MV>& toSolution(const Vector<MV>& d, const Vector<MV>& spare) {
    const Vector<MV>& direction = applyPolynomial(d);
    if (transform_) fromBasis(direction, scratch_);
    if (!problem().isRightPrec()) return transform_ ? scratch_ : direction;
    stages_.run(Stage::Right, transform_ ? scratch_ : direction, transform_ ? spare : scratch_);
    return transform_ ? spare : scratch_;
  }

  /// out = A in, for the A of the problem's residual.
  void applyMatrix(const Vector<MV>& in, const Vector<MV>& out) {
    if (stages_.hasDirectMatrix()) return stages_.multiplyDirectly(in, out, {});
    stages_.run(isSubclassed() ? Stage::MatrixOfResidual : Stage::Matrix, in, out);
  }

  void run(Stage stage, const Vector<MV>& in, const Vector<MV>& out) {
    stages_.run(stage, in, out);
  }

  /// out = Q* in.
  void toBasis(const Vector<MV>& in, const Vector<MV>& out) {
    applyTransform(in, out, Teuchos::NO_TRANS);
  }

  /// out = Q in.
  void fromBasis(const Vector<MV>& in, const Vector<MV>& out) {
    applyTransform(in, out, Teuchos::CONJ_TRANS);
  }

 private:
  auto linear() {
    return [this](const Vector<MV>& in, const Vector<MV>& out, const Epilogue<Value>& epilogue) {
      applyOnce(in, out, nullptr, epilogue);
    };
  }

  void applyOnce(const Vector<MV>& in, const Vector<MV>& out, const Vector<MV>* preconditioned,
                 const Epilogue<Value>& epilogue) {
    const bool isWhole = isSubclassed() && !preconditioned;
    const bool hasLeft = problem().isLeftPrec() && !isWhole;
    const bool hasRight = problem().isRightPrec() && !isWhole;
    const bool isFused = stages_.hasDirectMatrix() && !hasLeft && !transform_;
    // The stages write to `out` and to the scratch vector in turn, so that the last hits `out`.
    int stagesLeft = 1 + hasLeft + hasRight + (transform_ ? 2 : 0);
    const Vector<MV>*from = nullptr, *to = &in;
    const auto advance = [&](const Vector<MV>* target = nullptr) {
      const Vector<MV>* inTurn = --stagesLeft % 2 == 0 ? &out : &scratch_;
      from = std::exchange(to, target ? target : inTurn);
    };
    if (transform_) advance(), fromBasis(*from, *to);
    if (hasRight) advance(preconditioned), stages_.run(Stage::Right, *from, *to);
    advance();
    if (stages_.hasDirectMatrix()) {
      stages_.multiplyDirectly(*from, *to, isFused ? epilogue : Epilogue<Value>());
    } else {
      stages_.run(isWhole ? Stage::Whole : Stage::Matrix, *from, *to);
    }
    if (hasLeft) advance(), stages_.run(Stage::Left, *from, *to);
    if (transform_) advance(), toBasis(*from, *to);
    if (!isFused) finish(epilogue, out);
  }

  void finish(const Epilogue<Value>& epilogue, const Vector<MV>& out) {
    if (epilogue.count == 0 && epilogue.scale == Value(1)) return;
    Column<Value> columns[1 + Epilogue<Value>::most] = {out.column()};
    typename MV::scalar_type factors[1 + Epilogue<Value>::most] = {epilogue.scale};
    for (int i = 0; i < epilogue.count; ++i) {
      columns[i + 1] = {const_cast<Value*>(epilogue.vectors[i])};
      factors[i + 1] = epilogue.factors[i];
    }
    space_.combine({columns, 1 + epilogue.count}, factors, {out.column()});
  }

  void applyTransform(const Vector<MV>& in, const Vector<MV>& out, Teuchos::ETransp mode) {
    if (!transform_) return space_.copy(in.column(), out.column());
    space_.ranks().callHost(
        [&] { lend(in, out, [&](const MV& x, MV& y) { transform_->apply(x, y, mode); }); });
  }

  VectorSpace<MV>& space_;
  Stages<MV, OP>& stages_;
  const Vector<MV>& scratch_;
  const OP* transform_ = nullptr;
  const Polynomial<MV>* polynomial_ = nullptr;
};

}  // namespace BelosWeighted::Details
