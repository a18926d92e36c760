#pragma once

#include "BelosWeighted/ortho/GramSchmidt.hpp"
#include "BelosWeighted/ortho/OrthoManagers.hpp"
#include "BelosWeighted/weighting/WeightOperator.hpp"

namespace BelosWeighted::Details {

/// The columns of all the blocks, which must be distributed like x.
template <class MV>
auto columnsOf(Teuchos::ArrayView<Teuchos::RCP<const MV>> blocks, const MV& x) {
  std::vector<Column<typename MV::impl_scalar_type>> columns;
  for (const auto& block : blocks) {
    if (block.is_null()) continue;
    if (!block->getMap()->isCompatible(*x.getMap())) {
      throw std::invalid_argument("BelosWeighted: the Maps of two multivectors do not match.");
    }
    for (std::size_t j = 0; j < block->getNumVectors(); ++j) {
      columns.push_back(readColumn(*block, j));
    }
  }
  return columns;
}

/// Deals the rows of `all` out to those of the blocks' coefficient matrices that are wanted.
template <class Scalar, class MV>
void splitCoefficients(const Dense<Scalar>& all, Teuchos::ArrayView<Teuchos::RCP<const MV>> blocks,
                       const Teuchos::Array<Teuchos::RCP<Dense<Scalar>>>& parts) {
  int first = 0;
  for (int i = 0; i < std::min(blocks.size(), parts.size()); ++i) {
    const int rows = blocks[i].is_null() ? 0 : static_cast<int>(blocks[i]->getNumVectors());
    if (!parts[i].is_null()) copyRows(all, first, rows, *parts[i]);
    first += rows;
  }
}

inline void requireFinite(bool isFinite) {
  if (!isFinite) throw Belos::OrthoError("BelosWeighted: a vector holds a NaN or an Inf.");
}

template <class Scalar, class MV, class OP>
WeightedOrthoManager<Scalar, MV, OP>::WeightedOrthoManager(GramSchmidtVariant variant,
                                                           Magnitude threshold)
    : gramSchmidt_(std::make_unique<GramSchmidt<MV>>(variant, threshold)) {
  if (variant == GramSchmidtVariant::Dgks && !(threshold > 0)) {
    throw std::invalid_argument("BelosWeighted: the DGKS threshold must be positive.");
  }
}

template <class Scalar, class MV, class OP>
WeightedOrthoManager<Scalar, MV, OP>::~WeightedOrthoManager() = default;

template <class Scalar, class MV, class OP>
void WeightedOrthoManager<Scalar, MV, OP>::setWeights(const MV& weights) {
  this->setOp(Teuchos::rcp(new WeightOperator<MV, OP>(weights)));
}

template <class Scalar, class MV, class OP>
void WeightedOrthoManager<Scalar, MV, OP>::project(MV& x, Teuchos::RCP<MV> wx,
                                                   Teuchos::Array<Coefficients> c, Bases q) const {
  VectorSpace<MV> space(x);
  const auto basis = columnsOf(q, x);
  const Frame<MV> frame{space, weightsFor(x), basis, nullptr};
  Dense<Scalar> h(basis.size() + 1, x.getNumVectors());
  for (int j = 0; j < h.numCols(); ++j) {
    requireFinite(gramSchmidt_->project(frame, writeColumn(x, j), h[j]));
  }
  splitCoefficients(h, q, c);
  applyWeights(x, wx);
}

template <class Scalar, class MV, class OP>
int WeightedOrthoManager<Scalar, MV, OP>::normalize(MV& x, Teuchos::RCP<MV> wx,
                                                    Coefficients b) const {
  return projectAndNormalizeWithMxImpl(x, wx, {}, b, Teuchos::null);
}

template <class Scalar, class MV, class OP>
int WeightedOrthoManager<Scalar, MV, OP>::projectAndNormalizeWithMxImpl(
    MV& x, Teuchos::RCP<MV> wx, Teuchos::Array<Coefficients> c, Coefficients b, Bases q) const {
  VectorSpace<MV> space(x);
  auto basis = columnsOf(q, x);
  const Magnitude* weights = weightsFor(x);
  const int given = basis.size();
  const int count = x.getNumVectors();
  Dense<Scalar> h(given + count, count);
  std::vector<Scalar> unused(given + count);
  for (int j = 0; j < count; ++j) {
    const Frame<MV> frame{space, weights, basis, nullptr};
    const Column<Value> z = writeColumn(x, j);
    Extension result = gramSchmidt_->extend(frame, z, z, h[j]);
    if (result == Extension::Dependent && count > 1 && basis.size() < x.getGlobalLength()) {
      x.getVectorNonConst(j)->randomize();
      result = gramSchmidt_->extend(frame, writeColumn(x, j), z, unused.data());
    }
    requireFinite(result != Extension::NonFinite);
    if (result == Extension::Independent) basis.push_back(z);
  }
  splitCoefficients(h, q, c);
  if (!b.is_null()) copyRows(h, given, count, *b);
  applyWeights(x, wx);
  return static_cast<int>(basis.size()) - given;
}

template <class Scalar, class MV, class OP>
auto WeightedOrthoManager<Scalar, MV, OP>::orthonormError(const MV& x, Teuchos::RCP<const MV>) const
    -> Magnitude {
  Dense<Scalar> error = products(x, x);
  for (int i = 0; i < error.numRows(); ++i) error(i, i) -= Scalar(1);
  return error.normFrobenius();
}

template <class Scalar, class MV, class OP>
auto WeightedOrthoManager<Scalar, MV, OP>::orthogError(const MV& x1, Teuchos::RCP<const MV>,
                                                       const MV& x2) const -> Magnitude {
  return products(x1, x2).normFrobenius();
}

template <class Scalar, class MV, class OP>
void WeightedOrthoManager<Scalar, MV, OP>::setParameterList(
    const Teuchos::RCP<Teuchos::ParameterList>& list) {
  if (!list.is_null()) list->validateParameters(*getValidParameters());
  this->setMyParamList(list);
}

template <class Scalar, class MV, class OP>
Teuchos::RCP<const Teuchos::ParameterList>
WeightedOrthoManager<Scalar, MV, OP>::getValidParameters() const {
  return Teuchos::parameterList("Weighted orthogonalization");
}

template <class Scalar, class MV, class OP>
Extension WeightedOrthoManager<Scalar, MV, OP>::extend(const Frame<MV>& frame, Column<Value> z,
                                                       Column<Value> next, Scalar* h) {
  return gramSchmidt_->extend(frame, z, next, h);
}

template <class Scalar, class MV, class OP>
auto WeightedOrthoManager<Scalar, MV, OP>::weightsFor(const MV& x) const -> const Magnitude* {
  if (!this->_hasOp) return nullptr;
  const auto* weights = dynamic_cast<const WeightOperator<MV, OP>*>(this->_Op.get());
  if (!weights) {
    throw std::invalid_argument(
        "BelosWeighted: a weighted manager takes its inner product from setWeights, not setOp.");
  }
  if (!weights->getDomainMap()->isCompatible(*x.getMap())) {
    throw std::invalid_argument(
        "BelosWeighted: the Map of the weights is not that of the vectors.");
  }
  return weights->data();
}

template <class Scalar, class MV, class OP>
Dense<Scalar> WeightedOrthoManager<Scalar, MV, OP>::products(const MV& x, const MV& y) const {
  const auto columns = [&](const MV& block) {
    return columnsOf<MV>(Teuchos::tuple(Teuchos::rcpFromRef(block)), x);
  };
  Dense<Scalar> result(x.getNumVectors(), y.getNumVectors());
  VectorSpace<MV>(x).gram(columns(x), weightsFor(x), columns(y), result.values());
  return result;
}

template <class Scalar, class MV, class OP>
void WeightedOrthoManager<Scalar, MV, OP>::applyWeights(const MV& x,
                                                        const Teuchos::RCP<MV>& wx) const {
  if (this->_hasOp && !wx.is_null()) this->_Op->apply(x, *wx);
}

}  // namespace BelosWeighted::Details
