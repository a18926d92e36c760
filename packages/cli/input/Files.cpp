#include "input/Files.hpp"

#include "input/EntryList.hpp"
#include "input/Fields.hpp"
#include "input/Hypre.hpp"
#include "input/Numpy.hpp"
#include "input/Petsc.hpp"

namespace wgmres {
namespace {

constexpr std::size_t longestSignature = 8;

/// Whether a file without a banner starts with Matrix Market's sizes of a vector.
bool startsWithSizes(std::string_view head, int length, bool matrixIsComplex) {
  Fields fields;
  std::size_t firstCount = 0;
  long long lines = 0;
  while (!(head = trim(head)).empty() && lines <= length) {
    const std::string_view line = head.substr(0, head.find_first_of("\r\n"));
    head.remove_prefix(line.size());
    split(line.substr(0, line.find_first_of("%#")), fields);
    if (fields.empty()) continue;
    if (++lines > 1) {
      // Two plain columns may start with "length 1" too, but then they have a line fewer.
      if (!matrixIsComplex || firstCount != 2 || fields.size() != 2) return true;
    } else if ((firstCount = fields.size()) < 2 || firstCount > 3 ||
               parseInteger(fields[0]) != length || parseInteger(fields[1]) != 1) {
      return false;
    }
  }
  return lines > length || (lines > 1 && length > 1000);
}

/// Nothing, if the file is neither .npy nor .npz.
std::optional<Triplets> readNumpy(FileReader& file, Shape shape) {
  if (isNumpyArray(file.peek(longestSignature))) return NumpyArray(file).readMatrix(shape);
#ifdef WGMRES_HAVE_LIBZIP
  if (isZipArchive(file.peek(longestSignature))) return readNumpyArchive(file, shape);
#endif
  return std::nullopt;
}

MatrixFile readMatrixText(LineReader in) {
  if (!hasBanner(in.head())) {
    if (isHarwellBoeing(in.head())) return readHarwellBoeing(in);
    if (isHypreMatrix(in.head())) return {readHypreMatrix(in), std::nullopt};
    if (isMatlabText(in.head())) return {readMatlabText(in), std::nullopt};
  }
  return {readMatrixMarket(in, Shape::Square), std::nullopt};
}

std::vector<Values> readVectorText(LineReader in, const VectorRequest& request) {
  if (hasBanner(in.head()) || startsWithSizes(in.head(), request.length, request.matrixIsComplex)) {
    return toVectors(in, readMatrixMarket(in, request.shape), request);
  }
  if (isHypreVector(in.head(), request.length)) return {readHypreVector(in, request.length)};
  return readPlainVectors(in, request);
}

}  // namespace

MatrixFile readMatrixFile(const std::string& path, const std::string& mapPath) {
  if (!mapPath.empty()) {
    LineReader in(path);
    LineReader mapFile(mapPath);
    return {readTpetraDump(in, mapFile), std::nullopt};
  }
  FileReader file(path);
  if (isPetscBinary(file.peek(longestSignature))) return readPetscSystem(file);
  if (auto matrix = readNumpy(file, Shape::Square)) return {std::move(*matrix), std::nullopt};
  return readMatrixText(LineReader(std::move(file)));
}

std::vector<Values> readVectorFile(const std::string& path, const VectorRequest& request) {
  FileReader file(path);
  if (isPetscBinary(file.peek(longestSignature))) return readPetscVectors(file, request);
  if (const auto array = readNumpy(file, request.shape)) return toVectors(file, *array, request);
  return readVectorText(LineReader(std::move(file)), request);
}

}  // namespace wgmres
