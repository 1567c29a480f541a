#include "point_stream.hpp"

#include "console.hpp"
#include "input.hpp"

namespace lkr::cli {
namespace {

constexpr Index kBlockRows = 4096;
constexpr Index kBlockPredictions = 1 << 18;  // Fewer rows, where each has many responses.

// Points just past the outermost runs are routine, and not worth a note.
constexpr double kRangeMargin = 0.1;
constexpr double kUsualDistance = 2;

}  // namespace

PointStream::PointStream(const Model& model, TableReader& table, const Arguments& arguments,
                         const Columns& responses, Columns texts)
    : table_(table),
      fields_(input_fields(model, table, arguments)),
      text_columns_(std::move(texts)),
      inputs_(model.input_count()),
      width_(inputs_ + std::ssize(responses)),
      block_rows_(std::clamp<Index>(kBlockPredictions / model.response_count(), 1, kBlockRows)),
      range_(data_range(model)) {
  if (model.response_count() == 1 && model.members().empty()) composite_ = model;
  for (const Index column : responses) fields_.push_back({column, Role::response});
  table.select(fields_, [](Index) { return "The model needs a value there"; });
}

bool PointStream::next_block() {
  if (rows_done_ > 0) show_progress(concat("predicted ", count_of(rows_done_, "row")), -1);
  values_.clear();
  texts_.clear();
  lines_.clear();
  while (rows() < block_rows_ && table_.next()) {
    values_.insert(values_.end(), table_.values().begin(), table_.values().end());
    for (const Index column : text_columns_) texts_.push_back(table_.record().cells[column]);
    lines_.push_back(table_.record().line);
    check_range();
  }
  rows_done_ += rows();
  if (rows() == 0) note_extrapolation();
  return rows() > 0;
}

void PointStream::check_range() {
  for (Index j = 0; j < inputs_; ++j) {
    if (fields_[j].role == Role::level) continue;
    const double value = table_.values()[j];
    const double margin = kRangeMargin * (range_.upper[j] - range_.lower[j]);
    if (value >= range_.lower[j] - margin && value <= range_.upper[j] + margin) continue;
    if (composite_ &&
        composite_->distance({table_.values().data(), 1, inputs_})[0] <= kUsualDistance)
      return;
    if (rows_outside_++ == 0) {
      first_outside_ =
          concat("on line ", lines_.back(), ", ", table_.describe(fields_[j].column), " is ",
                 significant(value, 4), " and the runs span ", significant(range_.lower[j], 4),
                 " to ", significant(range_.upper[j], 4));
    }
    return;
  }
}

void PointStream::note_extrapolation() const {
  if (rows_outside_ == 0) return;
  print_note(concat(table_.name(), ": the model extrapolates for ", rows_outside_, " of ",
                    count_of(rows_done_, "row"), "; ", first_outside_));
}

}  // namespace lkr::cli
