#pragma once

#include <cmath>
#include <stdexcept>
#include <string>

#include "BelosWeighted/analysis/EigenvectorSearch.hpp"
#include "BelosWeighted/analysis/LargestEntries.hpp"
#include "BelosWeighted/analysis/Localization.hpp"
#include "BelosWeighted/linalg/Vector.hpp"

namespace BelosWeighted {
namespace Details {

template <class OP>
void checkLocalizationInput(const Teuchos::RCP<const OP>& A, int p,
                            const LocalizationOptions& options) {
  const auto require = [](bool holds, const std::string& what) {
    if (!holds) throw std::invalid_argument("BelosWeighted::estimateLocalization: " + what + ".");
  };
  require(!A.is_null(), "the operator is null");
  require(A->getDomainMap()->isSameAs(*A->getRangeMap()),
          "the operator must be square, with the same domain and range Map");
  const auto n = A->getDomainMap()->getGlobalNumElements();
  require(p >= 1 && static_cast<Tpetra::global_size_t>(p) <= n,
          "p must be from 1 to the operator's order, " + std::to_string(n) + ", not " +
              std::to_string(p));
  require(options.tolerance >= 0 && options.tolerance < 1, "the tolerance must be in [0, 1)");
  require(options.maximumIterations >= 1, "maximumIterations must be at least 1");
}

/// loc_p of the pairs that the search chose, given their vectors in some basis.
template <class Search, class MV>
double localizationOf(const Search& search, const MV& vectors, int p) {
  double sum = 0;
  for (const int j : search.chosen()) {
    sum += shareInLargestEntries(*vectors.subView(search.columnsOf(j)), p);
  }
  return std::sqrt(sum / static_cast<double>(search.chosen().size()));
}

}  // namespace Details

template <class Scalar, class MV>
Localization<Scalar> estimateLocalization(
    const Teuchos::RCP<
        const Tpetra::Operator<typename MV::scalar_type, typename MV::local_ordinal_type,
                               typename MV::global_ordinal_type, typename MV::node_type>>& A,
    int p, const LocalizationOptions& options) {
  Details::checkLocalizationInput(A, p, options);
  const Details::EigenvectorSearch<Scalar, MV> search(A, p, options);

  Localization<Scalar> result;
  result.transform = "DCT";
  result.converged = search.converged();
  result.iterations = search.iterations();
  for (const int j : search.chosen()) {
    result.eigenvalues.push_back(search.pairs().values[j]);
    result.residualNorms.push_back(search.pairs().residualNorms[j]);
  }
  const auto map = A->getDomainMap();
  if (static_cast<Tpetra::global_size_t>(p) == map->getGlobalNumElements()) {
    result.plain = result.transformed = 1;  // Whatever the vectors are.
    return result;
  }
  if (search.chosen().empty()) return result;

  const MV& vectors = *search.pairs().vectors;
  const auto transform = Details::makeGlobalDct<MV>(map);
  const auto coefficients = Details::unsetVectors<MV>(map, vectors.getNumVectors());
  transform->apply(vectors, *coefficients);
  result.plain = Details::localizationOf(search, vectors, p);
  result.transformed = Details::localizationOf(search, *coefficients, p);
  return result;
}

#define BELOSWEIGHTED_LOCALIZATION(prefix, Scalar)          \
  prefix Localization<Scalar> estimateLocalization<Scalar>( \
      const Teuchos::RCP<const Tpetra::Operator<Scalar>>&, int, const LocalizationOptions&);

#define BELOSWEIGHTED_DECLARE(Scalar) BELOSWEIGHTED_LOCALIZATION(extern template, Scalar)
BELOSWEIGHTED_FOR_EACH_SCALAR(BELOSWEIGHTED_DECLARE)
#undef BELOSWEIGHTED_DECLARE

}  // namespace BelosWeighted
