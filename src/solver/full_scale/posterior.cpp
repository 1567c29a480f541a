#include "solver/full_scale/posterior.hpp"

#include "data/sweeps.hpp"
#include "linalg/blas.hpp"
#include "solver/full_scale/inducing.hpp"
#include "solver/vecchia/posterior.hpp"
#include "support/parallel.hpp"

namespace lkr {
namespace {

double contrast_variance(double prior, const LowRankVariances& low_rank, Index column) {
  return std::max(0.0, prior - low_rank.explained[column]) + low_rank.remaining[column];
}

// Places in `points` that are worked on together: those of one sweep, or else a few.
std::vector<Indices> batches_of(IndexSpan points, const Sweeps& sweeps) {
  constexpr Index kPointsAtOnce = 24;
  if (sweeps.exist()) return sweeps.places_by_sweep(points);
  std::vector<Indices> batches((length(points) + kPointsAtOnce - 1) / kPointsAtOnce);
  for (Index k = 0; k < length(points); ++k) batches[k / kPointsAtOnce].push_back(k);
  return batches;
}

}  // namespace

FullScalePosterior::FullScalePosterior(Observations observations, Parameters parameters,
                                       LowRankFit fit, double local_share, const Context& context)
    : Posterior(std::move(observations), std::move(parameters)),
      sites_(sites_of(observations_, parameters_)),
      global_(table(), std::move(fit), context) {
  set_local_part({parameters_.neighbours, local_share}, context);
}

void FullScalePosterior::set_local_part(LocalPart part, const Context& context) {
  parameters_.neighbours = part.neighbours;
  local_share_ = part.share;
  if (part.neighbours == 0) {
    local_.reset();
  } else if (!local_) {
    local_ = neighbour_search(context);
  }
}

// With this trend, its mean is w' y and its `by_trend` is the contrast of the terms.
LocalKriging FullScalePosterior::neighbour_search(const Context& context) const {
  Parameters parameters = parameters_;
  const Index terms = observations_.terms();
  return {observations_, parameters, TrendEstimate{Vector(terms), identity_matrix(terms)}, context};
}

Neighbourhood FullScalePosterior::room_for(LocalPart part) const {
  return {part.neighbours > 0 ? LocalKriging::most_rows(part.neighbours, observations_) : 0,
          observations_.inputs()};
}

// What the local system has on its diagonal beyond the row's true noise.
double FullScalePosterior::excess_noise(LocalPart part, Index row) const {
  return (1 / part.share - 1) * noise_ratio_at(observations_, parameters_, row);
}

// Sets the contrast's basis values. Returns the whole mean, and the contrast's prior variance.
LocalPrediction FullScalePosterior::contrast(ConstSpan site, ConstSpan terms, LocalPart part,
                                             Neighbourhood& near, Span basis,
                                             IndexSpan withheld) const {
  LocalPrediction found;
  if (part.neighbours == 0) {
    global_.set_basis(site, terms, basis);
    found.mean = global_.mean(site, terms);
    found.variance = 1;
    return found;
  }
  Parameters weighting = parameters_;
  weighting.neighbours = part.neighbours;
  weighting.noise_ratio /= part.share;
  weighting.gradient_noise_ratio /= part.share;
  found = local_->predict(observations_, weighting, site, terms, near, {withheld});
  global_.set_basis(site, found.by_trend, basis);
  const ConstView inducing = global_.sites();
  const Vector of_values = found.value_weights();
  for (Index j = 0; j < inducing.rows(); ++j) {
    basis[j] -= correlate(parameters_.kernel, near.sites(), &inducing(j, 0), inducing.stride(),
                          of_values.data(), nullptr);
  }
  Matrix of_derivative = global_.room(found.values < length(found.rows) ? 1 : 0);
  for (Index i = found.values; i < length(found.rows); ++i) {
    global_.set_basis(table(), found.rows[i], of_derivative.col(0));
    add_scaled(-found.weights[i], of_derivative.col(0).first(global_.rank()),
               basis.first(global_.rank()));
  }
  found.mean += global_.mean(basis);
  found.variance -= dot(found.by_trend, found.by_trend);
  found.by_trend.clear();
  for (Index i = 0; i < length(found.rows); ++i)
    found.variance -= excess_noise(part, found.rows[i]) * found.weights[i] * found.weights[i];
  return found;
}

ConstSpan FullScalePosterior::coefficients() const {
  return ConstSpan(low_rank().weights).subspan(global_.rank());
}

Index FullScalePosterior::cost(bool with_variance) const {
  const Index rank = 20 + global_.rank();
  const Index each = observations_.derivatives.empty() ? 1 : 1 + kDerivativesPerNeighbour;
  const Index near = each * parameters_.neighbours;
  return rank * (1 + near + (with_variance ? rank / 32 : 0)) + near * near * (2 + near / 64) / 4;
}

Index FullScalePosterior::scratch_size(Index /*points*/, bool /*with_variances*/) const {
  return observations_.inputs();
}

void FullScalePosterior::predict(ConstView x, ConstView terms, Span means, Span variances,
                                 Span scratch) const {
  const Span site = scratch.first(x.rows());
  if (!local_ && variances.empty()) {
    for (Index q = 0; q < length(means); ++q) {
      to_site(x.col(q), site);
      means[q] = global_.mean(site, terms.col(q));
    }
    return;
  }
  Neighbourhood near = room_for(local_part());
  Matrix basis = global_.room(length(means));
  for (Index q = 0; q < length(means); ++q) {
    to_site(x.col(q), site);
    const LocalPrediction found = contrast(site, terms.col(q), local_part(), near, basis.col(q));
    means[q] = found.mean;
    if (!variances.empty()) variances[q] = found.variance;
  }
  if (variances.empty()) return;
  const LowRankVariances low_rank = global_.variances(basis);
  for (Index q = 0; q < length(means); ++q)
    variances[q] = parameters_.variance * contrast_variance(variances[q], low_rank, q);
}

// The neighbours stay as they are.
void FullScalePosterior::differentiate(ConstSpan x, ConstSpan terms, PointSlopes& of_mean,
                                       PointSlopes* of_variance) const {
  Vector site(x.size());
  to_site(x, site);
  Neighbourhood near = room_for(local_part());
  Matrix basis = global_.room(1);
  const LocalPrediction found = contrast(site, terms, local_part(), near, basis.col(0));
  const Index rank = global_.rank();
  const Index m = length(found.rows);
  Matrix of_inducing(padded(rank), length(site));
  correlation_slopes(parameters_.kernel, global_.sites(), site.data(), of_inducing);
  Matrix of_near(padded(m), length(site));
  if (m > 0) correlation_slopes(parameters_.kernel, near.sites(), site.data(), of_near);
  Matrix near_basis = global_.room(m);
  for (Index i = 0; i < m; ++i) global_.set_basis(table(), found.rows[i], near_basis.col(i));

  // Of a function with these slopes by the contrast's basis values, by the neighbours' weights and
  // by their correlations with the point.
  const auto chain = [&](ConstSpan by_basis, Vector by_weights, ConstSpan by_correlations) {
    multiply(-1, Op::transpose, near_basis.view().top(global_.size()), by_basis, 1, by_weights);
    solve_upper(Op::transpose, near.u(), Span(by_weights));
    solve_upper(Op::none, near.u(), Span(by_weights));
    add_scaled(1, by_correlations, by_weights);
    PointSlopes slopes{slopes_by_inputs(of_inducing, by_basis.first(rank)),
                       Vector(by_basis.begin() + rank, by_basis.end())};
    add_scaled(1, slopes_by_inputs(of_near, ConstSpan(by_weights).first(found.values)),
               slopes.inputs);
    near.add_derivative_slopes(x, by_weights, slopes.inputs);
    return slopes;
  };
  of_mean = chain(low_rank().weights, select(observations_.y, found.rows), Vector(m));
  if (of_variance == nullptr) return;

  Vector by_basis = global_.variance_slopes(basis.col(0));
  for (double& slope : by_basis) slope *= parameters_.variance;
  Vector by_weights;
  Vector by_correlations;
  for (Index i = 0; i < m; ++i) {
    by_correlations.push_back(-2 * parameters_.variance * found.weights[i]);
    by_weights.push_back(by_correlations[i] * excess_noise(local_part(), found.rows[i]));
  }
  *of_variance = chain(by_basis, std::move(by_weights), by_correlations);
}

Matrix FullScalePosterior::covariance(ConstView x, ConstView terms) const {
  const Index points = x.cols();
  Neighbourhood near = room_for(local_part());
  Matrix basis = global_.room(points);
  Matrix asked(x.rows(), points);
  std::vector<LocalPrediction> found;
  for (Index q = 0; q < points; ++q) {
    to_site(x.col(q), asked.col(q));
    found.push_back(contrast(asked.col(q), terms.col(q), local_part(), near, basis.col(q)));
  }
  Matrix prior(padded(points) + kMostLanes, points);
  if (local_) {
    for (Index q = 0; q < points; ++q) {
      for (Index i = 0; i <= q; ++i) {
        prior(i, q) = local_->covariance(observations_, parameters_, found[i], asked.col(i),
                                         found[q], asked.col(q));
      }
    }
  } else {
    const Matrix by_input = gathered(transposed(asked), first_indices(points));
    correlate_sites(parameters_.kernel, by_input.view().top(points), 0, prior);
  }
  Matrix result(prior.view().top(points));
  const double variance = parameters_.variance;
  global_.to_features(basis);
  rank_update(-variance, Op::transpose, basis.view().top(global_.rank()), variance, result);
  global_.to_posterior(basis);
  rank_update(variance, Op::transpose, basis.view().top(global_.size()), 1, result);
  return result;
}

// The inducing rows stay: they are only where the basis functions are centred.
std::vector<HeldOut> FullScalePosterior::held_out_with(IndexSpan points, const Sweeps& sweeps,
                                                       std::span<const LocalPart> parts,
                                                       const Context& context) const {
  const std::vector<Indices> groups = batches_of(points, sweeps);

  std::optional<LowRank> soft;
  if (sweeps.exist()) {
    Index longest = 1;
    for (const Indices& places : groups) {
      const Indices rows = observations_.rows_at(sweeps.rows_with(points[places[0]]));
      longest = std::max(longest, length(rows));
    }
    soft.emplace(global_.softened(table(), longest, context));
  }

  std::vector<HeldOut> results(parts.size(), HeldOut::unknown(length(points)));
  const IdleThreads helpers;
  parallel_for(context, length(groups), [&](Index group, int /*worker*/) {
    const Indices& places = groups[group];
    std::vector<Indices> withheld;
    for (const Index place : IndexSpan(places).first(sweeps.exist() ? 1 : places.size()))
      withheld.push_back(sweeps.rows_with(points[place]));
    Matrix basis = global_.room(length(parts) * length(places));
    Vector means;
    Vector priors;
    for (const LocalPart& part : parts) {
      Neighbourhood near = room_for(part);
      for (const Index place : places) {
        const LocalPrediction found = contrast(
            row_of(sites(), points[place]), row_of(observations_.trend, points[place]), part, near,
            basis.col(length(means)), withheld[means.size() % withheld.size()]);
        means.push_back(found.mean);
        priors.push_back(found.variance);
      }
    }
    for (Index column = 0; soft && column < length(means); ++column)
      means[column] += soft->mean(basis.col(column)) - global_.mean(basis.col(column));
    const LowRankVariances low_rank =
        (soft ? *soft : global_).without(table(), withheld, std::move(basis), means);
    for (Index column = 0; column < length(means); ++column) {
      HeldOut& result = results[column / length(places)];
      const Index place = places[column % length(places)];
      const double noise =
          parameters_.noise_ratio * observations_.noise_shape[points[place]] + parameters_.jitter;
      result.residuals[place] = observations_.y[points[place]] - means[column];
      result.variances[place] =
          parameters_.variance * (contrast_variance(priors[column], low_rank, column) + noise);
    }
  });
  return results;
}

std::vector<HeldOut> FullScalePosterior::try_local_parts(IndexSpan points, const Sweeps& sweeps,
                                                         std::span<const LocalPart> parts,
                                                         const Context& context) {
  if (!local_) local_ = neighbour_search(context);
  std::vector<HeldOut> results = held_out_with(points, sweeps, parts, context);
  if (parameters_.neighbours == 0) local_.reset();
  return results;
}

// To take each hole out of the low-rank part would cost more than the fit. So holes are filled from
// their shores alone, under the same parameters.
HeldOut FullScalePosterior::leave_each_out(IndexSpan points, Index hole,
                                           const Context& context) const {
  const LocalPart own = local_part();
  if (hole == 0) return held_out_with(points, {}, {&own, 1}, context)[0];
  Parameters parameters = parameters_;
  parameters.neighbours = std::max(own.neighbours, kNeighbourCounts[0]);
  return NeighbourPosterior(observations_, std::move(parameters), context)
      .leave_out({Indices(points.begin(), points.end()), {}, {}, hole}, context);
}

HeldOut FullScalePosterior::leave_sweeps_out(IndexSpan points, const Sweeps& sweeps,
                                             const Context& context) const {
  const LocalPart own = local_part();
  return held_out_with(points, sweeps, {&own, 1}, context)[0];
}

std::shared_ptr<const Posterior> FullScalePosterior::appended(Observations observations,
                                                              const Context& context) const {
  const Index n = observations.points();
  Indices offered = low_rank().rows;
  for (Index row = std::max(observations_.points(), n - kMostRank); row < n; ++row)
    offered.push_back(row);
  Inducing inducing =
      choose_inducing(observations, parameters_, sites_of(observations, parameters_).view(),
                      std::max(affordable_rank(observations), global_.rank()), offered, context);
  return std::make_shared<const FullScalePosterior>(
      std::move(observations), parameters_, LowRankFit{std::move(inducing.rows), inducing.leftover},
      local_share_, context);
}

double FullScalePosterior::log_likelihood(bool restricted) const {
  return log_likelihood_at(parameters_, restricted, false, {}).value;
}

double FullScalePosterior::deviance_at(Parameters parameters, bool restricted, Span gradient,
                                       const Context& context) const {
  std::optional<LocalKriging> made;
  const LocalKriging& search = local_ ? *local_ : made.emplace(neighbour_search(context));
  return search.deviance(observations_, std::move(parameters), restricted, gradient, context);
}

}  // namespace lkr
