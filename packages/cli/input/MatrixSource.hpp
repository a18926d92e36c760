#pragma once

#include <optional>
#include <string>

#include "input/Formats.hpp"
#include "input/Generated.hpp"
#include "input/Ranks.hpp"

namespace wgmres {

/// A matrix before it is distributed: a stencil, or the rows that rank 0 has read.
struct MatrixSource {
  std::string name;
  int order = 0;
  bool isComplex = false;
  std::optional<Stencil> stencil;
  SparseRows rows;                      ///< On rank 0 only.
  std::optional<Values> rightHandSide;  ///< Set on every rank, filled on rank 0 only.
};

/// These are collective, and throw InputError on every rank or on none.
MatrixSource openMatrix(const std::string& fileOrGenerated, const Comm& comm,
                        const std::string& mapPath = "");
/// Every rank gets as many vectors as the file holds, but only those of rank 0 are filled.
std::vector<Values> openVectors(const std::string& path, const VectorRequest& request,
                                const Comm& comm);
SparseRows takeLocalRows(MatrixSource source, const Comm& comm, int first, int count);

/// Renumbers the columns as Tpetra likes them: the rank's own rows, which start at `first`, and
/// then the other columns that it uses. Returns the global indices of those others, ascending.
std::vector<int> localizeColumns(SparseRows& rows, int first);

}  // namespace wgmres
