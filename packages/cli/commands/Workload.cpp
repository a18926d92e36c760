#include "commands/Workload.hpp"

#include <algorithm>
#include <filesystem>

#include "commands/Preconditioning.hpp"
#include "input/InputError.hpp"
#include "output/OutputFile.hpp"
#include "output/Text.hpp"

namespace wgmres {
namespace {

/// The columns of one solve's b. With none, b is random.
using Block = std::vector<Values>;
using Matrices = std::vector<MatrixSource>;

void checkPaths(const Options& options, const std::optional<Deck>& deck) {
  std::vector<std::string> inputs = options.matrices;
  inputs.insert(inputs.end(), options.rightHandSides.begin(), options.rightHandSides.end());
  inputs.push_back(options.map);
  // A solution may replace its own guess, and a winner the parameters that it started from,
  // unless their file holds more.
  if (options.guess != options.out) inputs.push_back(options.guess);
  if (deck && (deck->file != options.save || !deck->isWholeFile)) inputs.push_back(deck->file);
  checkOutputs({options.out, options.history, options.plot, options.save}, inputs);
}

Matrices openMatrices(const Options& options, const Comm& comm) {
  Matrices matrices;
  for (const std::string& name : options.matrices) {
    matrices.push_back(openMatrix(name, comm, options.map));
    if (matrices.back().order == matrices[0].order) continue;
    throw InputError(name + " has " + counted(matrices.back().order, "row") + ", but " +
                     matrices[0].name + " has " + std::to_string(matrices[0].order) +
                     "; the matrices of a sequence must have one size");
  }
  return matrices;
}

/// Several columns are one solve, unless they are wanted in turn or each has its own matrix.
std::vector<Block> readBlocks(const Options& options, const VectorRequest& request,
                              const Comm& comm) {
  const std::size_t matrices = options.matrices.size();
  const bool isSplit = options.inTurn || (matrices > 1 && options.rightHandSides.size() == 1);
  std::vector<Block> blocks;
  for (const std::string& path : options.rightHandSides) {
    Block columns = openVectors(path, request, comm);
    if (isSplit) {
      for (Values& column : columns) blocks.push_back({std::move(column)});
    } else {
      blocks.push_back(std::move(columns));
    }
    if (options.warmStart && blocks.back().size() != blocks[0].size()) {
      throw InputError(path + " has " + counted(blocks.back().size(), "column") +
                       ", but --warm-start needs " + std::to_string(blocks[0].size()) +
                       ", as in the first solve");
    }
  }
  if (matrices > 1 && blocks.size() > 1 && blocks.size() != matrices) {
    throw InputError("there are " + std::to_string(matrices) + " matrices and " +
                     std::to_string(blocks.size()) +
                     " right-hand sides; give one of either, or as many of each");
  }
  return blocks;
}

/// The right-hand sides that the matrix files bring, unless --seed asks for random ones.
std::vector<Block> ownBlocks(const Options& options, Matrices& matrices) {
  std::vector<Block> blocks(matrices.size());
  for (std::size_t k = 0; k < matrices.size(); ++k) {
    std::optional<Values>& own = matrices[k].rightHandSide;
    if (own && !options.seed) blocks[k].push_back(std::move(*own));
  }
  return blocks;
}

bool isAnyComplex(const Matrices& matrices, const std::vector<Block>& blocks) {
  return std::any_of(matrices.begin(), matrices.end(), [](auto& A) { return A.isComplex; }) ||
         std::any_of(blocks.begin(), blocks.end(),
                     [](const Block& b) { return !b.empty() && b[0].isComplex; });
}

std::string firstToLast(const std::vector<std::string>& names) {
  return names.size() == 1 ? names[0] : names[0] + " to " + names.back();
}

std::string describeBlocks(const Options& options, const std::vector<Block>& blocks) {
  if (!options.rightHandSides.empty()) {
    const std::size_t columns = blocks[0].size();
    return firstToLast(options.rightHandSides) +
           (columns > 1 ? ", " + counted(columns, "column") +
                              " in one solve (compare's --in-turn parts them)"
                        : "");
  }
  const auto randomOnes = static_cast<std::size_t>(
      std::count_if(blocks.begin(), blocks.end(), [](const Block& b) { return b.empty(); }));
  if (randomOnes == 0) return "from the matrix file";
  return std::string(randomOnes < blocks.size() ? "from the matrix file, or else " : "") +
         "Normal(0,1), seed " + std::to_string(options.seed.value_or(0)) +
         (blocks.size() > 1 ? " and up" : "");
}

std::string describeSequence(const Options& options, std::size_t solves) {
  if (solves == 1) return "";
  return "Sequence: " + counted(solves, "solve") + " by one manager" +
         (options.warmStart ? ", each from the last solution\n" : "\n");
}

std::string titleOf(const Options& options) {
  std::vector<std::string> names = options.matrices;
  for (std::string& name : names) name = std::filesystem::path(name).filename();
  return firstToLast(names);
}

void setRightHandSides(const Systems& systems, std::vector<Block> blocks, std::uint64_t seed) {
  for (std::size_t k = 0; k < systems.size(); ++k) {
    Block b = blocks.size() == systems.size() ? std::move(blocks[k]) : Block(blocks[0]);
    if (b.empty()) {
      systems[k]->setRandomRightHandSide(seed + k);
    } else {
      systems[k]->setRightHandSides(std::move(b));
    }
  }
}

}  // namespace

Workload loadWorkload(const Options& options, const std::optional<Deck>& deck, Shape shape,
                      const CommPtr& comm) {
  onRoot(*comm, [&] { checkPaths(options, deck); });
  Matrices matrices = openMatrices(options, *comm);
  VectorRequest request{matrices[0].order, isAnyComplex(matrices, {}), shape};
  std::vector<Block> blocks = options.rightHandSides.empty() ? ownBlocks(options, matrices)
                                                             : readBlocks(options, request, *comm);
  const std::size_t columns = blocks[0].size();
  request.shape = shape == Shape::MostlyOneVector && columns > 1 ? shape : Shape::Vector;
  const Block guess = options.guess.empty() ? Block() : openVectors(options.guess, request, *comm);
  if (guess.size() > 1 && guess.size() != columns) {
    throw InputError(options.guess + " has " + counted(guess.size(), "column") + ", but b has " +
                     std::to_string(columns));
  }
  const bool isComplex = isAnyComplex(matrices, blocks) || (!guess.empty() && guess[0].isComplex);
  const std::string rightHandSides = "Right-hand side: " + describeBlocks(options, blocks) + '\n';

  Preconditioning preconditioning(options, deck);
  Systems systems;
  for (std::size_t k = 0; k < matrices.size(); ++k) {
    systems.push_back(makeSystem(std::move(matrices[k]), isComplex, comm));
    preconditioning.setUp(*systems.back(), options.matrices[k]);
  }
  while (systems.size() < blocks.size()) systems.push_back(systems[0]->withSameMatrix());
  setRightHandSides(systems, std::move(blocks), options.seed.value_or(0));
  if (!guess.empty()) {
    for (const auto& system : systems) system->setGuess(guess);
  }
  std::string summary = describeMatrix(firstToLast(options.matrices), *systems[0]) +
                        rightHandSides + describeSequence(options, systems.size()) +
                        (deck ? describe(*deck) : "") + preconditioning.summary();
  return {std::move(systems), std::move(summary), titleOf(options) + preconditioning.titleSuffix()};
}

}  // namespace wgmres
