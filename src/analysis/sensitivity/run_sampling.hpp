// Moments and importance of a function whose inputs vary together as they do in the runs.
//
// The inputs fall into sets that are independent of each other, and a point takes each set from a
// random run. To draw some inputs of a set again while others are held, it takes them from a run
// that is near in the held ones (as Broto, Bachoc and Depecker 2020 do), and corrects them by
// linear regression for the step that remains. That keeps every linear relation, and is exact for
// normal inputs.
#pragma once

#include "data/training.hpp"
#include "support/random.hpp"

namespace lkr {

class RunSampler {
 public:
  explicit RunSampler(const Training& training);

  // A table of samples, whose `inputs` are one set. The other columns are in none, and not drawn.
  RunSampler(const Matrix& table, const Indices& inputs, const Training& training);

  // Independent points, with the runs that they came from.
  struct Draws {
    Matrix x;
    std::vector<Indices> runs;  // For each set, the run of each point.
    Matrix scores = {};         // Of inputs that a copula joins, a column for each point.
  };
  Draws draw(Index count, Random& random) const;

  Index sets() const { return length(sets_); }
  static constexpr Index kNoSet = -1;
  Index set_of(Index input) const { return set_of_[input]; }

  // Overwrites one set's inputs in a row of `x` with a new draw, given that those marked in `held`
  // are as in that row of `given`. Where none of the set is held, it leaves the row as it is.
  void condition(Index set, const std::vector<bool>& held, const Draws& given, Index row, Matrix& x,
                 Random& random) const;

 private:
  RunSampler(Matrix runs, std::vector<Indices> sets, const Training& training);
  Index neighbour(Index run, const Indices& held, Random& random) const;

  Matrix runs_;
  std::vector<Indices> sets_;
  Indices set_of_;
  std::vector<bool> is_categorical_;
  Vector deviations_;
  Matrix correlations_;
};

// How far standardised variables move, by linear regression, when those that are held move by their
// `steps`. The result and `steps` are in the order of `variables`, which index the others.
Vector regression_steps(const Matrix& correlations, const Indices& variables,
                        const std::vector<bool>& held, ConstSpan steps);

}  // namespace lkr
