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

// So many of the rows show a design's spacing.
Index spread_out_rows(Index rows) { return std::max(rows / 6, kLeastLeaders - 1); }

Indices rows_in_company(const Indices& leader_of) {
  Indices sizes(leader_of.size());
  for (const Index leader : leader_of) ++sizes[leader];
  Indices rows = first_indices(length(leader_of));
  std::erase_if(rows, [&](Index row) { return sizes[leader_of[row]] == 1; });
  return rows;
}

// Whether every column, the response too, varies far less within the groups than among them. Lone
// rows do not count: a few far runs make all others look crowded.
bool are_like_points(const Table& table, const Indices& leader_of, const Indices& crowded) {
  constexpr double kMostWithin = 0.25;
  for (Index k = 0; k <= table.inputs(); ++k) {
    const ConstSpan column = k < table.inputs() ? table.x.col(k) : table.y;
    const Range range = range_of(select(column, crowded));
    const auto strays = [&](Index row) {
      return std::abs(column[row] - column[leader_of[row]]) > 2 * kMostWithin * range.half_width();
    };
    if (!range.is_flat() && std::ranges::any_of(crowded, strays)) return false;
  }
  return true;
}

// Clusters that hold most rows leave no spacing to judge by, but show in a sudden drop of the gap.
// Large groups are regions in their own right, unless they are too narrow for any kernel to
// resolve. The bulk of the rows beside a few far runs is no cluster.
Indices leaders_of_a_few(const Training& training) {
  constexpr double kSuddenDrop = 0.05;
  constexpr Index kMostRowsInEach = 12;
  constexpr double kNarrow = 0.03;  // The shortest length scale.
  constexpr double kDropToNarrow = 0.2;
  constexpr double kNearlyRepeated = 1e-6;
  constexpr Index kMostLeaders = 100;
  const Table& table = training.features();
  const Index n = table.rows();
  const auto most = static_cast<Index>((1 - kLeastCrowdedShare) * static_cast<double>(n));
  FarthestFirst order(table.x);
  order.pick();
  for (Index picked = 2; picked <= std::min(most, kMostLeaders); ++picked) {
    const double before = order.gap();
    order.pick();
    const double gap = order.gap();
    if (!(gap > 0)) break;
    // Among more leaders a milder drop is left to their spacing, which judges it better.
    const double drop = picked <= spread_out_rows(n) ? kDropToNarrow : kSuddenDrop;
    const bool are_narrow = gap < std::min(kNarrow, drop * before);
    const bool are_small = gap < kSuddenDrop * before && !training.encoding().has_levels() &&
                           picked < kLeastLeaders && 2 * picked <= n &&
                           n <= kMostRowsInEach * picked;
    if (!are_narrow && !are_small) continue;
    const Indices crowded = rows_in_company(order.nearest());
    const Index lone = n - length(crowded);
    const bool is_one_group = picked - lone == 1;
    const bool is_bulk = length(crowded) > (gap < kNearlyRepeated ? kMostRowsInEach : picked);
    if (is_one_group ? are_narrow && !is_bulk
                     : are_small || are_like_points(table, order.nearest(), crowded)) {
      return order.nearest();
    }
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
  leader_of = leaders_of_a_few(training);
  are_points = exist();
  if (exist() || n <= kLeastLeaders) return;

  // Levels are far apart by convention alone, and so have no part in the spacing.
  FarthestFirst spread(select_columns(x, numeric));
  const Index spread_out = spread_out_rows(n);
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
