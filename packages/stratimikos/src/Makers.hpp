// What we put into a builder: the makers of our solver factories, and of our preconditioner
// factory.
#pragma once

#include "BuilderInternals.hpp"
#include "reuse/ReusingFactory.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

struct HasBuilderState {
  std::shared_ptr<BuilderState> state;
};

template <class Made>
struct SolverMaker : Teuchos::AbstractFactory<SolverFactory>, HasBuilderState {
  explicit SolverMaker(std::shared_ptr<BuilderState> shared) : HasBuilderState{std::move(shared)} {}
  RCP<SolverFactory> create() const override { return Teuchos::rcp(new Made(state)); }
};

inline void wrapPreconditionerMakers(Builder& builder, const std::shared_ptr<BuilderState>& state);

/// Teko takes its sub-preconditioners from a builder of its own.
inline void reachInside(const RCP<PreconditionerFactory>& factory,
                        const std::shared_ptr<BuilderState>& state) {
  const auto builder = factory.is_null() ? Teuchos::null : innerBuilder(*factory);
  if (!builder.is_null()) wrapPreconditionerMakers(*builder, state);
}

/// It cannot see the builder's list, which may yet ask for reuse. So it wraps whatever is safe to
/// wrap.
class PreconditionerMaker : public Teuchos::AbstractFactory<PreconditionerFactory> {
 public:
  PreconditionerMaker(const RCP<const AbstractFactory>& inner, std::shared_ptr<BuilderState> state)
      : inner_(inner), state_(std::move(state)) {}

  RCP<PreconditionerFactory> create() const override {
    auto made = inner_->create();
    reachInside(made, state_);
    const bool isAsked = state_->isReuseAsked || isReuseAskedBeside(Teuchos::null);
    if (!ReusingFactory::isSafeToWrap(*made) && !ReusingFactory::isWanted(*made, isAsked))
      return made;
    return Teuchos::rcp(new ReusingFactory(made, state_));
  }

 private:
  RCP<const AbstractFactory> inner_;
  std::shared_ptr<BuilderState> state_;
};

/// Those that the builder has now. It offers no way to learn of a later one.
inline void wrapPreconditionerMakers(Builder& builder, const std::shared_ptr<BuilderState>& state) {
  for (auto& maker : preconditionerMakers(builder)) {
    if (dynamic_cast<const PreconditionerMaker*>(maker.get()) == nullptr)
      maker = Teuchos::rcp(new PreconditionerMaker(maker, state));
  }
}

/// That of our makers in the builder, or a new one.
inline std::shared_ptr<BuilderState> stateOf(Builder& builder) {
  for (const auto& maker : solverMakers(builder)) {
    if (const auto* ours = dynamic_cast<const HasBuilderState*>(maker.get())) return ours->state;
  }
  return std::make_shared<BuilderState>();
}

}  // namespace BelosWeighted::Details::ThyraAdapter
