// What a model has seen of the runs that were added to it. fit/watching.hpp keeps it up.
#pragma once

#include "support/matrix.hpp"

namespace lkr {

// Of some values, each over the sd that was expected of it.
struct Squares {
  static constexpr double kMostEach = 1e12;

  Index count = 0;
  double sum = 0;

  double mean() const { return count == 0 ? 0 : sum / static_cast<double>(count); }
};

// Of one predictor's errors on new runs, each over its sd before any widening.
struct ErrorRecord {
  Squares suspect;     // Since the test last found no sign that they are too large.
  Squares recent;      // In this period.
  double earlier = 0;  // Their mean square in the period before.
};

struct Watch {
  // A wary model widens its sd, and is fitted again as it grows.
  bool is_wary = false;
  bool was_belied = false;

  // The period since the model was last fitted, or was due to be. Its runs are 0 until it begins.
  Index first_runs = 0;
  Index new_runs = 0;
  bool has_alarm = false;

  Index most_runs = 0;  // Of the best level. 0 is no cap.

  Squares inputs;  // As ErrorRecord::suspect, of how far the new runs lie from the first ones.
  Squares misfit;  // The same of what a reduced basis leaves of them.
  std::vector<ErrorRecord> errors;  // None, or one for each of the set's models.
};

}  // namespace lkr
