#include "study/viability.hpp"

#include <set>

#include "inference/sites.hpp"
#include "linalg/blas.hpp"
#include "linalg/triangular.hpp"
#include "support/error.hpp"
#include "support/normal_tails.hpp"

namespace lkr {
namespace {

constexpr Index kMostOfEachLabel = 100;
constexpr Index kMostNeighboursExamined = 20000;
constexpr double kHiddenLengthScale = 0.4;
constexpr double kHiddenSlopeVariance = 12;  // As much over the ranges as each other part has.
constexpr double kHiddenNugget = 1e-8;
constexpr int kPropagationSweeps = 8;

// The latest, which a study has put near the edge, and some of the others.
std::set<Index> telling_runs(Index count) {
  const Index half = kMostOfEachLabel / 2;
  std::set<Index> chosen;
  for (Index k = 0; k < std::min(half, count); ++k) {
    chosen.insert({count - 1 - k, k * std::max(count - half, half) / half});
  }
  return chosen;
}

double square_distance(ConstSpan a, ConstSpan b) {
  double sum = 0;
  for (Index j = 0; j < length(a); ++j) sum += (a[j] - b[j]) * (a[j] - b[j]);
  return sum;
}

Index nearest_column(const Matrix& points, ConstSpan point) {
  std::pair<double, Index> found = {HUGE_VAL, 0};
  for (Index i = 0; i < points.cols(); i += 1 + points.cols() / kMostNeighboursExamined) {
    found = std::min(found, {square_distance(points.col(i), point), i});
  }
  return found.second;
}

// A normal stand-in for each sign: its precision, and its mean times that.
struct SignSites {
  Vector precisions;
  Vector shifts;
};

// Expectation propagation (Rasmussen and Williams 2006, algorithm 3.5).
SignSites sites_for(Matrix covariance, ConstSpan signs, const Context& context) {
  const Index count = length(signs);
  SignSites sites{Vector(count), Vector(count)};
  Vector means(count);
  for (Index step = 0; step < kPropagationSweeps * count; ++step) {
    context.poll();
    const Index i = step % count;
    const Vector column(covariance.col(i).begin(), covariance.col(i).end());
    const double variance = 1 / (1 / column[i] - sites.precisions[i]);
    if (!(variance > 0 && std::isfinite(variance))) continue;
    const Normal cavity{variance * (means[i] / column[i] - sites.shifts[i]), variance};
    const Normal site = site_between(cavity, given_sign(cavity, signs[i], kHiddenNugget));
    const double precision = 1 / site.variance;
    const double shift = site.mean * precision;
    const double more_precision = precision - std::exchange(sites.precisions[i], precision);
    const double more_shift = shift - std::exchange(sites.shifts[i], shift);
    const double divisor = 1 + more_precision * column[i];
    add_scaled((more_shift - more_precision * means[i]) / divisor, column, means);
    for (Index k = 0; k < count; ++k) {
      add_scaled(-more_precision / divisor * column[k], column, covariance.col(k));
    }
  }
  return sites;
}

}  // namespace

// A constant, a plane, and a Matérn 3/2 process.
double Viability::covariance(ConstSpan a, ConstSpan b) const {
  double along = 0;
  for (Index j = 0; j < length(a); ++j) along += (a[j] - centre_[j]) * (b[j] - centre_[j]);
  const double apart = std::sqrt(3 * square_distance(a, b)) / kHiddenLengthScale;
  return 1 + kHiddenSlopeVariance * along + (1 + apart) * std::exp(-apart);
}

Viability::Viability(const Matrix& done, const Matrix& failed, const Context& context)
    : centre_(done.rows()) {
  const std::set<Index> bad = telling_runs(failed.cols());
  std::set<Index> good = telling_runs(done.cols());
  for (const Index k : bad) good.insert(nearest_column(done, failed.col(k)));
  const Index count = length(good) + length(bad);
  points_ = Matrix(done.rows(), count);
  Vector signs;
  const auto add = [&](ConstSpan point, double sign) {
    std::ranges::copy(point, points_.col(length(signs)).begin());
    add_scaled(1 / static_cast<double>(count), point, centre_);
    signs.push_back(sign);
  };
  for (const Index i : good) add(done.col(i), 1);
  for (const Index k : bad) add(failed.col(k), -1);

  Matrix prior(count, count);
  for (Index k = 0; k < count; ++k) {
    for (Index i = 0; i <= k; ++i) {
      prior(k, i) = prior(i, k) = covariance(points_.col(i), points_.col(k));
    }
  }
  const SignSites sites = sites_for(prior, signs, context);

  // Algorithm 3.6 of the same book. A site without precision has no shift either.
  factor_ = std::move(prior);
  for (Index k = 0; k < count; ++k) {
    root_precisions_.push_back(std::sqrt(sites.precisions[k]));
    weights_.push_back(root_precisions_[k] > 0 ? sites.shifts[k] / root_precisions_[k] : 0);
    for (Index i = 0; i <= k; ++i) factor_(i, k) *= root_precisions_[i] * root_precisions_[k];
    factor_(k, k) += 1;
  }
  TileSpace space;
  if (!cholesky(factor_, space)) {
    fail(Status::data, "the failed runs lie too far outside the ranges to learn where runs fail");
  }
  solve_upper(Op::transpose, factor_, weights_);
}

double Viability::log_chance(ConstSpan point) const {
  Vector whitened(points_.cols());
  for (Index i = 0; i < points_.cols(); ++i) {
    const double covered = root_precisions_[i] * covariance(point, points_.col(i));
    const ConstSpan above = factor_.col(i).first(i);
    whitened[i] = (covered - dot(above, ConstSpan(whitened).first(i))) / factor_(i, i);
  }
  const double variance = std::max(covariance(point, point) - dot(whitened, whitened), 0.0);
  return log_normal_chance(dot(whitened, weights_) / std::sqrt(variance + kHiddenNugget));
}

}  // namespace lkr
