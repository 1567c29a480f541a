#include "fit/forms/limit_runs.hpp"

#include <array>
#include <map>
#include <set>

#include "cv/folds.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

// As a share of the responses' range: a solver's zero is seldom an exact one.
constexpr double kRoundingShare = 1e-10;

// A run may pass a limit by this share of the responses' range, or by so many sd of the noise.
constexpr double kMostOvershootShare = 0.1;
constexpr double kMostOvershootScore = 6;

// Whether so many of the rows differ in some input by half the spacing of even rows.
// Runs that crowd around a smooth minimum tie too, and must count as one.
bool lie_apart(const Matrix& x, const Indices& rows, Index needed) {
  const std::vector<Range> ranges = column_ranges(x);
  const double share = 1 / static_cast<double>(x.rows());
  Indices apart;
  for (const Index row : rows) {
    const auto is_near = [&](Index other) {
      return std::ranges::all_of(first_indices(x.cols()), [&](Index k) {
        return std::abs(x(row, k) - x(other, k)) <= share * ranges[k].half_width();
      });
    };
    if (std::ranges::none_of(apart, is_near)) apart.push_back(row);
    if (length(apart) >= needed) return true;
  }
  return false;
}

}  // namespace

double spread_of(const Table& table) { return 2 * range_of(table.y).half_width(); }

int limit_side(const Range& limits, double response, double spread) {
  const double rounding = kRoundingShare * spread;
  return response <= limits.low + rounding ? -1 : response >= limits.high - rounding ? 1 : 0;
}

LatentRuns::LatentRuns(Table runs, const ResponseMap& map)
    : table(within_limits(std::move(runs), map.limits)) {
  const double spread = spread_of(table);
  // A noise after the limit scatters the runs on it inwards too. Of a run that near, no more is
  // known than that it is near.
  const double near = std::min(2 * map.overshoot_sd, spread / 4);
  const Range clear{map.limits.low + near, map.limits.high - near};
  for (Index row = 0; row < table.rows(); ++row) {
    const int side = limit_side(clear, table.y[row], spread);
    table.y[row] = map.latent_of(side < 0 ? clear.low : side > 0 ? clear.high : table.y[row]);
    if (side == 0) {
      free_rows.push_back(row);
    } else {
      bounds.push_back({row, table.y[row], static_cast<double>(side)});
    }
    for (Index k = 0; k < table.gradients.cols() && table.has_gradients(); ++k)
      table.gradients(row, k) /= side == 0 ? map.value(Dual(table.y[row], 1)).slope : NAN;
  }
}

double overshoot_of(const Range& limits, double response) {
  return std::abs(response - std::clamp(response, limits.low, limits.high));
}

// A noise that is added after the limit carries half of the runs on it past it, by this much.
double overshoot_sd_of(const Table& table, const Range& limits) {
  Vector overshoots;
  const double rounding = kRoundingShare * spread_of(table);
  for (const double response : table.y) {
    const double past = overshoot_of(limits, response);
    if (past > rounding) overshoots.insert(overshoots.end(), {past, -past});
  }
  return overshoots.empty() ? 0 : deviation_of(overshoots);
}

// Rounded responses tie anywhere, so a limit needs twice as many points as any value between.
Range limits_shown_by(const Table& table) {
  const Range seen = range_of(table.y);
  const double spread = spread_of(table);
  std::array<Indices, 3> by_side;
  for (Index row = 0; row < table.rows(); ++row)
    by_side[1 + limit_side(seen, table.y[row], spread)].push_back(row);
  const auto& [floor, between, ceiling] = by_side;
  if (seen.is_flat() || std::max(length(floor), length(ceiling)) < kLeastRunsOnLimit)
    return kNoLimits;
  const Indices first = first_equal_rows(table.x);
  std::map<double, std::set<Index>> ties;
  for (const Index row : between) ties[table.y[row]].insert(first[row]);
  Index needed = kLeastRunsOnLimit;
  for (const auto& [value, points] : ties)
    needed = std::max(needed, 2 * static_cast<Index>(points.size()));
  return {lie_apart(table.x, floor, needed) ? seen.low : kNoLimits.low,
          lie_apart(table.x, ceiling, needed) ? seen.high : kNoLimits.high};
}

Table within_limits(Table table, const Range& limits) {
  for (double& response : table.y) response = std::clamp(response, limits.low, limits.high);
  return table;
}

Texts check_overshoot(const Table& table, const Range& limits, double noise_sd) {
  const double spread = spread_of(within_limits({{}, table.y, {}}, limits));
  Index count = 0;
  double largest = 0;
  for (Index row = 0; row < table.rows(); ++row) {
    const double past = overshoot_of(limits, table.y[row]);
    const double sd = table.noise.empty() ? noise_sd : std::sqrt(table.noise[row]);
    if (past > std::max(kMostOvershootShare * spread, kMostOvershootScore * sd)) {
      fail_about({.rows = {table.place_of(row)}, .option = "limits"}, Status::data, "row ",
                 table.place_of(row) + 1, " (counting from 1) has the response ",
                 format_exact(table.y[row]), ", which is too far past the limit ",
                 format_exact(std::clamp(table.y[row], limits.low, limits.high)),
                 " to be noise: mend the row, or the option 'limits'");
    }
    count += past > kRoundingShare * spread ? 1 : 0;
    largest = std::max(largest, past);
  }
  if (count == 0) return {};
  return {concat(counted(count, "run"), count == 1 ? " passes" : " pass", " a limit, by at most ",
                 format_digits(largest, 2), ". The model takes that for noise.")};
}

}  // namespace lkr
