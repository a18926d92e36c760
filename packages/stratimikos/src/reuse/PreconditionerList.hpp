// What we read in a preconditioner's list. We never change it.
#pragma once

#include <Teuchos_ParameterList.hpp>

#include <algorithm>
#include <cmath>

#include "BelosWeighted/adapters/thyra/Types.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

inline Teuchos::ParameterList listOf(const PreconditionerFactory& maker) {
  return maker.getParameterList().is_null() ? Teuchos::ParameterList() : *maker.getParameterList();
}

/// Whether test(key, entry) holds for an entry at any depth.
template <class Test>
bool hasEntry(const Teuchos::ParameterList& list, const Test& test) {
  return std::any_of(list.begin(), list.end(), [&](const auto& item) {
    return item.second.isList() ? hasEntry(list.sublist(item.first), test)
                                : test(item.first, item.second.getAny(false));
  });
}

template <class Value>
bool holds(const Teuchos::any& entry, const Value& value) {
  return entry.type() == typeid(Value) && Teuchos::any_cast<Value>(entry) == value;
}

inline bool holdsNan(const Teuchos::any& value) {
  return value.type() == typeid(double) && std::isnan(Teuchos::any_cast<double>(value));
}

/// Teuchos' own comparison fails on the NaN that Ifpack2's defaults hold. It throws for an entry
/// that it cannot compare.
inline bool holdSameValues(const Teuchos::ParameterList& a, const Teuchos::ParameterList& b) {
  const auto isInB = [&](const auto& item) {
    const Teuchos::ParameterEntry* other = b.getEntryPtr(item.first);
    if (!other || other->isList() != item.second.isList()) return false;
    if (other->isList()) return holdSameValues(a.sublist(item.first), b.sublist(item.first));
    const Teuchos::any &x = other->getAny(false), &y = item.second.getAny(false);
    return x == y || (holdsNan(x) && holdsNan(y));
  };
  return a.numParams() == b.numParams() && std::all_of(a.begin(), a.end(), isInB);
}

/// MueLu reuses nothing under a list of the advanced kind, which a file may hold too. Its Chebyshev
/// smoother keeps the row sums of its first matrix.
inline bool allowsMueLuRefresh(const Teuchos::ParameterList& list) {
  const auto asksForRowSums = [](const std::string& key, const Teuchos::any& value) {
    return key.find("rowsumabs") != std::string::npos && holds(value, true);
  };
  return !list.isParameter("Hierarchy") && !list.isParameter("xml parameter file") &&
         !hasEntry(list, asksForRowSums);
}

inline bool reusesInMueLu(const Teuchos::ParameterList& list) {
  return hasEntry(list, [](const std::string& key, const Teuchos::any& value) {
    return key == "reuse: type" && !holds<std::string>(value, "none");
  });
}

/// Without initialize(), Schwarz keeps the overlap's old rows, and block relaxation its old blocks.
inline bool allowsSchwarzRefresh(const Teuchos::ParameterList& list, int ranks) {
  return !hasEntry(list, [&](const std::string& key, const Teuchos::any& value) {
    if (key == "schwarz: overlap level") return ranks > 1 && !holds(value, 0);
    const bool namesInner = key.find("preconditioner name") != std::string::npos ||
                            key.find("solver name") != std::string::npos;
    return namesInner && !holds<std::string>(value, "RILUK") &&
           !holds<std::string>(value, "ILUT") && !holds<std::string>(value, "");
  });
}

}  // namespace BelosWeighted::Details::ThyraAdapter
