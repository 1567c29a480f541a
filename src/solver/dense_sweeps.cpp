// How a DensePosterior leaves whole runs out.
#include "data/sweeps.hpp"
#include "linalg/lapack.hpp"
#include "linalg/triangular.hpp"
#include "solver/dense_posterior.hpp"
#include "support/parallel.hpp"

namespace lkr {
namespace {

// Over a row's prior variance. Above it, a trend term rests on the rows that are left out.
constexpr double kMostHeldOutVariance = 1e10;

// The inverse of R, where R'R is these rows' block of P, the precision beside the trend. Steps lie
// so close that the block itself would lose its least eigenvalues, which are the ones that count.
// So R comes from the QR of the rows' unit vectors, whitened and less their part in the trend.
// The rows rise. Empty if R is singular.
Matrix inverse_root_of_block(const Factorisation& factorisation, ConstView q, const Indices& rows) {
  const Index size = length(rows);
  Matrix columns(q.rows(), size);
  for (Index j = 0; j < size; ++j) columns(rows[j], j) = 1;
  TileSpace space;
  const ConstView later = trailing(factorisation.u(), rows[0]);
  solve_upper(Op::transpose, later, columns.view().block(rows[0], 0, later.rows(), size), space);
  Matrix shares(q.cols(), size);
  for (int pass = 0; pass < 2; ++pass) {
    multiply(1, Op::transpose, q, Op::none, columns, 0, shares);
    multiply(-1, Op::none, q, Op::none, shares, 1, columns);
  }
  triangularise(columns);
  Matrix inverse(size, size);
  for (Index j = 0; j < size; ++j) {
    if (columns(j, j) == 0) return {};
    std::ranges::copy(columns.col(j).first(j + 1), inverse.col(j).begin());
  }
  invert_upper(inverse);
  return inverse;
}

// Without a kernel, a table may have any number of rows and P is I - QQ'. By Woodbury's identity, a
// block's inverse is I + G (I - G'G)^-1 G', where G is its rows of Q.
HeldOut sweeps_out_of_least_squares(const DensePosterior& posterior, ConstView q, IndexSpan points,
                                    const Sweeps& sweeps, const Context& context) {
  const Observations& observations = posterior.observations();
  HeldOut all = HeldOut::unknown(observations.points());
  TileSpace space;
  for (const Indices& steps : sweeps.places_by_sweep(first_indices(observations.points()))) {
    context.poll();
    const Indices rows = observations.rows_at(steps);
    Matrix roots = transposed(select_rows(q, rows));
    Matrix rest = identity_matrix(q.cols());
    rank_update(-1, Op::none, roots, 1, rest);
    if (!cholesky(rest, space) || least_pivot_of(rest) < 1 / kMostHeldOutVariance) continue;
    solve_upper(Op::transpose, rest, roots, space);
    const Vector residuals = select(posterior.alpha(), rows);
    Vector pull(q.cols());
    multiply(1, Op::none, roots, residuals, 0, pull);
    for (Index k = 0; k < length(steps); ++k) {
      all.residuals[steps[k]] = residuals[k] + dot(roots.col(k), pull);
      all.variances[steps[k]] =
          posterior.parameters().variance * (1 + dot(roots.col(k), roots.col(k)));
    }
  }
  return {select(all.residuals, points), select(all.variances, points)};
}

}  // namespace

// As for one row, the residuals are (R'R)^-1 alpha, and their covariance is variance * (R'R)^-1.
HeldOut DensePosterior::leave_sweeps_out(IndexSpan points, const Sweeps& sweeps,
                                         const Context& context) const {
  if (parameters_.kernel == Kernel::none)
    return sweeps_out_of_least_squares(*this, factorisation_.q(), points, sweeps, context);
  const std::vector<Indices> groups = sweeps.places_by_sweep(points);
  HeldOut result = HeldOut::unknown(length(points));
  const Matrix q = factorisation_.rebuilt_q();
  const IdleThreads helpers;
  parallel_for(context, length(groups), [&](Index group, int /*worker*/) {
    const Indices steps = sweeps.rows_with(points[groups[group][0]]);
    const Indices rows = observations_.rows_at(steps);
    const Matrix inverse = inverse_root_of_block(factorisation_, q, rows);
    if (inverse.rows() == 0) return;
    Vector whitened(rows.size());
    multiply(1, Op::transpose, inverse, select(alpha_, rows), 0, whitened);
    for (const Index place : groups[group]) {
      const Vector root =
          row_of(inverse, std::ranges::lower_bound(steps, points[place]) - steps.begin());
      const double variance = dot(root, root);
      const double prior = 1 + noise_ratio_at(observations_, parameters_, points[place]);
      if (!(variance < kMostHeldOutVariance * prior)) continue;
      result.residuals[place] = dot(root, whitened);
      result.variances[place] = parameters_.variance * variance;
    }
  });
  return result;
}

}  // namespace lkr
