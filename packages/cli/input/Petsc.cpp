#include "input/Petsc.hpp"

#include "input/BinaryNumbers.hpp"
#include "input/Layouts.hpp"

namespace wgmres {
namespace {

constexpr long long firstClass = 1211211;
constexpr long long vectorClass = 1211214;
constexpr long long matrixClass = 1211216;
constexpr long long lastClass = 1211299;
constexpr long long denseMark = -1;  ///< Stands in the place of the number of entries.
constexpr NumberType realType{NumberType::Real, 8, true};

struct Object {
  long long classId = 0;  ///< 0 if the bytes start no object.
  NumberType integer;     ///< PETSc's integers have 32 or 64 bits, as it was configured.
};

Object objectAt(std::string_view bytes) {
  for (const std::size_t width : {4, 8}) {
    const NumberType integer{NumberType::Signed, width, true};
    const long long id = bytes.size() < width ? 0 : decodeInteger(bytes, integer);
    if (id >= firstClass && id <= lastClass) return {id, integer};
  }
  return {};
}

Object nextObject(FileReader& in) {
  return objectAt(in.peek(8));
}

bool isBetweenObjects(FileReader& in) {
  return in.peek(1).empty() || nextObject(in).classId != 0;
}

/// The file does not say whether it is complex. It is if the object goes on after `count` reals.
Values readScalars(FileReader& in, long long count) {
  const std::string what = "values (which must be in double precision)";
  std::vector<double> numbers = readReals(in, realType, count, what);
  if (isBetweenObjects(in)) return toValues(std::move(numbers), false);
  const std::vector<double> rest = readReals(in, realType, count, "values (taken to be complex)");
  if (!isBetweenObjects(in)) in.fail("the file goes on after the values that its header claims");
  numbers.insert(numbers.end(), rest.begin(), rest.end());
  return toValues(std::move(numbers), true);
}

Integers readRowStarts(FileReader& in, NumberType integer, const Header& header) {
  Integers starts{0};
  for (const long long length : readIntegers(in, integer, header.rows, "row lengths")) {
    if (length < 0 || length > header.entries - starts.back()) break;
    starts.push_back(starts.back() + length);
  }
  if (static_cast<long long>(starts.size()) <= header.rows || starts.back() != header.entries) {
    in.fail("the row lengths do not add up to the " + std::to_string(header.entries) +
            " entries that the header claims");
  }
  return starts;
}

/// `shapeOf` is asked once the values are read, when the next object can be seen.
template <class ShapeOf>
Triplets readMatrix(FileReader& in, const ShapeOf& shapeOf) {
  const NumberType integer = nextObject(in).integer;
  const Integers sizes = readIntegers(in, integer, 4, "sizes");
  Header header = makeHeader(in, sizes[1], sizes[2], sizes[3]);
  if (header.entries == denseMark) {
    header.entries = header.rows * header.columns;
    const Values values = readScalars(in, header.entries);
    return fromDense(in, header, shapeOf(), Order::ByRows, values);
  }
  if (header.entries < 0) in.fail("the header claims a negative number of entries");
  const Integers starts = readRowStarts(in, integer, header);
  const Integers columns = readIntegers(in, integer, header.entries, "column indices");
  const Values values = readScalars(in, header.entries);
  return fromCompressed(in, header, shapeOf(), Order::ByRows, starts, columns, values);
}

Values readVector(FileReader& in) {
  return readScalars(in, readIntegers(in, nextObject(in).integer, 2, "sizes")[1]);
}

}  // namespace

bool isPetscBinary(std::string_view head) {
  return objectAt(head).classId != 0;
}

MatrixFile readPetscSystem(FileReader& in) {
  if (const long long id = nextObject(in).classId; id != matrixClass) {
    in.fail(std::string("the file starts with a PETSc ") + (id == vectorClass ? "Vec" : "object") +
            ", but a Mat is needed");
  }
  MatrixFile file{readMatrix(in, [] { return Shape::Square; }), std::nullopt};
  if (nextObject(in).classId == vectorClass) {
    file.rightHandSide = readVector(in);
    checkLength(in, file.rightHandSide->size(), file.matrix.rowCount);
    if (file.rightHandSide->isComplex != file.matrix.values.isComplex) {
      in.fail("only one of the matrix and the vector is complex; is the file truncated?");
    }
  }
  if (!in.peek(1).empty()) in.warn("only the first matrix and a vector right after it are read");
  return file;
}

std::vector<Values> readPetscVectors(FileReader& in, const VectorRequest& request) {
  const auto isAtVector = [&in] { return nextObject(in).classId == vectorClass; };
  std::vector<Values> vectors;
  if (nextObject(in).classId == matrixClass) {
    const Triplets matrix =
        readMatrix(in, [&] { return isAtVector() ? Shape::Square : request.shape; });
    if (!isAtVector()) vectors = toVectors(in, matrix, request);
  }
  while (isAtVector()) {
    vectors.push_back(readVector(in));
    checkLength(in, vectors.back().size(), request.length);
    if (vectors.back().isComplex != vectors[0].isComplex) {
      in.fail("only some of the vectors are complex; is the file truncated?");
    }
  }
  if (!in.peek(1).empty()) in.fail("the file holds a PETSc object that is not a Vec");
  checkVectorCount(in, vectors.size(), request);
  return vectors;
}

}  // namespace wgmres
