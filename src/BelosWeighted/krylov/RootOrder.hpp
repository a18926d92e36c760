// Arranges the roots of a residual polynomial so that its product form is stable.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <vector>

namespace BelosWeighted::Details {

/// Leja order: each root is the one furthest, in the product of distances, from those before it,
/// which keeps the partial products moderate. With `keepsPairs` a root's conjugate follows it.
template <class Real>
std::vector<std::complex<Real>> inLejaOrder(std::vector<std::complex<Real>> roots,
                                            bool keepsPairs) {
  const auto isSecond = [&](auto root) { return keepsPairs && root.imag() < 0; };
  roots.erase(std::remove_if(roots.begin(), roots.end(), isSecond), roots.end());
  std::vector<std::complex<Real>> ordered;
  const auto distance = [&](std::complex<Real> root) {
    double sum = ordered.empty() ? std::abs(root) : 0;
    for (const auto earlier : ordered) sum += std::log(std::abs(root - earlier));
    return sum;
  };
  while (!roots.empty()) {
    const auto next = std::max_element(roots.begin(), roots.end(),
                                       [&](auto a, auto b) { return distance(a) < distance(b); });
    ordered.push_back(*next);
    if (keepsPairs && next->imag() != 0) ordered.push_back(std::conj(*next));
    roots.erase(next);
  }
  return ordered;
}

/// At an outlying root the other factors are huge, and magnify the rounding error of its own. Each
/// copy of the root, at the end, takes back about as many digits as the scalar has (Loe and
/// Morgan).
template <class Real>
std::vector<std::complex<Real>> withCopiesOfOutliers(const std::vector<std::complex<Real>>& roots,
                                                     bool keepsPairs) {
  const double digits = -std::log10(std::numeric_limits<Real>::epsilon());
  std::vector<std::complex<Real>> result = roots;
  for (std::size_t j = 0; j < roots.size(); ++j) {
    if (keepsPairs && roots[j].imag() < 0) continue;
    double growth = 0;
    for (std::size_t i = 0; i < roots.size(); ++i) {
      if (i != j) growth += std::log10(std::abs(Real(1) - roots[j] / roots[i]));
    }
    const double copies = std::ceil((std::min(growth, 4 * digits) - digits / 4) / (0.9 * digits));
    for (int copy = 0; copy < std::max(copies, 0.0); ++copy) {
      result.push_back(roots[j]);
      if (keepsPairs && roots[j].imag() != 0) result.push_back(std::conj(roots[j]));
    }
  }
  return result;
}

/// Whether the roots lie in one half plane, as those of a definite operator do.
template <class Real>
bool areOnOneSide(const std::vector<std::complex<Real>>& roots) {
  std::complex<Real> middle = 0;
  for (const auto root : roots) middle += root / std::abs(root);
  return std::all_of(roots.begin(), roots.end(),
                     [&](auto root) { return (root * std::conj(middle)).real() > 0; });
}

}  // namespace BelosWeighted::Details
