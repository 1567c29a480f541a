// The rule that finds the gaps of a design.
#include <array>
#include <bit>
#include <cmath>

#include "cv/folds.hpp"
#include "data/gaps.hpp"
#include "linalg/blas.hpp"
#include "linalg/lapack.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

// Between more levels than this, a correlation can be learned as well as from scattered runs.
constexpr Index kMostGridLevels = 16;

// Runs are flat in a direction if they vary by less than this share of an input's half range.
constexpr double kFlatDeviation = 1e-3;

struct Tally {
  double value;
  Index count;
};

std::vector<Tally> tally(ConstSpan column) {
  Vector sorted(column.begin(), column.end());
  std::ranges::sort(sorted);
  std::vector<Tally> tallies;
  for (const double value : sorted) {
    if (tallies.empty() || !Range{tallies.back().value, value}.is_flat())
      tallies.push_back({value, 0});
    ++tallies.back().count;
  }
  return tallies;
}

// Whether no value is shared by as many rows as the commonest level of a grid has, which saves a
// sort. Values that differ only by rounding fall into at most two buckets.
bool is_plainly_scattered(ConstSpan column) {
  constexpr int kBitsIgnored = 16;
  std::array<Index, 1024> buckets{};
  for (const double value : column)
    ++buckets[Random::mix(std::bit_cast<std::uint64_t>(value) >> kBitsIgnored) % buckets.size()];
  return 4 * kMostGridLevels * std::ranges::max(buckets) < length(column);
}

std::optional<GridInput> as_grid_input(Index feature, ConstSpan column) {
  if (is_plainly_scattered(column)) return std::nullopt;
  const std::vector<Tally> tallies = tally(column);
  GridInput input{feature, {}, {}};
  Index shared_levels = 0;
  Index rows_on_them = 0;
  for (const auto& [value, count] : tallies) {
    const bool is_end = value == tallies.front().value || value == tallies.back().value;
    input.values.push_back(value);
    if (count > 1 || is_end) input.levels.push_back(value);
    if (count > 1) ++shared_levels, rows_on_them += count;
  }
  // Some pairs may be chance. But if no run is alone on its level, leave-one-out never tries a gap.
  const bool are_well_shared = 2 * rows_on_them >= 5 * shared_levels ||
                               (shared_levels > 2 && rows_on_them == length(column));
  const bool is_grid = shared_levels >= 2 && shared_levels <= kMostGridLevels &&
                       2 * rows_on_them >= length(column) && are_well_shared;
  return is_grid ? std::optional(std::move(input)) : std::nullopt;
}

void find_unpaired(const Matrix& x, const Indices& numeric, Gaps& gaps) {
  gaps.baseline.resize(x.cols());
  Indices resting;
  for (const Index k : numeric) {
    if (is_plainly_scattered(x.col(k))) continue;
    const Tally most = std::ranges::max(tally(x.col(k)), {}, &Tally::count);
    gaps.baseline[k] = most.value;
    if (most.count > 1 && 4 * most.count > x.rows()) resting.push_back(k);
  }
  const auto has_moved = [&](Index row, Index k) {
    return std::abs(x(row, k) - gaps.baseline[k]) * gaps.inverse_scales[k] > 1e-9;
  };
  for (Index b = 0; b < length(resting); ++b) {
    for (Index a = 0; a < b; ++a) {
      Index row = 0;
      while (row < x.rows() && !(has_moved(row, resting[a]) && has_moved(row, resting[b]))) ++row;
      if (row == x.rows()) gaps.unpaired.emplace_back(resting[a], resting[b]);
    }
  }
}

void find_normals(const Matrix& x, const Indices& varying, Gaps& gaps) {
  const Index d = length(varying);
  // So few runs are flat in some directions by their number alone, which the sd shows anyway.
  if (d < 2 || x.rows() <= d + 1) return;
  gaps.centre.resize(x.cols());
  Matrix scaled = select_columns(x, varying);
  for (Index k = 0; k < d; ++k) {
    gaps.centre[varying[k]] = mean_of(scaled.col(k));
    for (double& value : scaled.col(k)) {
      value = (value - gaps.centre[varying[k]]) * gaps.inverse_scales[varying[k]];
    }
  }
  Matrix vectors(d, d);
  rank_update(1 / static_cast<double>(x.rows()), Op::transpose, scaled, 0, vectors);
  const Vector variances = eigen_decompose(vectors);
  const Index flat = std::ranges::count_if(
      variances, [](double variance) { return variance < kFlatDeviation * kFlatDeviation; });
  gaps.normals = Matrix(x.cols(), flat);
  Vector heights(x.rows());
  for (Index j = 0; j < flat; ++j) {
    const ConstSpan normal = vectors.col(d - 1 - j);
    multiply(1, Op::none, scaled, normal, 0, heights);
    const Range range = range_of(heights);
    gaps.thickness.push_back(2 * std::max(range.high, -range.low) + 1e-9);
    for (Index k = 0; k < d; ++k)
      gaps.normals(varying[k], j) = normal[k] * gaps.inverse_scales[varying[k]];
  }
}

}  // namespace

Gaps find_gaps(const Training& training) {
  Gaps gaps;
  // Replicates of a few points are no grid.
  const Matrix& all = training.features().x;
  Indices points = first_equal_rows(all);
  for (Index row = 0; row < length(points); ++row) points[row] = points[row] == row ? row : -1;
  std::erase(points, -1);
  const Matrix x = select_rows(all, points);

  for (const Range& range : training.feature_ranges()) {
    gaps.inverse_scales.push_back(range.is_flat() ? 0 : 1 / range.half_width());
  }
  Indices numeric = training.varying_features();
  std::erase_if(numeric, [&](Index k) { return training.encoding().features()[k].is_level(); });
  for (const Index k : numeric) {
    if (auto input = as_grid_input(k, x.col(k))) gaps.grid_inputs.push_back(*std::move(input));
  }
  find_unpaired(x, numeric, gaps);
  find_normals(x, training.varying_features(), gaps);
  return gaps;
}

}  // namespace lkr
