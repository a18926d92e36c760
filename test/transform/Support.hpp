// Scalars, Maps and the DCT's defining sum, for the tests of transforms and localisation.
#pragma once

#include <gtest/gtest.h>
#include <Teuchos_CommHelpers.hpp>
#include <Tpetra_Core.hpp>
#include <Tpetra_Vector.hpp>

#include <cmath>
#include <complex>
#include <limits>
#include <vector>

#include "BelosWeighted/Config.hpp"

namespace transform_test {

using Map = Tpetra::Map<>;
using MapPtr = Teuchos::RCP<const Map>;
using CommPtr = Teuchos::RCP<const Teuchos::Comm<int>>;
using Index = Map::global_ordinal_type;
using Values = std::vector<std::complex<double>>;

template <class Ignored, class... Rest>
using TypesAfterFirst = testing::Types<Rest...>;
#define TRANSFORM_TEST_APPEND(Scalar) , Scalar
using Scalars = TypesAfterFirst<void BELOSWEIGHTED_FOR_EACH_SCALAR(TRANSFORM_TEST_APPEND)>;
#undef TRANSFORM_TEST_APPEND

template <class Scalar>
constexpr bool isComplex = Teuchos::ScalarTraits<Scalar>::isComplex;

template <class Scalar>
double epsilon() {
  return Teuchos::ScalarTraits<Scalar>::eps();
}

/// Drops the imaginary part for a real Scalar.
template <class Scalar>
Scalar narrow(std::complex<double> value) {
  if constexpr (isComplex<Scalar>) {
    return Scalar(value);
  } else {
    return static_cast<Scalar>(value.real());
  }
}

/// n values with no pattern, which Scalar holds exactly.
template <class Scalar>
Values irregularValues(int n, int salt = 0) {
  Values values(n);
  for (int i = 0; i < n; ++i) {
    const double angle = 1.0 * i * i + salt + 1;
    values[i] = narrow<Scalar>({std::sin(angle), std::cos(3 * angle)});
  }
  return values;
}

/// y[k] = sqrt((k == 0 ? 1 : 2) / n) sum_j x[j] cos(pi k (2j + 1) / 2n), or the transpose, on
/// each block of the values.
Values definingSum(const Values& x, int blockSize, bool transposed);

inline MapPtr uniformMap(Index n, const CommPtr& comm = Tpetra::getDefaultComm(), Index base = 0) {
  return Teuchos::rcp(new Map(n, base, comm));
}

inline MapPtr listedMap(const std::vector<Index>& indices, Index base = 0,
                        const CommPtr& comm = Tpetra::getDefaultComm()) {
  const auto unknown = Teuchos::OrdinalTraits<Tpetra::global_size_t>::invalid();
  return Teuchos::rcp(new Map(unknown, Teuchos::ArrayView<const Index>(indices), base, comm));
}

template <class MV>
void setColumn(MV& v, int column, const Values& values) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    v.replaceLocalValue(i, column, narrow<typename MV::scalar_type>(values[i]));
  }
}

template <class MV>
Values getColumn(const MV& v, int column) {
  const auto data = v.getData(column);
  return Values(data.begin(), data.end());
}

/// The largest difference; infinite if one is not a number.
inline double distance(const Values& a, const Values& b) {
  double largest = a.size() == b.size() ? 0 : HUGE_VAL;
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
    const double difference = std::abs(a[i] - b[i]);
    largest = std::isnan(difference) ? HUGE_VAL : std::max(largest, difference);
  }
  return largest;
}

/// The local part of the operator's product with the vector whose local part is x.
template <class Scalar>
Values product(const Tpetra::Operator<Scalar>& transform, const Values& x, bool transposed) {
  Tpetra::MultiVector<Scalar> in(transform.getDomainMap(), 1), out(transform.getRangeMap(), 1);
  setColumn(in, 0, x);
  out.putScalar(Teuchos::ScalarTraits<Scalar>::nan());
  transform.apply(in, out, transposed ? Teuchos::CONJ_TRANS : Teuchos::NO_TRANS);
  EXPECT_EQ(getColumn(in, 0), x) << "The input changed.";
  return getColumn(out, 0);
}

/// "To rounding", for entries of size 1.
template <class Scalar>
double roundingBound(int n) {
  return 8 * epsilon<Scalar>() * std::log2(n + 2.0);
}

template <class Action>
void expectRefusal(const Action& action, const std::string& words) {
  try {
    action();
    ADD_FAILURE() << "Nothing was thrown; expected: " << words;
  } catch (const std::invalid_argument& error) {
    EXPECT_NE(std::string(error.what()).find(words), std::string::npos) << error.what();
  }
}

}  // namespace transform_test
