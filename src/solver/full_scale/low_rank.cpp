#include "solver/full_scale/low_rank.hpp"

#include <cmath>

#include "linalg/triangular.hpp"
#include "solver/factorisation.hpp"
#include "solver/full_scale/inducing.hpp"
#include "solver/vecchia/neighbourhood.hpp"
#include "support/parallel.hpp"

namespace lkr {
namespace {

// Rows whose features are in memory at a time.
constexpr Index kRowsAtOnce = 240;

// The share of a coefficient's precision that other rows are taken to have, at the least.
constexpr double kLeastPrecisionLeft = 1e-12;

void solve_by_tiles(ConstView u, Matrix& columns) {
  constexpr Index kColumnsAtOnce = 6 * kTileWidth;
  TileSpace space;
  for (Index first = 0; first < columns.cols(); first += kColumnsAtOnce) {
    const View part =
        columns.view().block(0, first, u.rows(), std::min(kColumnsAtOnce, columns.cols() - first));
    const Tiles tiles = space.tiles(part.rows(), part.cols());
    pack(part, tiles);
    solve_forward(u, tiles);
    unpack(tiles, part);
  }
}

Vector column_squares(ConstView columns) {
  Vector squares;
  for (Index j = 0; j < columns.cols(); ++j) squares.push_back(dot(columns.col(j), columns.col(j)));
  return squares;
}

// The factor of I - taken, of which rounding can make a little less than nothing.
Matrix factor_of_rest(ConstView taken) {
  TileSpace space;
  for (double ridge = kLeastPrecisionLeft; ridge < 1; ridge *= 100) {
    Matrix rest(taken);
    for (double& value : rest.values()) value = -value;
    for (Index i = 0; i < rest.rows(); ++i) rest(i, i) += 1 + ridge;
    if (cholesky(rest, space)) return rest;
  }
  fail_to_factorise();
}

}  // namespace

LowRank::LowRank(const SitedRows& table, LowRankFit fit, const Context& context)
    : kernel_(table.parameters.kernel),
      fit_(std::move(fit)),
      sites_(gathered(table.sites, fit_.rows)),
      directions_(table.observations.derivatives.empty() ? Matrix()
                                                         : input_directions(table.parameters)),
      triangle_(identity_matrix(rank() + table.observations.terms())) {
  const View u = triangle_.view().block(0, 0, rank(), rank());
  const View imitations = triangle_.view().block(0, rank(), rank(), size() - rank());
  copy(inducing_factor(kernel_, sites()).view().top(rank()), u);
  copy(select_rows(table.observations.trend, fit_.rows), imitations);
  solve_upper(Op::transpose, u, imitations);
  if (fit_.weights.empty()) condition(table, context);
  site_weights_.resize(padded(rank()));
  std::copy_n(fit_.weights.begin(), rank(), site_weights_.begin());
}

// A column for each row: its features and then its response or residual, over the sd of its noise.
Matrix LowRank::weighted_features(const SitedRows& table, IndexSpan rows, bool as_residuals) const {
  const Observations& observations = table.observations;
  const Parameters& parameters = table.parameters;
  Matrix columns = room(length(rows));
  for (Index j = 0; j < length(rows); ++j) {
    set_basis(table, rows[j], columns.col(j));
    columns(size(), j) = observations.y[rows[j]] - (as_residuals ? mean(columns.col(j)) : 0);
  }
  to_features(columns);
  const Vector explained = column_squares(columns.view().top(rank()));
  for (Index j = 0; j < length(rows); ++j) {
    const double prior = prior_variance_at(observations, parameters, directions_, rows[j]);
    const double noise = noise_ratio_at(observations, parameters, rows[j]) +
                         std::max(parameters.jitter, kBaseJitter) +
                         std::max(fit_.leftover * prior, prior - explained[j]);
    const double weight = 1 / std::sqrt(noise);
    for (double& value : columns.col(j)) value *= weight;
  }
  return columns;
}

// By Fibonacci hashing, since every so many rows could be the same step of each run, or the same
// run.
Indices LowRank::thinned(IndexSpan rows) const {
  Indices kept(rows.begin(), rows.end());
  std::erase_if(kept, [&](Index row) {
    const std::uint64_t place = static_cast<std::uint64_t>(row) * 0x9E3779B97F4A7C15;
    return place > UINT64_MAX / static_cast<std::uint64_t>(thinning_);
  });
  return kept;
}

// The sum of the squares of all weighted features. The shares depend on the table alone, so that
// every thread count gives the same bits.
Matrix LowRank::precision_of_rows(const SitedRows& table, const Context& context) const {
  const Indices rows = thinned(first_indices(table.observations.rows()));
  const Index n = length(rows);
  const Index shares = std::min(kMostShares, 1 + n / (8 * kRowsAtOnce));
  const IdleThreads helpers;
  std::vector<Matrix> sums = parallel_map(context, shares, [&](Index share, const Context& part) {
    Matrix sum(size() + 1, size() + 1);
    for (Index first = share * kRowsAtOnce; first < n; first += shares * kRowsAtOnce) {
      part.report("conditioning", static_cast<double>(first) / static_cast<double>(n));
      const IndexSpan some = IndexSpan(rows).subspan(first, std::min(kRowsAtOnce, n - first));
      rank_update(1, Op::none, weighted_features(table, some).view().top(size() + 1), 1, sum);
    }
    return sum;
  });
  for (Index share = 1; share < shares; ++share)
    add_scaled(1, sums[share].values(), sums[0].values());
  return std::move(sums[0]);
}

void LowRank::condition(const SitedRows& table, const Context& context) {
  Matrix sum = precision_of_rows(table, context);
  // The prior is on the process's own coefficients, which are the features' less C beta.
  const Index terms = size() - rank();
  const ConstView imitations = triangle_.view().block(0, rank(), rank(), terms);
  for (Index i = 0; i < rank(); ++i) sum(i, i) += 1;
  for (Index j = 0; j < terms; ++j)
    add_scaled(-1, imitations.col(j), sum.col(rank() + j).first(rank()));
  rank_update(1, Op::transpose, imitations, 1, sum.view().block(rank(), rank(), terms, terms));
  for (Index k = 1; k <= table.observations.random_slopes(); ++k)
    sum(rank() + k, rank() + k) += 1 / table.parameters.slope_ratio;

  TileSpace space;
  for (double ridge = 0;; ridge = std::max(1e-15, 10 * ridge)) {
    if (ridge > kMostJitter) fail_to_factorise();
    fit_.root = Matrix(sum.view().block(0, 0, size(), size()));
    for (Index i = 0; i < size(); ++i) fit_.root(i, i) *= 1 + ridge;
    if (cholesky(fit_.root, space)) break;
  }
  const ConstSpan side = sum.col(size()).first(size());
  fit_.weights.assign(side.begin(), side.end());
  solve_upper(Op::transpose, fit_.root, Span(fit_.weights));
  solve_upper(Op::none, fit_.root, Span(fit_.weights));
  coefficients_ = fit_.weights;
  solve_upper(Op::none, triangle_, Span(fit_.weights));
}

void LowRank::set_basis(ConstSpan site, ConstSpan terms, Span column) const {
  correlate(kernel_, sites(), site.data(), 1, nullptr, column.data());
  std::ranges::copy(terms, column.begin() + rank());
}

void LowRank::set_basis(const SitedRows& table, Index row, Span column) const {
  const Observations& observations = table.observations;
  const Vector terms = row_of(observations.trend, row);
  if (row < observations.points()) return set_basis(row_of(table.sites, row), terms, column);
  const Derivative& one = observations.derivatives[row - observations.points()];
  Matrix slopes = Matrix::unset(padded(rank()), observations.inputs());
  correlation_slopes(kernel_, sites(), row_of(table.sites, one.point).data(), slopes);
  multiply(1, Op::none, slopes.view().top(rank()), direction_at(observations, directions_, row), 0,
           column.first(rank()));
  std::ranges::copy(terms, column.begin() + rank());
}

double LowRank::mean(ConstSpan site, ConstSpan terms) const {
  return correlate(kernel_, sites(), site.data(), 1, site_weights_.data(), nullptr) +
         dot(terms, ConstSpan(fit_.weights).subspan(rank()));
}

double LowRank::mean(ConstSpan basis) const { return dot(basis.first(size()), fit_.weights); }

void LowRank::to_features(Matrix& columns) const { solve_by_tiles(triangle_, columns); }
void LowRank::to_posterior(Matrix& columns) const { solve_by_tiles(fit_.root, columns); }

LowRankVariances LowRank::variances(Matrix& basis) const {
  to_features(basis);
  Vector explained = column_squares(basis.view().top(rank()));
  to_posterior(basis);
  return {std::move(explained), column_squares(basis.view().top(size()))};
}

Vector LowRank::variance_slopes(ConstSpan basis) const {
  Vector features(basis.begin(), basis.begin() + size());
  solve_upper(Op::transpose, triangle_, Span(features));
  Vector slopes = features;
  solve_upper(Op::transpose, fit_.root, Span(slopes));
  solve_upper(Op::none, fit_.root, Span(slopes));
  add_scaled(-1, ConstSpan(features).first(rank()), Span(slopes).first(rank()));
  solve_upper(Op::none, triangle_, Span(slopes));
  for (double& slope : slopes) slope *= 2;
  return slopes;
}

LowRank LowRank::softened(const SitedRows& table, Index rows, const Context& context) const {
  constexpr Index kEnoughRows = 100;
  LowRank soft = *this;
  soft.is_softened_ = true;
  soft.thinning_ = std::max<Index>(1, rows / kEnoughRows);
  const Index kept = rows / soft.thinning_;
  soft.fit_.leftover =
      std::max(fit_.leftover, 100 * kLeastPrecisionLeft * static_cast<double>(kept));
  soft.condition(table, context);
  std::copy_n(soft.fit_.weights.begin(), rank(), soft.site_weights_.begin());
  return soft;
}

// Where the posterior precision is I, rows with features G and residuals r take G G' from it, and
// leaving them out moves the coefficients by -G (I - G'G)^-1 r.
LowRankVariances LowRank::without(const SitedRows& table, std::span<const Indices> groups,
                                  Matrix basis, Span means) const {
  LowRankVariances found = variances(basis);
  Indices rows;
  Indices firsts = {0};
  for (const Indices& points : groups) {
    const Indices own = thinned(table.observations.rows_at(points));
    rows.insert(rows.end(), own.begin(), own.end());
    firsts.push_back(length(rows));
  }
  Matrix columns = weighted_features(table, rows, /*as_residuals=*/!is_softened_);
  for (Index j = 0; is_softened_ && j < columns.cols(); ++j)
    columns(size(), j) -= dot(columns.col(j).first(size()), coefficients_);
  to_posterior(columns);
  for (Index k = 0; k < length(groups); ++k) {
    const Index count = firsts[k + 1] - firsts[k];
    if (count == 0) continue;
    const ConstView own = columns.view().block(0, firsts[k], size() + 1, count);
    Matrix taken(count, count);
    rank_update(1, Op::transpose, own.top(size()), 0, taken);
    const Matrix rest = factor_of_rest(taken);
    Vector pull = row_of(own, size());
    solve_upper(Op::transpose, rest, Span(pull));
    Vector shared(count);
    for (Index q = k; q < basis.cols(); q += length(groups)) {
      multiply(1, Op::transpose, own.top(size()), basis.col(q).first(size()), 0, shared);
      solve_upper(Op::transpose, rest, Span(shared));
      means[q] -= dot(shared, pull);
      found.remaining[q] += dot(shared, shared);
    }
  }
  return found;
}

}  // namespace lkr
