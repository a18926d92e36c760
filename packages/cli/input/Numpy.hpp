// NumPy's .npy arrays, and the .npz archives of NumPy and SciPy.
#pragma once

#include "input/Layouts.hpp"

namespace wgmres {

/// An array whose header has been read. One of the read functions may follow.
class NumpyArray {
 public:
  explicit NumpyArray(ByteReader& in);

  /// An array of one dimension gives a column.
  Triplets readMatrix(Shape shape);
  Values readValues();
  Integers readIntegers();
  /// One short ASCII string.
  std::string readWord();

 private:
  void expectEnd();

  ByteReader& in_;
  std::string type_;  ///< Such as "<f8".
  Order order_ = Order::ByRows;
  Integers extents_;
  long long count_ = 1;
};

bool isNumpyArray(std::string_view head);
bool isZipArchive(std::string_view head);
/// Reads a sparse matrix of SciPy's, or the only array of an archive.
Triplets readNumpyArchive(FileReader& in, Shape shape);

}  // namespace wgmres
