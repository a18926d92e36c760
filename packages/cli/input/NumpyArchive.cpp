#include <algorithm>

#include "input/Fields.hpp"
#include "input/Numpy.hpp"
#include "input/ZipArchive.hpp"

namespace wgmres {
namespace {

using Names = std::vector<std::string>;

bool contains(const Names& names, const char* name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

bool namesArray(const std::string& name) {
  return name.size() >= 4 && name.compare(name.size() - 4, 4, ".npy") == 0;
}

Triplets readSparse(const Input& in, const ZipArchive& archive, Shape shape) {
  const auto integers = [&](const char* name) {
    return NumpyArray(*archive.open(name)).readIntegers();
  };
  const std::string format = NumpyArray(*archive.open("format.npy")).readWord();
  if (format != "csr" && format != "csc" && format != "coo") {
    in.fail("the matrix has SciPy's format " + inQuotes(format) + "; save A.tocsr() instead");
  }
  const Integers sizes = integers("shape.npy");
  if (sizes.size() != 2) in.fail("the sparse array must have two dimensions; reshape it");
  const Values values = NumpyArray(*archive.open("data.npy")).readValues();
  const Header header = makeHeader(in, sizes[0], sizes[1], static_cast<long long>(values.size()));
  if (format == "coo") {
    return fromCoordinates(in, header, shape, integers("row.npy"), integers("col.npy"), values);
  }
  return fromCompressed(in, header, shape, format == "csr" ? Order::ByRows : Order::ByColumns,
                        integers("indptr.npy"), integers("indices.npy"), values);
}

[[noreturn]] void refuse(const Input& in, const Names& names) {
  if (contains(names, "xl/workbook.xml") || contains(names, "content.xml")) {
    in.fail("the file is an Excel or OpenDocument workbook; save the sheet as CSV");
  }
  if (names.empty() || !std::all_of(names.begin(), names.end(), namesArray)) {
    in.fail("the file is a zip archive; unpack it first");
  }
  in.fail("the archive holds " + std::to_string(names.size()) + " arrays, such as " +
          inQuotes(names[0]) + "; write one to a file, with numpy.save or scipy.sparse.save_npz");
}

}  // namespace

bool isZipArchive(std::string_view head) {
  return head.substr(0, 4) == "PK\3\4";
}

Triplets readNumpyArchive(FileReader& in, Shape shape) {
  const ZipArchive archive(in);
  const Names names = archive.names();
  if (contains(names, "format.npy")) return readSparse(in, archive, shape);
  if (names.size() != 1 || !namesArray(names[0])) refuse(in, names);
  return NumpyArray(*archive.open(names[0])).readMatrix(shape);
}

}  // namespace wgmres
