#include "point_stream.hpp"

#include <algorithm>

#include "console.hpp"
#include "input.hpp"

namespace lkr::cli {
namespace {

constexpr Index kBlockRows = 4096;
constexpr Index kBlockPredictions = 1 << 18;  // Fewer rows, where each has many responses.

}  // namespace

PointStream::PointStream(Model model, TableReader& table, const Arguments& arguments,
                         const std::vector<Field>& responses, Columns texts)
    : model_(std::move(model)),
      options_{{"outputs", {"mean", "sd", "sd_observed", "distance"}}},
      table_(table),
      fields_(input_fields(model_, table, arguments)),
      text_columns_(std::move(texts)),
      inputs_(model_.input_count()),
      width_(inputs_ + std::ssize(responses)),
      block_rows_(std::clamp<Index>(kBlockPredictions / model_.response_count(), 1, kBlockRows)) {
  if (arguments.options.contains("threads"))
    options_.set("threads", arguments.options.at("threads"));
  fields_.insert(fields_.end(), responses.begin(), responses.end());
  table.select(fields_, [](Index) { return "The model needs a value there"; });
}

std::optional<lassokrig::Result> PointStream::next_block() {
  if (rows_done_ > 0) show_progress(concat("predicted ", count_of(rows_done_, "row")), -1);
  values_.clear();
  texts_.clear();
  lines_.clear();
  while (rows() < block_rows_ && table_.next()) {
    values_.insert(values_.end(), table_.values().begin(), table_.values().end());
    for (const Index column : text_columns_) texts_.push_back(table_.record().cells[column]);
    lines_.push_back(table_.record().line);
  }
  rows_done_ += rows();
  if (rows() > 0) {
    const lassokrig::Result prediction = on_lines(lines_, [this] { return predict(); });
    count_extrapolation(prediction);
    return prediction;
  }
  if (rows_outside_ > 0) {
    print_note(concat(table_.name(), ": the model extrapolates for ", rows_outside_, " of ",
                      count_of(rows_done_, "row"), "; ", first_outside_));
  }
  return std::nullopt;
}

lassokrig::Result PointStream::predict() const {
  const Texts names = model_.input_names();
  lassokrig::Table points(rows());
  for (Index j = 0; j < inputs_; ++j) {
    add_input(points, names[j], column_of(values_, width_, j), fields_[j].levels.names());
  }
  return model_.analyse("predict", points, options_);
}

void PointStream::count_extrapolation(const lassokrig::Result& prediction) {
  const Numbers extrapolates = prediction.numbers("extrapolates");
  const Index first = std::ranges::find(extrapolates, 1) - extrapolates.begin();
  if (rows_outside_ == 0 && first < rows()) {
    first_outside_ = concat("on line ", lines_[first], ", ",
                            how_far_out(first, prediction.numbers("distance")[first]));
  }
  rows_outside_ += std::ranges::count(extrapolates, 1);
}

// By the input that is furthest out of its range, if any is.
std::string PointStream::how_far_out(Index row, double distance) const {
  const lassokrig::Result runs = model_.analyse("describe");
  const Numbers lower = runs.numbers("lower"), upper = runs.numbers("upper");
  std::string text = concat("the point lies ", significant(distance, 2),
                            " times as far from the runs as they do from each other");
  double furthest = 0;
  for (Index j = 0; j < inputs_; ++j) {
    const double value = values_[row * width_ + j];
    const double excess = std::max(lower[j] - value, value - upper[j]) / (upper[j] - lower[j]);
    const bool is_periodic = runs.has("periods." + model_.input_names()[j]);
    if (fields_[j].role == Role::level || is_periodic || !(excess > furthest)) continue;
    furthest = excess;
    text =
        concat(table_.describe(fields_[j].column), " is ", significant(value, 4),
               " and the runs span ", significant(lower[j], 4), " to ", significant(upper[j], 4));
  }
  return text;
}

}  // namespace lkr::cli
