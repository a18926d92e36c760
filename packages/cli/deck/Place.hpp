#pragma once

#include <Teuchos_ParameterList.hpp>

#include <optional>
#include <string>
#include <vector>

namespace wgmres {

/// A list inside a file, and the way to it. The file's top list must outlive it.
class Place {
 public:
  explicit Place(const Teuchos::ParameterList& top) : lists_{&top}, names_{""} {}

  const Teuchos::ParameterList& list() const { return *lists_.back(); }
  const std::string& name() const { return names_.back(); }
  /// Such as "/Piro/NOX/Linear Solver"; "/" for the top.
  std::string path() const;
  bool isTop() const { return lists_.size() == 1; }
  bool has(const std::string& sublist) const { return list().isSublist(sublist); }
  std::optional<std::string> word(const std::string& key) const;

  /// The top is its own parent.
  Place parent() const;
  Place child(const std::string& sublist) const;
  std::vector<Place> children() const;

 private:
  std::vector<const Teuchos::ParameterList*> lists_;
  std::vector<std::string> names_;
};

}  // namespace wgmres
