#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <vector>

#include "BelosWeighted/gmres/Result.hpp"

namespace BelosWeighted::Details {

/// The scaled residuals of one column after some iteration.
struct LogEntry {
  int column = 0;
  double preconditioned = 1;
  double plain = 1;
  bool hasConverged = false;
};

/// One check of stock's status tests, on the columns that it would have in hand.
struct LogRow {
  int iteration = 0;
  std::vector<LogEntry> entries;
  bool passes = false;
  bool startsBlock = false;
  bool isCorrection = false;  ///< It brings the verdict on a row that has been given already.
};

/// Takes the iterations of the columns in any interleaving, and gives rows in the order of a stock
/// manager: block after block, each as soon as it is known.
class LogOrder {
 public:
  /// Pseudo-block GMRES `dropsConverged` columns from its block; block GMRES waits for all.
  LogOrder(int columns, int blockSize, bool dropsConverged,
           std::function<void(const LogRow&)> show);

  /// Each column gives all its iterations in turn, from 0, or none. One that `mayBeLast` waits for
  /// what follows it.
  void iteration(const LogEntry& entry, bool mayBeLast);
  /// The column begins again from 0. In company, the rows that have been shown stand.
  void rewind(int column);
  void finish(int column, const Result& result);

 private:
  struct Column {
    std::deque<LogEntry> waiting;
    bool mayHaveEnded = false;
    int shownBefore = 0;  ///< Iterations to pass over after a rewind.
    std::optional<LogEntry> last;
    int iterations = 0;  ///< Known with `last`.
  };

  void startBlock(int first);
  void showKnownRows();
  bool isKnown(int column) const;
  bool hasEnded(int column) const;
  LogRow currentRow() const;
  void advance(const LogRow& shown);

  std::vector<Column> columns_;
  int blockSize_;
  bool dropsConverged_;
  std::function<void(const LogRow&)> show_;
  std::vector<int> inHand_;
  int blockEnd_ = 0;
  int iteration_ = 0;
  bool startsBlock_ = true;
};

}  // namespace BelosWeighted::Details
