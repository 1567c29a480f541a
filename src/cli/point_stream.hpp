// Streams the points of a table in a model's terms, a block at a time.
#pragma once

#include "library.hpp"
#include "runs.hpp"
#include "table/columns.hpp"

namespace lkr::cli {

class PointStream {
 public:
  // `responses` are columns of observed values. `texts` are columns to pass on as they are.
  PointStream(const Model& model, TableReader& table, const Arguments& arguments,
              const Columns& responses, Columns texts);

  bool next_block();
  Index rows() const { return std::ssize(lines_); }
  std::span<const Index> lines() const { return lines_; }
  lassokrig::MatrixView x() const {
    return {values_.data(), rows(), inputs_, lassokrig::Layout::row_major, width_};
  }
  double response(Index row, Index k) const { return values_[row * width_ + inputs_ + k]; }
  const std::string& text(Index row, Index k) const {
    return texts_[row * std::ssize(text_columns_) + k];
  }

 private:
  void check_range();
  void note_extrapolation() const;

  TableReader& table_;
  std::vector<Field> fields_;
  Columns text_columns_;
  Index inputs_, width_, block_rows_;
  Box range_;
  std::optional<Model> composite_;  // Its cheaper runs may reach beyond that range.
  Numbers values_;
  Texts texts_;
  std::vector<Index> lines_;
  Index rows_done_ = 0, rows_outside_ = 0;
  std::string first_outside_;
};

}  // namespace lkr::cli
