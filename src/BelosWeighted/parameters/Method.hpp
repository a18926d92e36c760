#pragma once

#include <string>

namespace BelosWeighted {

/// The two solver names. They differ only in their default parameters.
enum class Method {
  WeightedGmres,  ///< "Weighted GMRES": the method of Embree, Morgan and Nguyen.
  WeightedGcrodr  ///< "Weighted GCRODR": with deflation and recycling; the one to try first.
};

/// The name under which Belos::SolverFactory knows the method.
inline std::string toString(Method method) {
  return method == Method::WeightedGcrodr ? "Weighted GCRODR" : "Weighted GMRES";
}

}  // namespace BelosWeighted
