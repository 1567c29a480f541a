// Tables with a row for each step of each run. The rows of a run, which differ in one input alone,
// are a sweep. They predict each other far better than they do a new run, so they are held out
// together.
#pragma once

#include "support/matrix.hpp"

namespace lkr {

// In any other table, each row is a sweep of its own.
class Sweeps {
 public:
  Sweeps() = default;
  explicit Sweeps(ConstView x);  // Of distinct rows.

  // Of some rows, in rising order, which may be too few to show that they are steps.
  Sweeps subset(IndexSpan rows) const;

  bool exist() const { return !first_of_.empty(); }
  Index count() const;

  // The first row of this row's sweep, and all of its rows in rising order.
  Index of(Index row) const { return exist() ? first_of_[row] : row; }
  Indices rows_with(Index row) const;

  // The places in `rows`, sweep by sweep.
  std::vector<Indices> places_by_sweep(IndexSpan rows) const;

  // As held_out_sample(), from no more sweeps than are affordable to leave out.
  Indices sample(Index most) const;

 private:
  Index rows_ = 0;
  Indices first_of_;
};

}  // namespace lkr
