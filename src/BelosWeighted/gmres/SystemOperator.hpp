#pragma once

#include "BelosWeighted/gmres/OperatorApplier.hpp"
#include "BelosWeighted/gmres/Polynomial.hpp"

namespace BelosWeighted::Details {

/// The operator that the cycles see: B = Q* L A M Q, with the left and right preconditioners L and
/// M and the transform Q, any of which may be absent; or a polynomial B p(B).
///
/// A subclassed problem is asked through the virtual functions that Belos' managers call. Belos'
/// own class is asked stage by stage, which gives the same without an allocation in each call.
template <class MV>
class SystemOperator {
 public:
  using Value = typename MV::impl_scalar_type;

  SystemOperator(OperatorApplier<MV>& applier, const Vector<MV>& scratch)
      : applier_(applier), scratch_(scratch) {}

  VectorSpace<MV>& space() const { return space_; }
  ProblemOf<MV>& problem() const { return applier_.problem(); }
  bool isSubclassed() const { return applier_.isSubclassed(); }

  /// The operator Q*, or null.
  const OperatorOf<MV>* transform() const { return transform_; }
  void setTransform(const OperatorOf<MV>* transform) { transform_ = transform; }

  /// None, for no roots. Returns false if there is no room.
  bool setPolynomial(std::vector<typename Polynomial<MV>::Root> roots) {
    return polynomial_.setRoots(std::move(roots));
  }
  bool hasPolynomial() const { return polynomial_.degree() > 0; }
  int appliesPerStep() const { return std::max(polynomial_.degree(), 1); }

  /// out = B in, or B p(B) in. Without a polynomial, `preconditioned` may be given for M Q in.
  void apply(const Vector<MV>& in, const Vector<MV>& out, const Vector<MV>* preconditioned) {
    hasPolynomial() ? polynomial_.apply(linear(), in, out) : applyOnce(in, out, preconditioned, {});
  }

  /// p(B) d, or d itself.
  const Vector<MV>& applyPolynomial(const Vector<MV>& d) {
    return hasPolynomial() ? polynomial_.precondition(linear(), d) : d;
  }

  /// out = L A z, in the plain basis.
  void applyToPreconditioned(const Vector<MV>& z, const Vector<MV>& out) {
    applier_.run(Stage::Matrix, z, problem().isLeftPrec() ? scratch_ : out);
    if (problem().isLeftPrec()) applier_.run(Stage::Left, scratch_, out);
  }

  /// M Q p(B) d, the change of x that d stands for. It is left in d, in `spare` (which may be d),
  /// or in a work vector.
  const Vector<MV>& toSolution(const Vector<MV>& d, const Vector<MV>& spare) {
    const Vector<MV>& direction = applyPolynomial(d);
    if (transform_) fromBasis(direction, scratch_);
    if (!problem().isRightPrec()) return transform_ ? scratch_ : direction;
    applier_.run(Stage::Right, transform_ ? scratch_ : direction, transform_ ? spare : scratch_);
    return transform_ ? spare : scratch_;
  }

  /// out = A in, for the A of the problem's residual.
  void applyMatrix(const Vector<MV>& in, const Vector<MV>& out) {
    if (applier_.hasFusedSpmv()) return applier_.multiplyFused(in, out, {});
    applier_.run(isSubclassed() ? Stage::MatrixOfResidual : Stage::Matrix, in, out);
  }

  void run(Stage stage, const Vector<MV>& in, const Vector<MV>& out) {
    applier_.run(stage, in, out);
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
    const bool isFused = applier_.hasFusedSpmv() && !hasLeft && !transform_;
    // The stages write to `out` and to the scratch vector in turn, so that the last hits `out`.
    int stagesLeft = 1 + hasLeft + hasRight + (transform_ ? 2 : 0);
    const Vector<MV>*from = nullptr, *to = &in;
    const auto advance = [&](const Vector<MV>* target = nullptr) {
      const Vector<MV>* inTurn = --stagesLeft % 2 == 0 ? &out : &scratch_;
      from = std::exchange(to, target ? target : inTurn);
    };
    if (transform_) advance(), fromBasis(*from, *to);
    if (hasRight) advance(preconditioned), applier_.run(Stage::Right, *from, *to);
    advance();
    if (applier_.hasFusedSpmv()) {
      applier_.multiplyFused(*from, *to, isFused ? epilogue : Epilogue<Value>());
    } else {
      applier_.run(isWhole ? Stage::Whole : Stage::Matrix, *from, *to);
    }
    if (hasLeft) advance(), applier_.run(Stage::Left, *from, *to);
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
    space_.ranks().callApplication(
        [&] { lend(in, out, [&](const MV& x, MV& y) { transform_->apply(x, y, mode); }); });
  }

  OperatorApplier<MV>& applier_;
  VectorSpace<MV>& space_ = applier_.space();
  const Vector<MV>& scratch_;
  const OperatorOf<MV>* transform_ = nullptr;
  Polynomial<MV> polynomial_{space_};
};

}  // namespace BelosWeighted::Details
