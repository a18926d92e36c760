// The public functions that act on the whole process.
#include "BelosWeighted/dropin/ManagerChoice.hpp"
#include "BelosWeighted/dropin/UserDefaults.hpp"
#include "BelosWeighted/sequence/NamedStore.hpp"
#include "BelosWeighted/solver/Registration.hpp"
#include "BelosWeighted/solver/Sequences.hpp"

namespace BelosWeighted {

void clearSequences() {
  Details::NamedStore::instance().clear();
}

void setDefaults(const Teuchos::ParameterList& list) {
  Details::UserDefaults::set(list);
}

void useStockSolvers(bool useStock) {
  Details::requestStock(useStock);
}

}  // namespace BelosWeighted
