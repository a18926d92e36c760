#pragma once

#include <Kokkos_Core.hpp>

#include <atomic>
#include <deque>

#include "FactoryPreconditioner.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

/// Finds a kept preconditioner for an application that makes a new preconditioner object for each
/// solve. One hangs on its matrix's graph, and goes with that.
class PreconditionerCache {
 public:
  using Pointer = FactoryPreconditioner::Pointer;

  /// One that nobody holds and that fits, or else a new one. Collective.
  Pointer take(const Recipe& recipe, const Matrix& a) {
    Shelf& ofGraph = shelfOf(a);
    Pointer found = idleIn(ofGraph, recipe, a);
    const bool isNewGraph = ofGraph.empty();
    if (!found) found = idleIn(*recent_, recipe, a);
    if (!isSameOnAllRanks(*a.getComm(), found ? found->id() : 0) || !found)
      found = std::make_shared<FactoryPreconditioner>(newId(a));
    put(found, ofGraph, mostForOneGraph);
    if (isNewGraph) watchForNewGraphs(found, a);
    return found;
  }

 private:
  using Shelf = std::deque<Pointer>;

  static constexpr std::size_t mostForOneGraph = 4;
  /// The last object often still lives when the next is made.
  static constexpr std::size_t mostRecent = 2;

  static Shelf& shelfOf(const Matrix& a) {
    constexpr const char* name = "BelosWeighted::PreconditionerCache";
    using Data = std::shared_ptr<Shelf>;
    auto graph = a.getCrsGraph();
    if (Teuchos::get_optional_extra_data<Data>(graph, name).is_null())
      Teuchos::set_extra_data(std::make_shared<Shelf>(), name, Teuchos::inOutArg(graph));
    return *Teuchos::get_extra_data<Data>(graph, name);
  }

  static Pointer idleIn(const Shelf& shelf, const Recipe& recipe, const Matrix& a) {
    const auto found = std::find_if(shelf.begin(), shelf.end(), [&](const Pointer& kept) {
      return kept->isIdle() && kept->fitsHere(recipe, a);
    });
    return found == shelf.end() ? nullptr : *found;
  }

  static void put(const Pointer& kept, Shelf& shelf, std::size_t room) {
    shelf.erase(std::remove(shelf.begin(), shelf.end(), kept), shelf.end());
    shelf.push_front(kept);
    if (shelf.size() > room) shelf.pop_back();
  }

  static long long newId(const Matrix& a) {
    static std::atomic<long long> last = 0;
    return last = Collective<long long>(a.getComm()).max(last + 1);
  }

  /// An application that assembles each matrix from nothing has a new graph object each time. Once
  /// one has the size of the last, we hold on to its preconditioner ourselves.
  void watchForNewGraphs(const Pointer& kept, const Matrix& a) {
    const auto size = a.getRowMap()->getGlobalNumElements();
    if (std::exchange(lastSize_, size) != size) return recent_->clear();
    put(kept, *recent_, mostRecent);
    if (std::exchange(hasFinalizeHook_, true)) return;
    Kokkos::push_finalize_hook([shelf = std::weak_ptr<Shelf>(recent_)] {
      if (const auto alive = shelf.lock()) alive->clear();
    });
  }

  std::shared_ptr<Shelf> recent_ = std::make_shared<Shelf>();
  Tpetra::global_size_t lastSize_ = 0;
  bool hasFinalizeHook_ = false;
};

}  // namespace BelosWeighted::Details::ThyraAdapter
