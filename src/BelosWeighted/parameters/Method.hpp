#pragma once

#include <string>

namespace BelosWeighted {

/// The solver names. All run one solver, and differ in their default parameters.
///
/// The last three are the methods of Embree, Morgan and Nguyen (arXiv:1607.00255) as published.
/// Under them "Num Blocks" is the paper's m, which includes the k "Num Recycled Blocks". Under the
/// first two it counts only the new Krylov vectors of a cycle.
enum class Method {
  WeightedGmres,   ///< "Weighted GMRES": residual weights, with a guard against stagnation.
  WeightedGcrodr,  ///< "Weighted GCRODR": with deflation and recycling; the one to try first.
  WGmres,          ///< "W-GMRES": restarted GMRES, weighted by the residual at each restart.
  WGmresDr,        ///< "W-GMRES-DR": the same with deflated restarts.
  WGmresDct        ///< "W-GMRES-DCT": weighted by the cosine transform of the residual.
};

/// The name under which Belos::SolverFactory knows the method.
inline std::string toString(Method method) {
  constexpr const char* names[] = {"Weighted GMRES", "Weighted GCRODR", "W-GMRES", "W-GMRES-DR",
                                   "W-GMRES-DCT"};
  return names[static_cast<int>(method)];
}

}  // namespace BelosWeighted
