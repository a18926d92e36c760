#include "deck/Place.hpp"

#include "output/Text.hpp"

namespace wgmres {

std::string Place::path() const {
  return isTop() ? "/" : join(names_, "/");
}

std::optional<std::string> Place::word(const std::string& key) const {
  if (!list().isType<std::string>(key)) return std::nullopt;
  return list().get<std::string>(key);
}

Place Place::parent() const {
  Place result = *this;
  if (isTop()) return result;
  result.lists_.pop_back();
  result.names_.pop_back();
  return result;
}

Place Place::child(const std::string& sublist) const {
  Place result = *this;
  result.lists_.push_back(&list().sublist(sublist));
  result.names_.push_back(sublist);
  return result;
}

std::vector<Place> Place::children() const {
  std::vector<Place> result;
  for (const auto& item : list()) {
    if (item.second.isList()) result.push_back(child(item.first));
  }
  return result;
}

}  // namespace wgmres
