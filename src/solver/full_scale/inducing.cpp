#include "solver/full_scale/inducing.hpp"

#include <cmath>

#include "data/groups.hpp"
#include "linalg/triangular.hpp"
#include "solver/factorisation.hpp"
#include "solver/vecchia/neighbourhood.hpp"
#include "support/parallel.hpp"
#include "support/statistics.hpp"

namespace lkr {
namespace {

constexpr Index kSampledCandidates = 4 * kMostRank;

// Pivots are taken in blocks, so that the work is in matrix products. Any candidate may be one that
// has this share of the largest leftover variance.
constexpr Index kPivotBlock = 64;
constexpr double kPivotThreshold = 0.3;

class PivotedCholesky {
 public:
  PivotedCholesky(Kernel kernel, ConstView all_sites, const Indices& candidates, Index most)
      : kernel_(kernel),
        sites_(gathered(all_sites, candidates)),
        factor_(Matrix::unset(sites_.rows(), most)),
        leftovers_(candidates.size(), 1 + kBaseJitter) {}

  const Indices& pivots() const { return pivots_; }
  const Vector& leftovers() const { return leftovers_; }

  // Takes at least one more pivot, and no more than double their number.
  void advance() {
    const double least = kPivotThreshold * std::ranges::max(leftovers_);
    Indices block;
    for (Index i = 0; i < count() && length(block) < kPivotBlock; ++i) {
      if (leftovers_[i] >= least) block.push_back(i);
    }
    const Index rank = length(pivots_);
    const Matrix known = select_rows(factor_.view().left(rank), block);
    const Index room = std::min(factor_.cols() - rank, rank + 1);
    const auto [taken, root] = pivot_within(block, known, least, room);

    const View added = factor_.view().block(0, rank, count(), length(taken));
    for (Index j = 0; j < length(taken); ++j) {
      pivots_.push_back(block[taken[j]]);
      correlate(kernel_, sites_.view().top(count()), &sites_(pivots_.back(), 0), sites_.rows(),
                nullptr, added.col(j).data());
      added(pivots_.back(), j) += kBaseJitter;
    }
    multiply(-1, Op::none, factor_.view().block(0, 0, count(), rank), Op::transpose,
             select_rows(known, taken), 1, added);
    for (Index j = 0; j < length(taken); ++j) {
      multiply(-1, Op::none, added.left(j), row_of(root.view().left(j), taken[j]), 1, added.col(j));
      for (Index i = 0; i < count(); ++i) {
        added(i, j) /= root(taken[j], j);
        leftovers_[i] -= added(i, j) * added(i, j);
      }
    }
  }

 private:
  Index count() const { return length(leftovers_); }

  // The places in the block that are taken, and the block's rows of their columns of the factor.
  std::pair<Indices, Matrix> pivot_within(const Indices& block, const Matrix& known, double least,
                                          Index room) const {
    const Index size = length(block);
    const Matrix sites = gathered(sites_, block);
    Vector left = select(leftovers_, block);
    Matrix root(padded(size), size);
    Indices taken;
    while (length(taken) < std::min(room, size)) {
      const Index pivot = std::ranges::max_element(left) - left.begin();
      if (left[pivot] < least) break;
      const ConstView earlier = root.view().block(0, 0, size, length(taken));
      const Span column = root.col(length(taken)).first(size);
      correlate(kernel_, sites.view().top(size), &sites.view()(pivot, 0), sites.rows(), nullptr,
                column.data());
      multiply(-1, Op::none, known, row_of(known, pivot), 1, column);
      multiply(-1, Op::none, earlier, row_of(earlier, pivot), 1, column);
      column[pivot] = left[pivot];
      const double deviation = std::sqrt(left[pivot]);
      for (Index i = 0; i < size; ++i) {
        column[i] /= deviation;
        left[i] -= column[i] * column[i];
      }
      taken.push_back(pivot);
    }
    return {std::move(taken), std::move(root)};
  }

