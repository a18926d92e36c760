#include "simulations/Snapshots.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

#include "simulations/Simulations.hpp"

namespace bench {
namespace {

/// A (x) C, where C has ones on its diagonal, 0.3 above and -0.1 below.
Teuchos::RCP<Matrix> coupled(const Matrix& a, int fields) {
  using Index = Matrix::global_ordinal_type;
  const auto local = a.getLocalMatrixHost();
  const auto map = Teuchos::rcp(new Tpetra::Map<>(
      a.getGlobalNumRows() * fields, std::size_t(local.numRows()) * fields, 0, a.getComm()));
  auto result = Teuchos::rcp(new Matrix(map, std::size_t{7} * fields));
  for (int i = 0; i < local.numRows() * fields; ++i) {
    for (auto k = local.graph.row_map(i / fields); k < local.graph.row_map(i / fields + 1); ++k) {
      for (int j = 0; j < fields; ++j) {
        const Index column = a.getColMap()->getGlobalElement(local.graph.entries(k)) * fields + j;
        const double value = local.values(k) * (j == i % fields ? 1 : j > i % fields ? 0.3 : -0.1);
        result->insertGlobalValues(map->getGlobalElement(i), 1, &value, &column);
      }
    }
  }
  result->fillComplete();
  return result;
}

}  // namespace

Teuchos::RCP<Matrix> snapshot(const std::string& name) {
  std::istringstream words(name);
  std::string model;
  int cells = 0, fields = 0;
  char dash = 0;
  std::getline(words, model, '-') >> cells >> dash >> fields;
  const auto isIt = [&](const Simulation& simulation) { return simulation.name == model; };
  const auto found = std::find_if(simulations().begin(), simulations().end(), isIt);
  if (found == simulations().end() || fields < 1) return Teuchos::null;
  const Mesh mesh(found->dimensions, cells);
  Course run{mesh};
  Coefficients equation;
  for (; run.step < 10; ++run.step) {
    run.x = mesh.field([&](int i) {
      return std::pow(std::sin(4 * mesh.centre(i)[0] + 2 * mesh.centre(i)[1]), 2);
    });
    equation = found->next(run);
  }
  return coupled(*mesh.assemble(equation, Teuchos::null), fields);
}

}  // namespace bench
