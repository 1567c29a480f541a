// The members of DensePosterior that look at new points.
#include "linalg/triangular.hpp"
#include "solver/dense_posterior.hpp"

namespace lkr {

// As correlate() with alpha as the weights, and the derivatives' rows after the values'.
double DensePosterior::correlate_all(ConstSpan x, ConstSpan site, bool weighs, double* out) const {
  const double* weights = weighs ? alpha_.data() : nullptr;
  const ConstView sites = factorisation_.sites();
  if (observations_.derivatives.empty() || sites.rows() == 0) {
    return correlate(parameters_.kernel, sites, site.data(), 1, weights, out);
  }
  // The values' weights are read to the end of a SIMD vector, where the derivatives' stand.
  const double of_values = correlate(parameters_.kernel, sites, site.data(), 1,
                                     weighs ? value_alpha_.data() : nullptr, out);
  return of_values + derivative_kernel_.correlate(observations_, x,
                                                  weighs ? weights + sites.rows() : nullptr,
                                                  out != nullptr ? out + sites.rows() : nullptr);
}

Index DensePosterior::cost(bool with_variance) const {
  const Index rows = 20 + rows_used();
  return with_variance ? rows * (2 + rows / 64) : rows;
}

Index DensePosterior::scratch_size(Index points, bool with_variances) const {
  const Index size = with_variances ? factorisation_.triangle().size() : 0;
  return padded(points) * size + std::min(points, kTileWidth) * padded(size) +
         observations_.inputs();
}

void DensePosterior::predict(ConstView x, ConstView terms, Span means, Span variances,
                             Span scratch) const {
  const Index observed = factorisation_.u().rows();
  const Index points = length(means);
  const Span site = scratch.last(x.rows());
  const auto find_mean = [&](Index q, double* correlations) {
    to_site(x.col(q), site);
    means[q] = dot(terms.col(q), beta_) + correlate_all(x.col(q), site, true, correlations);
  };
  if (variances.empty()) {
    for (Index q = 0; q < points; ++q) find_mean(q, nullptr);
    return;
  }
  const Index size = factorisation_.triangle().size();
  const Tiles tiles{scratch.data(), size, points, size * kTileWidth};
  for (Index first = 0; first < points; first += kTileWidth) {
    const View sides(&scratch[padded(points) * size], size, std::min(kTileWidth, points - first),
                     padded(size));
    for (Index q = 0; q < sides.cols(); ++q) {
      find_mean(first + q, sides.col(q).data());
      std::ranges::copy(terms.col(first + q), sides.col(q).begin() + observed);
    }
    pack(sides, tiles.block(0, first, size, sides.cols()));
  }
  solve_forward(factorisation_.triangle(), tiles);
  for (Index first = 0; first < points; first += kTileWidth) {
    const auto [explained, by_trend] = lane_squares(tiles.block(0, first, size, 1), observed);
    for (Index q = 0; q < std::min(kTileWidth, points - first); ++q) {
      variances[first + q] = parameters_.variance * (by_trend[q] + std::max(1 - explained[q], 0.0));
    }
  }
}

// (r, f) for one point.
Vector DensePosterior::right_side(ConstSpan x, ConstSpan site, ConstSpan terms) const {
  Vector side(padded(factorisation_.u().rows()));
  correlate_all(x, site, false, side.data());
  side.resize(factorisation_.u().rows());
  side.insert(side.end(), terms.begin(), terms.end());
  return side;
}

void DensePosterior::differentiate(ConstSpan x, ConstSpan terms, PointSlopes& of_mean,
                                   PointSlopes* of_variance) const {
  const ConstView sites = factorisation_.sites();
  const Index n = factorisation_.u().rows();
  Vector site(x.size());
  to_site(x, site);
  Matrix slopes(padded(sites.rows()), sites.cols());
  correlation_slopes(parameters_.kernel, sites, site.data(), slopes);
  const auto by_inputs = [&](ConstSpan weights) {
    Vector result = slopes_by_inputs(slopes, weights.first(sites.rows()));
    if (n > sites.rows())
      derivative_kernel_.add_slopes(observations_, x, &weights[sites.rows()], result);
    return result;
  };
  of_mean = {by_inputs(alpha_), beta_};
  if (of_variance == nullptr) return;

  // The variance's derivative by (r, f) is 2 variance T^-1 (-v, w).
  Vector side = right_side(x, site, terms);
  solve_upper(Op::transpose, factorisation_.triangle(), as_column(side));
  for (Index i = 0; i < length(side); ++i) side[i] *= (i < n ? -2 : 2) * parameters_.variance;
  solve_upper(Op::none, factorisation_.triangle(), as_column(side));
  *of_variance = {by_inputs(side), Vector(side.begin() + n, side.end())};
}

Matrix DensePosterior::covariance(ConstView x, ConstView terms) const {
  const Index points = x.cols();
  const Index n = factorisation_.u().rows();
  Matrix queries(padded(points), x.rows());
  Matrix solved(factorisation_.triangle().size(), points);
  Matrix result(points, points);
  Vector column(padded(points));
  for (Index q = 0; q < points; ++q) {
    Vector site(x.rows());
    to_site(x.col(q), site);
    for (Index k = 0; k < x.rows(); ++k) queries(q, k) = site[k];
    const Vector side = right_side(x.col(q), site, terms.col(q));
    std::copy(side.begin(), side.end(), solved.col(q).begin());
    if (n > 0) {
      correlate(parameters_.kernel, queries.view().top(q + 1), site.data(), 1, nullptr,
                column.data());
    }
    for (Index i = 0; i <= q; ++i) {
      // Without a kernel, what the trend misses is independent from point to point.
      const bool same = n == 0 && std::equal(x.col(i).begin(), x.col(i).end(), x.col(q).begin());
      result(i, q) = parameters_.variance * (same ? 1 : column[i]);
    }
  }
  solve_upper(Op::transpose, factorisation_.triangle(), solved.view());
  rank_update(-parameters_.variance, Op::transpose, solved.view().top(n), 1, result);
  rank_update(parameters_.variance, Op::transpose, solved.view().block(n, 0, terms.rows(), points),
              1, result);
  return result;
}

}  // namespace lkr
