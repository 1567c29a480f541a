#include "study/hypervolume.hpp"

#include <functional>

#include "support/normal_tails.hpp"

namespace lkr {
namespace {

constexpr double kMarginOfRange = 0.1;
constexpr double kMarginOfSpread = 0.5;
constexpr Index kMostBoxes = 8000;
constexpr double kBestInSight = -0.2;  // Gives a size to the boxes that have no lower edge.
constexpr double kSlopeBehindFront = 100;

// Scores by their rank, from 1, so that no two are equal.
using Ranks = std::vector<std::int32_t>;

// No point of the front is below this corner in every objective. Point k of `defining` bounds it in
// objective k, and is below it in the others.
struct UpperBound {
  Ranks defining;  // One point after another.

  std::int32_t upper(Index j, Index m) const { return defining[j * m + j]; }

  // The greatest rank in objective j among the first `count` defining points, but for its own.
  std::int32_t greatest(Index j, Index count, Index m) const {
    std::int32_t found = 0;
    for (Index k = 0; k < count; ++k) {
      if (k != j) found = std::max(found, defining[k * m + j]);
    }
    return found;
  }
  std::int32_t lower(Index j, Index m) const { return greatest(j, j, m); }
};

// Klamroth, Lacour and Vanderpooten (2015), algorithm 5.
void add_to_bounds(const Ranks& point, std::vector<UpperBound>& bounds) {
  const Index m = length(point);
  std::vector<UpperBound> added;
  std::erase_if(bounds, [&](const UpperBound& bound) {
    for (Index j = 0; j < m; ++j) {
      if (point[j] > bound.upper(j, m)) return false;
    }
    for (Index j = 0; j < m; ++j) {
      if (point[j] < bound.greatest(j, m, m)) continue;
      added.push_back(bound);
      std::ranges::copy(point, added.back().defining.begin() + j * m);
    }
    return true;
  });
  std::ranges::move(added, std::back_inserter(bounds));
}

void keep_largest_boxes(const Matrix& edges, std::vector<UpperBound>& bounds) {
  const Index m = edges.cols();
  std::vector<std::pair<double, Index>> sizes;
  for (const UpperBound& bound : bounds) {
    double size = 1;
    for (Index j = 0; j < m; ++j) {
      size *= edges(bound.upper(j, m), j) - std::max(edges(bound.lower(j, m), j), kBestInSight);
    }
    sizes.emplace_back(-size, length(sizes));
  }
  std::ranges::sort(sizes);
  std::vector<UpperBound> kept;
  for (Index k = 0; k < kMostBoxes; ++k) kept.push_back(std::move(bounds[sizes[k].second]));
  bounds = std::move(kept);
}

// E[max(gain + sd Z, 0)].
double expected_gain(double gain, double sd) {
  const double z = gain / sd;
  if (!(std::abs(z) < 8)) return std::max(gain, 0.0);
  return sd * std::exp(log_normal_density(z)) + gain * normal_chance(z);
}

}  // namespace

Indices undominated(const std::vector<Vector>& points) {
  Indices order = first_indices(length(points));
  std::ranges::stable_sort(order, [&](Index a, Index b) { return points[a] < points[b]; });
  Indices kept;
  for (const Index i : order) {
    const auto dominates = [&](Index k) {
      return std::ranges::equal(points[k], points[i], std::less_equal());
    };
    if (std::none_of(kept.rbegin(), kept.rend(), dominates)) kept.push_back(i);
  }
  return kept;
}

FrontScale::FrontScale(const std::vector<Vector>& front, ConstSpan spreads) {
  for (Index j = 0; j < length(spreads); ++j) {
    const auto [best, worst] =
        std::ranges::minmax(front, {}, [j](const Vector& y) { return y[j]; });
    const double range = worst[j] - best[j];
    origins.push_back(best[j]);
    widths.push_back(range + std::max(kMarginOfRange * range, kMarginOfSpread * spreads[j]));
  }
}

Vector FrontScale::scaled(Vector scores) const {
  for (Index j = 0; j < length(scores); ++j) scores[j] = (scores[j] - origins[j]) / widths[j];
  return scores;
}

OpenRegion::OpenRegion(const std::vector<Vector>& points, Index objectives)
    : objectives_(objectives) {
  for (const Index i : undominated(points)) {
    if (std::ranges::max(points[i]) < 1) front_.push_back(points[i]);
  }
  const Index count = length(front_);
  edges_ = Matrix(count + 2, objectives);
  std::vector<Ranks> ranks(count, Ranks(objectives));
  std::vector<UpperBound> bounds = {{Ranks(objectives * objectives)}};
  for (Index j = 0; j < objectives; ++j) {
    Indices order = first_indices(count);
    std::ranges::stable_sort(order, {}, [&](Index i) { return front_[i][j]; });
    std::int32_t rank = 0;
    edges_(rank, j) = -HUGE_VAL;
    for (const Index i : order) {
      ranks[i][j] = ++rank;
      edges_(rank, j) = front_[i][j];
    }
    edges_(++rank, j) = 1;
    bounds[0].defining[j * objectives + j] = rank;
  }
  for (const Ranks& point : ranks) {
    add_to_bounds(point, bounds);
    if (length(bounds) > kMostBoxes + kMostBoxes / 4) keep_largest_boxes(edges_, bounds);
  }
  for (const UpperBound& bound : bounds) {
    for (Index j = 0; j < objectives; ++j) {
      boxes_.insert(boxes_.end(), {bound.lower(j, objectives), bound.upper(j, objectives)});
    }
  }
}

template <class Measure>
double OpenRegion::volume(const Measure& measure) const {
  Matrix lengths(edges_.rows(), objectives_);
  for (Index j = 0; j < objectives_; ++j) {
    for (Index i = 1; i < edges_.rows(); ++i) lengths(i, j) = measure(j, edges_(i, j));
  }
  double sum = 0;
  for (auto edge = boxes_.begin(); edge != boxes_.end();) {
    double product = 1;
    for (Index j = 0; j < objectives_; ++j, edge += 2) {
      product *= lengths(edge[1], j) - lengths(edge[0], j);
    }
    sum += product;
  }
  return std::max(sum, 0.0);
}

double OpenRegion::dominated_volume() const {
  return 1 - volume([](Index, double edge) { return std::max(edge, 0.0); });
}

// How much every score must fall for the point to enter the region.
double OpenRegion::depth_behind_front(ConstSpan point) const {
  double depth = std::max(std::ranges::max(point) - 1, 0.0);
  for (const Vector& other : front_) {
    double behind = HUGE_VAL;
    for (Index j = 0; j < objectives_; ++j) behind = std::min(behind, point[j] - other[j]);
    depth = std::max(depth, behind);
  }
  return depth;
}

double OpenRegion::log_expected_gain(ConstSpan means, ConstSpan sds) const {
  const double gain =
      volume([&](Index j, double edge) { return expected_gain(edge - means[j], sds[j]); });
  return std::max(std::log(gain), kLogOfNoGain - kSlopeBehindFront * depth_behind_front(means));
}

}  // namespace lkr
