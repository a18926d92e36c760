#pragma once

#include <Teuchos_CommHelpers.hpp>

#include <algorithm>
#include <exception>
#include <limits>
#include <stdexcept>
#include <utility>
#include <vector>

#include "BelosWeighted/linalg/Communicator.hpp"
#include "BelosWeighted/linalg/Traps.hpp"

namespace BelosWeighted::Details {

/// Reductions on host data, and the means to take every rank to the same exit.
///
/// A rank that left through an exception would leave the others waiting in their next reduction.
/// So it keeps the exception and goes on, but spoils its reductions: all ranks then see a
/// non-finite value, stop as they would for that, and meet in rethrowIfAnyFailed().
template <class Real>
class Collective {
 public:
  /// A null communicator stands for data that every rank holds whole.
  explicit Collective(const Teuchos::RCP<const Teuchos::Comm<int>>& comm) { moveTo(comm); }

  /// To another object for the same communicator.
  void moveTo(const Teuchos::RCP<const Teuchos::Comm<int>>& comm) {
    comm_ = comm.is_null() || comm->getSize() == 1 ? Teuchos::null : comm;
  }

  void reserve(int count) { buffer_.reserve(count); }

  void sum(Real* values, int count) {
    if (comm_.is_null()) return;
    buffer_.assign(values, values + count);
    if (failure_) std::fill(buffer_.begin(), buffer_.end(), std::numeric_limits<Real>::quiet_NaN());
    Teuchos::reduceAll(*comm_, Teuchos::REDUCE_SUM, count, buffer_.data(), values);
  }

  Real max(Real value) const {
    return largest(failure_ ? std::numeric_limits<Real>::infinity() : value);
  }

  bool any(bool condition) const { return largest(condition ? 1 : 0) == 1; }

  /// Replaces `values` by those of the first rank.
  void broadcast(Real* values, int count) const {
    if (!comm_.is_null()) Teuchos::broadcast(*comm_, 0, count, values);
  }

  /// Runs code that may throw on some ranks only, and that does not communicate.
  template <class Action>
  void attempt(const Action& action) {
    if (comm_.is_null()) return action();
    try {
      action();
    } catch (...) {
      if (!failure_) failure_ = std::current_exception();
    }
  }

  /// The same for the application's code, which may communicate. If that throws here before a
  /// collective of its own, the others never come out of it.
  template <class Action>
  void callApplication(const Action& action) {
    const auto call = [&] {
      const WithApplicationTraps traps;
      action();
    };
    passesExceptions_ ? call() : attempt(call);
  }

  /// With true, callApplication() lets an exception pass at once and on its own rank alone, as
  /// stock does.
  void passExceptions(bool passes) { passesExceptions_ = passes; }

  void forgetFailure() { failure_ = nullptr; }

  void rethrowIfAnyFailed() {
    const std::exception_ptr failure = std::exchange(failure_, nullptr);
    if (!any(failure != nullptr)) return;
    if (failure) std::rethrow_exception(failure);
    throw std::runtime_error(
        "BelosWeighted: an operator, a callback or an allocation threw on another rank.");
  }

 private:
  template <class Number>
  Number largest(Number value) const {
    Number result = value;
    if (!comm_.is_null()) Teuchos::reduceAll(*comm_, Teuchos::REDUCE_MAX, 1, &value, &result);
    return result;
  }

  Teuchos::RCP<const Teuchos::Comm<int>> comm_;
  std::vector<Real> buffer_;
  std::exception_ptr failure_;
  bool passesExceptions_ = false;
};

/// Whether the application's code ran without a std::exception on all ranks.
template <class Action>
bool succeedsEverywhere(const Teuchos::RCP<const Teuchos::Comm<int>>& comm, const Action& action) {
  bool hasFailed = false;
  try {
    action();
  } catch (const std::exception&) {
    hasFailed = true;
  }
  return !Collective<int>(comm).any(hasFailed);
}

}  // namespace BelosWeighted::Details
