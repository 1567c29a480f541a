#include "fit/forms/censoring.hpp"

#include "fit/forms/regimes.hpp"
#include "inference/sites.hpp"
#include "linalg/blas.hpp"

namespace lkr {
namespace {

// A bound that holds by so many sd would move the mean by a twentieth of one.
constexpr double kSafeScore = 2;

// A fit that misses a bound by so many sd has the wrong parameters, as a rule too little noise.
constexpr double kBelyingScore = -5;

// So many bounds are weighed together, with a matrix of their covariances.
constexpr Index kMostBoundsAtOnce = 500;
constexpr int kMostPasses = 3;

Indices rows_of(const std::vector<Bound>& bounds) {
  Indices rows;
  rows.reserve(bounds.size());
  for (const Bound& bound : bounds) rows.push_back(bound.row);
  return rows;
}

// By how many sd the bound holds.
double score_of(const Bound& bound, double mean, double sd) {
  const double margin = bound.side * (mean - bound.value);
  return margin == 0 && sd == 0 ? INFINITY : margin / sd;
}

// The unsafe bounds, the worst first, and the noise variance at each.
Vector keep_unsafe(const Predictor& predictor, const Table& table, std::vector<Bound>& bounds,
                   const Context& context) {
  const Normals at(predictor, select_rows(table.x, rows_of(bounds)), true, context);
  const auto score = [&](Index k) { return score_of(bounds[k], at.mean[k], at.observed[k]); };
  Indices order = first_indices(length(bounds));
  std::erase_if(order, [&](Index k) { return score(k) >= kSafeScore; });
  std::ranges::stable_sort(order, {}, score);
  order.resize(std::min(length(order), kMostBoundsAtOnce));
  std::vector<Bound> unsafe;
  Vector noise;
  for (const Index k : order) {
    unsafe.push_back(bounds[k]);
    noise.push_back(table.noise.empty() ? (at.observed[k] - at.sd[k]) * (at.observed[k] + at.sd[k])
                                        : table.noise[bounds[k].row]);
  }
  bounds = std::move(unsafe);
  return noise;
}

// Further rows for a piece.
struct Addition {
  Table table;
  bool belies_parameters = false;
};

// The rows to add, whose places in `table` are appended to `rows`. They are found one at a time,
// the worst first, since a row that is moved takes its neighbours along.
Addition imputed_rows(const Predictor& predictor, const Table& table, std::vector<Bound> bounds,
                      Indices& rows, const Context& context) {
  if (bounds.empty()) return {};
  const Vector noise = keep_unsafe(predictor, table, bounds, context);
  if (bounds.empty()) return {};
  Vector mean(bounds.size());
  Matrix covariance = predictor.covariance(select_rows(table.x, rows_of(bounds)), mean, context);
  Vector least(bounds.size());
  for (Index k = 0; k < length(bounds); ++k) least[k] = 1e-8 * (covariance(k, k) += noise[k]);
  const auto sd = [&](Index k) { return std::sqrt(std::max(covariance(k, k), least[k])); };
  const auto score = [&](Index k) { return score_of(bounds[k], mean[k], sd(k)); };
  const bool belies = score(0) < kBelyingScore;
  Indices added;
  Vector values;
  for (Indices left = first_indices(length(bounds)); !left.empty();) {
    context.poll();
    const Index worst = *std::ranges::min_element(left, {}, score);
    if (score(worst) >= kSafeScore) break;
    std::erase(left, worst);
    const Bound& bound = bounds[worst];
    added.push_back(bound.row);
    values.push_back(bound.value);
    if (sd(worst) == 0) continue;
    values.back() += bound.side * sd(worst) * std::max(0.0, given_sign({score(worst), 1}, 1).mean);
    const Vector shared(covariance.col(worst).begin(), covariance.col(worst).end());
    const double variance = sd(worst) * sd(worst);
    add_scaled((values.back() - mean[worst]) / variance, shared, mean);
    for (const Index k : left) add_scaled(-shared[k] / variance, shared, covariance.col(k));
  }
  rows.insert(rows.end(), added.begin(), added.end());
  return {{select_rows(table.x, added), std::move(values), rows_if_any(table.noise, added)},
          belies};
}

// Regimes hand new rows on to their sides, which are then asked in turn.
bool takes_unequal_repeats(const Predictor& predictor) {
  return predictor.has_noise() &&
         (predictor.regimes() != nullptr || !predictor.leading().has_interpolator());
}

// `rows` are the piece's own, and after them those of `more`.
PieceFit with_table(const Subject& subject, PieceFit fit, Indices rows, Addition more,
                    const Context& context) {
  const Predictor& before = *fit.piece.predictor;
  Table all = subject.table.subset(rows);
  all.y = before.training().given().y;
  all.y.insert(all.y.end(), more.table.y.begin(), more.table.y.end());
  const Training joined(all, Encoding(subject.inputs, all.x));
  // Parameters say nothing of an input that had one value, or of a noise that was not seen.
  const bool needs_more =
      more.belies_parameters ||
      joined.varying_features().size() > before.training().varying_features().size() ||
      (joined.repeats_disagree() && !takes_unequal_repeats(before));
  const FitSpec spec = subject.spec.for_latent();
  Fit larger = needs_more ? subject.smooth.fit(std::move(all), spec, context)
                          : subject.smooth.grow({before, std::move(fit.notes)},
                                                std::move(more.table), spec, context);
  return {{shared_predictor(std::move(larger.predictor)), std::move(rows)},
          std::move(larger.notes)};
}

}  // namespace

PieceFit with_bounds(const Subject& subject, PieceFit fit, std::vector<Bound> bounds,
                     const Context& context) {
  for (int pass = 0; pass < kMostPasses; ++pass) {
    Indices rows = fit.piece.rows;
    Addition more = imputed_rows(*fit.piece.predictor, subject.table, bounds, rows, context);
    if (more.table.rows() == 0) break;
    const IndexSpan added = IndexSpan(rows).last(more.table.rows());
    std::erase_if(bounds,
                  [&](const Bound& bound) { return std::ranges::count(added, bound.row) > 0; });
    fit = with_table(subject, std::move(fit), std::move(rows), std::move(more), context);
  }
  return fit;
}

PieceFit fit_censored(const Subject& subject, Indices rows, std::vector<Bound> bounds,
                      const Context& context) {
  const Table own = subject.table.subset(rows);
  const double share = subject.splits > 0 ? 0.4 : 0.9;
  Fit fit =
      with_regimes(subject.of(own), subject.smooth.fit(own, subject.spec, context.part(0, share)),
                   context.part(share, 0.9));
  return with_bounds(
      subject,
      {{shared_predictor(std::move(fit.predictor)), std::move(rows)}, std::move(fit.notes)},
      std::move(bounds), context.part(0.9, 1));
}

PieceFit with_rows(const Subject& subject, PieceFit fit, const Indices& rows,
                   const Context& context) {
  if (rows.empty()) return fit;
  Indices all = fit.piece.rows;
  all.insert(all.end(), rows.begin(), rows.end());
  return with_table(subject, std::move(fit), std::move(all), {subject.table.subset(rows)}, context);
}

}  // namespace lkr
