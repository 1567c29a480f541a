// How well predictions met observations, as the library scores them.
#pragma once

#include <cmath>

#include "library.hpp"

namespace lkr::cli {

struct Score {
  Index rows = 0;
  double q2 = 0, rmse = 0, relative_rmse = 0, max_error = 0, coverage = 0;
  double brier = NAN;  // Only probabilities have one.
  std::string verdict;
};

struct Scores {
  Score together;
  std::vector<Score> by_response;
};

// From the result of the analyses validate, leave_one_out and score.
Scores scores_in(const lassokrig::Result& result);

}  // namespace lkr::cli
