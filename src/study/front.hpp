// The Pareto front that the model predicts, with its doubt.
#pragma once

#include "study/study.hpp"

namespace lkr {

// Rows are points, from the best of the first objective to its worst.
struct PredictedFront {
  std::vector<StudyObjective> objectives;
  Matrix x;

  // A column for each objective, in the response's own units. The bounds hold 95%.
  Matrix means;
  Matrix sds;
  Matrix lower;
  Matrix upper;

  Vector chances;  // That a run there gives a response, and keeps the limits.
  Indices runs;    // The rows of the feasible runs that no other run dominates.
  Texts notes;
};

// At most `count` points, each the one that adds most hypervolume to those before it. Reads the
// options of a suggestion that say what is sought and where.
PredictedFront predicted_front(const ResponseSet& responses, Index count, const Options& options,
                               const Context& context);

}  // namespace lkr
