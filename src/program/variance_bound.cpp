#include "program/variance_bound.hpp"

#include <cmath>

#include "linalg/blas.hpp"
#include "linalg/substitution.hpp"
#include "program/site_loops.hpp"
#include "program/term_values.hpp"

namespace lkr::program {
namespace {

// Among so many of the nearest rows, so many are chosen.
constexpr Index kCandidates = 96;
constexpr Index kChosen = 40;

// Further noise on the chosen rows can only raise V. This much is more than rounding changes in
// their correlations, here or in the exact variance.
constexpr double kRoundingNoise = 1e-12;

using Rows = std::array<Index, kCandidates + 1>;

// Fills `rows` with most of the kCandidates that correlate best, and returns how many. Bisection on
// a threshold is several times quicker than a partial sort.
Index find_nearest(ConstSpan correlations, Rows& rows) {
  double low = 0;
  double high = 1;
  for (int step = 0; step < 50; ++step) {
    const double middle = step == 0 ? 0 : (low + high) / 2;
    const Index count = count_above(correlations, middle);
    if (count >= kCandidates * 7 / 8) low = middle;
    if (count <= kCandidates) high = middle;
    if (low == high) break;
  }
  Index count = 0;
  for (Index i = 0; i < length(correlations) && count < kCandidates; ++i) {
    rows[count] = i;
    count += correlations[i] > low ? 1 : 0;
  }
  return count;
}

// A Cholesky factorisation of the candidates, whose next pivot is always the one that tells most
// about the point. It thus passes over rows that repeat each other, as those along a trajectory do.
class GreedyFactor {
 public:
  static Index scratch_size(Index inputs) { return kCandidates * (inputs + kChosen + 3); }

  GreedyFactor(const VarianceBound& bound, IndexSpan rows, ConstSpan correlations, Scratch scratch)
      : kernel_(bound.sites.kernel),
        sites_(scratch.take(kCandidates, bound.sites.rows.cols())),
        columns_(scratch.take(kCandidates, kChosen)),
        covariances_(scratch.take(kCandidates)),
        variances_(scratch.take(kCandidates)),
        room_(scratch.take(kCandidates)) {
    // A spare place has no covariance with the point, and is so far away that it gains none.
    constexpr double kNowhere = 1e120;
    for (Index i = 0; i < kCandidates; ++i) {
      const bool is_used = i < length(rows);
      for (Index k = 0; k < sites_.cols(); ++k)
        sites_(i, k) = is_used ? bound.sites.rows(rows[i], k) : kNowhere;
      covariances_[i] = is_used ? correlations[rows[i]] : 0;
      variances_[i] = is_used ? 1 + bound.noise[rows[i]] + kRoundingNoise : 1;
    }
    while (size_ < kChosen && add_pivot()) ++size_;
  }

  IndexSpan pivots() const { return IndexSpan(pivots_).first(size_); }
  ConstSpan solved() const { return ConstSpan(solved_).first(size_); }

  // The pivots' Kriging weights.
  std::array<double, kChosen> weights() const {
    std::array<double, kChosen> weights = solved_;
    for (Index j = size_ - 1; j >= 0; --j) {
      for (Index i = j + 1; i < size_; ++i) weights[j] -= columns_(pivots_[i], j) * weights[i];
      weights[j] /= columns_(pivots_[j], j);
    }
    return weights;
  }

 private:
  bool add_pivot() {
    const Index pivot = pivots_[size_] = most_telling(covariances_, variances_, room_.data());
    if (covariances_[pivot] == 0 || !(variances_[pivot] > 0)) return false;
    const Span column = columns_.col(size_);
    correlate(kernel_, sites_, &sites_(pivot, 0), sites_.stride(), nullptr, column.data());
    for (Index j = 0; j < size_; ++j) room_[j] = columns_(pivot, j);
    add_columns(-1, columns_.left(size_), room_.first(size_), column);
    const double root = std::sqrt(variances_[pivot]);
    const double inverse = 1 / root;
    const double solved = solved_[size_] = covariances_[pivot] * inverse;
    for (Index i = 0; i < kCandidates; ++i) {
      const double entry = column[i] *= inverse;
      covariances_[i] -= entry * solved;
      variances_[i] -= entry * entry;
    }
    column[pivot] = root;
    variances_[pivot] = INFINITY;  // It is not chosen again.
    covariances_[pivot] = 0;
    return true;
  }

  Kernel kernel_;
  View sites_;
  View columns_;
  Span covariances_;  // Of each candidate with the point, and with itself, given the pivots.
  Span variances_;
  Span room_;
  Index size_ = 0;
  std::array<Index, kChosen> pivots_{};
  std::array<double, kChosen> solved_{};
};

}  // namespace

Index scratch_size(const VarianceBound& bound) {
  return padded(bound.sites.rows.rows()) + TermValues::scratch_size(bound.terms) +
         padded(bound.terms.size()) + GreedyFactor::scratch_size(bound.sites.rows.cols());
}

double variance_bound(const VarianceBound& bound, ConstSpan site, ConstSpan term_operands,
                      Scratch scratch) {
  const Index n = bound.sites.rows.rows();
  const Span correlations = scratch.take(padded(n));
  correlate(bound.sites.kernel, bound.sites.rows, site.data(), 1, nullptr, correlations.data());
  std::ranges::fill(correlations.subspan(n), 0.0);
  Rows rows;
  const Index count = find_nearest(correlations, rows);
  const TermValues terms(bound.terms, term_operands, scratch);
  const Span missed = scratch.take(bound.terms.size());
  const GreedyFactor factor(bound, IndexSpan(rows).first(count), correlations, scratch);

  const IndexSpan pivots = factor.pivots();
  const auto weights = factor.weights();
  for (Index t = 0; t < length(missed); ++t) {
    missed[t] = terms.values()[t];
    for (Index j = 0; j < length(pivots); ++j)
      missed[t] -= weights[j] * bound.site_terms(rows[pivots[j]], t);
  }
  substitute_forward(bound.r, missed);
  const double error = std::max(1 - dot(factor.solved(), factor.solved()), 0.0) + kRoundingNoise;
  const double root = std::sqrt(error) + norm(missed);
  // The steps from a variance to an sd rise with it only to within their own rounding.
  return root * root * (1 + 1e-6);
}

}  // namespace lkr::program
