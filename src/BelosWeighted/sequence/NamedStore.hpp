#pragma once

#include <functional>
#include <list>
#include <memory>
#include <mutex>
#include <string>
#include <typeinfo>

namespace BelosWeighted::Details {

/// The process's sequences, of any vector type, by name. It keeps the few that were used last, and
/// empties itself when Kokkos or MPI finalizes.
class NamedStore {
 public:
  struct Entry {
    std::string name;
    const std::type_info* type;
    std::shared_ptr<void> object;
    long long uses = 0;
    bool isLeased = true;
  };

  static NamedStore& instance();

  /// The entry of this name that fits and was used last, or null. One that is leased is passed
  /// over, so a solve inside another's preconditioner learns a sequence of its own.
  std::shared_ptr<Entry> lease(const std::string& name,
                               const std::function<bool(const Entry&)>& fits);

  /// A new entry, leased.
  std::shared_ptr<Entry> add(const std::string& name, const std::type_info& type,
                             std::shared_ptr<void> object);

  void forEach(const std::function<void(const Entry&)>& visit);
  void giveBack(const std::shared_ptr<Entry>& entry);
  void remove(const std::shared_ptr<Entry>& entry);

  /// Those of this name, or all if it is empty. A solve in progress keeps its own until it ends.
  void clear(const std::string& name = "");

 private:
  std::mutex mutex_;
  std::list<std::shared_ptr<Entry>> entries_;  ///< The one that was given back last comes first.
  bool hasFinalizeHook_ = false;
  bool hasMpiHook_ = false;
};

}  // namespace BelosWeighted::Details
