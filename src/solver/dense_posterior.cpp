#include "solver/dense_posterior.hpp"

#include <cmath>

#include "linalg/triangular.hpp"
#include "solver/solver.hpp"

namespace lkr {
namespace {

// Ones, and the diagonal of QQ'.
RowSquares leverages(ConstView q) {
  RowSquares sums{Vector(q.rows(), 1), Vector(q.rows())};
  for (Index j = 0; j < q.cols(); ++j) {
    for (Index i = 0; i < q.rows(); ++i) sums.right[i] += q(i, j) * q(i, j);
  }
  return sums;
}

}  // namespace

DensePosterior::DensePosterior(Observations observations, Parameters parameters,
                               const Context& context)
    : Posterior(std::move(observations), std::move(parameters)),
      factorisation_(observations_, parameters_.kernel) {
  factorise(context);
  solve();
}

DensePosterior::DensePosterior(Observations observations, Parameters parameters,
                               Factorisation factorisation)
    : Posterior(std::move(observations), std::move(parameters)),
      factorisation_(std::move(factorisation)),
      growth_{observations_.points()} {
  solve();
}

DensePosterior::DensePosterior(const DensePosterior& smaller, Observations observations,
                               IndexSpan steps, const Context& context)
    : Posterior(std::move(observations), smaller.parameters_),
      factorisation_(observations_, parameters_.kernel),
      growth_(smaller.growth_) {
  // New derivatives and replicates change rows that the old factor has.
  const bool can_grow = observations_.derivatives.empty() && observations_.repeats.empty();
  if (can_grow && observations_.rows() == growth_.back()) {
    factorisation_ = smaller.factorisation_;
  } else if (can_grow &&
             factorisation_.extend(smaller.factorisation_, observations_, parameters_, steps,
                                   context) &&
             factorisation_.least_pivot() + parameters_.jitter >= kBaseJitter) {
    growth_.insert(growth_.end(), steps.begin(), steps.end());
  } else {
    factorise(context);
  }
  solve();
}

// The new pivot is u^2 = 1 + noise - |v|^2, and the new whitened terms are (f - C'v) / u.
std::optional<double> DensePosterior::variance_at_next(const DensePosterior& larger) const {
  const Index n = factorisation_.u().rows();
  const Indices& steps = larger.growth_;
  if (length(steps) < 2 || steps.end()[-2] != n || steps.back() != n + 1) return std::nullopt;
  const double pivot = std::pow(larger.factorisation_.u()(n, n), 2);
  const double noise =
      parameters_.noise_ratio * larger.observations_.noise_shape[n] + parameters_.jitter;
  Vector w = row_of(larger.factorisation_.cross(), n);
  solve_upper(Op::transpose, factorisation_.r(), Span(w));
  return parameters_.variance * (std::max(pivot - noise, 0.0) + pivot * dot(w, w));
}

void DensePosterior::factorise(const Context& context) {
  growth_ = {observations_.points()};
  if (!factorisation_.compute(observations_, parameters_, context)) fail_to_factorise();
  // A pivot that is positive only by luck in the rounding would give nonsense.
  if (factorisation_.least_pivot() + parameters_.jitter < kBaseJitter) {
    parameters_.jitter = kBaseJitter;
    if (!factorisation_.compute(observations_, parameters_, context)) fail_to_factorise();
  }
}

void DensePosterior::solve() {
  alpha_.resize(padded(observations_.rows()));
  const bool has_derivatives =
      !observations_.derivatives.empty() && parameters_.kernel != Kernel::none;
  if (has_derivatives) {
    derivative_kernel_ = DerivativeKernel(parameters_);
    value_alpha_.resize(padded(observations_.points()));
  }
  // A smooth correlation would only magnify the rounding error of an exact trend.
  if (parameters_.variance < 1e-12) {
    if (std::optional<Vector> exact = exact_coefficients(observations_)) {
      beta_ = std::move(*exact);
      return;
    }
  }
  beta_.resize(observations_.terms());
  factorisation_.solve(observations_, Span(alpha_).first(observations_.rows()), beta_);
  if (has_derivatives) std::copy_n(alpha_.begin(), observations_.points(), value_alpha_.begin());
}

double DensePosterior::residual_squares_of(ConstSpan y) const {
  const ConstView q = factorisation_.extended_q();
  Vector residual(y.begin(), y.end());
  residual.resize(q.rows());
  solve_upper(Op::transpose, factorisation_.u(), Span(residual).first(factorisation_.u().rows()));
  Vector shares(q.cols());
  multiply(1, Op::transpose, q, residual, 0, shares);
  multiply(-1, Op::none, q, shares, 1, residual);
  return dot(residual, residual);
}

void DensePosterior::fit_variance(bool restricted) {
  const double likeliest = factorisation_.residual_squares() / factorisation_.freedom(restricted);
  parameters_.variance = std::max(likeliest, 1e-32);
}

// Dubrule (1983): the residual of row i is alpha_i / P_ii and its variance is variance / P_ii. P is
// the leading block of T^-1 diag(1, -1) T'^-1, or I - QQ' without a kernel.
HeldOut DensePosterior::leave_each_out(IndexSpan points, [[maybe_unused]] Index hole,
                                       const Context& context) const {
  assert(hole == 0);
  if (!observations_.derivatives.empty()) return leave_out_with_derivatives(points, context);
  Indices rising(points.begin(), points.end());
  std::ranges::sort(rising);
  const Index n = factorisation_.u().rows();
  const RowSquares squares = n > 0 ? inverse_row_squares(factorisation_.triangle(), rising, context)
                                   : leverages(select_rows(factorisation_.q(), rising));
  HeldOut result = HeldOut::unknown(length(points));
  for (Index k = 0; k < length(points); ++k) {
    const Index place = std::ranges::lower_bound(rising, points[k]) - rising.begin();
    const double precision = squares.left[place] - squares.right[place];
    if (!(precision > 1e-10 * squares.left[place])) continue;
    result.residuals[k] = alpha_[points[k]] / precision;
    result.variances[k] = parameters_.variance / precision;
  }
  return result;
}

// The same with a block of P in place of P_ii. The value is the block's last row, so that its
// residual and variance are read off the last pivot.
HeldOut DensePosterior::leave_out_with_derivatives(IndexSpan points, const Context& context) const {
  const Index observed = factorisation_.u().rows();
  TileSpace space;
  const Index size = factorisation_.triangle().size();
  Matrix roots = observed > 0 ? Matrix() : transposed(factorisation_.q());
  if (observed > 0) {
    const Tiles inverse = transposed_inverse(factorisation_.triangle().joined(), space, context);
    roots = Matrix(size, size);
    for (Index j = 0; j < roots.cols(); ++j) {
      for (Index i = j; i < roots.rows(); ++i) roots(i, j) = *inverse.at(i, j);
    }
  }
  HeldOut result = HeldOut::unknown(length(points));
  const std::vector<Derivative>& derivatives = observations_.derivatives;
  for (Index k = 0; k < length(points); ++k) {
    context.poll();
    const Index point = points[k];
    Indices rows;
    auto one = std::ranges::lower_bound(derivatives, point, {}, &Derivative::point);
    for (; one != derivatives.end() && one->point == point; ++one)
      rows.push_back(observations_.points() + (one - derivatives.begin()));
    rows.push_back(point);
    const Matrix columns = select_columns(roots, rows);
    Matrix block =
        observed > 0 ? Matrix(length(rows), length(rows)) : identity_matrix(length(rows));
    rank_update(1, Op::transpose, columns.view().top(observed), 1, block);
    const double plain = block.values().back();
    rank_update(-1, Op::transpose,
                columns.view().block(observed, 0, observations_.terms(), length(rows)), 1, block);
    if (!cholesky(block, space) || !(std::pow(block.values().back(), 2) > 1e-12 * plain)) continue;
    Vector weights = select(alpha_, rows);
    solve_upper(Op::transpose, block, Span(weights));
    result.residuals[k] = weights.back() / block.values().back();
    result.variances[k] = parameters_.variance / std::pow(block.values().back(), 2);
  }
  return result;
}

std::shared_ptr<const Posterior> DensePosterior::appended(Observations observations,
                                                          const Context& context) const {
  const Indices step = {observations.points()};
  return std::make_shared<const DensePosterior>(*this, std::move(observations), step, context);
}

double DensePosterior::log_likelihood(bool restricted) const {
  return restriction_constant(restricted) -
         parts_of(factorisation_, restricted).value(parameters_.variance);
}

double DensePosterior::deviance_at(Parameters parameters, bool restricted, Span gradient,
                                   const Context& context) const {
  DenseSolver solver(observations_, parameters.kernel);
  return deviance_by(solver, observations_, std::move(parameters), restricted, gradient, context);
}

}  // namespace lkr
