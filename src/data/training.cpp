#include "data/training.hpp"

#include <cmath>
#include <map>

#include "cv/folds.hpp"
#include "data/magnitudes.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

bool agree(double a, double b) { return Range{std::min(a, b), std::max(a, b)}.is_flat(); }

Indices varying(const std::vector<Range>& ranges) {
  Indices columns;
  for (Index k = 0; k < length(ranges); ++k) {
    if (!ranges[k].is_flat()) columns.push_back(k);
  }
  return columns;
}

}  // namespace

bool is_worth_pooling(const Table& table) {
  constexpr Index kLeastRows = 400;
  if (table.rows() < kLeastRows || !table.noise.empty() || table.has_gradients()) return false;
  const Indices first = first_equal_rows(table.x);
  Index repeats = 0;
  bool is_noisy = false;
  for (Index row = 0; row < table.rows(); ++row) {
    repeats += first[row] == row ? 0 : 1;
    is_noisy = is_noisy || !agree(table.y[row], table.y[first[row]]);
  }
  return is_noisy && 10 * repeats >= 3 * table.rows();
}

Training::Training(Table table, Encoding encoding, Replicates replicates)
    : given_(std::move(table)),
      encoding_(std::move(encoding)),
      replicates_(replicates),
      ranges_(column_ranges(given_.x)),
      response_range_(range_of(given_.y)) {
  for (Index k = 0; k < given_.inputs(); ++k) {
    check_input(given_.x.col(k), k, encoding_.input_names()[k], given_.places);
  }
  check_response(given_.y, "", given_.places);
  if (varying_inputs().empty()) {
    fail(Status::data, "a model needs at least 2 different points, but ",
         given_.rows() == 1 ? "the table has 1 row" : "every row has the same inputs");
  }
  replicates == Replicates::pool ? pool_replicates() : merge_repeats();
  if (replicates == Replicates::by_noise)
    replicates_ = disagreement_ ? Replicates::keep : Replicates::merge;
  if (replicates_ == Replicates::keep) keep_repeats();
  if (!encoding_.is_plain()) {
    features_ = distinct_;
    features_.x = select_rows(encoding_.encode(given_.x), given_row_of_);
    Indices inputs;
    for (const Feature& feature : encoding_.features()) inputs.push_back(feature.input);
    for (Matrix* slopes : {&features_.gradients, &features_.cheaper_gradients}) {
      if (slopes->rows() > 0) *slopes = select_columns(*slopes, inputs);
    }
  }
  feature_ranges_ = encoding_.is_plain() ? ranges_ : column_ranges(features_.x);
}

Indices Training::varying_inputs() const { return varying(ranges_); }
Indices Training::varying_features() const { return varying(feature_ranges_); }

void Training::merge_repeats() {
  const Indices first_equal = first_equal_rows(select_columns(given_.x, varying_inputs()));
  std::multimap<Index, Index> kept_at_point;
  for (Index row = 0; row < given_.rows(); ++row) {
    distinct_row_of_.push_back(length(given_row_of_));
    bool merged = false;
    // A measurement of known noise is evidence even where it repeats another.
    if (given_.noise.empty() || given_.noise[row] == 0) {
      const auto [begin, end] = kept_at_point.equal_range(first_equal[row]);
      for (auto kept = begin; kept != end && !merged; ++kept) {
        merged = agree(given_.y[kept->second], given_.y[row]);
        if (merged) distinct_row_of_.back() = distinct_row_of_[kept->second];
      }
      if (!merged && begin != end && !disagreement_) disagreement_ = {begin->second, row};
      if (!merged) kept_at_point.emplace(first_equal[row], row);
    }
    if (!merged) given_row_of_.push_back(row);
  }
  if (disagreement_ && !given_.noise.empty()) {
    refuse_disagreement("give them a noise variance above 0");
  }
  distinct_ = given_.subset(given_row_of_);
}

void Training::keep_repeats() {
  distinct_row_of_ = given_row_of_ = first_indices(given_.rows());
  distinct_ = given_;
}

void Training::pool_replicates() {
  const Indices first = first_equal_rows(select_columns(given_.x, varying_inputs()));
  for (Index row = 0; row < given_.rows(); ++row) {
    distinct_row_of_.push_back(first[row] == row ? length(given_row_of_)
                                                 : distinct_row_of_[first[row]]);
    if (first[row] == row) given_row_of_.push_back(row);
    if (!disagreement_ && !agree(given_.y[first[row]], given_.y[row]))
      disagreement_ = {first[row], row};
  }
  distinct_ = given_.subset(given_row_of_);
  distinct_.repeats = distinct_.scatter = Vector(distinct_.rows());
  // Welford's (1962) update.
  for (Index row = 0; row < given_.rows(); ++row) {
    if (first[row] == row) continue;
    const Index point = distinct_row_of_[row];
    const double apart = given_.y[row] - distinct_.y[point];
    distinct_.y[point] += apart / (1 + ++distinct_.repeats[point]);
    distinct_.scatter[point] += apart * (given_.y[row] - distinct_.y[point]);
  }
}

void Training::refuse_disagreement(std::string_view advice) const {
  const auto [first, second] = disagreement_.value();
  const Indices rows = {given_.place_of(first), given_.place_of(second)};
  fail_about({.rows = rows}, Status::data, "row ", rows[0] + 1, " and row ", rows[1] + 1,
             " (counting from 1) have the same inputs but the responses ",
             format_exact(given_.y[first]), " and ", format_exact(given_.y[second]),
             ", which a model without noise cannot fit: ", advice);
}

}  // namespace lkr
