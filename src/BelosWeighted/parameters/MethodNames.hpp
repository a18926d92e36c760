#pragma once

#include <optional>

#include "BelosWeighted/parameters/Method.hpp"
#include "BelosWeighted/parameters/Parameter.hpp"

namespace BelosWeighted::Details {

/// In the order of their values.
inline constexpr Method allMethods[] = {Method::WeightedGmres, Method::WeightedGcrodr,
                                        Method::WGmres, Method::WGmresDr, Method::WGmresDct};

inline bool isPublished(Method method) {
  return method != Method::WeightedGmres && method != Method::WeightedGcrodr;
}

/// In any letter case.
inline std::optional<Method> methodNamed(const std::string& name) {
  for (const Method method : allMethods) {
    if (lowerCase(name) == lowerCase(toString(method))) return method;
  }
  return std::nullopt;
}

}  // namespace BelosWeighted::Details
