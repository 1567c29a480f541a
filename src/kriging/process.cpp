#include "kriging/process.hpp"

#include <cmath>
#include <limits>

#include "kriging/likelihood.hpp"
#include "linalg/triangular.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

Factorisation room_for(const Observations& observations, const Parameters& parameters) {
  return parameters.neighbours > 0 ? Factorisation()
                                   : Factorisation(observations, parameters.kernel);
}

// Ones, and the diagonal of QQ'.
RowSquares leverages(ConstView q) {
  RowSquares sums{Vector(q.rows(), 1), Vector(q.rows())};
  for (Index j = 0; j < q.cols(); ++j) {
    for (Index i = 0; i < q.rows(); ++i) sums.right[i] += q(i, j) * q(i, j);
  }
  return sums;
}

}  // namespace

Process::Process(Observations observations, Parameters parameters, const Context& context)
    : observations_(std::move(observations)),
      parameters_(std::move(parameters)),
      factorisation_(room_for(observations_, parameters_)) {
  factorise(context);
  solve();
}

Process::Process(Observations observations, Parameters parameters, Factorisation factorisation)
    : observations_(std::move(observations)),
      parameters_(std::move(parameters)),
      factorisation_(std::move(factorisation)),
      growth_{observations_.points()} {
  solve();
}

Process::Process(const Process& smaller, Observations observations, const Context& context)
    : observations_(std::move(observations)),
      parameters_(smaller.parameters_),
      factorisation_(room_for(observations_, parameters_)),
      growth_(smaller.growth_) {
  // New derivatives and replicates change rows that the old factor has.
  const bool can_grow =
      observations_.derivatives.empty() && observations_.repeats.empty() && smaller.is_exact() &&
      (length(growth_) < kMostGrowthSteps || observations_.rows() == growth_.back());
  if (can_grow && observations_.rows() == growth_.back()) {
    factorisation_ = smaller.factorisation_;
  } else if (can_grow &&
             factorisation_.extend(smaller.factorisation_, observations_, parameters_, context) &&
             factorisation_.least_pivot() + parameters_.jitter >= kBaseJitter) {
    growth_.push_back(observations_.rows());
  } else {
    factorise(context);
  }
  solve();
}

void Process::factorise(const Context& context) {
  growth_ = {observations_.points()};
  if (parameters_.neighbours > 0) {
    nearest_ = std::make_shared<const NeighbourPredictor>(observations_, parameters_, context);
    return;
  }
  if (!factorisation_.compute(observations_, parameters_, context)) fail_to_factorise();
  // A pivot that is positive only by luck in the rounding would give nonsense.
  if (factorisation_.least_pivot() + parameters_.jitter < kBaseJitter) {
    parameters_.jitter = kBaseJitter;
    if (!factorisation_.compute(observations_, parameters_, context)) fail_to_factorise();
  }
}

