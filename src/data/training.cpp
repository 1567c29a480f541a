#include "data/training.hpp"

#include <cmath>
#include <map>

#include "cv/folds.hpp"
#include "data/circle.hpp"
#include "data/magnitudes.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

constexpr double kSeamRounding = 1e-13;

bool are_equal(double a, double b) { return Range{std::min(a, b), std::max(a, b)}.is_flat(); }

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
    is_noisy = is_noisy || !are_equal(table.y[row], table.y[first[row]]);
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
    if (encoding_.period(k) > 0) ranges_[k] = arc_of(given_.x.col(k), encoding_.period(k));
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
  feature_ranges_ = ranges_;
  if (!encoding_.is_plain()) encode_features();
}

void Training::encode_features() {
  features_ = distinct_;
  features_.x = select_rows(encoding_.encode(given_.x), given_row_of_);
  feature_ranges_ = column_ranges(features_.x);
  Indices inputs;
  for (const Feature& feature : encoding_.features()) {
    if (feature.level == Feature::kCosine) features_.cosines.push_back(length(inputs));
    inputs.push_back(feature.input);
  }
  for (Matrix* slopes : {&features_.gradients, &features_.cheaper_gradients}) {
    if (slopes->rows() == 0) continue;
    *slopes = select_columns(*slopes, inputs);
    for (const Index k : features_.cosines) {
      for (double& slope : slopes->col(k)) slope *= encoding_.input_unit(inputs[k]);
      std::ranges::fill(slopes->col(k + 1), NAN);
    }
  }
  // A cosine and its sine get one scale, so that the circle stays round.
  for (const Index k : features_.cosines) {
    const double half =
        ranges_[inputs[k]].is_flat()
            ? 0
            : std::max(feature_ranges_[k].half_width(), feature_ranges_[k + 1].half_width());
    for (Range* range : {&feature_ranges_[k], &feature_ranges_[k + 1]})
      *range = {range->centre() - half, range->centre() + half};
  }
}

double Training::turned(Index input, double value) const {
  return turned_towards(ranges_[input].centre(), value, encoding_.period(input));
}

Indices Training::first_rows_at_points() const {
  return first_equal_rows(
      select_columns(encoding_.variables().in_one_period(given_.x), varying_inputs()));
}

// Runs a period apart were computed from different numbers, so sin(2 pi) must count as sin(0).
bool Training::agree(Index row, Index other) const {
  const double apart = std::abs(given_.y[row] - given_.y[other]);
  const double size = std::max(std::abs(response_range_.low), std::abs(response_range_.high));
  return are_equal(given_.y[row], given_.y[other]) ||
         (apart <= kSeamRounding * size && !encoding_.variables().periods.empty() &&
          row_of(given_.x, row) != row_of(given_.x, other));
}

Indices Training::varying_inputs() const { return varying(ranges_); }
Indices Training::varying_features() const { return varying(feature_ranges_); }

void Training::merge_repeats() {
  const Indices first_equal = first_rows_at_points();
  std::vector<bool> is_repeated(given_.rows());
  for (Index row = 0; row < given_.rows(); ++row)
    is_repeated[first_equal[row]] = first_equal[row] != row;
  std::multimap<Index, Index> kept_at_point;
  for (Index row = 0; row < given_.rows(); ++row) {
    distinct_row_of_.push_back(length(given_row_of_));
    bool merged = false;
    // A measurement of known noise is evidence even where it repeats another.
    if (is_repeated[first_equal[row]] && (given_.noise.empty() || given_.noise[row] == 0)) {
      const auto [begin, end] = kept_at_point.equal_range(first_equal[row]);
      for (auto kept = begin; kept != end && !merged; ++kept) {
        merged = agree(kept->second, row);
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
  const Indices first = first_rows_at_points();
  for (Index row = 0; row < given_.rows(); ++row) {
    distinct_row_of_.push_back(first[row] == row ? length(given_row_of_)
                                                 : distinct_row_of_[first[row]]);
    if (first[row] == row) given_row_of_.push_back(row);
    if (!disagreement_ && !agree(first[row], row)) disagreement_ = {first[row], row};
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
