// A distributed system A x = b behind an interface that names no Tpetra type, so that only one
// file of the program pays for compiling Tpetra and Belos. Every function is collective.
#pragma once

#include <complex>
#include <cstdint>
#include <memory>

#include "input/MatrixSource.hpp"
#include "solve/Meter.hpp"
#include "solve/PreconditionerChoice.hpp"
#include "solve/Settings.hpp"

namespace wgmres {

/// What a solver manager says about its own solve.
struct Claim {
  bool converged = false;
  int iterations = 0;
  bool lostAccuracy = false;
  /// Only our solvers give these.
  std::optional<int> restarts;
  std::string reason, explanation;
  std::vector<double> history;
  std::vector<std::string> notes;
};

struct StartingNorms {
  double rightHandSide = 0;
  double residual = 0;
  double preconditionedResidual = 0;  ///< Equals `residual` without a left preconditioner.
};

struct Analysis {
  double plain = 0;
  double transformed = 0;
  std::vector<std::complex<double>> eigenvalues;
  std::vector<double> residualNorms;
  bool converged = false;
};

/// A solver manager. Kept from one solve to the next, it can learn from them.
class Manager {
 public:
  virtual ~Manager() = default;
  virtual void setTolerance(double tolerance) = 0;
};

/// b and x may have several columns. Systems that meet each other, or each other's managers, must
/// have one order and be all real or all complex.
class System {
 public:
  virtual ~System() = default;

  virtual const Comm& comm() const = 0;
  virtual long long order() const = 0;
  virtual long long entries() const = 0;
  virtual int columns() const = 0;
  virtual bool isComplex() const = 0;
  virtual bool isPreconditioned() const = 0;
  virtual bool isLeftPreconditioned() const = 0;

  /// A system that shares this one's matrix and preconditioner, and has no right-hand side yet.
  virtual std::unique_ptr<System> withSameMatrix() const = 0;
  /// Rank 0 passes all values.
  virtual void setRightHandSides(std::vector<Values> columns) = 0;
  virtual void setRandomRightHandSide(std::uint64_t seed) = 0;
  /// One for each column of b, or one for all.
  virtual void setGuess(std::vector<Values> columns) = 0;
  virtual void precondition(const PreconditionerChoice& choice) = 0;

  /// Sets each column of x to that of `earlier`, if that is not null, or else to the guess; but to
  /// zero, which is exact, where b is zero.
  virtual std::vector<StartingNorms> restart(const System* earlier) = 0;
  virtual void freeStocksSpareVectors() const = 0;
  /// The manager knows nothing of earlier ones, whatever its "Sequence Name".
  virtual std::unique_ptr<Manager> makeManager(const Settings& settings) const = 0;
  /// Improves x. The meter sees each product with A. Exceptions pass through.
  virtual Claim solve(Manager& manager, Meter& meter) = 0;
  /// ||b - A x||_2 of each column.
  virtual std::vector<double> residualNorms() const = 0;
  /// The columns of x, on rank 0.
  virtual std::vector<Values> solution() const = 0;

  /// Estimates the `count` eigenpairs of A that are nearest to zero, and their localisation.
  virtual Analysis analyze(int count) const = 0;
};

using Systems = std::vector<std::unique_ptr<System>>;

/// Throws InputError for a complex system if Tpetra has no complex scalars.
std::unique_ptr<System> makeSystem(MatrixSource source, bool isComplex,
                                   const Teuchos::RCP<const Comm>& comm);

}  // namespace wgmres
