#include "solver/vecchia/posterior.hpp"

#include <cmath>

#include "data/sweeps.hpp"
#include "linalg/blas.hpp"
#include "linalg/triangular.hpp"
#include "support/parallel.hpp"

namespace lkr {
namespace {

Neighbourhood room_near(const Observations& observations, const Parameters& parameters) {
  return {LocalKriging::most_rows(parameters.neighbours, observations), observations.inputs()};
}

}  // namespace

NeighbourPosterior::NeighbourPosterior(Observations observations, Parameters parameters,
                                       const Context& context, std::optional<TrendEstimate> trend)
    : Posterior(std::move(observations), std::move(parameters)),
      local_(observations_, parameters_, std::move(trend), context) {}

Index NeighbourPosterior::cost(bool /*with_variance*/) const {
  const Index each = observations_.derivatives.empty() ? 1 : 1 + kDerivativesPerNeighbour;
  const Index rows = 20 + each * rows_used();
  return rows * rows * (2 + rows / 64) / 4;
}

void NeighbourPosterior::predict(ConstView x, ConstView terms, Span means, Span variances,
                                 Span /*scratch*/) const {
  Neighbourhood near = room_near(observations_, parameters_);
  Vector site(x.rows());
  for (Index q = 0; q < length(means); ++q) {
    to_site(x.col(q), site);
    const LocalPrediction found =
        local_.predict(observations_, parameters_, site, terms.col(q), near);
    means[q] = found.mean;
    if (!variances.empty()) variances[q] = parameters_.variance * found.variance;
  }
}

// The neighbours stay as they are.
void NeighbourPosterior::differentiate(ConstSpan x, ConstSpan terms, PointSlopes& of_mean,
                                       PointSlopes* of_variance) const {
  Neighbourhood near = room_near(observations_, parameters_);
  Vector site(x.size());
  to_site(x, site);
  const LocalPrediction found = local_.predict(observations_, parameters_, site, terms, near);
  const Index m = length(found.rows);
  Matrix slopes(padded(m), length(site));
  correlation_slopes(parameters_.kernel, near.sites(), site.data(), slopes);
  const auto by_inputs = [&](ConstSpan weights) {
    Vector result = slopes_by_inputs(slopes, weights.first(found.values));
    near.add_derivative_slopes(x, weights, result);
    return result;
  };
  of_mean = {by_inputs(found.of_residuals), trend().coefficients};
  if (of_variance == nullptr) return;

  Vector by_terms = found.by_trend;
  solve_upper(Op::none, trend().root, Span(by_terms));
  Vector by_correlations(m);
  multiply(1, Op::none, select_rows(observations_.trend, found.rows), by_terms, 0, by_correlations);
  solve_upper(Op::transpose, near.u(), Span(by_correlations));
  solve_upper(Op::none, near.u(), Span(by_correlations));
  for (Index i = 0; i < m; ++i)
    by_correlations[i] = -2 * parameters_.variance * (by_correlations[i] + found.weights[i]);
  for (double& slope : by_terms) slope *= 2 * parameters_.variance;
  *of_variance = {by_inputs(by_correlations), std::move(by_terms)};
}

Matrix NeighbourPosterior::covariance(ConstView x, ConstView terms) const {
  Neighbourhood near = room_near(observations_, parameters_);
  Matrix sites(x.rows(), x.cols());
  std::vector<LocalPrediction> found;
  Matrix result(x.cols(), x.cols());
  for (Index q = 0; q < x.cols(); ++q) {
    to_site(x.col(q), sites.col(q));
    found.push_back(local_.predict(observations_, parameters_, sites.col(q), terms.col(q), near));
    for (Index i = 0; i <= q; ++i) {
      result(i, q) = parameters_.variance * local_.covariance(observations_, parameters_, found[i],
                                                              sites.col(i), found[q], sites.col(q));
    }
  }
  return result;
}

HeldOut NeighbourPosterior::leave_each_out(IndexSpan points, Index hole,
                                           const Context& context) const {
  return held_out(points, {}, hole, context);
}

HeldOut NeighbourPosterior::leave_sweeps_out(IndexSpan points, const Sweeps& sweeps,
                                             const Context& context) const {
  return held_out(points, sweeps, 0, context);
}

// The trend's coefficients are those of all rows, which on so many makes no difference.
HeldOut NeighbourPosterior::held_out(IndexSpan points, const Sweeps& sweeps, Index hole,
                                     const Context& context) const {
  constexpr Index kPerTask = 50;
  HeldOut result = HeldOut::unknown(length(points));
  const IdleThreads helpers;
  parallel_for(
      context, (length(points) + kPerTask - 1) / kPerTask, [&](Index task, int /*worker*/) {
        Neighbourhood near = room_near(observations_, parameters_);
        for (Index k = task * kPerTask; k < std::min((task + 1) * kPerTask, length(points)); ++k) {
          const Index row = points[k];
          const LocalPrediction found =
              local_.predict(observations_, parameters_, row_of(sites(), row),
                             row_of(observations_.trend, row), near, {sweeps.rows_with(row), hole});
          result.residuals[k] = observations_.y[row] - found.mean;
          result.variances[k] =
              parameters_.variance *
              (found.variance + parameters_.noise_ratio * observations_.noise_shape[row] +
               parameters_.jitter);
        }
      });
  return result;
}

std::shared_ptr<const Posterior> NeighbourPosterior::appended(Observations observations,
                                                              const Context& context) const {
  return std::make_shared<const NeighbourPosterior>(std::move(observations), parameters_, context);
}

double NeighbourPosterior::log_likelihood(bool restricted) const {
  return log_likelihood_at(parameters_, restricted, false, {}).value;
}

double NeighbourPosterior::deviance_at(Parameters parameters, bool restricted, Span gradient,
                                       const Context& context) const {
  return local_.deviance(observations_, std::move(parameters), restricted, gradient, context);
}

}  // namespace lkr
