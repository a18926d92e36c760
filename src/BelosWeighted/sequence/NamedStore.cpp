#include "BelosWeighted/sequence/NamedStore.hpp"

#include <Kokkos_Core.hpp>

#include <algorithm>
#include <utility>

#include "BelosWeighted/linalg/Communicator.hpp"
#include "BelosWeighted/policy/Rules.hpp"

namespace BelosWeighted::Details {

NamedStore& NamedStore::instance() {
  // Never destroyed: Kokkos may finalize, and call the hook, from an exit handler.
  static auto* const store = new NamedStore;
  return *store;
}

auto NamedStore::lease(const std::string& name, const std::function<bool(const Entry&)>& fits)
    -> std::shared_ptr<Entry> {
  const std::lock_guard lock(mutex_);
  const auto found = std::find_if(entries_.begin(), entries_.end(), [&](const auto& entry) {
    return !entry->isLeased && entry->name == name && fits(*entry);
  });
  if (found == entries_.end()) return nullptr;
  (*found)->isLeased = true;
  return *found;
}

auto NamedStore::add(const std::string& name, const std::type_info& type,
                     std::shared_ptr<void> object) -> std::shared_ptr<Entry> {
  const std::lock_guard lock(mutex_);
  if (!std::exchange(hasFinalizeHook_, true)) Kokkos::push_finalize_hook([this] { clear(); });
  if (!hasMpiHook_) hasMpiHook_ = callAtEndOfMpi([] { instance().clear(); });
  if (int(entries_.size()) >= mostStoredNames) {
    const auto idle = std::find_if(entries_.rbegin(), entries_.rend(),
                                   [](const auto& entry) { return !entry->isLeased; });
    entries_.erase(std::prev(idle == entries_.rend() ? entries_.end() : idle.base()));
  }
  entries_.push_front(std::make_shared<Entry>(Entry{name, &type, std::move(object)}));
  return entries_.front();
}

void NamedStore::forEach(const std::function<void(const Entry&)>& visit) {
  const std::lock_guard lock(mutex_);
  for (const auto& entry : entries_) visit(*entry);
}

void NamedStore::giveBack(const std::shared_ptr<Entry>& entry) {
  const std::lock_guard lock(mutex_);
  entry->isLeased = false;
  ++entry->uses;
  const auto found = std::find(entries_.begin(), entries_.end(), entry);
  if (found != entries_.end()) entries_.splice(entries_.begin(), entries_, found);
}

void NamedStore::remove(const std::shared_ptr<Entry>& entry) {
  const std::lock_guard lock(mutex_);
  entries_.remove(entry);
}

void NamedStore::clear(const std::string& name) {
  const std::lock_guard lock(mutex_);
  entries_.remove_if([&](const auto& entry) { return name.empty() || entry->name == name; });
}

}  // namespace BelosWeighted::Details
