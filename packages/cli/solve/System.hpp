// A distributed system A x = b behind an interface that names no Tpetra type, so that only one
// file of the program pays for compiling Tpetra and Belos. Every function is collective.
#pragma once

#include <complex>
#include <cstdint>
#include <memory>

#include "input/MatrixSource.hpp"
#include "solve/Meter.hpp"
#include "solve/Settings.hpp"

namespace wgmres {

enum class Preconditioner { None, Jacobi, Ilu, Amg };

/// What a solver manager says about its own solve.
struct Claim {
  bool converged = false;
  int iterations = 0;
  bool lostAccuracy = false;
  /// Only our solvers give these.
  std::optional<int> restarts;
  std::string reason, explanation;
  std::vector<double> history;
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

class System {
 public:
  virtual ~System() = default;

  virtual const Comm& comm() const = 0;
  virtual long long order() const = 0;
  virtual long long entries() const = 0;
  virtual bool isComplex() const = 0;
  virtual bool isLeftPreconditioned() const = 0;

  /// Rank 0 passes all values.
  virtual void setRightHandSide(Values b) = 0;
  virtual void setRandomRightHandSide(std::uint64_t seed) = 0;
  virtual void setGuess(Values x) = 0;
  virtual void precondition(Preconditioner kind, bool onLeft) = 0;

  /// Sets x to the guess; or to zero, which is exact, if b is zero.
  virtual StartingNorms restart() = 0;
  /// Improves x. The meter sees each product with A. Exceptions pass through.
  virtual Claim solve(const Settings& settings, Meter& meter) = 0;
  /// ||b - A x||_2
  virtual double residualNorm() const = 0;
  /// x, on rank 0.
  virtual Values solution() const = 0;

  /// Estimates the `count` eigenpairs of A that are nearest to zero, and their localisation.
  virtual Analysis analyze(int count) const = 0;
};

/// Throws InputError for a complex system if Tpetra has no complex scalars.
std::unique_ptr<System> makeSystem(MatrixSource source, bool isComplex,
                                   const Teuchos::RCP<const Comm>& comm);

}  // namespace wgmres
