#pragma once

#include <vector>

#include "BelosWeighted/adapters/Bridge.hpp"
#include "BelosWeighted/linalg/Vector.hpp"

namespace BelosWeighted::Details {

/// The flat form of a subclass of Belos::LinearProblem. Its virtual functions may define another
/// system than its operators do, so each call goes to them.
template <class Scalar, class MV, class OP>
class ForwardingProblem : public Belos::LinearProblem<Scalar, FlatOf<MV>, FlatOperatorOf<MV>> {
 public:
  using Flat = FlatOf<MV>;
  using Base = Belos::LinearProblem<Scalar, Flat, FlatOperatorOf<MV>>;
  using Problem = Belos::LinearProblem<Scalar, MV, OP>;
  using Base::updateSolution;

  ForwardingProblem(Problem& original, const Bridges<MV>& bridges)
      : original_(original), bridges_(bridges) {}

  void setLSIndex(const std::vector<int>& columns) override {
    Base::setLSIndex(columns);
    withSolution([&] { original_.setLSIndex(columns); });
  }

  void setCurrLS() override {
    withSolution([&] { original_.setCurrLS(); });
    Base::setCurrLS();
  }

  Teuchos::RCP<Flat> updateSolution(const Teuchos::RCP<Flat>& update, bool keeps,
                                    Scalar scale) override {
    if (update.is_null()) return this->getCurrLHSVec();
    Teuchos::RCP<MV> result;
    withSolution([&] {
      result = original_.updateSolution(bridges_.out.showForWriting(*update, true), keeps, scale);
    });
    if (keeps) return this->getCurrLHSVec();
    return Teuchos::rcp(new Flat(*bridges_.flatten(*result), Teuchos::Copy));
  }

  void apply(const Flat& x, Flat& y) const override { forward(&Problem::apply, x, y); }
  void applyOp(const Flat& x, Flat& y) const override { forward(&Problem::applyOp, x, y); }
  void applyLeftPrec(const Flat& x, Flat& y) const override {
    forward(&Problem::applyLeftPrec, x, y);
  }
  void applyRightPrec(const Flat& x, Flat& y) const override {
    forward(&Problem::applyRightPrec, x, y);
  }
  void computeCurrResVec(Flat* r, const Flat* x, const Flat* b) const override {
    forwardResidual(&Problem::computeCurrResVec, r, x, b);
  }
  void computeCurrPrecResVec(Flat* r, const Flat* x, const Flat* b) const override {
    forwardResidual(&Problem::computeCurrPrecResVec, r, x, b);
  }

 private:
  template <class Member>
  void forward(Member member, const Flat& x, Flat& y) const {
    bridges_.call(x, y, false, [&](const MV& in, MV& out) { (original_.*member)(in, out); });
  }

  template <class Member>
  void forwardResidual(Member member, Flat* r, const Flat* x, const Flat* b) const {
    if (r == nullptr) return;
    bridges_.in.commit(*this->getLHS(), *original_.getLHS());
    const auto shownX = x ? bridges_.in.show(*x) : Teuchos::null;
    const auto shownB = b ? bridges_.rhs.show(*b) : Teuchos::null;
    (original_.*member)(bridges_.out.showForWriting(*r, false).get(), shownX.get(), shownB.get());
    bridges_.out.takeBack(*r);
  }

  /// Runs code that may read or change the original's x, of which ours may be a copy.
  template <class Action>
  void withSolution(const Action& action) {
    Flat& x = *this->getLHS();
    bridges_.in.commit(x, *original_.getLHS());
    action();
    const auto changed = bridges_.in.read(*original_.getLHS());
    if (readColumn(*changed).full != readColumn(x).full) x.assign(*changed);
  }

  Problem& original_;
  const Bridges<MV>& bridges_;
};

}  // namespace BelosWeighted::Details
