#include "data/dataset.hpp"

#include <cmath>
#include <set>

#include "data/magnitudes.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

bool is_missing(double value) { return std::isnan(value); }

Vector in_a_row(Vector first, const Vector& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Matrix gradients_or_unknown(const Dataset& data, Index response) {
  return data.has_gradients(response) ? data.gradients[response]
                                      : unknown_values(data.rows(), data.x.cols());
}

}  // namespace

bool Dataset::has_any_noise() const {
  return std::ranges::any_of(noise, [](const Vector& one) { return !one.empty(); });
}

bool Dataset::has_any_gradients() const {
  return std::ranges::any_of(gradients, [](const Matrix& one) { return one.rows() > 0; });
}

bool Dataset::is_complete() const { return std::ranges::none_of(y.values(), is_missing); }

Vector Dataset::levels() const {
  if (fidelity.empty()) return {0};
  const std::set<double> distinct(fidelity.begin(), fidelity.end());
  return {distinct.begin(), distinct.end()};
}

Indices Dataset::rows_at(double level) const {
  Indices found = first_indices(rows());
  if (!fidelity.empty()) std::erase_if(found, [&](Index row) { return fidelity[row] != level; });
  return found;
}

Indices Dataset::rows_with(Index response, Indices rows) const {
  std::erase_if(rows, [&](Index row) { return is_missing(y(row, response)); });
  return rows;
}

Table Dataset::table(Index response, const Indices& rows) const {
  Table table{select_rows(x, rows), select(y.col(response), rows), {}};
  if (has_noise(response)) table.noise = select(noise[response], rows);
  if (has_gradients(response)) table.gradients = select_rows(gradients[response], rows);
  table.folds = rows_if_any(folds, rows);
  if (length(rows) == x.rows() && places.empty()) return table;
  for (const Index row : rows) table.places.push_back(place_of(row));
  return table;
}

Dataset Dataset::subset(IndexSpan kept) const {
  Dataset part{inputs, select_rows(x, kept), names, select_rows(y, kept)};
  for (const Vector& one : noise) part.noise.push_back(rows_if_any(one, kept));
  for (const Matrix& one : gradients) part.gradients.push_back(rows_if_any(one, kept));
  part.fidelity = rows_if_any(fidelity, kept);
  part.folds = rows_if_any(folds, kept);
  part.failed = failed;
  part.outcomes = outcomes;
  part.knows_fidelity_numbers = knows_fidelity_numbers;
  return part;
}

Dataset Dataset::of_responses(IndexSpan kept) const {
  Dataset part{inputs,   x,     {},     select_columns(y, kept), {}, {},
               fidelity, folds, failed, knows_fidelity_numbers};
  for (const Index j : kept) {
    part.names.push_back(names[j]);
    if (const auto words = outcomes.find(names[j]); words != outcomes.end())
      part.outcomes.insert(*words);
    if (!noise.empty()) part.noise.push_back(noise[j]);
    if (!gradients.empty()) part.gradients.push_back(gradients[j]);
  }
  if (part.is_complete()) return part;
  return part.pruned();
}

Dataset Dataset::pruned() const {
  Indices kept = first_indices(rows());
  std::erase_if(kept, [&](Index row) { return std::ranges::all_of(row_of(y, row), is_missing); });
  return subset(kept);
}

void Dataset::check() const {
  for (Index k = 0; k < x.cols(); ++k) check_input(x.col(k), k, inputs.names[k], places);
  for (Index j = 0; j < responses(); ++j) {
    check_response(y.col(j), names[j], places);
    for (Index row = 0; has_noise(j) && row < rows(); ++row) {
      if (is_missing(y(row, j)) || (noise[j][row] >= 0 && std::isfinite(noise[j][row]))) continue;
      fail_about({.rows = {place_of(row)}, .column = names[j]}, Status::data, "row ",
                 place_of(row) + 1, " (counting from 1) needs a noise variance of 0 or more for ",
                 cited(names[j]));
    }
  }
  inputs.check_levels(x, places);
  if (length(levels()) > kMostFidelityLevels) {
    fail_about({.option = "fidelity"}, Status::limit, "option 'fidelity' has more than ",
               kMostFidelityLevels, " levels, which is the limit: merge some, or make it an input");
  }
  try {
    inputs.check_levels(failed);
  } catch (const Error& error) {
    fail_about({.option = "failed_runs"}, error.status(), "in option 'failed_runs', ",
               error.what());
  }
}

Dataset joined(const Dataset& first, const Dataset& more) {
  Dataset all{first.inputs, stack_rows(first.x, more.x), first.names, stack_rows(first.y, more.y)};
  for (Index j = 0; j < length(first.noise); ++j) {
    all.noise.push_back(more.has_noise(j) ? in_a_row(first.noise[j], more.noise[j])
                                          : first.noise[j]);
  }
  for (Index j = 0; j < length(first.gradients); ++j) {
    all.gradients.push_back(first.has_gradients(j)
                                ? stack_rows(first.gradients[j], gradients_or_unknown(more, j))
                                : Matrix());
  }
  all.fidelity = in_a_row(first.fidelity, more.fidelity);
  all.failed = first.failed.rows() == 0  ? more.failed
               : more.failed.rows() == 0 ? first.failed
                                         : stack_rows(first.failed, more.failed);
  all.knows_fidelity_numbers = first.knows_fidelity_numbers;
  all.outcomes = first.outcomes;
  return all;
}

}  // namespace lkr
