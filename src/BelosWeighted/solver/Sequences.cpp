#include "BelosWeighted/solver/Sequences.hpp"

#include "BelosWeighted/sequence/NamedStore.hpp"

namespace BelosWeighted {

void clearSequences() {
  Details::NamedStore::instance().clear();
}

}  // namespace BelosWeighted
