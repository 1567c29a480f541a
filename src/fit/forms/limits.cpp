#include "fit/forms/limits.hpp"

#include <array>
#include <map>
#include <set>

#include "cv/folds.hpp"
#include "support/error.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

// As a share of the responses' range: a solver's zero is seldom an exact one.
constexpr double kRoundingShare = 1e-10;

constexpr Index kLeastRunsOnLimit = 5;

// A run may pass a limit by this share of the responses' range, or by so many sd of the noise.
constexpr double kMostOvershootShare = 0.1;
constexpr double kMostOvershootScore = 6;

// The powers with which a response may leave a limit, from 1 upwards and downwards.
constexpr std::array kSlowPowers = {1.5, 2.0, 3.0};
constexpr double kSteepPower = 0.5;

// On a larger table, the power is chosen on so many rows.
constexpr Index kRowsForPower = 300;

double spread_of(const Table& table) { return 2 * range_of(table.y).half_width(); }

// -1 for a run on the floor or under it, 1 for one on the ceiling or over it, and else 0. Rounding
// is judged by the `spread` of the responses.
int limit_side(const Range& limits, double response, double spread) {
  const double rounding = kRoundingShare * spread;
  return response <= limits.low + rounding ? -1 : response >= limits.high - rounding ? 1 : 0;
}

// The table in the latent variable, with a bound for each run on a limit.
struct LatentRuns {
  Table table;
  Indices free_rows;
  std::vector<Bound> bounds;

  LatentRuns(Table runs, const ResponseMap& map);
};

LatentRuns::LatentRuns(Table runs, const ResponseMap& map)
    : table(within_limits(std::move(runs), map.limits)) {
  const double spread = spread_of(table);
  for (Index row = 0; row < table.rows(); ++row) {
    const int side = limit_side(map.limits, table.y[row], spread);
    table.y[row] = map.latent_of(side < 0   ? map.limits.low
                                 : side > 0 ? map.limits.high
                                            : table.y[row]);
    if (side == 0) {
      free_rows.push_back(row);
    } else {
      bounds.push_back({row, table.y[row], static_cast<double>(side)});
    }
    for (Index k = 0; k < table.gradients.cols() && table.has_gradients(); ++k)
      table.gradients(row, k) /= side == 0 ? map.value(Dual(table.y[row], 1)).slope : NAN;
  }
}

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

// The power applies at the limit that more runs are on, or else at the nearer one.
ResponseMap with_power(ResponseMap map, const Table& table, double power) {
  const Range seen = range_of(table.y);
  const double spread = spread_of(table);
  Index sides = 0;
  for (const double response : table.y) sides += limit_side(map.limits, response, spread);
  const bool is_floor =
      sides != 0 ? sides < 0 : seen.low - map.limits.low <= map.limits.high - seen.high;
  map.power = power;
  map.anchor = is_floor ? map.limits.low : map.limits.high;
  map.reach =
      std::clamp(is_floor ? seen.high : seen.low, map.limits.low, map.limits.high) - map.anchor;
  return map;
}

Fit transformed(const Subject& subject, PieceFit latent, ResponseMap map, bool was_found,
                const Context& context) {
  map.noise_sd = usual_noise_sd(*latent.piece.predictor, context);
  return {{subject.training(), Transform{std::move(latent.piece), map, was_found}},
          std::move(latent.notes)};
}

std::optional<Fit> fit_through(const Subject& subject, const ResponseMap& map, bool was_found,
                               const Context& context) {
  const LatentRuns runs(subject.table, map);
  if (length(runs.free_rows) < kLeastRunsOnLimit ||
      range_of(select(runs.table.y, runs.free_rows)).is_flat())
    return std::nullopt;
  return transformed(subject,
                     fit_censored(subject.of(runs.table), runs.free_rows, runs.bounds, context),
                     map, was_found, context);
}

// Goes on in one direction for as long as the score improves.
std::optional<Candidate> best_power(const Subject& subject, const ResponseMap& straight,
                                    bool was_found, const Context& context) {
  std::optional<Candidate> best;
  double done = 0;
  const auto improves = [&](double power) {
    const Context part = context.part(done, done + 0.2);
    done += 0.2;
    const ResponseMap map = with_power(straight, subject.table, power);
    return try_to_beat(
        best, [&] { return fit_through(subject, map, was_found, part); }, part);
  };
  improves(1);
  const auto* const failed = std::ranges::find_if_not(kSlowPowers, improves);
  if (failed == kSlowPowers.begin()) improves(kSteepPower);
  return best;
}

