#include "fit/forms/regimes.hpp"

#include "data/clusters.hpp"
#include "fit/forms/censoring.hpp"
#include "fit/forms/partition.hpp"
#include "support/error.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

// Unasked, regimes are not tried on more rows, where they would take minutes.
constexpr Index kMostRowsUnasked = 2000;

// A kink keeps the usual held-out miss above this share of the response's half range, over the
// number of rows. The error of a smooth response falls far faster.
constexpr double kLeastMissOfKink = 0.15;

// The kurtosis of a normal sample is 3.
constexpr double kHeavyKurtosis = 5;

bool misses_much(const Predictor& smooth) {
  const std::optional<Calibration>& found = smooth.leading().leader().calibration();
  return found && std::sqrt(found->squared_error) *
                          static_cast<double>(smooth.training().distinct().rows()) >
                      kLeastMissOfKink;
}

// Rows in a cluster are missed by so little that all others would look like a heavy tail.
bool has_heavy_tails(const Candidate& smooth) {
  const Training& training = smooth.fit.predictor.training();
  const Clusters clusters(training);
  Vector known;
  for (Index row = 0; row < length(smooth.held_out.values); ++row) {
    const Index point = training.distinct_row_of()[row];
    const double miss = smooth.held_out.values[row];
    if (!std::isnan(miss) && (!clusters.exist() || clusters.leader_of[point] == point))
      known.push_back(miss);
  }
  if (known.empty()) return false;
  const double sd = deviation_of(known);
  for (double& miss : known) miss = std::pow(miss / sd, 4);
  return mean_of(known) > kHeavyKurtosis;
}

// At a kink, each law lies beyond the response wherever the other one holds.
std::vector<Bound> bounds_for(Index side, const Partition& partition, const Table& table,
                              Index first = 0) {
  std::vector<Bound> bounds;
  for (Index row = first; partition.join != Join::gate && row < table.rows(); ++row) {
    if (partition.side_of[row] != side)
      bounds.push_back({row, table.y[row], partition.join == Join::least ? 1.0 : -1.0});
  }
  return bounds;
}

Fit fit_partition(const Subject& subject, Partition partition, const Context& context) {
  // The first side is the one that a model shows its members of.
  if (2 * std::ranges::count(partition.side_of, 1) > subject.table.rows()) {
    for (Index& side : partition.side_of) side = 1 - side;
  }
  const auto fit_side = [&](Index side, const Context& part) {
    return fit_censored(subject.with_splits(subject.splits - 1), rows_on(partition.side_of, side),
                        bounds_for(side, partition, subject.table), part);
  };
  PieceFit first = fit_side(0, context.part(0, 0.5));
  Regimes regimes{{std::move(first.piece), fit_side(1, context.part(0.5, 0.8)).piece},
                  partition.join,
                  nullptr,
                  partition.side_of};
  if (regimes.join == Join::gate)
    regimes.gate = shared_predictor(fit_gate(subject, regimes.side_of, context.part(0.8, 1)));
  return {{subject.training(), std::move(regimes)}, std::move(first.notes)};
}

// The full fits may see that the quick ones left a run on the wrong side.
std::optional<Fit> fit_again(const Subject& subject, const Regimes& regimes,
                             const Context& context) {
  const auto held_out = [&](Index side) {
    return regimes.sides[side].held_out(subject.table.x, context, subject.table.rows());
  };
  Indices side_of = likelier_sides({held_out(0), held_out(1)}, subject.table.y);
  if (side_of == regimes.side_of || !can_be_fitted(side_of, subject.table)) return std::nullopt;
  return fit_partition(subject, {std::move(side_of), regimes.join}, context);
}

Residuals in_folds(const Subject& subject, const FitOfPart& refit, const Context& context) {
  constexpr Index kFolds = 5;
  const Table& table = subject.table;
  const Indices order = Random(subject.spec.seed, 13).permutation(table.rows());
  Residuals found{table.y, table.y};
  for (Index fold = 0; fold < kFolds; ++fold) {
    Indices side_of;
    for (const Index place : order) side_of.push_back(place % kFolds == fold ? 1 : 0);
    const Indices left_out = rows_on(side_of, 1);
    const Fit rest = refit(subject.of(table.subset(rows_on(side_of, 0))));
    const Normals there(rest.predictor, select_rows(table.x, left_out), true, context);
    for (Index k = 0; k < length(left_out); ++k) {
      found.values[left_out[k]] -= there.mean[k];
      found.deviations[left_out[k]] = there.observed[k];
    }
  }
  return found;
}

}  // namespace

