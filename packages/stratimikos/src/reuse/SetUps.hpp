#pragma once

#include <Thyra_DefaultLinearOpSource.hpp>
#include <Thyra_PreconditionerFactoryBase.hpp>
#if __has_include(<Ifpack2_Preconditioner.hpp>)
#include <Ifpack2_Preconditioner.hpp>
#define BELOSWEIGHTED_SEES_IFPACK2
#endif

#include "BelosWeighted/linalg/OperatorTypes.hpp"
#include "BelosWeighted/parameters/Parameter.hpp"
#include "BelosWeighted/policy/PreconditionerLag.hpp"
#include "MatrixCopy.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

/// Such as MueLu's "reuse: type", or FROSch's "Recycling".
inline bool hasReuseSetting(const Teuchos::ParameterList& list) {
  return std::any_of(list.begin(), list.end(), [&](const auto& item) {
    if (item.second.isList()) return hasReuseSetting(list.sublist(item.first));
    const std::string key = lowerCase(item.first);
    return !item.second.isDefault() && (key.rfind("reuse", 0) == 0 || key == "recycling");
  });
}

inline bool holdsNan(const Teuchos::any& value) {
  return value.type() == typeid(double) && std::isnan(Teuchos::any_cast<double>(value));
}

/// Teuchos' own comparison fails on the NaN that Ifpack2's defaults hold.
inline bool holdSameValues(const Teuchos::ParameterList& a, const Teuchos::ParameterList& b) {
  const auto isInB = [&](const auto& item) {
    const Teuchos::ParameterEntry* other = b.getEntryPtr(item.first);
    if (!other || other->isList() != item.second.isList()) return false;
    if (other->isList()) return holdSameValues(a.sublist(item.first), b.sublist(item.first));
    const Teuchos::any &x = other->getAny(false), &y = item.second.getAny(false);
    return x == y || (holdsNan(x) && holdsNan(y));
  };
  return a.numParams() == b.numParams() && std::all_of(a.begin(), a.end(), isInB);
}

/// Builds and refreshes one preconditioner, in the ways that its type allows.
class SetUps {
 public:
  SetUps(const RCP<PreconditionerFactory>& maker, Thyra::ESupportSolveUse use)
      : maker_(maker), use_(use), list_(listOf(*maker)) {
    // MueLu reuses nothing under a list of the advanced kind, which a file may hold too.
    refreshesMueLu_ = isMueLu() && !maker->getParameterList().is_null() &&
                      !list_.isParameter("Hierarchy") && !list_.isParameter("xml parameter file");
  }

  static Teuchos::ParameterList listOf(const PreconditionerFactory& maker) {
    return maker.getParameterList().is_null() ? Teuchos::ParameterList()
                                              : *maker.getParameterList();
  }

  /// On this rank. An entry that Teuchos cannot compare may have changed.
  bool areThoseOf(const PreconditionerFactory& maker, Thyra::ESupportSolveUse use) const {
    try {
      return &maker == maker_.get() && use == use_ && holdSameValues(listOf(maker), list_);
    } catch (const std::exception&) {
      return false;
    }
  }

  /// Null after a set-up that threw.
  const RCP<Preconditioner>& preconditioner() const { return object_; }

  SetUpCost cost(double ofUser) const {
    SetUpCost cost = SetUpCost::of(kind(), ofUser);
    if (!mayRefresh_ || (isMueLu() && !refreshesMueLu_)) cost = {cost.build, cost.build};
    return cost;
  }

  void build(const RCP<const Matrix>& a) {
    object_ = Teuchos::null;
    RCP<Preconditioner> object = maker_->createPrec();
    // MueLu refuses the key beside some others.
    refreshesMueLu_ = refreshesMueLu_ && succeeds(*a, [&] { initializeForReuse(a, *object); });
    if (!refreshesMueLu_) initialize(a, *(object = maker_->createPrec()));
    object_ = object;
    list_ = listOf(*maker_);  // A factory may fill in defaults.
  }

  /// For the matrix of the last build, with new values. If it fails, only a build may follow.
  bool refresh(const RCP<const Matrix>& a) {
    return mayRefresh_ = succeeds(
               *a, [&] { refreshesMueLu_ ? initializeForReuse(a, *object_) : computeIfpack2(); });
  }

 private:
  ForeignClass classOfMaker() const {
    const PreconditionerFactory& maker = *maker_;
    return foreignClassOf(typeid(maker));
  }
  bool isMueLu() const { return classOfMaker() == ForeignClass::MueLuFactory; }

  SetUpCost::Kind kind() const {
    if (isMueLu()) return SetUpCost::Kind::Multigrid;
    const OP* op = ifpack2();
    if (!op) return SetUpCost::Kind::Unknown;
    const ForeignClass known = foreignClassOf(typeid(*op));
    if (known == ForeignClass::Relaxation) return SetUpCost::Kind::Relaxation;
    return known == ForeignClass::Factorization ? SetUpCost::Kind::Factorization
                                                : SetUpCost::Kind::OtherOfIfpack2;
  }

  /// On all ranks.
  template <class Action>
  static bool succeeds(const Matrix& a, const Action& action) {
    Collective<double> ranks(a.getComm());
    const bool isAlone = a.getComm()->getSize() == 1;
    if (!isAlone) ranks.callApplication(action);
    try {
      isAlone ? action() : ranks.rethrowIfAnyFailed();
      return true;
    } catch (const std::exception&) {
      return false;
    }
  }

  void initialize(const RCP<const Matrix>& a, Preconditioner& object) const {
    const RCP<const ThyraOp> op = Thyra::createConstLinearOp(RCP<const OP>(a));
    maker_->initializePrec(Thyra::defaultLinearOpSource(op), &object, use_);
  }

  /// With the transfer operators that the object has. The application's list stays as it is.
  void initializeForReuse(const RCP<const Matrix>& a, Preconditioner& object) const {
    const auto applications = maker_->getNonconstParameterList();
    const auto restore = [&](PreconditionerFactory* maker) {
      maker->setParameterList(applications);
    };
    const std::unique_ptr<PreconditionerFactory, decltype(restore)> scope(maker_.get(), restore);
    const auto ours = Teuchos::parameterList(*applications);
    ours->set("reuse: type", "RP");
    maker_->setParameterList(ours);
    initialize(a, object);
  }

#ifdef BELOSWEIGHTED_SEES_IFPACK2
  using Ifpack2Object = Ifpack2::Preconditioner<Scalar, Map::local_ordinal_type,
                                                Map::global_ordinal_type, Map::node_type>;

  const Ifpack2Object* ifpack2() const {
    if (classOfMaker() != ForeignClass::Ifpack2Factory) return nullptr;
    const auto* wrapper =
        dynamic_cast<const Wrapped<Thyra::TpetraLinearOp>*>(object_->getUnspecifiedPrecOp().get());
    return wrapper ? dynamic_cast<const Ifpack2Object*>(wrapper->getConstTpetraOperator().get())
                   : nullptr;
  }

  void computeIfpack2() const {
    const_cast<Ifpack2Object*>(ifpack2())->compute();
  }
#else
  const OP* ifpack2() const {
    return nullptr;
  }
  void computeIfpack2() const {
    refuse("this build cannot refresh Ifpack2.");
  }
#endif

  RCP<PreconditionerFactory> maker_;
  Thyra::ESupportSolveUse use_;
  Teuchos::ParameterList list_;
  RCP<Preconditioner> object_;
  bool refreshesMueLu_;
  bool mayRefresh_ = true;
};

}  // namespace BelosWeighted::Details::ThyraAdapter