  Kernel kernel_;
  Matrix sites_;
  Matrix factor_;
  Vector leftovers_;
  Indices pivots_;
};

Inducing pivot_among(const Observations& observations, const Parameters& parameters,
                     ConstView sites, Indices candidates, IndexSpan offered, Index most,
                     const Context& context) {
  constexpr double kNegligibleShare = 0.02;
  const Index sampled = length(candidates);
  std::vector<bool> is_candidate(sites.rows());
  for (const Index row : candidates) is_candidate[row] = true;
  for (const Index row : offered) {
    if (!is_candidate[row]) candidates.push_back(row);
    is_candidate[row] = true;
  }
  const double for_each_pivot = variance_from_noise(observations, parameters, 1);
  PivotedCholesky cholesky(parameters.kernel, sites, candidates, most);
  Inducing found;
  while (!found.suffices && length(cholesky.pivots()) < most) {
    context.poll();
    cholesky.advance();
    const double from_noise = for_each_pivot * static_cast<double>(cholesky.pivots().size());
    const double largest = std::ranges::max(cholesky.leftovers());
    found.leftover = std::max(0.0, mean_of(ConstSpan(cholesky.leftovers()).first(sampled)));
    found.suffices = largest <= kLeastLeftover ||
                     (largest <= from_noise && found.leftover <= kNegligibleShare * from_noise);
  }
  for (const Index pivot : cholesky.pivots()) found.rows.push_back(candidates[pivot]);
  return found;
}

// Those of some rows of which the inducing rows explain least.
Indices least_explained(Kernel kernel, ConstView sites, const Indices& inducing, Indices rows,
                        const Context& context) {
  constexpr Index kPerTask = 480;
  const Index rank = length(inducing);
  const Matrix own = gathered(sites, inducing);
  const Matrix u = inducing_factor(kernel, own.view().top(rank));
  Vector explained(sites.rows());
  const IdleThreads helpers;
  parallel_for(context, (length(rows) + kPerTask - 1) / kPerTask, [&](Index task, int /*worker*/) {
    const IndexSpan part = IndexSpan(rows).subspan(
        task * kPerTask, std::min(kPerTask, length(rows) - task * kPerTask));
    Matrix columns(padded(rank), length(part));
    for (Index j = 0; j < length(part); ++j) {
      correlate(kernel, own.view().top(rank), &sites(part[j], 0), sites.stride(), nullptr,
                columns.col(j).data());
    }
    TileSpace space;
    solve_upper(Op::transpose, u.view().top(rank), columns.view().top(rank), space);
    for (Index j = 0; j < length(part); ++j) explained[part[j]] = norm(columns.col(j).first(rank));
  });
  std::ranges::stable_sort(rows, {}, [&](Index row) { return explained[row]; });
  rows.resize(std::min(length(rows), kMostRank));
  return rows;
}

}  // namespace

// A pass over the rows takes the square of the rank for each.
Index affordable_rank(const Observations& observations) {
  constexpr double kMostWork = 2e11;
  constexpr Index kAlwaysAffordable = 300;
  const auto within_work =
      static_cast<Index>(std::sqrt(kMostWork / static_cast<double>(observations.rows())));
  // With several rows for each coefficient, a row can be left out without losing all digits.
  return std::min({std::clamp(within_work, kAlwaysAffordable, kMostRank),
                   (observations.rows() + 3) / 4, (observations.points() + 1) / 2});
}

double prior_variance_at(const Observations& observations, const Parameters& parameters,
                         ConstView directions, Index row) {
  if (row < observations.points()) return 1;
  const Vector direction = direction_at(observations, directions, row);
  return traits_of(parameters.kernel).slopes(0).g * dot(direction, direction);
}

double variance_from_noise(const Observations& observations, const Parameters& parameters,
                           Index rank) {
  double precision = 0;
  const Matrix directions =
      observations.derivatives.empty() ? Matrix() : input_directions(parameters);
  for (Index row = 0; row < observations.rows(); ++row) {
    precision +=
        prior_variance_at(observations, parameters, directions, row) /
        (noise_ratio_at(observations, parameters, row) + std::max(parameters.jitter, kBaseJitter));
  }
  return static_cast<double>(rank) / precision;
}

Inducing choose_inducing(const Observations& observations, const Parameters& parameters,
                         ConstView sites, Index most, IndexSpan offered, const Context& context) {
  const Indices order = held_out_sample(sites.rows(), sites.rows());
  const auto sample_end = order.begin() + std::min(length(order), kSampledCandidates);
  const Indices sample(order.begin(), sample_end);
  Inducing found = pivot_among(observations, parameters, sites, sample, offered, most, context);
  if (!found.suffices || sample_end == order.end()) return found;

  // What suffices for a sample may not reach a table's tails, or its rare categories.
  constexpr Index kMostScreeningWork = 10'000'000'000;
  const Index rank = length(found.rows);
  const Index screened =
      std::min<Index>(order.end() - sample_end, kMostScreeningWork / (rank * rank));
  Indices remote = least_explained(parameters.kernel, sites, found.rows,
                                   {sample_end, sample_end + screened}, context);
  remote.insert(remote.end(), offered.begin(), offered.end());
  return pivot_among(observations, parameters, sites, sample, remote, most, context);
}

Matrix inducing_factor(Kernel kernel, ConstView sites) {
  const Index rank = sites.rows();
  Matrix u(padded(rank) + kMostLanes, rank);
  correlate_sites(kernel, sites, 0, u);
  for (Index i = 0; i < rank; ++i) u(i, i) = 1 + kBaseJitter;
  TileSpace space;
  if (!cholesky(u.view().top(rank), space)) fail_to_factorise();
  return u;
}

}  // namespace lkr
