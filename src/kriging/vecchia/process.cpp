// The members of Process that predict from the nearest observations.
#include "kriging/process.hpp"

#include <cmath>

#include "linalg/blas.hpp"
#include "support/parallel.hpp"

namespace lkr {
namespace {

Neighbourhood room_near(const Observations& observations, const Parameters& parameters) {
  return {NeighbourPredictor::most_rows(parameters.neighbours, observations.points()),
          observations.inputs()};
}

}  // namespace

void Process::predict_nearby(ConstView x, ConstView terms, Span means, Span variances) const {
  Neighbourhood near = room_near(observations_, parameters_);
  Vector site(x.rows());
  for (Index q = 0; q < length(means); ++q) {
    to_site(x.col(q), site);
    const LocalPrediction found =
        nearest_->predict(observations_, parameters_, site, terms.col(q), near);
    means[q] = found.mean;
    if (!variances.empty()) variances[q] = parameters_.variance * found.variance;
  }
}

// The neighbours stay as they are.
void Process::differentiate_nearby(ConstSpan x, ConstSpan terms, Sensitivity& by_mean,
                                   Sensitivity* by_variance) const {
  Neighbourhood near = room_near(observations_, parameters_);
  Vector site(x.size());
  to_site(x, site);
  const LocalPrediction found = nearest_->predict(observations_, parameters_, site, terms, near);
  const Index m = length(found.rows);
  Matrix slopes(padded(m), length(site));
  correlation_slopes(parameters_.kernel, near.sites(), site.data(), slopes);
  by_mean = {slopes_by_inputs(slopes, found.of_residuals), beta_};
  if (by_variance == nullptr) return;

  Vector by_terms = found.by_trend;
  solve_upper(Op::none, nearest_->r(), Span(by_terms));
  Vector by_correlations(m);
  multiply(1, Op::none, select_rows(observations_.trend, found.rows), by_terms, 0, by_correlations);
  solve_upper(Op::transpose, near.u(), Span(by_correlations));
  solve_upper(Op::none, near.u(), Span(by_correlations));
  for (Index i = 0; i < m; ++i)
    by_correlations[i] = -2 * parameters_.variance * (by_correlations[i] + found.weights[i]);
  for (double& slope : by_terms) slope *= 2 * parameters_.variance;
  *by_variance = {slopes_by_inputs(slopes, by_correlations), std::move(by_terms)};
}

Matrix Process::covariance_nearby(ConstView x, ConstView terms) const {
  Neighbourhood near = room_near(observations_, parameters_);
  Matrix sites(x.rows(), x.cols());
  std::vector<LocalPrediction> found;
  Matrix result(x.cols(), x.cols());
  for (Index q = 0; q < x.cols(); ++q) {
    to_site(x.col(q), sites.col(q));
    found.push_back(
        nearest_->predict(observations_, parameters_, sites.col(q), terms.col(q), near));
    for (Index i = 0; i <= q; ++i) {
      result(i, q) =
          parameters_.variance * nearest_->covariance(observations_, parameters_, found[i],
                                                      sites.col(i), found[q], sites.col(q));
    }
  }
  return result;
}

// The trend's coefficients are those of all rows, which on so many makes no difference.
LeaveOneOut Process::leave_out_nearby(Index most, Index hole, const Context& context) const {
  constexpr Index kPerTask = 50;
  const Index n = observations_.points();
  const Indices rows = held_out_sample(n, most);
  LeaveOneOut result{Vector(n, NAN), Vector(n, std::numeric_limits<double>::infinity())};
  const IdleThreads helpers;
  parallel_for(context, (length(rows) + kPerTask - 1) / kPerTask, [&](Index task, int /*worker*/) {
    Neighbourhood near = room_near(observations_, parameters_);
    for (Index k = task * kPerTask; k < std::min((task + 1) * kPerTask, length(rows)); ++k) {
      const Index row = rows[k];
      const LocalPrediction found =
          nearest_->predict(observations_, parameters_, row_of(sites(), row),
                            row_of(observations_.trend, row), near, {row, hole});
      result.residuals[row] = observations_.y[row] - found.mean;
      result.variances[row] =
          parameters_.variance *
          (found.variance + parameters_.noise_ratio * observations_.noise_shape[row] +
           parameters_.jitter);
    }
  });
  return result;
}

}  // namespace lkr
