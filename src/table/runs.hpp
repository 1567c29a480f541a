// A table of runs, sorted out by the roles of its columns.
#pragma once

#include "table/outcomes.hpp"

namespace lkr {

// What a model is a function of, and what it gives.
struct Signature {
  Texts inputs;
  std::vector<Texts> levels;  // For each input. A number has none.
  Texts responses;
  Outcomes outcomes = {};
};

struct Runs {
  Signature signature;
  Indices rows;  // The table's row of each run that has a response. The members below follow it.
  Matrix x;      // A category holds the index of its level.
  Matrix y;      // NaN where a response lacks the run.
  std::vector<Vector> noise;      // For each response, and empty where it has none.
  std::vector<Matrix> gradients;  // Likewise. Each is like x, with NaN where one is unknown.
  Vector fidelity;                // These two may be empty.
  Vector folds;
  Matrix failed;  // The inputs of the runs that have no response.
};

// What a fit makes of a table. The responses are those listed, or else the columns with that role.
// Throws Status::data for a column of the role auto that looks like a slip.
Signature signature_of(const Frame& frame, const Texts& responses = {});

// Columns are found by name, and those that the signature lacks are not read.
Matrix points_of(const Frame& frame, const Signature& signature);
Matrix responses_of(const Frame& frame, const Signature& signature);
Runs runs_of(const Frame& frame, Signature signature);

}  // namespace lkr
