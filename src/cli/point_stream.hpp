// Predicts the rows of a table, a block at a time.
#pragma once

#include "library.hpp"
#include "table/columns.hpp"

namespace lkr::cli {

class PointStream {
 public:
  // `responses` are fields of observed values. `texts` are columns to pass on as they are.
  PointStream(Model model, TableReader& table, const Arguments& arguments,
              const std::vector<Field>& responses, Columns texts);

  // Adds the quantiles of these probabilities to each prediction.
  void ask_for_quantiles(const Numbers& probabilities) { options_.set("quantiles", probabilities); }

  void ask_for_failure_chance() {
    options_.set("outputs", Texts{"mean", "sd", "sd_observed", "distance", "failure_chance"});
  }

  // The result of the library's analysis `predict` for the next rows, or nothing at the end.
  std::optional<lassokrig::Result> next_block();

  // Of that block.
  Index rows() const { return std::ssize(lines_); }
  double response(Index row, Index k) const { return values_[row * width_ + inputs_ + k]; }
  const std::string& text(Index row, Index k) const {
    return texts_[row * std::ssize(text_columns_) + k];
  }

 private:
  lassokrig::Result predict() const;
  void count_extrapolation(const lassokrig::Result& prediction);
  std::string how_far_out(Index row, double distance) const;

  Model model_;
  lassokrig::Options options_;
  TableReader& table_;
  std::vector<Field> fields_;
  Columns text_columns_;
  Index inputs_, width_, block_rows_;
  Numbers values_;
  Texts texts_;
  std::vector<Index> lines_;
  Index rows_done_ = 0, rows_outside_ = 0;
  std::string first_outside_;
};

}  // namespace lkr::cli
