#include "solver/factorisation.hpp"

#include <cmath>

#include "covariance/derivative_kernel.hpp"
#include "linalg/blas.hpp"
#include "linalg/blocked.hpp"
#include "linalg/gram_schmidt.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

// Takes one more row into the triangle of a QR factorisation, by Givens rotations.
void rotate_into(View r, Vector row) {
  for (Index k = 0; k < r.cols(); ++k) {
    const double pivot = std::hypot(r(k, k), row[k]);
    if (pivot == 0) continue;
    const double cosine = r(k, k) / pivot;
    const double sine = row[k] / pivot;
    r(k, k) = pivot;
    for (Index j = k + 1; j < r.cols(); ++j) {
      const double above = r(k, j);
      r(k, j) = cosine * above + sine * row[j];
      row[j] = cosine * row[j] - sine * above;
    }
  }
}

}  // namespace

Factorisation::Factorisation(const Observations& observations, Kernel kernel)
    : rows_(observations.rows()),
      sites_count_(kernel == Kernel::none ? 0 : observations.rows()),
      terms_(observations.terms()),
      random_slopes_(observations.random_slopes()),
      sites_(kernel == Kernel::none ? 0 : observations.points(), observations.inputs()),
      border_(Matrix::unset(padded(size() + 1), terms_ + 1)) {}

bool Factorisation::compute(const Observations& observations, Parameters& parameters,
                            const Context& context) {
  if (sites_count_ > 0 && !u_.is_sole_owner()) u_ = GrowingTriangle(sites_count_);
  if (q_.cols() == 0) q_ = Matrix(padded(rows_ + random_slopes_), terms_ + 1);
  while (!factorise(observations, parameters, context)) {
    if (parameters.jitter >= kMostJitter) return false;
    parameters.jitter = std::max(kBaseJitter, 10 * parameters.jitter);
  }
  return true;
}

bool Factorisation::extend(const Factorisation& smaller, const Observations& observations,
                           const Parameters& parameters, IndexSpan steps, const Context& context) {
  if (sites_count_ == 0) {
    Parameters unused = parameters;
    return compute(observations, unused, context);
  }
  Index known = smaller.sites_count_;
  u_ = smaller.u_.grown(sites_count_);
  slope_precision_root_ = smaller.slope_precision_root_;
  sites_.assign(observations.x, parameters.length_scales, parameters.mixing);
  const View corner = border_.view().block(sites_count_, 0, terms_ + 1, terms_ + 1);
  copy(smaller.border_.view().top(known), border_.view().top(known));
  copy(smaller.border_.view().block(known, 0, terms_ + 1, terms_ + 1), corner);
  for (const Index end : steps) {
    if (!factorise_correlation(known, end, observations, parameters, context)) return false;
    whiten(known, end, observations);
    for (; known < end; ++known) rotate_into(corner, row_of(border_, known));
  }
  return is_finite();
}

void Factorisation::set_priors(View rows) const {
  for (Index j = 0; j < rows.cols(); ++j) std::ranges::fill(rows.col(j), 0.0);
  for (Index k = 0; k < random_slopes_; ++k) rows(k, k + 1) = slope_precision_root_;
}

Matrix Factorisation::rebuilt_q() const {
  if (q_.cols() > 0) return Matrix(extended_q());
  Matrix room(padded(rows_ + random_slopes_), terms_);
  const View q = room.view().top(rows_ + random_slopes_);
  copy(cross(), q.top(rows_));
  set_priors(q.block(rows_, 0, random_slopes_, terms_));
  orthonormalise(q, {});
  return Matrix(q);
}

bool Factorisation::is_finite() const {
  return std::isfinite(log_determinant(r())) && std::isfinite(residual_squares());
}

void Factorisation::copy_rows(const Observations& observations, Index first, View to) const {
  copy(observations.trend.view().block(first, 0, to.rows(), terms_), to.left(terms_));
  std::copy_n(observations.y.begin() + first, to.rows(), to.col(terms_).begin());
}

void Factorisation::whiten(Index begin, Index end, const Observations& observations) {
  const Index count = end - begin;
  const View fresh = border_.view().block(begin, 0, count, terms_ + 1);
  copy_rows(observations, begin, fresh);
  if (begin > 0) {
    multiply(-1, Op::transpose, u().block(0, begin, begin, count), Op::none,
             border_.view().top(begin), 1, fresh);
  }
  solve_upper(Op::transpose, u().block(begin, begin, count, count), fresh, space_);
}

bool Factorisation::factorise(const Observations& observations, const Parameters& parameters,
                              const Context& context) {
  const Index n = sites_count_;
  const View columns = q_.view().top(rows_);
  if (n == 0) {
    copy_rows(observations, 0, columns);
  } else {
    replicates_ = {};
    for (Index i = 0; i < length(observations.repeats); ++i)
      replicates_.add(observations, i, parameters.noise_ratio);
    sites_.assign(observations.x, parameters.length_scales, parameters.mixing);
    if (!factorise_correlation(0, n, observations, parameters, context)) return false;
    whiten(0, n, observations);
    copy(border_.view().top(n), columns);
  }
  slope_precision_root_ = parameters.slope_ratio > 0 ? 1 / std::sqrt(parameters.slope_ratio) : 0;
  set_priors(q_.view().block(rows_, 0, random_slopes_, terms_ + 1));
  orthonormalise(q_.view().top(rows_ + random_slopes_),
                 border_.view().block(n, 0, terms_ + 1, terms_ + 1));
  return is_finite();
}

bool Factorisation::factorise_correlation(Index begin, Index end, const Observations& observations,
                                          const Parameters& parameters, const Context& context) {
  const View a = u_.view().block(0, 0, end, end);
  const Index points = std::min(end, observations.points());
  correlate_sites(parameters.kernel, sites().top(points), begin, a);
  if (!observations.derivatives.empty()) DerivativeKernel(parameters).fill(observations, a);
  for (Index j = points; j < end; ++j)
    a(j, j) += parameters.gradient_noise_ratio * observations.noise_shape[j] + parameters.jitter;
  for (Index j = begin; j < points; ++j)
    a(j, j) = 1 + parameters.noise_ratio * observations.noise_shape[j] + parameters.jitter;
  return continue_cholesky(a, begin, space_, context);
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
  return log_determinant(u()) + log_determinant(r()) - static_cast<double>(random_slopes_) * prior +
         replicates_.half_log_determinant;
}

double Factorisation::freedom(bool restricted) const {
  return static_cast<double>(rows_ - (restricted ? terms_ - random_slopes_ : 0)) +
         replicates_.freedom;
}

double Factorisation::residual_squares() const {
  const double root = border_(size(), terms_);
  return root * root + replicates_.squares;
}

void Factorisation::solve(const Observations& observations, Span alpha, Span beta) const {
  const Index n = sites_count_;
  const ConstSpan response = border_.col(terms_);
  std::copy_n(response.begin() + n, terms_, beta.begin());
  solve_upper(Op::none, r(), beta);
  const ConstSpan y = n > 0 ? response.first(n) : ConstSpan(observations.y);
  const ConstView trend = n > 0 ? cross() : observations.trend.view();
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