void Process::solve() {
  for (const double scale : parameters_.length_scales) inverse_length_scales_.push_back(1 / scale);
  mixing_shares_ = parameters_.mixing;
  for (Index entry = 0, d = observations_.inputs(); entry < length(mixing_shares_); ++entry) {
    const Index input = entry % d;
    mixing_shares_[entry] =
        input == entry / d ? 0 : mixing_shares_[entry] / parameters_.length_scales[input];
  }
  if (nearest_) {
    beta_ = nearest_->coefficients();
    return;
  }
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

double Process::residual_squares_of(ConstSpan y) const {
  const ConstView q = factorisation_.extended_q();
  Vector residual(y.begin(), y.end());
  residual.resize(q.rows());
  solve_upper(Op::transpose, factorisation_.u(), Span(residual).first(factorisation_.u().rows()));
  Vector shares(q.cols());
  multiply(1, Op::transpose, q, residual, 0, shares);
  multiply(-1, Op::none, q, shares, 1, residual);
  return dot(residual, residual);
}

void Process::fit_variance(bool restricted) {
  const double likeliest = factorisation_.residual_squares() / factorisation_.freedom(restricted);
  parameters_.variance = std::max(likeliest, 1e-32);
}

// The residual of row i is alpha_i / P_ii and its variance is variance / P_ii. P is the leading
// block of T^-1 diag(1, -1) T'^-1, or I - QQ' without a kernel.
LeaveOneOut Process::left_out(IndexSpan rows, const RowSquares& squares) const {
  const Index n = observations_.rows();
  LeaveOneOut result{Vector(n, NAN), Vector(n, std::numeric_limits<double>::infinity())};
  for (Index k = 0; k < length(rows); ++k) {
    const double precision = squares.left[k] - squares.right[k];
    if (!(precision > 1e-10 * squares.left[k])) continue;
    result.residuals[rows[k]] = alpha_[rows[k]] / precision;
    result.variances[rows[k]] = parameters_.variance / precision;
  }
  return result;
}

LeaveOneOut Process::leave_one_out(const Context& context, Index most) const {
  if (nearest_) return leave_out_nearby(most, 0, context);
  if (!observations_.derivatives.empty()) return leave_points_out(context);
  const Indices rows = first_indices(observations_.rows());
  return left_out(rows,
                  factorisation_.u().rows() > 0
                      ? inverse_row_squares(factorisation_.triangle(), rows, length(rows), context)
                      : leverages(factorisation_.q()));
}

LeaveOneOut Process::leave_some_out(Index most, const Context& context) const {
  const Index n = factorisation_.u().rows();
  if (n <= most || !observations_.derivatives.empty()) return leave_one_out(context, most);
  Indices rows = held_out_sample(n, most);
  std::ranges::sort(rows);
  return left_out(rows, inverse_row_squares(factorisation_.triangle(), rows, n, context));
}

// The same with a block of P in place of P_ii. The value is the block's last row, so that its
// residual and variance are read off the last pivot.
LeaveOneOut Process::leave_points_out(const Context& context) const {
  const Index n = observations_.points();
  const Index observed = factorisation_.u().rows();
  TileSpace space;
  const Index size = factorisation_.triangle().rows();
  Matrix roots = observed > 0 ? Matrix(size, size) : transposed(factorisation_.q());
  if (observed > 0) {
    const Tiles inverse = transposed_inverse(factorisation_.triangle(), space, context);
    for (Index j = 0; j < roots.cols(); ++j) {
      for (Index i = j; i < roots.rows(); ++i) roots(i, j) = *inverse.at(i, j);
    }
  }
  LeaveOneOut result{Vector(n, NAN), Vector(n, std::numeric_limits<double>::infinity())};
  for (Index point = 0, next = n; point < n; ++point) {
    context.poll();
    Indices rows;
    while (next < observations_.rows() && observations_.derivatives[next - n].point == point)
      rows.push_back(next++);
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
    result.residuals[point] = weights.back() / block.values().back();
    result.variances[point] = parameters_.variance / std::pow(block.values().back(), 2);
  }
  return result;
}

// Harville's (1974) constant makes the restricted likelihood independent of the terms' scaling.
double Process::restriction_constant(bool restricted) const {
  if (!restricted) return 0;
  const Index free = observations_.free_terms();
  return log_determinant(least_squares_of(observations_).r().block(0, 0, free, free));
}

double Process::log_likelihood(bool restricted) const {
  if (nearest_) return log_likelihood_at(parameters_, restricted, false, {}).value;
  return restriction_constant(restricted) -
         parts_of(factorisation_, restricted).value(parameters_.variance);
}

LikelihoodValue Process::log_likelihood_at(Parameters parameters, bool restricted,
                                           bool with_gradient, const Context& context) const {
  LikelihoodValue result{restriction_constant(restricted),
                         Vector(with_gradient ? observations_.inputs() + 2 : 0)};
  if (nearest_) {
    result.value += nearest_->log_likelihood(observations_, std::move(parameters), restricted,
                                             result.gradient, context);
  } else {
    ExactSolver solver(observations_, parameters.kernel);
    if (!solver.compute(observations_, parameters, context)) fail_to_factorise();
    result.value -= solver.parts(restricted).value(parameters.variance);
    if (with_gradient) {
      const ScaleMotions moved(observations_, parameters);
      const Motions motions = moved.motions();
      std::ranges::copy(solver
                            .differentiate(observations_, parameters,
                                           {restricted, observations_.inputs(), &motions}, context)
                            .gradient,
                        result.gradient.begin());
    }
  }
  for (double& slope : result.gradient) slope = -slope;
  return result;
}

}  // namespace lkr