bool regimes_are_affordable(const Subject& subject) {
  return subject.spec.seeks_regimes.value_or(subject.table.rows() <= kMostRowsUnasked);
}

// A smooth model bends its axes until a jump falls between the runs, so a run that it leaves out
// with its parameters kept has still had its say. In folds, it never sees the run.
bool jump_beats(const Candidate& jump, Candidate smooth, const Subject& subject,
                const FitOfPart& refit, const Context& context) {
  if (jump.is_clearly_better_than(smooth)) return true;
  if (context.out_of_time()) return false;
  try {
    smooth.score_by(in_folds(subject, refit, context));
  } catch (const Error& error) {
    if (error.status() != Status::data && error.status() != Status::numerical) throw;
  }
  return jump.is_clearly_better_than(smooth);
}

Fit with_regimes(const Subject& subject, Fit smooth, const Context& context) {
  const bool is_asked = subject.spec.seeks_regimes.value_or(false);
  if (subject.splits == 0 || context.out_of_time() ||
      smooth.predictor.training().response_range().is_flat() || !regimes_are_affordable(subject) ||
      (!is_asked && !misses_much(smooth.predictor)))
    return smooth;
  Candidate plain(std::move(smooth), context);
  if (!is_asked && !has_heavy_tails(plain)) return std::move(plain.fit);
  std::optional<Candidate> best;
  const auto search = [&]() -> std::optional<Fit> {
    std::optional<Partition> found =
        find_partition(subject, plain.fit.predictor, context.part(0, 0.3));
    if (!found || !can_be_fitted(found->side_of, subject.table)) return std::nullopt;
    return fit_partition(subject, *std::move(found), context.part(0.3, 0.7));
  };
  if (!try_to_beat(best, search, context) || !best) return std::move(plain.fit);
  const Regimes first = *best->fit.predictor.regimes();
  try_to_beat(
      best, [&] { return fit_again(subject, first, context.part(0.7, 1)); }, context);
  const auto fit_smooth = [&](const Subject& part) {
    return subject.smooth.fit(part.table, part.spec, context.part(1, 1));
  };
  const bool wins = best->fit.predictor.regimes()->join == Join::gate
                        ? jump_beats(*best, plain, subject, fit_smooth, context)
                        : best->is_clearly_better_than(plain);
  return std::move(wins ? best->fit : plain.fit);
}

Fit grown_in_regimes(const Subject& subject, const Regimes& regimes, Texts notes, Index first,
                     const Context& context) {
  const Table& table = subject.table;
  const ConstView x = table.x.view().block(first, 0, table.rows() - first, table.inputs());
  const auto at_new_rows = [&](Index side) {
    return Normals(*regimes.sides[side].predictor, x, true, context);
  };
  const Indices sides =
      likelier_sides({at_new_rows(0), at_new_rows(1)}, ConstSpan(table.y).subspan(first));
  Regimes larger = regimes;
  larger.side_of.insert(larger.side_of.end(), sides.begin(), sides.end());
  for (const Index side : {0, 1}) {
    Indices rows = rows_on(sides, side);
    for (Index& row : rows) row += first;
    PieceFit fit = with_rows(subject, {regimes.sides[side], {}}, rows, context);
    larger.sides[side] =
        with_bounds(subject, std::move(fit),
                    bounds_for(side, {larger.side_of, larger.join}, table, first), context)
            .piece;
  }
  if (regimes.gate) {
    const Table labels{Matrix(x), Vector(sides.begin(), sides.end()), {}};
    larger.gate = shared_predictor(
        subject.smooth.grow({*regimes.gate, {}}, labels, gate_spec(subject), context).predictor);
  }
  return {{subject.training(), std::move(larger)}, std::move(notes)};
}

}  // namespace lkr