bool may_learn_power(const Subject& subject) {
  const FitSpec& spec = subject.spec;
  return spec.warp == WarpRule::automatic && spec.variance == 0 && subject.table.noise.empty();
}

// Whether a run is on a limit, or a held-out prediction passes one.
bool touches(const Range& limits, const Candidate& smooth) {
  const Table& table = smooth.fit.predictor.training().given();
  const double spread = spread_of(table);
  return std::ranges::any_of(first_indices(table.rows()), [&](Index row) {
    return limit_side(limits, table.y[row], spread) != 0 ||
           overshoot_of(limits, table.y[row] - smooth.held_out.values[row]) > 0;
  });
}

}  // namespace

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

double usual_noise_sd(const Predictor& predictor, const Context& context) {
  constexpr Index kRowsLookedAt = 50;
  if (!predictor.has_noise()) return 0;
  const Matrix& x = predictor.training().given().x;
  Indices rows;
  for (Index row = 0; row < x.rows(); row += 1 + x.rows() / kRowsLookedAt) rows.push_back(row);
  Matrix at(length(rows), 3);
  predictor.predict(select_rows(x, rows), at.col(0), at.col(1), at.col(2), context);
  Vector both_ways;
  for (Index k = 0; k < at.rows(); ++k) {
    const double sd =
        std::sqrt(std::max(at(k, 2) - at(k, 1), 0.0)) * std::sqrt(at(k, 2) + at(k, 1));
    both_ways.insert(both_ways.end(), {sd, -sd});
  }
  return deviation_of(both_ways);
}

Candidate best_within(const Subject& subject, const Range& limits, bool were_found,
                      const Candidate& smooth, const Context& context) {
  const Table& table = subject.table;
  ResponseMap map{.limits = limits, .overshoot_sd = overshoot_sd_of(table, limits)};
  const Piece whole{shared_predictor(smooth.fit.predictor), first_indices(table.rows())};
  Candidate cut_off(transformed(subject, {whole, smooth.fit.notes}, map, were_found, context),
                    context);
  if (!touches(limits, smooth) || context.out_of_time()) return cut_off;
  std::optional<Candidate> best;
  const bool is_sampled = table.rows() > 2 * kRowsForPower;
  if (may_learn_power(subject) && !is_sampled) {
    best = best_power(subject, map, were_found, context);
  } else {
    if (may_learn_power(subject)) {
      Indices rows = Random(subject.spec.seed, 11).permutation(table.rows());
      rows.resize(kRowsForPower);
      const Table sample = table.subset(rows);
      if (const auto found = best_power(subject.of(sample), map, were_found, context.part(0, 0.3)))
        map = with_power(map, table, found->fit.predictor.transform()->map.power);
    }
    try_to_beat(
        best, [&] { return fit_through(subject, map, were_found, context.part(0.3, 1)); }, context);
  }
  return best && best->score < cut_off.score ? *std::move(best) : std::move(cut_off);
}

std::optional<Fit> grown_within(const Subject& subject, const Transform& transform, Texts notes,
                                Index first, const Context& context) {
  ResponseMap map = transform.map;
  map.overshoot_sd = overshoot_sd_of(subject.table, map.limits);
  if (transform.was_found && map.overshoot_sd > 0) return std::nullopt;
  const Texts overshoot = check_overshoot(subject.table, map.limits,
                                          std::max(map.noise_sd, transform.map.overshoot_sd));
  if (transform.map.overshoot_sd == 0)
    notes.insert(notes.end(), overshoot.begin(), overshoot.end());
  LatentRuns runs(subject.table, map);
  std::erase_if(runs.free_rows, [&](Index row) { return row < first; });
  std::erase_if(runs.bounds, [&](const Bound& bound) { return bound.row < first; });
  const Subject latent = subject.of(runs.table);
  PieceFit fit = with_rows(latent, {transform.latent, std::move(notes)}, runs.free_rows, context);
  fit = with_bounds(latent, std::move(fit), std::move(runs.bounds), context);
  return Fit{{subject.training(), Transform{std::move(fit.piece), map, transform.was_found}},
             std::move(fit.notes)};
}

}  // namespace lkr
