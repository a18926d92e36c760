#include "Samples.hpp"

#include <unistd.h>
#include <zip.h>

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <fstream>

namespace wgmres::test {
namespace {

struct ScratchFolder {
  ScratchFolder() { std::filesystem::create_directory(path); }
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }
  std::filesystem::path path =
      std::filesystem::temp_directory_path() / ("readers_test." + std::to_string(getpid()));
};

std::uint64_t bitsOf(double number, const std::string& type) {
  if (type[1] != 'f') return static_cast<std::uint64_t>(static_cast<long long>(number));
  const auto single = static_cast<float>(number);
  std::uint32_t narrow = 0;
  std::uint64_t wide = 0;
  std::memcpy(&narrow, &single, sizeof narrow);
  std::memcpy(&wide, &number, sizeof wide);
  return type[2] == '4' ? narrow : wide;
}

template <class Read>
void expectRefused(const Read& read, const std::string& cause) {
  try {
    read();
    ADD_FAILURE() << "Accepted, but expected: " << cause;
  } catch (const InputError& error) {
    EXPECT_PRED_FORMAT2(testing::IsSubstring, cause, error.what());
  }
}

}  // namespace

std::string pack(const std::string& type, const std::vector<double>& numbers) {
  const int width = type[2] - '0';
  std::string bytes;
  for (const double number : numbers) {
    for (int k = 0; k < width; ++k) {
      bytes += static_cast<char>(bitsOf(number, type) >> 8 * (type[0] == '>' ? width - 1 - k : k));
    }
  }
  return bytes;
}

std::string npy(const std::string& type, const std::string& shape, const std::string& data,
                bool byColumns) {
  const std::string header = "{'descr': '" + type +
                             "', 'fortran_order': " + (byColumns ? "True" : "False") +
                             ", 'shape': (" + shape + "), }\n";
  return "\x93NUMPY" + pack("<u2", {1, static_cast<double>(header.size())}) + header + data;
}

std::string npyList(const std::string& type, const std::vector<double>& numbers) {
  return npy(type, std::to_string(numbers.size()) + ",", pack(type, numbers));
}

std::string zipped(const Members& members, bool isDeflated) {
  const std::string path = fileWith("", "zip");
  zip_t* archive = zip_open(path.c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr);
  for (const auto& [name, bytes] : members) {
    zip_source_t* source = zip_source_buffer(archive, bytes.data(), bytes.size(), 0);
    const zip_int64_t index = zip_file_add(archive, name.c_str(), source, 0);
    zip_set_file_compression(archive, index, isDeflated ? ZIP_CM_DEFLATE : ZIP_CM_STORE, 0);
    zip_file_set_mtime(archive, index, 1000000000, 0);
  }
  EXPECT_EQ(zip_close(archive), 0);
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

Members scipyMembers(const std::string& format) {
  const bool byColumns = format == "csc";
  Members members = {{"format.npy", npy("|S3", "", format)},
                     {"shape.npy", npyList("<i8", {3, 3})},
                     {"data.npy", byColumns ? npyList("<f8", {4, 0.25, 30, -2, -1.5, 5})
                                            : npyList("<f8", {4, -1.5, 0.25, 30, -2, 5})}};
  if (format == "coo") {
    members["row.npy"] = npyList("<i4", {0, 0, 1, 1, 2, 2});
  } else {
    members["indptr.npy"] = npyList("<i4", {0, 2, 4, 6});
  }
  members[format == "coo" ? "col.npy" : "indices.npy"] =
      byColumns ? npyList("<i8", {0, 1, 1, 2, 0, 2}) : npyList("<i4", {0, 2, 0, 1, 1, 2});
  return members;
}

std::string petscMatrix(const std::string& integer) {
  return pack(integer, {1211216, 3, 3, 6, 2, 2, 2, 0, 2, 0, 1, 1, 2}) +
         pack(">f8", {4, -1.5, 0.25, 30, -2, 5});
}

std::string petscVector(const std::string& integer) {
  return pack(integer, {1211214, 3}) + pack(">f8", {1.5, 0, -3});
}

std::string tpetraMatrix() {
  return "%%MatrixMarket matrix coordinate real general\n3 3 6\n59 59 4\n59 1 -1.5\n"
         "4999999989 59 0.25\n4999999989 4999999989 30\n1 4999999989 -2\n1 1 5\n";
}

std::string tpetraMap() {
  return "%%MatrixMarket matrix array integer general\n% A Map\n6 1\n70\n0\n5000000000\n0\n12\n1\n";
}

std::string fileWith(const std::string& contents, const std::string& name) {
  static const ScratchFolder folder;
  const std::filesystem::path path = folder.path / name;
  std::filesystem::remove(path);  // Some file systems flush a file that is overwritten.
  std::ofstream(path, std::ios::binary) << contents;
  return path;
}

Dense matrixIn(const std::string& contents, const std::string& map) {
  const Triplets entries =
      readMatrixFile(fileWith(contents), map.empty() ? "" : fileWith(map, "map")).matrix;
  Dense matrix(entries.rowCount, Dense::value_type(entries.columnCount));
  forEachEntry(entries, [&](int i, int j, std::complex<double> x) { matrix.at(i).at(j) += x; });
  return matrix;
}

Dense vectorsIn(const std::string& contents, const VectorRequest& request) {
  Dense vectors;
  for (const Values& values : readVectorFile(fileWith(contents), request)) {
    vectors.emplace_back();
    for (std::size_t k = 0; k < values.size(); ++k) vectors.back().push_back(values[k]);
  }
  return vectors;
}

std::string replaced(std::string text, const std::string& old, const std::string& with) {
  return text.replace(text.find(old), old.size(), with);
}

void expectMatrixRefused(const std::string& contents, const std::string& cause,
                         const std::string& map) {
  expectRefused([&] { matrixIn(contents, map); }, cause);
}

void expectVectorsRefused(const std::string& contents, const std::string& cause,
                          const VectorRequest& request) {
  expectRefused([&] { vectorsIn(contents, request); }, cause);
}

}  // namespace wgmres::test
