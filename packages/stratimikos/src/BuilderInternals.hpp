// The only uses of private members of Stratimikos and Teko. In Trilinos 13.2 a builder can gain a
// type but not replace one, and Teko keeps to itself the builder of its inner solves.
#pragma once

#include <Stratimikos_DefaultLinearSolverBuilder.hpp>
#if __has_include(<Teko_StratimikosFactory.hpp>)
#include <Teko_StratimikosFactory.hpp>
#define BELOSWEIGHTED_SEES_TEKO
#endif

#include "BelosWeighted/adapters/thyra/Types.hpp"
#include "BelosWeighted/linalg/ForeignClasses.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

using Builder = Stratimikos::DefaultLinearSolverBuilder;
using SolverFactory = Thyra::LinearOpWithSolveFactoryBase<Scalar>;
template <class Made>
using Makers = Teuchos::Array<RCP<const Teuchos::AbstractFactory<Made>>>;

/// C++ does not check access in an explicit instantiation. One of these defines pointerTo(Tag).
template <class Tag, typename Tag::Pointer pointer>
struct Opened {
  friend typename Tag::Pointer pointerTo(Tag) { return pointer; }
};

struct SolverNames {
  using Pointer = Teuchos::Array<std::string> Builder::*;
  friend Pointer pointerTo(SolverNames);
};
template struct Opened<SolverNames, &Builder::validLowsfNames_>;

struct SolverMakers {
  using Pointer = Makers<SolverFactory> Builder::*;
  friend Pointer pointerTo(SolverMakers);
};
template struct Opened<SolverMakers, &Builder::lowsfArray_>;

struct PreconditionerMakers {
  using Pointer = Makers<PreconditionerFactory> Builder::*;
  friend Pointer pointerTo(PreconditionerMakers);
};
template struct Opened<PreconditionerMakers, &Builder::pfArray_>;

/// Where the builder keeps what makes that solver type, or null.
inline RCP<const Teuchos::AbstractFactory<SolverFactory>>* solverMaker(Builder& builder,
                                                                       const std::string& type) {
  const auto& names = builder.*pointerTo(SolverNames());
  const auto index = std::find(names.begin(), names.end(), type) - names.begin();
  return index == names.size() ? nullptr : &(builder.*pointerTo(SolverMakers()))[index];
}

inline const Makers<SolverFactory>& solverMakers(const Builder& builder) {
  return builder.*pointerTo(SolverMakers());
}

inline Makers<PreconditionerFactory>& preconditionerMakers(Builder& builder) {
  return builder.*pointerTo(PreconditionerMakers());
}

#ifdef BELOSWEIGHTED_SEES_TEKO

struct TekosBuilder {
  using Pointer = RCP<Builder> Teko::StratimikosFactory::*;
  friend Pointer pointerTo(TekosBuilder);
};
template struct Opened<TekosBuilder, &Teko::StratimikosFactory::builder_>;

/// The builder of a Teko preconditioner's inner solves, or null. The class is recognised by its
/// name, since its type_info would make every user link Teko.
__attribute__((no_sanitize("vptr"))) inline RCP<Builder> innerBuilder(
    PreconditionerFactory& factory) {
  if (foreignClassOf(typeid(factory)) != ForeignClass::TekoFactory) return Teuchos::null;
  return static_cast<Teko::StratimikosFactory*>(dynamic_cast<void*>(&factory))
             ->*pointerTo(TekosBuilder());
}

#else

inline RCP<Builder> innerBuilder(PreconditionerFactory&) {
  return Teuchos::null;
}

#endif

}  // namespace BelosWeighted::Details::ThyraAdapter
