// What a solve allocates, launches and communicates. Counts only: times belong to the benchmark.
#include <malloc.h>

#include "support/AddressSpaceLimit.hpp"
#include "support/Files.hpp"
#include "support/KokkosEvents.hpp"

namespace {
int collectives = 0;
}

#ifdef HAVE_TPETRACORE_MPI
#include <mpi.h>

// MPI's profiling interface lets a program see the calls of the libraries that it links.
#define COUNT(name, parameters, arguments) \
  extern "C" int MPI_##name parameters {   \
    ++collectives;                         \
    return PMPI_##name arguments;          \
  }
// Each collective that needs no displacements, in its blocking form and in the other.
#define EXPAND(...) __VA_ARGS__
#define COUNT_BOTH(blocking, immediate, parameters, arguments) \
  COUNT(blocking, parameters, arguments)                       \
  COUNT(immediate, (EXPAND parameters, MPI_Request * request), (EXPAND arguments, request))
#define COUNT_REDUCTION(blocking, immediate)                                                  \
  COUNT_BOTH(blocking, immediate,                                                             \
             (const void* in, void* out, int n, MPI_Datatype type, MPI_Op op, MPI_Comm comm), \
             (in, out, n, type, op, comm))
#define COUNT_EXCHANGE(blocking, immediate)                                                   \
  COUNT_BOTH(blocking, immediate,                                                             \
             (const void* in, int n, MPI_Datatype type, void* out, int m, MPI_Datatype other, \
              MPI_Comm comm),                                                                 \
             (in, n, type, out, m, other, comm))
#define COUNT_ROOTED(blocking, immediate)                                                     \
  COUNT_BOTH(blocking, immediate,                                                             \
             (const void* in, int n, MPI_Datatype type, void* out, int m, MPI_Datatype other, \
              int root, MPI_Comm comm),                                                       \
             (in, n, type, out, m, other, root, comm))

COUNT_REDUCTION(Allreduce, Iallreduce)
COUNT_REDUCTION(Scan, Iscan)
COUNT_REDUCTION(Exscan, Iexscan)
COUNT_REDUCTION(Reduce_scatter_block, Ireduce_scatter_block)
COUNT_EXCHANGE(Allgather, Iallgather)
COUNT_EXCHANGE(Alltoall, Ialltoall)
COUNT_ROOTED(Gather, Igather)
COUNT_ROOTED(Scatter, Iscatter)
COUNT_BOTH(Barrier, Ibarrier, (MPI_Comm comm), (comm))
COUNT_BOTH(Bcast, Ibcast, (void* data, int n, MPI_Datatype type, int root, MPI_Comm comm),
           (data, n, type, root, comm))
COUNT_BOTH(Reduce, Ireduce,
           (const void* in, void* out, int n, MPI_Datatype type, MPI_Op op, int root,
            MPI_Comm comm),
           (in, out, n, type, op, root, comm))
COUNT(Comm_dup, (MPI_Comm comm, MPI_Comm* result), (comm, result))
COUNT(Comm_split, (MPI_Comm comm, int colour, int key, MPI_Comm* result),
      (comm, colour, key, result))
#endif

namespace tests {
namespace {

/// A system large enough that its vectors dwarf all scratch space. Nothing converges on it.
struct Cost : testing::Test {
  static constexpr bool isOnHost =
      Kokkos::SpaceAccessibility<Kokkos::HostSpace, Map::execution_space::memory_space>::accessible;

  Cost() : trial(convection(60000), randomVector(60000)) {
    const auto identity = [](auto& x, auto& y) { y.update(1, x, 0); };
    trial.problem->setLeftPrec(rcp(new FunctionOperator<>(trial.map, identity)));
    trial.problem->setRightPrec(rcp(new FunctionOperator<>(trial.map, identity)));
    trial.problem->setProblem();
  }

  void solve(int iterations) {
    trial.x->putScalar(0);
    solveFromPresentX(iterations);
  }

  void solveFromPresentX(int iterations) {
    trial.set("Maximum Iterations", iterations).solver.solve();
    EXPECT_EQ(trial.iterations(), iterations);
  }

  /// The peak number of vectors in a first solve, after which a second must allocate nothing.
  double vectorsStored() {
    KokkosEvents events;
    solve(45);
    events.allocations.clear();
    solve(45);
    EXPECT_EQ(events.allocations, std::vector<std::string>());
    return events.peakBytes / vectorBytes();
  }

  double vectorBytes() const {
    return (isOnHost ? 1.0 : 2.0) * sizeof(double) * trial.x->getLocalLength();
  }

