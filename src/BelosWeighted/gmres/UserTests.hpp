#pragma once

#include <BelosStatusTestCombo.hpp>
#include <BelosStatusTestResNorm.hpp>

#include <algorithm>
#include <map>
#include <string>

#include "BelosWeighted/linalg/Vector.hpp"
#include "BelosWeighted/parameters/Options.hpp"

namespace BelosWeighted::Details {

/// The status tests that the user added.
template <class MV>
struct UserTests {
  using Test = Belos::StatusTest<typename MV::scalar_type, MV, OperatorOf<MV>>;
  using Combo = Belos::StatusTestCombo<typename MV::scalar_type, MV, OperatorOf<MV>>;
  using ResidualTest = Belos::StatusTestResNorm<typename MV::scalar_type, MV, OperatorOf<MV>>;
  using TaggedTests = std::map<std::string, Teuchos::RCP<Test>>;

  Teuchos::RCP<Test> convergence;
  Combination combination = Combination::Sequence;
  Teuchos::RCP<Test> debug;
  Teuchos::RCP<TaggedTests> tagged = Teuchos::rcp(new TaggedTests);

  /// As in Belos, a combination of tests brings its own way of joining the residual test.
  void setConvergence(const Teuchos::RCP<Test>& test, typename Combo::ComboType type) {
    if (const auto* combo = dynamic_cast<const Combo*>(test.get())) type = combo->getComboType();
    convergence = test;
    combination = type == Combo::OR    ? Combination::Or
                  : type == Combo::AND ? Combination::And
                                       : Combination::Sequence;
    tagged = Teuchos::rcp(new TaggedTests);
  }

  void reset() const {
    if (!convergence.is_null()) convergence->reset();
    if (!debug.is_null()) debug->reset();
  }

  /// Whether a test passed because of a residual norm, rather than, say, a time limit.
  static bool passedByResidual(const Teuchos::RCP<Test>& test) {
    if (test->getStatus() != Belos::Passed) return false;
    if (auto* combo = dynamic_cast<Combo*>(test.get())) {
      const auto parts = combo->getStatusTests();
      return std::any_of(parts.begin(), parts.end(), passedByResidual);
    }
    return dynamic_cast<const ResidualTest*>(test.get()) != nullptr;
  }
};

}  // namespace BelosWeighted::Details
