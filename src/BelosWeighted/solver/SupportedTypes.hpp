#pragma once

#include <Tpetra_MultiVector_fwd.hpp>
#include <Tpetra_Operator_fwd.hpp>

#include <type_traits>

class Epetra_MultiVector;

namespace Thyra {
template <class Scalar>
class MultiVectorBase;
}

namespace Xpetra {
template <class Scalar, class LocalOrdinal, class GlobalOrdinal, class Node>
class MultiVector;
}

namespace BelosWeighted::Details {

/// Whether some header of ours could support the class. If so, leaving it out is an error, and no
/// reason to run stock.
template <class MV>
inline constexpr bool hasAdapter = std::is_same_v<MV, Epetra_MultiVector>;
template <class... Arguments>
inline constexpr bool hasAdapter<Tpetra::MultiVector<Arguments...>> = true;
template <class Scalar, class LO, class GO, class Node>
inline constexpr bool hasAdapter<Xpetra::MultiVector<Scalar, LO, GO, Node>> = true;
template <class Scalar>
inline constexpr bool hasAdapter<Thyra::MultiVectorBase<Scalar>> = true;

/// Each adapter's header adds its types.
template <class Scalar, class MV, class OP>
inline constexpr bool isSupported = false;

template <class Scalar, class... Layout>
inline constexpr bool isSupported<Scalar, Tpetra::MultiVector<Scalar, Layout...>,
                                  Tpetra::Operator<Scalar, Layout...>> = true;

template <class Scalar, class MV, class OP>
inline constexpr bool isLeftToStock = !hasAdapter<MV> && !isSupported<Scalar, MV, OP>;

/// Naming Void gives one readable error, in place of many or of an undefined reference.
template <class Scalar, class MV, class OP>
struct IfSupported {
  static_assert(
      isSupported<Scalar, MV, OP>,
      "BelosWeighted does not support these Scalar, MV and OP. It takes Tpetra::MultiVector with "
      "Tpetra::Operator or Belos::OperatorT; Epetra_MultiVector with Epetra_Operator, if you "
      "include "
      "<BelosWeighted/Epetra.hpp>; Xpetra::MultiVector with Belos::OperatorT, if you include "
      "<BelosWeighted/Xpetra.hpp>; and Thyra::MultiVectorBase with Thyra::LinearOpBase, if you "
      "include <BelosWeighted/Thyra.hpp>. For any other type, such as Belos::MultiVec, put x and b "
      "in Tpetra::MultiVectors and wrap your operators as Tpetra::Operators, as "
      "example/MatrixFree.cpp does.");
  using Void = void;
};

template <class Scalar, class MV, class OP>
using UnlessLeftToStock =
    typename std::enable_if_t<!isLeftToStock<Scalar, MV, OP>, IfSupported<Scalar, MV, OP>>::Void;

}  // namespace BelosWeighted::Details
