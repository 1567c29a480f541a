#include "table/outcomes.hpp"

#include <cmath>

#include "support/error.hpp"
#include "table/column_values.hpp"

namespace lkr {
namespace {

std::string plain_spelling(std::string_view word) {
  std::string plain(trim(word));
  for (char& c : plain) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return plain;
}

// 1 for a success, -1 for a failure, and else 0.
int meaning_of(std::string_view word) {
  constexpr std::string_view kSuccesses =
      " pass passed yes y true t ok good success succeeded converged stable safe feasible valid ";
  constexpr std::string_view kFailures =
      " fail failed failure no n false f nok bad error crash crashed diverged unstable unsafe "
      "infeasible invalid ";
  const std::string spaced = concat(' ', plain_spelling(word), ' ');
  return int{kSuccesses.find(spaced) != std::string_view::npos} -
         int{kFailures.find(spaced) != std::string_view::npos};
}

// The first three that differ, or none if one is a number. Unused levels count only beside one
// other.
Texts distinct_words(const Column& column) {
  std::vector<bool> is_used(column.texts.size(), column.texts.size() == 2);
  for (const double code : column.values) {
    if (column.has_texts() && !std::isnan(code)) is_used[static_cast<Index>(code)] = true;
  }
  Texts words;
  for (Index k = 0; k < length(column.texts); ++k) {
    if (!is_used[k]) continue;
    if (parse_real(column.texts[k])) return {};
    if (words.size() < 3 &&
        std::ranges::count(words, plain_spelling(column.texts[k]), plain_spelling) == 0)
      words.push_back(column.texts[k]);
  }
  return words;
}

}  // namespace

bool holds_plain_outcomes(const Column& column) {
  const Texts words = distinct_words(column);
  return words.size() == 2 && meaning_of(words[0]) * meaning_of(words[1]) < 0;
}

Texts outcomes_of(const Column& column) {
  Texts words = distinct_words(column);
  if (words.size() == 1 || words.size() > 2) {
    fail_about({.column = column.name}, Status::data, "column ", cited(column.name),
               words.size() == 1 ? " has only the word " : " has the words ", cited_list(words),
               ", but a response holds numbers, or two words such as pass and fail");
  }
  if (!words.empty() && meaning_of(words[0]) > meaning_of(words[1])) std::swap(words[0], words[1]);
  return words;
}

Vector outcome_values(const Column& column, const Texts& outcomes) {
  const Texts plain = {plain_spelling(outcomes[0]), plain_spelling(outcomes[1])};
  Vector values = column.values;
  for (Index row = 0; row < length(values); ++row) {
    if (std::isnan(values[row])) continue;
    const std::string cell = plain_spelling(column.text_at(row));
    values[row] = cell == plain[0] ? 0 : cell == plain[1] ? 1 : parse_real(cell).value_or(NAN);
    if (values[row] != 0 && values[row] != 1)
      refuse_cell(column, row, ", but the outcomes are " + cited_list(outcomes));
  }
  return values;
}

}  // namespace lkr
