// The library knows these classes by their names alone, so a rename in Trilinos must fail here.
#include <Ifpack2_AdditiveSchwarz.hpp>
#include <Ifpack2_Chebyshev.hpp>
#include <Ifpack2_Diagonal.hpp>
#include <Ifpack2_ILUT.hpp>
#include <Ifpack2_IdentitySolver.hpp>
#include <Ifpack2_RILUK.hpp>
#include <Ifpack2_Relaxation.hpp>
#include <MueLu_TpetraOperator.hpp>
#include <Teko_StratimikosFactory.hpp>
#include <Teko_TpetraBlockPreconditioner.hpp>
#include <Thyra_Ifpack2PreconditionerFactory.hpp>
#include <Thyra_MueLuPreconditionerFactory.hpp>

// FROSch's headers need Scotch's, which not every installation has.
#if __has_include(<Thyra_FROSchFactory_decl.hpp>) && __has_include(<ptscotch.h>)
#include <Thyra_FROSchFactory_decl.hpp>
#else
namespace Thyra {
template <class...>
class FROSchFactory;
}
#endif

#include "BelosWeighted/linalg/ForeignClasses.hpp"
#include "ReusingApplication.hpp"

namespace StratimikosTest {

TEST(ForeignClasses, EachNameMatchesItsClass) {
  using namespace BelosWeighted::Details;
  using Rows = Tpetra::RowMatrix<double>;
  using Local = Matrix::local_ordinal_type;
  using Global = Matrix::global_ordinal_type;
  using Node = Matrix::node_type;
  const std::vector<const std::type_info*> inOrder = {
      &typeid(Ifpack2::RILUK<Rows>),
      &typeid(Ifpack2::ILUT<Rows>),
      &typeid(Ifpack2::Relaxation<Rows>),
      &typeid(Ifpack2::Chebyshev<Rows>),
      &typeid(Ifpack2::Diagonal<Rows>),
      &typeid(Ifpack2::IdentitySolver<Rows>),
      &typeid(Ifpack2::AdditiveSchwarz<Rows>),
      &typeid(Thyra::Ifpack2PreconditionerFactory<Matrix>),
      &typeid(MueLu::TpetraOperator<double, Local, Global, Node>),
      &typeid(Thyra::MueLuPreconditionerFactory<double, Local, Global, Node>),
      &typeid(Thyra::FROSchFactory<double, Local, Global, Node>*),
      &typeid(Maker),
      &typeid(Teko::StratimikosFactory),
      &typeid(Teko::TpetraHelpers::TpetraBlockPreconditioner)};
  ASSERT_EQ(inOrder.size(), std::size(foreignClasses));
  for (std::size_t i = 0; i < inOrder.size(); ++i) {
    EXPECT_EQ(foreignClassOf(*inOrder[i]), foreignClasses[i].second) << foreignClasses[i].first;
  }
  EXPECT_EQ(foreignClassOf(typeid(Matrix)), ForeignClass::Unknown);
}

}  // namespace StratimikosTest
