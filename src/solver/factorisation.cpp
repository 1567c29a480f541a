#include "solver/factorisation.hpp"

#include <cmath>

#include "covariance/derivative_kernel.hpp"
#include "linalg/blas.hpp"
#include "linalg/blocked.hpp"
#include "linalg/gram_schmidt.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

// A stride of a multiple of 4 kB would map a row onto one cache set.
Index stride_for(Index rows) { return padded(rows) + (padded(rows) % 256 == 0 ? kMostLanes : 0); }

}  // namespace

Factorisation::Factorisation(const Observations& observations, Kernel kernel)
    : rows_(observations.rows()),
      sites_count_(kernel == Kernel::none ? 0 : observations.rows()),
      terms_(observations.terms()),
      random_slopes_(observations.random_slopes()),
      sites_(kernel == Kernel::none ? 0 : observations.points(), observations.inputs()),
      triangle_(Matrix::unset(stride_for(size() + 1), size() + 1)),
      q_(padded(rows_ + random_slopes_), terms_ + 1) {}

bool Factorisation::compute(const Observations& observations, Parameters& parameters,
                            const Context& context) {
  while (!factorise_from(0, observations, parameters, context)) {
    if (parameters.jitter >= kMostJitter) return false;
    parameters.jitter = std::max(kBaseJitter, 10 * parameters.jitter);
  }
  return true;
}

bool Factorisation::extend(const Factorisation& smaller, const Observations& observations,
                           const Parameters& parameters, const Context& context) {
  const Index known = smaller.sites_count_;
  copy(smaller.u(), triangle_.view().block(0, 0, known, known));
  copy(smaller.triangle_.view().block(0, known, known, terms_ + 1),
       triangle_.view().block(0, sites_count_, known, terms_ + 1));
  return factorise_from(known, observations, parameters, context);
}

bool Factorisation::factorise_from(Index known, const Observations& observations,
                                   const Parameters& parameters, const Context& context) {
  const Index n = sites_count_;
  const View columns = q_.view().top(rows_);
  const auto copy_last_rows = [&](View to) {
    const Index first = rows_ - to.rows();
    copy(observations.trend.view().block(first, 0, to.rows(), terms_), to.left(terms_));
    std::copy_n(observations.y.begin() + first, to.rows(), to.col(terms_).begin());
  };
  if (n == 0) {
    copy_last_rows(columns);
  } else {
    replicates_ = {};
    for (Index i = 0; i < length(observations.repeats); ++i)
      replicates_.add(observations, i, parameters.noise_ratio);
    if (!factorise_correlation(known, observations, parameters, context)) return false;
    const View whitened = triangle_.view().block(0, n, n, terms_ + 1);
    const View fresh = whitened.block(known, 0, n - known, terms_ + 1);
    copy_last_rows(fresh);
    if (known > 0) {
      multiply(-1, Op::transpose, u().block(0, known, known, n - known), Op::none,
               whitened.top(known), 1, fresh);
    }
    solve_upper(Op::transpose, u().block(known, known, n - known, n - known), fresh, space_);
    copy(whitened, columns);
  }
  const View priors = q_.view().block(rows_, 0, random_slopes_, terms_ + 1);
  slope_precision_root_ = parameters.slope_ratio > 0 ? 1 / std::sqrt(parameters.slope_ratio) : 0;
  for (Index j = 0; j <= terms_; ++j) std::ranges::fill(priors.col(j), 0.0);
  for (Index k = 0; k < random_slopes_; ++k) priors(k, k + 1) = slope_precision_root_;
  orthonormalise(q_.view().top(rows_ + random_slopes_),
                 triangle_.view().block(n, n, terms_ + 1, terms_ + 1));
  return std::isfinite(log_determinant(r())) && std::isfinite(residual_squares());
}

