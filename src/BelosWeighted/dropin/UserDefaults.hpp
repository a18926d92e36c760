#pragma once

#include <Teuchos_Comm.hpp>
#include <Teuchos_ParameterList.hpp>

#include <memory>
#include <string>

namespace BelosWeighted::Details {

/// The keys of setDefaults, under those of the file that BELOSWEIGHTED_DEFAULTS names, under
/// those of BELOSWEIGHTED_OPTIONS.
struct UserDefaults {
  /// Each file is read once.
  static std::shared_ptr<const UserDefaults> current();
  /// Throws for a bad entry, and then changes nothing.
  static void set(const Teuchos::ParameterList& list);

  /// Throws on all ranks if a variable was bad on any, or if they have different defaults. Only a
  /// solve knows its communicator, so the error waits until then.
  void requireAgreed(const Teuchos::Comm<int>& comm) const;

  Teuchos::ParameterList list;  ///< Empty if there is an error.
  std::string error;
  long long digest = 0;
};

}  // namespace BelosWeighted::Details
