#include "data/clusters.hpp"

#include <cmath>

#include "support/statistics.hpp"

namespace lkr {
namespace {

// A row crowds another within this share of the spacing that the design's spread-out rows have.
constexpr double kCrowding = 0.3;

// Clusters matter once this share of the rows crowd, beyond those that would by chance.
constexpr double kLeastCrowdedShare = 0.12;

// The spacing is judged from at least so many rows.
constexpr Index kLeastLeaders = 6;

// The search is quadratic in the rows. So many rows outweigh any cluster of a usual size.
constexpr Index kMostRowsForClusters = 3000;

// Picks rows one by one, each the farthest from all before it (Gonzalez 1985).
class FarthestFirst {
 public:
  explicit FarthestFirst(ConstView x) : x_(x), squares_(x.rows(), INFINITY), nearest_(x.rows()) {
    for (Index k = 0; k < x.cols(); ++k) {
      const Range range = range_of(x.col(k));
      for (double& value : x_.col(k)) {
        value = range.is_flat() ? 0 : (value - range.centre()) / range.half_width();
      }
    }
  }

  // The distance of the next row to be picked from those before it.
  double gap() const { return std::sqrt(squares_[next_]); }
  const Indices& nearest() const { return nearest_; }

  void pick() {
    const Index picked = next_;
    to_picked_.assign(x_.rows(), 0);
    for (Index k = 0; k < x_.cols(); ++k) {
      const ConstSpan column = x_.col(k);
      const double own = column[picked];
      for (Index i = 0; i < x_.rows(); ++i) to_picked_[i] += (column[i] - own) * (column[i] - own);
    }
    // The margin lets the earlier row win a tie, whatever the rounding.
    constexpr double kMargin = 1 + 1e-7;
    double farthest = 0;
    for (Index i = 0; i < x_.rows(); ++i) {
      if (kMargin * to_picked_[i] < squares_[i]) {
        squares_[i] = to_picked_[i];
        nearest_[i] = picked;
      }
      if (squares_[i] > kMargin * farthest) farthest = squares_[next_ = i];
    }
  }

 private:
  Matrix x_;
  Vector squares_;
  Indices nearest_;
  Vector to_picked_;
  Index next_ = 0;
};

// Fewer clusters than that have no spacing, but show in a sudden drop of the gap. Groups that are
// wider or larger are regions in their own right, and a lone far run is no cluster.
Indices leaders_of_a_few(ConstView x) {
  constexpr double kSuddenDrop = 0.05;
  constexpr Index kMostRowsInEach = 12;
  FarthestFirst order(x);
  order.pick();
  for (Index picked = 2; picked < kLeastLeaders && 2 * picked <= x.rows(); ++picked) {
    const double before = order.gap();
    order.pick();
    if (!(order.gap() > 0 && order.gap() < kSuddenDrop * before)) continue;
    Indices sizes(x.rows());
    for (const Index leader : order.nearest()) ++sizes[leader];
    const Index crowded = std::ranges::count_if(sizes, [](Index size) { return size > 1; });
    return crowded > 1 && x.rows() <= kMostRowsInEach * picked ? order.nearest() : Indices();
  }
  return {};
}

}  // namespace

Clusters::Clusters(const Training& training) {
  const Matrix& x = training.features().x;
  const Index n = x.rows();

  Indices numeric = training.varying_features();
  std::erase_if(numeric, [&](Index k) { return training.encoding().features()[k].is_level(); });
  if (n > kMostRowsForClusters || numeric.empty()) return;
  if (training.encoding().is_plain()) leader_of = leaders_of_a_few(x);
  if (exist() || n <= kLeastLeaders) return;

  // Levels are far apart by convention alone, and so have no part in the spacing.
  FarthestFirst spread(select_columns(x, numeric));
  const Index spread_out = std::max(n / 6, kLeastLeaders - 1);
  for (Index picked = 0; picked < spread_out; ++picked) spread.pick();
  // Spacing shrinks with the d-th root of the count, even without any cluster.
  const auto d = static_cast<double>(numeric.size());
  const double radius = kCrowding * spread.gap() *
                        std::pow(static_cast<double>(spread_out) / static_cast<double>(n), 1 / d);

  FarthestFirst order(x);
  Index picked = 0;
  for (; order.gap() > radius; ++picked) order.pick();
  const double crowded = 1 - static_cast<double>(picked) / static_cast<double>(n);
  if (picked >= kLeastLeaders && crowded >= kLeastCrowdedShare + std::pow(kCrowding, d)) {
    leader_of = order.nearest();
  }
}

Indices Clusters::leaders() const {
  Indices rows = first_indices(length(leader_of));
  std::erase_if(rows, [&](Index row) { return leader_of[row] != row; });
  return rows;
}

}  // namespace lkr