bool Factorisation::factorise_correlation(Index known, const Observations& observations,
                                          const Parameters& parameters, const Context& context) {
  const Index n = sites_count_;
  sites_.assign(observations.x, parameters.length_scales, parameters.mixing);
  correlate_sites(parameters.kernel, sites(), known, triangle_);
  if (!observations.derivatives.empty()) DerivativeKernel(parameters).fill(observations, triangle_);
  for (Index j = observations.points(); j < n; ++j) {
    triangle_(j, j) +=
        parameters.gradient_noise_ratio * observations.noise_shape[j] + parameters.jitter;
  }
  for (Index j = known; j < observations.points(); ++j) {
    triangle_(j, j) = 1 + parameters.noise_ratio * observations.noise_shape[j] + parameters.jitter;
  }
  return continue_cholesky(triangle_.view().block(0, 0, n, n), known, space_, context);
}

void ReplicateParts::add(const Observations& observations, Index point, double noise_ratio) {
  if (observations.repeats.empty()) return;
  const double repeats = observations.repeats[point];
  const double ratio = std::max(noise_ratio, kBaseJitter) * observations.run_noise_shape(point);
  freedom += repeats;
  squares += observations.scatter[point] / ratio;
  half_log_determinant += (repeats * std::log(ratio) + std::log1p(repeats)) / 2;
}

double Factorisation::half_log_determinant(bool restricted) const {
  if (!restricted) return log_determinant(u()) + replicates_.half_log_determinant;
  const double prior = random_slopes_ > 0 ? std::log(slope_precision_root_) : 0;
  return log_determinant(triangle()) - static_cast<double>(random_slopes_) * prior +
         replicates_.half_log_determinant;
}

double Factorisation::freedom(bool restricted) const {
  return static_cast<double>(rows_ - (restricted ? terms_ - random_slopes_ : 0)) +
         replicates_.freedom;
}

double Factorisation::residual_squares() const {
  const double root = triangle_(size(), size());
  return root * root + replicates_.squares;
}

void Factorisation::solve(const Observations& observations, Span alpha, Span beta) const {
  const Index n = sites_count_;
  const ConstSpan response = triangle_.col(size());
  std::copy_n(response.begin() + n, terms_, beta.begin());
  solve_upper(Op::none, r(), beta);
  const ConstSpan y = n > 0 ? response.first(n) : ConstSpan(observations.y);
  const ConstView trend = n > 0 ? triangle().block(0, n, n, terms_) : observations.trend.view();
  std::copy(y.begin(), y.end(), alpha.begin());
  multiply(-1, Op::none, trend, beta, 1, alpha);
  solve_upper(Op::none, u(), alpha.first(n));
}

void fail_to_factorise() {
  fail(Status::numerical,
       "the Kriging system is singular even with jitter: check the length scales and the trend");
}

double least_pivot_of(ConstView u) {
  double least = 1;
  for (Index i = 0; i < u.rows(); ++i) least = std::min(least, u(i, i));
  return least * least;
}

Factorisation least_squares_of(const Observations& observations) {
  Factorisation least_squares(observations, Kernel::none);
  Parameters unused;
  least_squares.compute(observations, unused, {});
  return least_squares;
}

std::optional<Vector> exact_coefficients(const Observations& observations) {
  if (observations.has_random_slopes || !observations.repeats.empty()) return std::nullopt;
  const double rounding = 1e-13 * std::sqrt(static_cast<double>(observations.rows()));
  const Factorisation least_squares = least_squares_of(observations);
  if (!(std::sqrt(least_squares.residual_squares()) <= rounding) ||
      !std::isfinite(log_determinant(least_squares.r()))) {
    return std::nullopt;
  }
  Vector residuals(observations.rows());
  Vector beta(observations.terms());
  least_squares.solve(observations, residuals, beta);
  for (Index j = 0; j < length(beta); ++j) {
    if (std::abs(beta[j]) * norm(observations.trend.col(j)) < 0.1 * rounding) beta[j] = 0;
  }
  return beta;
}

double log_determinant(ConstView triangle) {
  // A product that is kept within range saves nearly all of the logarithms.
  double sum = 0;
  double product = 1;
  for (Index i = 0; i < triangle.rows(); ++i) {
    const double next = product * std::abs(triangle(i, i));
    if (next > 1e-200 && next < 1e200) {
      product = next;
    } else {
      sum += std::log(product);
      product = std::abs(triangle(i, i));
    }
  }
  return sum + std::log(product);
}

}  // namespace lkr
