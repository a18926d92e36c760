#pragma once

#include <functional>
#include <utility>

#include "BelosWeighted/reuse/KeptPreconditioner.hpp"

namespace BelosWeighted {

/// A preconditioner that is set up only when that pays. Make it the problem's right preconditioner,
/// or a part of that, and call update() wherever you would have built one. The solves of this
/// library decide; under any other solver it is built for every new matrix.
///
/// The functions get a copy of your matrix, which keeps its values for as long as the
/// preconditioner is kept. They may be called during a solve. Call every member on all ranks.
template <class Scalar, class MV = Tpetra::MultiVector<Scalar>, class OP = Tpetra::Operator<Scalar>>
class ReusedPreconditioner final : public Details::KeptPreconditioner<MV, OP> {
 public:
  /// The Tpetra::CrsMatrix that goes with MV.
  using Matrix = typename Details::KeptPreconditioner<MV, OP>::Matrix;
  /// Returns a new preconditioner for the matrix.
  using Build = std::function<Teuchos::RCP<OP>(const Teuchos::RCP<Matrix>& matrix)>;
  /// Adapts what Build returned to new values in the same matrix object, at less cost than a build.
  /// If it throws a std::exception, a build follows, and it is not called again.
  using Refresh = std::function<void(OP& preconditioner, const Teuchos::RCP<Matrix>& matrix)>;

  /// Without `refresh`, the preconditioner is only ever built or kept.
  explicit ReusedPreconditioner(Build build, Refresh refresh = nullptr)
      : Details::KeptPreconditioner<MV, OP>(/*needsKey=*/false),
        build_(std::move(build)),
        refresh_(std::move(refresh)) {
    if (!build_) refuse("needs a function that builds.");
  }

  /// Builds, refreshes or keeps the preconditioner for this matrix, and returns which.
  SetUp update(const Matrix& matrix) { return this->follow(complete(matrix), /*mayReuse=*/true); }

  /// Builds it now, for this matrix.
  void rebuild(const Matrix& matrix) { this->follow(complete(matrix), /*mayReuse=*/false); }

 private:
  [[noreturn]] static void refuse(const std::string& cause) {
    throw std::invalid_argument("BelosWeighted: a ReusedPreconditioner " + cause);
  }

  static const Matrix& complete(const Matrix& matrix) {
    if (!matrix.isFillComplete()) refuse("needs a matrix on which fillComplete() was called.");
    return matrix;
  }

  Teuchos::RCP<const OP> buildFor(const Teuchos::RCP<Matrix>& a) override {
    built_ = Teuchos::null;
    built_ = build_(a);
    if (built_.is_null()) refuse("got null from its function that builds.");
    return built_;
  }

  Teuchos::RCP<const OP> refreshFor(const Teuchos::RCP<Matrix>& a) override {
    if (Details::succeedsEverywhere(a->getComm(), [&] { refresh_(*built_, a); })) return built_;
    refresh_ = nullptr;
    return Teuchos::null;
  }

  Details::SetUpCost cost(double ofUser) const override {
    using Cost = Details::SetUpCost;
    return Cost::of(refresh_ ? Cost::Kind::Multigrid : Cost::Kind::Unknown, ofUser);
  }

  Build build_;
  Refresh refresh_;
  Teuchos::RCP<OP> built_;
};

}  // namespace BelosWeighted
