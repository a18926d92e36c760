// Tpetra's classes for the scalars that the installed one lacks, from its definition headers.
#include <Tpetra_CrsMatrix.hpp>
#include <Tpetra_Vector.hpp>

#include <Tpetra_CrsMatrix_def.hpp>
#include <Tpetra_Details_getDiagCopyWithoutOffsets_def.hpp>
#include <Tpetra_Details_packCrsMatrix_def.hpp>
#include <Tpetra_Details_unpackCrsMatrixAndCombine_def.hpp>
#include <Tpetra_DistObject_def.hpp>
#include <Tpetra_LocalCrsMatrixOperator_def.hpp>
#include <Tpetra_MultiVector_def.hpp>
#include <Tpetra_RowMatrix_def.hpp>
#include <Tpetra_Vector_def.hpp>

namespace Tpetra {

using Local = Map<>::local_ordinal_type;
using Global = Map<>::global_ordinal_type;
using DefaultNode = Map<>::node_type;

TPETRA_MULTIVECTOR_INSTANT(std::complex<double>, Local, Global, DefaultNode)
TPETRA_MULTIVECTOR_INSTANT(float, Local, Global, DefaultNode)
template class Vector<std::complex<double>>;
template class Vector<float>;
template class CrsMatrix<std::complex<double>>;
template class CrsMatrix<float>;

}  // namespace Tpetra
