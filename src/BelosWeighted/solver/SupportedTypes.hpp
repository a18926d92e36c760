#pragma once

#include <Tpetra_MultiVector_fwd.hpp>
#include <Tpetra_Operator_fwd.hpp>

namespace BelosWeighted::Details {

/// Each adapter's header adds its types.
template <class Scalar, class MV, class OP>
inline constexpr bool isSupported = false;

template <class Scalar, class... Layout>
inline constexpr bool isSupported<Scalar, Tpetra::MultiVector<Scalar, Layout...>,
                                  Tpetra::Operator<Scalar, Layout...>> = true;

/// Naming Void gives one readable error, in place of many or of an undefined reference.
template <class Scalar, class MV, class OP>
struct IfSupported {
  static_assert(
      isSupported<Scalar, MV, OP>,
      "BelosWeighted does not support these Scalar, MV and OP. It takes Tpetra::MultiVector with "
      "Tpetra::Operator; Epetra_MultiVector with Epetra_Operator, if you include "
      "<BelosWeighted/Epetra.hpp>; Xpetra::MultiVector with Belos::OperatorT, if you include "
      "<BelosWeighted/Xpetra.hpp>; and Thyra::MultiVectorBase with Thyra::LinearOpBase, if you "
      "include <BelosWeighted/Thyra.hpp>. For any other type, such as Belos::MultiVec, put x and b "
      "in Tpetra::MultiVectors and wrap your operators as Tpetra::Operators, as "
      "example/MatrixFree.cpp does.");
  using Void = void;
};

}  // namespace BelosWeighted::Details
