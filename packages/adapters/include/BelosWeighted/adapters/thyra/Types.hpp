#pragma once

#include <Thyra_LinearOpWithSolveBase.hpp>
#include <Thyra_PreconditionerFactoryBase.hpp>
#include <Thyra_TpetraThyraWrappers.hpp>

#include "BelosWeighted.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

using Teuchos::RCP;

/// The scalar of Stratimikos::DefaultLinearSolverBuilder.
using Scalar = double;

using Map = Tpetra::Map<>;
using MV = Tpetra::MultiVector<Scalar>;
using OP = Tpetra::Operator<Scalar>;
using Manager = GmresSolMgr<Scalar>;
using Problem = Manager::Problem;

using ThyraSpace = Thyra::VectorSpaceBase<Scalar>;
using ThyraMV = Thyra::MultiVectorBase<Scalar>;
using ThyraOp = Thyra::LinearOpBase<Scalar>;
using Preconditioner = Thyra::PreconditionerBase<Scalar>;
using PreconditionerFactory = Thyra::PreconditionerFactoryBase<Scalar>;
using Criteria = Thyra::SolveCriteria<Scalar>;

/// One of Thyra's Tpetra wrappers, on Tpetra's default ordinals and node.
template <template <class, class, class, class> class Wrapper>
using Wrapped = Wrapper<Scalar, Map::local_ordinal_type, Map::global_ordinal_type, Map::node_type>;

/// The type's name in Stratimikos, which also starts our messages.
inline constexpr const char* typeName = "Belos Weighted";

[[noreturn]] inline void refuse(const std::string& cause) {
  throw std::invalid_argument(std::string(typeName) + ": " + cause);
}

}  // namespace BelosWeighted::Details::ThyraAdapter