  Trial<> trial;
};

TEST_F(Cost, WeightedGmresStoresAtMostSixMoreVectorsThanItsRestartLength) {
  trial.shape(20, 0, 0).set("Apply Cost", "Cheap");
  const double stored = vectorsStored();
  EXPECT_LE(stored, 20 + 6);
  EXPECT_GT(stored, 20);
}

TEST_F(Cost, StorageFollowsTheStepsTakenAndNotTheCeiling) {
  trial.shape(1000, 9, 1).set("Apply Cost", "Cheap");
  int steps = 7;
  trial.solver.setDebugStatusTest(rcp(
      new FunctionTest([&](Iteration& iteration) { return iteration.getNumIters() == steps; })));
  const KokkosEvents events;
  const auto heap = [] { return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd); };
  const double before = heap();
  for (; steps < 100; steps *= 8) {
    trial.x->putScalar(0);
    trial.solver.reset(Belos::RecycleSubspace);
    trial.solver.solve();
    EXPECT_LE(events.peakBytes / vectorBytes(), 1.25 * steps + 10);
    // One dense array of the full order would take 8 MB.
    EXPECT_LT(heap() - before - events.liveBytes, 1e6);
  }
}

TEST_F(Cost, ASequenceStoresAtMostFiftyVectorsBeyondAPlainBasis) {
  // Stock GMRES writes to its basis and to four more vectors.
  for (const auto& [shift, blocks] : {std::pair{8.0, 300}, {0.2, 15}}) {
    Trial sequence(convection(60000, shift), randomVector(60000), Method::WeightedGcrodr);
    sequence.problem->setRightPrec(trial.problem->getRightPrec());
    sequence.set("Num Blocks", blocks);
    const KokkosEvents events;
    int longest = 0;
    for (int solve = 0; solve < 4; ++solve) {
      sequence.b->putScalar(0);
      sequence.b->getDataNonConst(0)[100 * solve] = 1;
      sequence.x->putScalar(0);
      sequence.problem->setProblem();
      EXPECT_EQ(sequence.solver.solve(), Belos::Converged);
      longest = std::max(longest, std::min(sequence.iterations(), blocks));
    }
    EXPECT_LE(events.peakBytes / vectorBytes(), longest + 1 + 4 + 50) << shift;
  }
}

TEST_F(Cost, ACycleThatCannotGrowRestartsWhereItIs) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "The address sanitizer cannot run under a limit on the address space.";
#endif
  const int n = 400000 * trial.map->getComm()->getSize();
  const auto map = uniformMap(n);
  const auto spread = rcp(new Tpetra::Vector<double>(map));
  const auto x = rcp(new MultiVector<double>(map, 1)), b = rcp(new MultiVector<double>(map, 1));
  spread->randomize(0.02, 1);
  b->putScalar(1);
  const auto a = rcp(new FunctionOperator<>(
      map, [&](auto& in, auto& out) { out.elementWiseMultiply(1, *spread, in, 0); }));
  trial.solver.setProblem(rcp(new Problem<>(a, x, b)));
  trial.set("Num Blocks", 500).solver.reset(Belos::Problem);

  std::optional<AddressSpaceLimit> limit;
  if (map->getComm()->getRank() == 0) limit.emplace(30 * sizeof(double) * 400000);
  const auto result = trial.solver.solve();
  limit.reset();

  EXPECT_EQ(result, Belos::Converged);
  EXPECT_LE(trueResidual<double>(*a, *x, *b), 1e-8);
  EXPECT_TRUE(trial.report().wasShortOfMemory);
  EXPECT_GT(trial.report().restarts, 0);
}

TEST_F(Cost, AStepOfSeveralColumnsIsOneAllReduce) {
  trial.pose(convection(600), {randomVector(600, 1), randomVector(600, 2), randomVector(600, 3)});
  const auto count = [&](int steps) {
    trial.x->putScalar(0);
    trial.problem->setProblem();
    collectives = 0;
    trial.set("Num Blocks", 20).set("Maximum Iterations", steps).solver.solve();
    EXPECT_EQ(trial.iterations(), 3 * steps);
    return collectives;
  };
  count(18);
  const int more = count(18);
  EXPECT_EQ(more - count(8), trial.map->getComm()->getSize() > 1 ? 10 : 0);
}

TEST_F(Cost, RecyclingAndCorrectionsAddTwoAndThreeVectorsEach) {
  trial.shape(12, 5, 2);
  EXPECT_LE(vectorsStored(), 12 + 2 * 5 + 3 * 2 + 8);
}

TEST_F(Cost, TheBlockDctAddsNoVector) {
  trial.shape(12, 5, 2).set("Transform", "Block DCT");
  EXPECT_LE(vectorsStored(), 12 + 2 * 5 + 3 * 2 + 8);
}

TEST_F(Cost, FlexibleModeAddsOneForEachSearchVector) {
  trial.shape(12, 5, 2).set("Flexible Gmres", true);
  EXPECT_LE(vectorsStored(), (12 + 2 * 5 + 3 * 2 + 8) + (12 + 6 + 2));
}

TEST_F(Cost, ASingleBasisHalvesTheKrylovVectors) {
  trial.shape(20, 0, 0).set("Basis Precision", "Single");
  EXPECT_LE(vectorsStored(), 20 / 2 + 8);
}

