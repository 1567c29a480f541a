#include "fit/forms/limits.hpp"

#include <array>

#include "fit/forms/partition.hpp"
#include "fit/forms/regimes.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

// The powers with which a response may leave a limit, from 1 upwards and downwards.
constexpr std::array kSlowPowers = {1.5, 2.0, 3.0};
constexpr double kSteepPower = 0.5;

// On a larger table, the power is chosen on so many rows.
constexpr Index kRowsForPower = 300;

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
  FitSpec spec = subject.spec;
  // A logarithm has no values past its pole, where a bound may lie.
  spec.may_warp_response = runs.bounds.empty();
  return transformed(
      subject,
      fit_censored(subject.of(runs.table).under(spec), runs.free_rows, runs.bounds, context), map,
      was_found, context);
}

// A response that jumps off its limit has two regimes, of which one is the limit itself.
std::optional<Fit> fit_hurdle(const Subject& subject, const ResponseMap& map, bool was_found,
                              const Context& context) {
  Table table = within_limits(subject.table, map.limits);
  const double spread = spread_of(table);
  const double anchor = with_power(map, table, 1).anchor;
  const int on_it = limit_side(map.limits, anchor, spread);
  Indices side_of;
  for (double& response : table.y) {
    side_of.push_back(limit_side(map.limits, response, spread) == on_it ? 1 : 0);
    if (side_of.back() == 1) response = anchor;
  }
  const Index count = std::ranges::count(side_of, 1);
  if (std::min(count, table.rows() - count) < kLeastRunsOnLimit) return std::nullopt;
  Texts notes;
  const auto fit_side = [&](Index side, const Context& part) {
    const Indices rows = rows_on(side_of, side);
    const Table own = table.subset(rows);
    const Subject of_side = subject.of(own).with_splits(0);
    Fit fit = transformed(of_side, fit_censored(of_side, first_indices(own.rows()), {}, part), map,
                          was_found, part);
    if (side == 0) notes = std::move(fit.notes);
    return Piece{shared_predictor(std::move(fit.predictor)), rows};
  };
  Regimes regimes{{fit_side(0, context.part(0, 0.6)), fit_side(1, context.part(0.6, 0.6))},
                  Join::gate,
                  shared_predictor(fit_gate(subject, side_of, context.part(0.6, 1))),
                  side_of};
  return Fit{{subject.training(), std::move(regimes)}, std::move(notes)};
}

// Goes on in one direction for as long as the score improves.
double best_power(const Subject& subject, const ResponseMap& straight, const Context& context) {
  Indices rows = first_indices(subject.table.rows());
  if (length(rows) > kRowsForPower) {
    rows = Random(subject.spec.seed, 11).permutation(length(rows));
    rows.resize(kRowsForPower);
  }
  const Table sample = subject.table.subset(rows);
  std::optional<Candidate> best;
  double done = 0;
  const auto improves = [&](double power) {
    const Context part = context.part(done, done + 0.25);
    done += 0.25;
    const ResponseMap map = with_power(straight, subject.table, power);
    return try_to_beat(
        best, [&] { return fit_through(subject.of(sample).with_splits(0), map, false, part); },
        part);
  };
  improves(1);
  if (std::ranges::find_if_not(kSlowPowers, improves) == kSlowPowers.begin()) improves(kSteepPower);
  return best ? best->fit.predictor.transform()->map.power : 1;
}

// Whether no two neighbouring responses are as far apart as the limit is from the first run off it.
bool has_widest_gap_at(const Table& table, double limit) {
  Vector distances;
  for (const double response : table.y) distances.push_back(std::abs(response - limit));
  std::ranges::sort(distances);
  const auto widest = std::ranges::max(first_indices(table.rows() - 1), {},
                                       [&](Index k) { return distances[k + 1] - distances[k]; });
  return limit_side({0, INFINITY}, distances[widest], distances.back()) < 0;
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

double usual_noise_sd(const Predictor& predictor, const Context& context) {
  constexpr Index kRowsLookedAt = 50;
  if (!predictor.has_noise()) return 0;
  const Matrix& x = predictor.training().given().x;
  Indices rows;
  for (Index row = 0; row < x.rows(); row += 1 + x.rows() / kRowsLookedAt) rows.push_back(row);
  const Normals at(predictor, select_rows(x, rows), true, context);
  Vector both_ways;
  for (Index k = 0; k < length(rows); ++k)
    both_ways.insert(both_ways.end(), {at.noise(k), -at.noise(k)});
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
  std::optional<Candidate> best = std::move(cut_off);
  const ResponseMap straight = map;
  if (may_learn_power(subject))
    map = with_power(map, table, best_power(subject, map, context.part(0, 0.4)));
  const bool is_censored = try_to_beat(
      best, [&] { return fit_through(subject, map, were_found, context.part(0.4, 0.7)); }, context);
  if (subject.splits == 0 || !regimes_are_affordable(subject) || context.out_of_time())
    return *std::move(best);

  std::optional<Candidate> hurdle;
  try_to_beat(
      hurdle, [&] { return fit_hurdle(subject, straight, were_found, context.part(0.7, 1)); },
      context);
  const auto refit = [&](const Subject& part) {
    const Context rest = context.part(1, 1);
    const Table inside = within_limits(part.table, limits);
    std::optional<Fit> fit =
        is_censored ? fit_through(part.with_splits(0), map, were_found, rest) : std::nullopt;
    return fit ? *std::move(fit)
               : transformed(part,
                             fit_censored(part.of(inside).with_splits(0),
                                          first_indices(inside.rows()), {}, rest),
                             straight, were_found, rest);
  };
  const bool jumps = hurdle && (hurdle->score < best->score ||
                                (has_widest_gap_at(table, with_power(map, table, 1).anchor) &&
                                 jump_beats(*hurdle, *best, subject, refit, context)));
  return *std::move(jumps ? hurdle : best);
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
