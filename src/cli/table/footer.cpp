#include "table/footer.hpp"

#include <algorithm>

#include "records/cell.hpp"
#include "records/words.hpp"

namespace lkr::cli {

struct Footer::Shape {
  Index values = 0;   // Anywhere.
  Index numbers = 0;  // The values in columns of numbers.
  Index words = 0;    // In columns of words.
  Index stray_words = 0;
  Index marks = 0;  // Of missing values and failed runs.
  bool has_sentence = false;
  bool has_label_among_numbers = false;  // With a value after it.
  bool has_summary_word = false;
};

Footer::Footer(std::vector<Column> columns, std::span<const Record> rows)
    : columns_(std::move(columns)) {
  for (Index j = 0; j < std::ssize(columns_); ++j) {
    if (columns_[j].is_numeric()) numeric_.push_back(j);
    used_columns_ += columns_[j].is_empty() ? 0 : 1;
    for (const Record& row : columns_[j].texts > 1 ? rows : std::span<const Record>()) {
      if (is_summary_word(row.cell(j))) ++summary_words_[std::string(row.cell(j))];
    }
  }
}

bool Footer::is_run(const Record& record) {
  if (!record.is_row()) {
    follows_gap_ = has_runs_ && (follows_gap_ || !record.is_comment());
    return false;
  }
  if (has_runs_ && may_hold(record)) return false;
  has_runs_ = true;
  follows_gap_ = false;
  return true;
}

Footer::Shape Footer::shape_of(const Record& row) const {
  Shape shape;
  bool has_label = false;
  for (Index j = 0; j < std::ssize(row.cells); ++j) {
    const std::string& cell = row.cells[j];
    const bool is_inside = j < std::ssize(columns_) && !columns_[j].is_empty();
    const bool is_among_numbers = is_inside && columns_[j].is_numeric();
    const bool is_sentence = std::ranges::count(cell, ' ') > 1;
    if (is_value(cell)) {
      ++shape.values;
      shape.numbers += is_among_numbers ? 1 : 0;
      shape.has_label_among_numbers = has_label;
    } else if (is_missing(cell) || (is_failure_mark(cell) && (j > 0 || !is_sentence))) {
      shape.marks += cell.empty() ? 0 : 1;
    } else {
      ++(is_inside && !is_among_numbers ? shape.words : shape.stray_words);
      shape.has_sentence = shape.has_sentence || is_sentence;
      // A number with a slip in it, such as 1O.5, is no label.
      has_label = has_label || (is_among_numbers && cell.find_first_of("0123456789+-.") != 0);
      const auto seen = summary_words_.find(cell);
      shape.has_summary_word |=
          is_summary_word(cell) && (seen == summary_words_.end() || seen->second == 1);
    }
  }
  return shape;
}

bool Footer::may_hold(const Record& row) const {
  const auto ends_with_digit = [&](Index j) {
    return !row.cell(j).empty() && row.cell(j).back() >= '0' && row.cell(j).back() <= '9';
  };
  const bool is_full = std::ranges::all_of(numeric_, ends_with_digit);
  if (numeric_.empty() || (is_full && !follows_gap_ && is_value(row.cell(numeric_[0]))))
    return false;

  const Shape shape = shape_of(row);
  const Index numeric = std::ssize(numeric_);
  if (shape.values == 0) {
    // A run whose inputs are all categories has no number if it failed.
    const bool is_unlike_run = shape.stray_words > 0 || shape.has_sentence;
    if (follows_gap_) return is_unlike_run || (shape.words > 0 && 2 * shape.words < used_columns_);
    return is_unlike_run && 2 * (shape.words + shape.stray_words + shape.marks) <= used_columns_;
  }
  const bool is_sparse = 2 * shape.numbers <= numeric;
  if (shape.has_summary_word) return follows_gap_ || is_sparse || shape.has_label_among_numbers;
  // A run that is only planned has its first columns filled.
  const bool lacks_inputs = row.cell(numeric_[0]).empty() || (shape.numbers == 1 && numeric > 2);
  return follows_gap_ && (shape.has_label_among_numbers || (is_sparse && lacks_inputs));
}

}  // namespace lkr::cli
