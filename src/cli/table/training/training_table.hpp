// A whole table of runs, read into numbers.
#pragma once

#include "table/training/column_plan.hpp"

namespace lkr::cli {

struct TrainingTable {
  Texts input_names, response_names;
  std::vector<Texts> levels;    // For each input. A number has none.
  std::vector<Texts> outcomes;  // For each response: its words, which y holds by index.
  Numbers x, y;                 // By rows. A level stands as its index, a missing response as NaN.
  Numbers extras;               // By rows.
  Numbers failed_runs;          // The inputs of the runs that gave no response, by rows.
  std::vector<Index> lines;     // Where each row stands in the file.

  Index rows() const { return std::ssize(lines); }
};

// The extra columns are neither inputs nor responses.
TrainingTable read_training_table(TableReader& table, const ColumnChoice& choice,
                                  std::span<const Field> extras = {});

}  // namespace lkr::cli
