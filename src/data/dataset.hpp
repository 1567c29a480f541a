// All that the caller knows of the simulator: the runs, of every response and from every source.
#pragma once

#include "data/encoding.hpp"
#include "data/table.hpp"
#include "table/outcomes.hpp"

namespace lkr {

constexpr Index kMostResponses = 1000000;
constexpr Index kMostFidelityLevels = 8;

struct Dataset {
  Variables inputs;
  Matrix x;  // A categorical input holds the index of its level.

  Texts names;  // Of the responses.
  Matrix y;     // NaN where a response lacks the run. Every row has some response.

  // None, or one for each response, which may be empty. They are as in Table.
  std::vector<Vector> noise = {};
  std::vector<Matrix> gradients = {};

  Vector fidelity = {};  // Empty, or each row's source. A larger number is a better one.
  Vector folds = {};
  Matrix failed = {};  // The inputs of the runs that gave no response.

  // False if the numbers of the sources are not the caller's own, but only in their order.
  bool knows_fidelity_numbers = true;

  // Empty, or the place of each row in the caller's table, where that also holds the failed runs.
  Indices places = {};

  Outcomes outcomes = {};

  Index rows() const { return x.rows(); }
  Index responses() const { return length(names); }
  Index place_of(Index row) const { return places.empty() ? row : places[row]; }

  bool has_noise(Index response) const { return !noise.empty() && !noise[response].empty(); }
  bool has_gradients(Index response) const {
    return !gradients.empty() && gradients[response].rows() > 0;
  }
  bool has_any_noise() const;
  bool has_any_gradients() const;
  bool is_complete() const;

  // The sources in rising order, and the rows of one. Without `fidelity`, all rows are of source 0.
  Vector levels() const;
  Indices rows_at(double level) const;
  Indices best_rows() const { return rows_at(levels().back()); }

  // Those of the rows that the response has, and their table.
  Indices rows_with(Index response, Indices rows) const;
  Table table(Index response, const Indices& rows) const;

  Dataset subset(IndexSpan kept) const;

  // Some of the responses, and the rows that have any of them.
  Dataset of_responses(IndexSpan kept) const;

  // Without the rows that have no response left.
  Dataset pruned() const;

  // Throws Status::data, naming the row and the column, for a value that no fit can take.
  void check() const;
};

// `more` has the inputs and the responses of `first`, and noise and fidelity where that has them.
Dataset joined(const Dataset& first, const Dataset& more);

}  // namespace lkr
