// GoogleTest under MPI: every rank runs every test, and a failure on any rank fails the program.
#include <gtest/gtest.h>
#include <Teuchos_CommHelpers.hpp>
#include <Tpetra_Core.hpp>

namespace {

/// Keeps ranks other than the first quiet, except about their failures.
class FailurePrinter : public testing::EmptyTestEventListener {
 public:
  explicit FailurePrinter(int rank) : rank_(rank) {}

  void OnTestPartResult(const testing::TestPartResult& result) override {
    if (result.failed()) std::cout << "Rank " << rank_ << ": " << result << std::endl;
  }

 private:
  int rank_;
};

/// Prints each skipped test with its reason on one line, for scripts/list_skipped.py.
class SkipPrinter : public testing::EmptyTestEventListener {
 public:
  void OnTestEnd(const testing::TestInfo& test) override {
    for (int i = 0; i < test.result()->total_part_count(); ++i) {
      const testing::TestPartResult& part = test.result()->GetTestPartResult(i);
      if (!part.skipped()) continue;
      std::cout << "Skipped test " << test.test_suite_name() << '.' << test.name() << ": "
                << part.message() << std::endl;
    }
  }
};

}  // namespace

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto comm = Tpetra::getDefaultComm();
  auto& listeners = testing::UnitTest::GetInstance()->listeners();
  if (comm->getRank() == 0) {
    listeners.Append(new SkipPrinter);
  } else {
    delete listeners.Release(listeners.default_result_printer());
    listeners.Append(new FailurePrinter(comm->getRank()));
  }
  const int failedHere = RUN_ALL_TESTS();
  const testing::UnitTest& tests = *testing::UnitTest::GetInstance();
  if (tests.test_to_run_count() == 0) {
    std::cout << "No test matches the filter." << std::endl;
    return 1;
  }
  int failed = 0;
  Teuchos::reduceAll(*comm, Teuchos::REDUCE_MAX, failedHere, Teuchos::outArg(failed));
  if (!failed && comm->getRank() == 0 && tests.successful_test_count() == 0) {
    std::cout << "All selected tests were skipped." << std::endl;  // ctest looks for this.
  }
  return failed;
}
