// Decides which columns are inputs, categories and responses.
#include <cmath>
#include <set>

#include "support/error.hpp"
#include "table/column_values.hpp"
#include "table/runs.hpp"

namespace lkr {
namespace {

// Refuses a word among numbers and a label for each row, which are seldom meant as levels.
bool holds_words(const Column& column) {
  if (!column.has_texts()) return false;
  Indices counts(column.texts.size());
  for (const double code : column.values) {
    if (!std::isnan(code)) ++counts[static_cast<Index>(code)];
  }
  Indices words;
  bool has_numbers = false;
  for (Index k = 0; k < length(counts); ++k) {
    if (counts[k] > 0 && parse_real(column.texts[k]))
      has_numbers = true;
    else if (counts[k] > 0)
      words.push_back(k);
  }
  if (words.empty()) return false;
  if (has_numbers) {
    const Index row = std::ranges::find(column.values, words[0]) - column.values.begin();
    fail_about({.rows = {row}, .column = column.name}, Status::data, "column ", cited(column.name),
               " has ", cited(column.texts[words[0]]), " among its numbers, in row ", row + 1,
               ": correct that, or make it a category");
  }
  if (words.size() > 2 && std::ranges::max(counts) == 1) {
    fail_about({.column = column.name}, Status::data, "column ", cited(column.name),
               " has another word in every row: leave it out, or make it a category");
  }
  return true;
}

}  // namespace

Signature signature_of(const Frame& frame, const Texts& responses) {
  using enum ColumnRole;
  Signature signature{{}, {}, responses};
  const std::set<std::string_view> listed(responses.begin(), responses.end());
  for (const Column& column : frame.columns()) {
    const bool is_listed = listed.contains(column.response_name());
    if (column.role == response || (is_listed && column.role != ignored)) {
      if (Texts words = outcomes_of(column); !words.empty())
        signature.outcomes[column.response_name()] = std::move(words);
    }
    if (is_listed) continue;
    if (column.role == response && !listed.empty()) {
      fail_about({.column = column.name}, Status::data, "column ", cited(column.name),
                 " is a response, but the options name others");
    }
    if (column.role == response) signature.responses.push_back(column.response_name());
    if (column.role != automatic && column.role != input && column.role != category) continue;
    const bool has_levels =
        column.role == category || (column.role == automatic && holds_words(column));
    signature.inputs.push_back(column.name);
    signature.levels.push_back(has_levels ? levels_of(column) : Texts());
  }
  return signature;
}

}  // namespace lkr
