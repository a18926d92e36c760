// Writes small files in each format, and reads them back as dense arrays.
#pragma once

#include <gtest/gtest.h>

#include <complex>
#include <map>

#include "input/Files.hpp"
#include "input/InputError.hpp"

namespace wgmres::test {

/// The rows of a matrix, or a list of vectors.
using Dense = std::vector<std::vector<std::complex<double>>>;
using Members = std::map<std::string, std::string>;

inline const Dense sampleMatrix = {{4, 0, -1.5}, {0.25, 30, 0}, {0, -2, 5}};
inline const Dense sampleVector = {{1.5, 0, -3}};
inline const VectorRequest oneVector{3, false, Shape::Vector};
inline const VectorRequest manyVectors{3, false, Shape::Vectors};

/// `type` is NumPy's name of a real or an integer type, such as "<f8" or ">i4".
std::string pack(const std::string& type, const std::vector<double>& numbers);
std::string npy(const std::string& type, const std::string& shape, const std::string& data,
                bool byColumns = false);
std::string npyList(const std::string& type, const std::vector<double>& numbers);
std::string zipped(const Members& members, bool isDeflated = false);

/// These hold sampleMatrix or sampleVector.
Members scipyMembers(const std::string& format);
std::string petscMatrix(const std::string& integer = ">i4");
std::string petscVector(const std::string& integer = ">i4");
/// Its Map lists the global indices 70, 5000000000 and 12, and has index base 12.
std::string tpetraMatrix();
std::string tpetraMap();

/// The path of a file with these contents, in a folder that lasts as long as the program.
std::string fileWith(const std::string& contents, const std::string& name = "file");
Dense matrixIn(const std::string& contents, const std::string& map = "");
Dense vectorsIn(const std::string& contents, const VectorRequest& request = oneVector);

std::string replaced(std::string text, const std::string& old, const std::string& with);

void expectMatrixRefused(const std::string& contents, const std::string& cause,
                         const std::string& map = "");
void expectVectorsRefused(const std::string& contents, const std::string& cause,
                          const VectorRequest& request = oneVector);

/// Collects what is written to standard error while it lives.
class Warnings {
 public:
  Warnings() : original_(std::cerr.rdbuf(text_.rdbuf())) {}
  ~Warnings() { std::cerr.rdbuf(original_); }
  bool mention(const std::string& phrase) const {
    return text_.str().find(phrase) != std::string::npos;
  }

 private:
  std::ostringstream text_;
  std::streambuf* original_;
};

}  // namespace wgmres::test
