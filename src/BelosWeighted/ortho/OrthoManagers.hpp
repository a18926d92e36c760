// Belos orthogonalization managers for the inner product <x, y> = x* diag(w) y.
#pragma once

#include <BelosTpetraAdapter.hpp>
#include <Teuchos_ParameterListAcceptorDefaultBase.hpp>  // Belos' header needs it first.

#include <BelosMatOrthoManager.hpp>
#include <Tpetra_MultiVector.hpp>
#include <Tpetra_Operator.hpp>

#include <memory>
#include <string>

#include "BelosWeighted/Compatibility.hpp"
#include "BelosWeighted/Config.hpp"
#include "BelosWeighted/ortho/Orthogonalizer.hpp"

namespace BelosWeighted {
namespace Details {

enum class GramSchmidtVariant { Classical, Modified, Dgks };

template <class MV>
class GramSchmidt;

template <class Scalar, class MV, class OP>
using MatOrthoBase = WithDenseMatrix<Belos::MatOrthoManager, Scalar, MV, OP, Dense<Scalar>>;

/// What the three managers share. Its operator, getOp(), is diag(w), or null for no weights.
template <class Scalar, class MV, class OP>
class WeightedOrthoManager : public MatOrthoBase<Scalar, MV, OP>, public Orthogonalizer<MV> {
  using Base = MatOrthoBase<Scalar, MV, OP>;
  using Value = typename MV::impl_scalar_type;
  using Coefficients = Teuchos::RCP<Dense<Scalar>>;
  using Bases = Teuchos::ArrayView<Teuchos::RCP<const MV>>;

 public:
  using Magnitude = MagnitudeOf<Scalar>;
  using Base::normalize;
  using Base::orthogError;
  using Base::orthonormError;
  using Base::project;

  ~WeightedOrthoManager() override;

  /// Copies one column of positive real weights. Call it on all ranks.
  void setWeights(const MV& weights);

  void project(MV& x, Teuchos::RCP<MV> wx, Teuchos::Array<Coefficients> c, Bases q) const override;
  /// As in Belos, a dependent column gets a zero on B's diagonal, and is replaced by a random one
  /// unless it is the only column.
  int normalize(MV& x, Teuchos::RCP<MV> wx, Coefficients b) const override;
  Magnitude orthonormError(const MV& x, Teuchos::RCP<const MV> wx) const override;
  Magnitude orthogError(const MV& x1, Teuchos::RCP<const MV> wx1, const MV& x2) const override;

  void setLabel(const std::string& label) override { label_ = label; }
  const std::string& getLabel() const override { return label_; }
  /// There are no parameters: any entry is an error.
  void setParameterList(const Teuchos::RCP<Teuchos::ParameterList>& list) override;
  Teuchos::RCP<const Teuchos::ParameterList> getValidParameters() const override;

 protected:
  WeightedOrthoManager(GramSchmidtVariant variant, Magnitude threshold);

  int projectAndNormalizeWithMxImpl(MV& x, Teuchos::RCP<MV> wx, Teuchos::Array<Coefficients> c,
                                    Coefficients b, Bases q) const override;

 private:
  bool needsOrthonormalBasis() const override { return true; }
  Extension extend(const Frame<MV>& frame, Column<Value> z, Column<Value> next, Scalar* h) override;

  const Magnitude* weightsFor(const MV& x) const;
  Dense<Scalar> products(const MV& x, const MV& y) const;
  void applyWeights(const MV& x, const Teuchos::RCP<MV>& wx) const;

  std::unique_ptr<GramSchmidt<MV>> gramSchmidt_;
  std::string label_ = "Belos";
};

#define BELOSWEIGHTED_DECLARE(Scalar)                                             \
  extern template class WeightedOrthoManager<Scalar, Tpetra::MultiVector<Scalar>, \
                                             Tpetra::Operator<Scalar>>;
BELOSWEIGHTED_FOR_EACH_SCALAR(BELOSWEIGHTED_DECLARE)
#undef BELOSWEIGHTED_DECLARE

}  // namespace Details

/// Classical Gram-Schmidt, twice, in the inner product x* diag(w) y.
///
/// It is a Belos::MatOrthoManager, with that class' project(), normalize() and
/// projectAndNormalize(). The solver uses it for "Orthogonalization" = "ICGS", and it works alone.
/// `setWeights(const MV& w)` copies one column of positive real weights; call it on all ranks.
/// Without weights the inner product is Euclidean. An operator given by setOp() is refused.
template <class Scalar, class MV = Tpetra::MultiVector<Scalar>, class OP = Tpetra::Operator<Scalar>>
class ICGSOrthoManager : public Details::WeightedOrthoManager<Scalar, MV, OP> {
 public:
  ICGSOrthoManager()
      : Details::WeightedOrthoManager<Scalar, MV, OP>(Details::GramSchmidtVariant::Classical, 0) {}
};

/// Modified Gram-Schmidt, twice. It has the members of ICGSOrthoManager.
template <class Scalar, class MV = Tpetra::MultiVector<Scalar>, class OP = Tpetra::Operator<Scalar>>
class IMGSOrthoManager : public Details::WeightedOrthoManager<Scalar, MV, OP> {
 public:
  IMGSOrthoManager()
      : Details::WeightedOrthoManager<Scalar, MV, OP>(Details::GramSchmidtVariant::Modified, 0) {}
};

/// Classical Gram-Schmidt, repeated only where needed. It has the members of ICGSOrthoManager.
template <class Scalar, class MV = Tpetra::MultiVector<Scalar>, class OP = Tpetra::Operator<Scalar>>
class DGKSOrthoManager : public Details::WeightedOrthoManager<Scalar, MV, OP> {
 public:
  /// A pass is repeated if it leaves less than `threshold` of the squared norm.
  explicit DGKSOrthoManager(Details::MagnitudeOf<Scalar> threshold = 0.5)
      : Details::WeightedOrthoManager<Scalar, MV, OP>(Details::GramSchmidtVariant::Dgks,
                                                      threshold) {}
};

}  // namespace BelosWeighted