TEST_F(Cost, AStepIsOneCollectiveAndTwoPassesOverTheBasis) {
  trial.shape(20, 4, 0);
  const auto count = [&](int iterations) {
    trial.solver.reset(Belos::RecycleSubspace);
    const KokkosEvents events;
    collectives = 0;
    solve(iterations);
    const auto isPass = [](const std::string& label) {
      return label.find("Kernels::gram") != std::string::npos ||
             label.find("Kernels::combine") != std::string::npos;
    };
    return std::pair(collectives,
                     std::count_if(events.launches.begin(), events.launches.end(), isPass));
  };
  solve(45);
  const auto [fewReduces, fewPasses] = count(45);
  const auto [moreReduces, morePasses] = count(55);
  EXPECT_EQ(moreReduces - fewReduces, trial.map->getComm()->getSize() > 1 ? 10 : 0);
  // The restart at the end may differ by a copy of the best x.
  EXPECT_NEAR(morePasses - fewPasses, 20, 1);
}

TEST(Collectives, OfAStepWithItsShareOfTheRestartsBesideStocks) {
  if (Tpetra::getDefaultComm()->getSize() == 1) GTEST_SKIP() << "One rank has none.";
  Trial trial(convection(6000), randomVector(6000));
  const auto ofStep =
      [&](Belos::SolverManager<double, MultiVector<double>, Operator<double>>& solver) {
        const auto ofSolve = [&](int steps) {
          const auto list = Teuchos::parameterList();
          list->set("Num Blocks", 30).set("Maximum Iterations", steps);
          solver.setParameters(list);
          trial.x->putScalar(0);
          trial.problem->setProblem();
          solver.setProblem(trial.problem);
          collectives = 0;
          solver.solve();
          EXPECT_EQ(solver.getNumIters(), steps);
          return collectives;
        };
        ofSolve(61);
        return (ofSolve(301) - ofSolve(61)) / 240.0;
      };
  BelosWeighted::PseudoBlockGmresSolMgr<double, MultiVector<double>, Operator<double>> theLine;
  theLine.setParameters(Teuchos::parameterList(ParameterList().set("Independent Solves", true)));
  const double ours = ofStep(theLine), stock = ofStep(*Factory<>().create("GMRES", Teuchos::null));
  const double single = ofStep(*Factory<>().create("TPETRA GMRES SINGLE REDUCE", Teuchos::null));
  std::printf("Collectives a step: ours %.2f, stock %.2f, single reduce %.2f\n", ours, stock,
              single);
  EXPECT_LE(ours, 1 + 9 / 30.0);  // A deflated restart has seven or eight.
  EXPECT_GE(stock, 3);
  EXPECT_GE(single, 1);
}

TEST_F(Cost, OurKernelsAndViewsAreLabelledAndNoVectorIsCopiedThroughTheHost) {
  trial.shape(12, 5, 2).set("Weighting", "Random").set("Transform", "Auto");
  solve(1);
  trial.x->putScalar(0);  // Tpetra labels this kernel just "fill".
  const KokkosEvents events;
  solveFromPresentX(30);
  int ours = 0;
  for (const auto* labels : {&events.launches, &events.allocations}) {
    for (const std::string& label : *labels) {
      const auto startsWith = [&](const char* prefix) { return label.rfind(prefix, 0) == 0; };
      ours += startsWith("BelosWeighted::");
      EXPECT_TRUE(startsWith("BelosWeighted::") || startsWith("Kokkos") || startsWith("Tpetra") ||
                  startsWith("MV::") || startsWith("DualView::") ||
                  label.find("Tpetra") != std::string::npos)
          << label;
    }
  }
  EXPECT_GT(ours, 60);
  // Tpetra's own copies, into the operator's column Map, are one for each apply.
  const auto isVector = [&](const auto& copy) { return copy.bytes >= trial.x->getLocalLength(); };
  EXPECT_LE(std::count_if(events.copies.begin(), events.copies.end(), isVector),
            trial.map->getComm()->getSize() > 1 ? trial.report().operatorApplies + 1 : 1);
}

TEST(Memory, AThousandSolvesDoNotGrowIt) {
  Trial trial(convection(24, 1), randomVector(24), Method::WeightedGcrodr);
  trial.shape(6, 3, 1).set("Record History", true).set("Transform", "Block DCT");
  const auto heapAfter = [&](int solves) {
    for (int i = 0; i < solves; ++i) {
      trial.x->putScalar(0);
      trial.solver.reset(Belos::Problem);
      EXPECT_EQ(trial.set("Convergence Tolerance", 1e-4).solver.solve(), Belos::Converged);
    }
    return static_cast<double>(mallinfo2().uordblks + mallinfo2().hblkhd);
  };
  const double warm = heapAfter(200);
  // The smallest leak, one block of 32 bytes in each solve, would be twice this.
  EXPECT_LT(heapAfter(1000) - warm, 16000);
}

}  // namespace
}  // namespace tests
