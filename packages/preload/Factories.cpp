// Adds the one line for Belos' factories, as the library is loaded.
#include <BelosWeighted.hpp>
#ifdef PRELOAD_HAS_EPETRA
#include <BelosWeighted/Epetra.hpp>
#endif
#ifdef PRELOAD_HAS_XPETRA
#include <BelosWeighted/Xpetra.hpp>
#endif

#include <cstdlib>
#include <string>

namespace {

/// The program's children need not be Trilinos programs. The script has put this library first.
void leaveEnvironment() {
  const char* const value = std::getenv("LD_PRELOAD");
  const std::string all = value ? value : "";
  const std::size_t end = all.find(':');
  if (all.substr(0, end).find("BelosWeightedPreload") == std::string::npos) return;
  end == std::string::npos ? unsetenv("LD_PRELOAD") : setenv("LD_PRELOAD", &all[end + 1], 1);
}

template <class MV>
void replaceWithOperatorT() {
  BelosWeighted::replaceStockSolvers<typename MV::scalar_type, MV, Belos::OperatorT<MV>>();
}

struct Line {
  Line() {
    leaveEnvironment();
#define BELOSWEIGHTED_REPLACE(Scalar)           \
  BelosWeighted::replaceStockSolvers<Scalar>(); \
  replaceWithOperatorT<Tpetra::MultiVector<Scalar>>();
    BELOSWEIGHTED_FOR_EACH_SCALAR(BELOSWEIGHTED_REPLACE)
#ifdef PRELOAD_HAS_EPETRA
    BelosWeighted::replaceStockSolvers<double, Epetra_MultiVector, Epetra_Operator>();
#endif
#ifdef PRELOAD_HAS_XPETRA
    using Map = Tpetra::Map<>;
    replaceWithOperatorT<Xpetra::MultiVector<double, Map::local_ordinal_type,
                                             Map::global_ordinal_type, Map::node_type>>();
#endif
  }
};

/// The libraries that this one links are initialised first, and with them Belos' lists of
/// factories.
const Line line;

}  // namespace
