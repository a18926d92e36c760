// Arranges the roots of a residual polynomial so that its product form is stable.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <limits>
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

/// At an outlying root the later factors are huge, and magnify the rounding error that its own has
/// left (Loe and Morgan). So a copy follows whenever that error has grown back to the size of the
/// input, and at the end if it has grown by a quarter of the scalar's digits.
template <class Real>
std::vector<std::complex<Real>> withCopiesOfOutliers(const std::vector<std::complex<Real>>& roots,
                                                     bool keepsPairs) {
  const double digits = -std::log10(std::numeric_limits<Real>::epsilon());
  std::vector<std::complex<Real>> result;
  std::vector<double> growth(roots.size());
  const auto append = [&](std::size_t j) {
    const std::size_t end = j + (keepsPairs && roots[j].imag() != 0 ? 2 : 1);
    for (std::size_t k = j; k < std::min(end, roots.size()); ++k) {
      result.push_back(roots[k]);
      for (std::size_t i = 0; i < roots.size(); ++i) {
        const double factor = std::log10(std::abs(Real(1) - roots[i] / roots[k]));
        growth[i] = i >= j && i < end ? 0 : std::max(growth[i] + factor, 0.0);
      }
    }
    return end;
  };
  for (std::size_t next = 0; next < roots.size();) {
    next = append(next);
    const double limit = next < roots.size() ? digits : digits / 4;
    for (std::size_t j = 0; j < std::min(next, roots.size()); ++j) {
      if (growth[j] > limit) append(j);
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
