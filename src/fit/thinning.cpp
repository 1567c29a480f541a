#include "fit/thinning.hpp"

#include <cmath>

#include "fit/responses.hpp"
#include "solver/dense_posterior.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

// For each of its runs: the squared shift of the mean there without it, and the variance that is
// gained. It is infinite where the other runs cannot bear the trend.
Vector losses_without(const Predictor& predictor, double unit, const Context& context) {
  const Training& training = predictor.training();
  const Table& runs = training.given();
  const Residuals without = predictor.leave_one_out(context, runs.rows());
  Matrix with(runs.rows(), 3);
  predictor.predict(runs.x, with.col(0), with.col(1), with.col(2), context);
  Vector losses(runs.rows());
  for (Index i = 0; i < runs.rows(); ++i) {
    // A replicate is left out with its point, but alone it tells little.
    if (training.given_row_of()[training.distinct_row_of()[i]] != i) continue;
    const double shift = (with(i, 0) - (runs.y[i] - without.values[i])) / unit;
    const double sd =
        runs.noise.empty() ? with(i, 2) : std::hypot(with(i, 1), std::sqrt(runs.noise[i]));
    const double variance = std::pow(without.deviations[i] / unit, 2);
    const double gain = std::max(variance - std::pow(sd / unit, 2), 0.0);
    // Where the shift is mostly noise, counting it would keep the noisiest runs.
    const double loss = gain + (gain > 0 ? gain / variance : 0) * shift * shift;
    losses[i] = std::isfinite(loss) ? loss : INFINITY;
  }
  return losses;
}

// Summed over the responses, each in units of its range. Components have one unit already.
Vector losses_of_runs(const ResponseSet& set, const Context& context) {
  Vector sums(set.values().rows());
  for (const auto& model : set.models()) {
    const Range& range = (set.is_reduced() ? set.models()[0] : model)->training().response_range();
    const Vector losses = losses_without(*model, Axis::spanning(range).scale(), context);
    for (Index i = 0; i < length(losses); ++i) sums[model->place_of(i)] += losses[i];
  }
  return sums;
}

Index nearest_run(const Training& training, Index row) {
  const Matrix& x = training.given().x;
  Vector squares(x.rows());
  for (const Index k : training.varying_inputs()) {
    const bool is_category = !training.levels(k).empty();
    const double inverse = 0.5 / training.ranges()[k].half_width();
    for (Index i = 0; i < x.rows(); ++i) {
      const double apart = x(i, k) - x(row, k);
      squares[i] += is_category ? static_cast<double>(apart != 0) : std::pow(apart * inverse, 2);
    }
  }
  squares[row] = INFINITY;
  return std::ranges::min_element(squares) - squares.begin();
}

// Marks up to `count` runs of the best level. A run tells little because its neighbour is there,
// so that neighbour stays.
std::vector<bool> least_telling(const ResponseSet& set, Index count, const Context& context) {
  const Vector losses = losses_of_runs(set, context);
  Indices order = first_indices(length(losses));
  std::ranges::stable_sort(order, {}, [&](Index row) { return losses[row]; });
  // If too few can go, a later round finds more, and spares the runs that tell most.
  order.resize(std::min(length(order), 2 * count));
  std::vector<bool> is_dropped(losses.size());
  std::vector<bool> is_needed(losses.size());
  for (const Index row : order) {
    context.poll();
    const Index neighbour = nearest_run(set.training(), row);
    if (is_needed[row] || is_dropped[neighbour]) continue;
    is_dropped[row] = is_needed[neighbour] = true;
    if (--count == 0) break;
  }
  return is_dropped;
}

// With the same parameters on some of its runs, if it is dense and they can bear its trends.
std::optional<Predictor> on_runs(const Predictor& predictor, IndexSpan kept,
                                 const Context& context) {
  if (const Chain* chain = predictor.chain()) {
    std::optional<Predictor> link = on_runs(chain->link(), kept, context);
    if (!link) return std::nullopt;
    return Predictor(Chain(shared_predictor(*std::move(link)), chain->cheaper(),
                           chain->rmse_alone(), chain->is_skewed()));
  }
  if (predictor.mixture() == nullptr) return std::nullopt;
  Mixture smaller = *predictor.mixture();
  const Training& before = predictor.training();
  smaller.training = std::make_shared<const Training>(before.given().subset(kept),
                                                      before.encoding(), before.replicates());
  if (smaller.training->varying_features() != before.varying_features()) return std::nullopt;
  for (Member& member : smaller.members) {
    if (member.posterior().dense() == nullptr) return std::nullopt;
    Observations observations = member.spec().observe(smaller.training->features());
    if (observations.terms() >= observations.rows() ||
        length(observations.identifiable_terms()) < observations.terms())
      return std::nullopt;
    Member same(member.spec(),
                std::make_shared<const DensePosterior>(std::move(observations), member.parameters(),
                                                       context),
                member.search());
    same.calibrate(member.calibration());
    member = std::move(same);
  }
  if (smaller.leader().calibration()) smaller.gaps = find_gaps(*smaller.training);
  return Predictor(std::move(smaller));
}

ResponseSet without_runs(const ResponseSet& set, const std::vector<bool>& is_dropped,
                         const FitSpec& spec, const Context& context) {
  const Indices best = set.dataset().best_rows();
  Indices rows = first_indices(set.dataset().rows());
  for (Index k = 0; k < length(best); ++k) rows[best[k]] = is_dropped[k] ? -1 : best[k];
  std::erase(rows, -1);
  Dataset data = set.dataset().subset(rows);
  std::vector<Fit> fits;
  for (const auto& model : set.models()) {
    Indices kept = first_indices(model->training().given().rows());
    std::erase_if(kept, [&](Index row) { return is_dropped[model->place_of(row)]; });
    std::optional<Predictor> smaller = on_runs(*model, kept, context);
    if (!smaller) return fit_responses(std::move(data), spec, context);
    fits.push_back({*std::move(smaller), model->notes()});
  }
  return {std::move(data), set.spec(), std::move(fits), set.basis()};
}

}  // namespace

ResponseSet thinned(ResponseSet set, Index most, const FitSpec& spec, const Context& context) {
  if (set.values().rows() <= most) return set;
  const Index aim = most - most / 16;
  while (set.values().rows() > most) {
    // What a run tells changes as others go, so a round drops at most an eighth.
    const Index rows = set.values().rows();
    const Index count = std::min(rows - aim, rows / 8);
    set = without_runs(set, least_telling(set, count, context), spec, context);
  }
  return set;
}

}  // namespace lkr
