// The experiments of Embree, Morgan and Nguyen, "Weighted Inner Products for GMRES and GMRES-DR",
// arXiv:1607.00255, as settings of "W-GMRES".
#pragma once

#include <string>
#include <vector>

namespace wgmres {

struct Variant {
  std::string label;
  std::vector<std::string> assignments;
};

struct PaperTable {
  std::string title;
  std::string matrix;
  std::vector<Variant> columns;
  struct Row {
    int restart;
    std::vector<int> published;  ///< For each column; 0 where the paper's run hit its limit.
  };
  std::vector<Row> rows;
};

struct PaperFigure {
  std::string fileStem;
  std::string title;
  std::string matrix;
  std::vector<Variant> curves;
};

/// A matrix is a file's name without ".mtx", a generated problem, or one of these two, which have
/// the eigenvalues 0.01, 0.1, 3, 4, ..., 10.
inline constexpr const char* diagonalExample = "diagonal example";
inline constexpr const char* rotatedExample = "rotated example";

std::vector<PaperTable> paperTables();
std::vector<PaperFigure> paperFigures();

}  // namespace wgmres
