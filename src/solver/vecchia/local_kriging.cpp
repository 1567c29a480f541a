#include "solver/vecchia/local_kriging.hpp"

#include <cmath>

#include "linalg/triangular.hpp"
#include "solver/vecchia/row_sum.hpp"

namespace lkr {
namespace {

Index thinned(Index points) { return points / NeighbourTree::kThinning; }
Index from_each_sample(Index neighbours) { return std::min<Index>(neighbours / 3, 16); }

}  // namespace

Vector LocalPrediction::value_weights() const {
  Vector own(padded(values));
  std::copy_n(weights.begin(), values, own.begin());
  return own;
}

LocalKriging::LocalKriging(const Observations& observations, Parameters& parameters,
                           std::optional<TrendEstimate> trend, const Context& context)
    : sites_(sites_of(observations, parameters)),
      directions_(observations.derivatives.empty() ? Matrix() : input_directions(parameters)),
      tree_(sites(), vecchia_order(observations.points()), context),
      residuals_(observations.y) {
  if (!trend) {
    const VecchiaTerms terms(sites(), tree_, parameters.conditioning, TermSample::first, context);
    const Observations used = observations.subset(terms.points);
    VecchiaSolver solver(used, terms);
    if (!solver.compute(used, parameters, context)) fail_to_factorise();
    trend = {solver.coefficients(), Matrix(solver.r())};
  }
  trend_ = *std::move(trend);
  multiply(-1, Op::none, observations.trend, trend_.coefficients, 1, residuals_);
}

// The reach of a few rows in a sample that is thinned to match.
double LocalKriging::radius_of(ConstSpan site, Index hole) const {
  constexpr Index kFew = 8;
  const Index sample = std::max(kFew, kFew * sites().rows() / hole);
  return distance_to_row(site, sites(), tree_.nearest(site, kFew, sample).back());
}

// In a hole of the table the nearest rows all lie on one shore. Thinner samples reach the others.
Indices LocalKriging::rows_near(ConstSpan site, Index count, Withheld withheld) const {
  const double least = withheld.hole > 0 ? radius_of(site, withheld.hole) : 0;
  const auto is_withheld = [&](Index row) {
    return std::ranges::binary_search(withheld.rows, row);
  };
  Indices rows = tree_.nearest(site, count + length(withheld.rows), sites().rows(), least);
  std::erase_if(rows, is_withheld);
  rows.resize(std::min(length(rows), count));
  if (sites().cols() > kMostInputsWithHoles) return rows;
  const Index each = from_each_sample(count);
  for (Index first = thinned(sites().rows()); first > each; first = thinned(first)) {
    for (const Index row : tree_.nearest(site, each, first, least)) {
      if (!is_withheld(row) && std::ranges::find(rows, row) == rows.end()) rows.push_back(row);
    }
  }
  return rows;
}

Index LocalKriging::most_rows(Index count, const Observations& observations) {
  const Index points = observations.points();
  Index most = count;
  for (Index first = thinned(points); first > 0; first = thinned(first))
    most += from_each_sample(count);
  return std::min(most, points) +
         std::min(kDerivativesPerNeighbour * count, length(observations.derivatives));
}

LocalPrediction LocalKriging::predict(const Observations& observations,
                                      const Parameters& parameters, ConstSpan site, ConstSpan terms,
                                      Neighbourhood& near, Withheld withheld) const {
  LocalPrediction found;
  found.rows = rows_near(site, parameters.neighbours, withheld);
  found.values = length(found.rows);
  found.rows = observations.rows_at(found.rows);
  found.rows.resize(std::min(length(found.rows),
                             found.values + kDerivativesPerNeighbour * parameters.neighbours));
  const Index m = length(found.rows);
  // The likelihood saw only smaller systems, and only some.
  for (double jitter = parameters.jitter;; jitter = std::max(kBaseJitter, 10 * jitter)) {
    const bool is_factorised =
        near.factorise(observations, sites(), found.rows, parameters, jitter);
    if (is_factorised && (jitter > 0 || least_pivot_of(near.u()) >= kBaseJitter)) break;
    if (jitter >= kMostJitter) fail_to_factorise();
  }
  found.weights.resize(padded(m));
  found.of_residuals = select(residuals_, found.rows);
  near.correlate_rows(parameters.kernel, directions_, site, found.weights);
  const Span weights = Span(found.weights).first(m);
  solve_upper(Op::transpose, near.u(), weights);
  solve_upper(Op::transpose, near.u(), Span(found.of_residuals));
  found.mean = dot(terms, trend_.coefficients) + dot(weights, found.of_residuals);
  found.variance = std::max(0.0, 1 - dot(weights, weights));
  solve_upper(Op::none, near.u(), weights);
  solve_upper(Op::none, near.u(), Span(found.of_residuals));
  found.by_trend.assign(terms.begin(), terms.end());
  for (Index j = 0; j < length(terms); ++j) {
    for (Index i = 0; i < m; ++i)
      found.by_trend[j] -= weights[i] * observations.trend(found.rows[i], j);
  }
  solve_upper(Op::transpose, trend_.root, Span(found.by_trend));
  found.variance += dot(found.by_trend, found.by_trend);
  return found;
}

double LocalKriging::covariance(const Observations& observations, const Parameters& parameters,
                                const LocalPrediction& a, ConstSpan site_a,
                                const LocalPrediction& b, ConstSpan site_b) const {
  const auto error_of = [&](const LocalPrediction& found, ConstSpan site) {
    return RowSum(observations, sites(), directions_, found.rows, found.weights, site);
  };
  double sum = dot(a.by_trend, b.by_trend) +
               error_of(a, site_a).covariance_with(error_of(b, site_b), parameters.kernel);
  for (Index j = 0; j < length(b.rows); ++j) {
    const Index shared = std::ranges::find(a.rows, b.rows[j]) - a.rows.begin();
    if (shared == length(a.rows)) continue;
    sum += b.weights[j] * a.weights[shared] *
           (noise_ratio_at(observations, parameters, b.rows[j]) + parameters.jitter);
  }
  return sum;
}

double LocalKriging::deviance(const Observations& observations, Parameters parameters,
                              bool restricted, Span gradient, const Context& context) const {
  const VecchiaTerms terms(sites(), tree_, parameters.conditioning, TermSample::even, context);
  const Observations used = observations.subset(terms.points);
  VecchiaSolver solver(used, terms);
  const double value =
      deviance_by(solver, used, std::move(parameters), restricted, gradient, context);
  const double scale =
      static_cast<double>(observations.points()) / static_cast<double>(terms.terms.size());
  for (double& slope : gradient) slope *= scale;
  return scale * value;
}

}  // namespace lkr
