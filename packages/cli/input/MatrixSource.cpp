#include "input/MatrixSource.hpp"

#include <algorithm>

#include "input/Files.hpp"
#include "input/InputError.hpp"

namespace wgmres {

MatrixSource openMatrix(const std::string& fileOrGenerated, const Comm& comm,
                        const std::string& mapPath) {
  MatrixSource source;
  source.name = fileOrGenerated;
  source.stencil = parseGenerated(fileOrGenerated);
  if (source.stencil) {
    if (!mapPath.empty()) throw InputError("--map needs a matrix file, not a generated problem");
    source.order = source.stencil->order();
    return source;
  }
  onRoot(comm, [&] {
    MatrixFile file = readMatrixFile(fileOrGenerated, mapPath);
    source.order = file.matrix.rowCount;
    source.rightHandSide = std::move(file.rightHandSide);
    source.rows = compress(std::move(file.matrix));
  });
  source.order = static_cast<int>(broadcast(comm, source.order));
  source.isComplex = broadcast(comm, source.rows.values.isComplex) != 0;
  if (broadcast(comm, source.rightHandSide.has_value()) != 0 && comm.getRank() != 0) {
    source.rightHandSide = Values();
  }
  return source;
}

std::vector<Values> openVectors(const std::string& path, const VectorRequest& request,
                                const Comm& comm) {
  std::vector<Values> vectors;
  onRoot(comm, [&] { vectors = readVectorFile(path, request); });
  vectors.resize(broadcast(comm, static_cast<long long>(vectors.size())));
  const bool isComplex = broadcast(comm, vectors[0].isComplex) != 0;
  for (Values& vector : vectors) vector.isComplex = isComplex;
  return vectors;
}

SparseRows takeLocalRows(MatrixSource source, const Comm& comm, int first, int count) {
  if (!source.stencil) return scatter(comm, std::move(source.rows), count);
  const Stencil stencil = *source.stencil;
  SparseRows rows;
  together(comm, [&] { rows = stencil.rows(first, count); });
  return rows;
}

std::vector<int> localizeColumns(SparseRows& rows, int first) {
  const auto count = static_cast<int>(rows.offsets.size() - 1);
  const auto isRemote = [=](int column) { return column < first || column - first >= count; };
  std::vector<int> remote;
  std::copy_if(rows.columns.begin(), rows.columns.end(), std::back_inserter(remote), isRemote);
  std::sort(remote.begin(), remote.end());
  remote.erase(std::unique(remote.begin(), remote.end()), remote.end());

  // [lower, own, higher] becomes [own, lower, higher], which ascends in the new numbers.
  for (int i = 0; i < count; ++i) {
    const std::size_t begin = rows.offsets[i];
    std::size_t own = begin;
    while (own < rows.offsets[i + 1] && rows.columns[own] < first) ++own;
    if (own == begin) continue;
    std::size_t higher = own;
    while (higher < rows.offsets[i + 1] && !isRemote(rows.columns[higher])) ++higher;
    const auto rotate = [=](auto* data) { std::rotate(data + begin, data + own, data + higher); };
    rotate(rows.columns.data());
    rotate(rows.values.real.data());
    if (rows.values.isComplex) rotate(rows.values.imaginary.data());
  }
  for (int& column : rows.columns) {
    column = isRemote(column)
                 ? count + (std::lower_bound(remote.begin(), remote.end(), column) - remote.begin())
                 : column - first;
  }
  return remote;
}

}  // namespace wgmres
