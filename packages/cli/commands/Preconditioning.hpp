#pragma once

#include "commands/Commands.hpp"

namespace wgmres {

/// The preconditioner of --prec and --prec-side, or else of the deck.
class Preconditioning {
 public:
  /// Warns if the deck has one that cannot be used.
  Preconditioning(const Options& options, const std::optional<Deck>& deck);

  /// Collective. Throws InputError.
  void setUp(System& system, const std::string& matrixName);
  /// Lines on what was set up, and on what the deck asked for in vain.
  std::string summary() const;
  /// Such as " with ilu", or "".
  std::string titleSuffix() const;

 private:
  PreconditionerChoice choice_;
  std::string origin_;  ///< Names the choice in an error.
  std::string remark_;
  double seconds_ = 0;
};

}  // namespace wgmres
