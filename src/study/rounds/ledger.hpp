// A study's table of runs, read with its options. It is the whole state of ask and tell.
#pragma once

#include "options/options.hpp"
#include "study/space/space.hpp"
#include "table/runs.hpp"

namespace lkr {

// The inputs are those of the option `ranges`, and the responses those of `response_names` or of
// the role response. A row without responses has failed, unless its run_status is "pending".
struct Ledger {
  Ledger(const Frame& table, const Options& options);

  // The levels of an input are those of its range, and then any others that the table has.
  Signature signature;
  Space space = {{}, {}};
  Texts input_constraints;
  std::vector<ResponseLimit> limits;

  Runs runs;                // For a fit. Its failed runs are without the pending ones.
  Matrix x, y;              // A row for each of the table's.
  Indices failed, pending;  // Its rows.

  Index budget = 0;
  Index initial_runs = 0;  // No more than the budget.

  bool is_fixed_design() const { return initial_runs == budget; }

  // Runs as named columns, with words for levels.
  Frame frame_of(const Matrix& points) const;
};

}  // namespace lkr
