// The nearest points to a query, by a k-d tree whose leaves are scanned a SIMD vector at a time.
#pragma once

#include <limits>
#include <memory>

#include "support/matrix.hpp"
#include "support/progress.hpp"

namespace lkr {

class NeighbourTree {
 public:
  // A search among the first ranks is quickest where they are all over a power of this.
  static constexpr Index kThinning = 8;

  NeighbourTree() = default;

  // `order` lists rows of `sites`, each once. A row's rank is its place there.
  NeighbourTree(ConstView sites, IndexSpan order, const Context& context);

  // Up to `count` rows of rank below `before`, the nearest first. The lower row wins a tie.
  // Points nearer than `least` do not count, here or below.
  Indices nearest(ConstSpan point, Index count, Index before = std::numeric_limits<Index>::max(),
                  double least = 0) const;

  // Infinity if there is no point.
  double nearest_distance(ConstSpan point, double least = 0) const;

 private:
  struct Node {
    Index begin = 0;
    Index input = 0;
    double split = 0;
    Index right = 0;  // The left child is the next node. A leaf has 0.
  };
  struct Query;

  void build(ConstView sites, Index begin, Index end, const Context& context);
  void search(Index node, double least_square, Query& query) const;
  void scan(Index begin, Query& query) const;

  std::vector<Node> nodes_;
  std::vector<std::pair<Index, Index>> entries_;  // Row and rank, leaf by leaf.
  Matrix leaves_;                                 // A block of points in each column.

  // The same on the first ranks. Among all the points, those would be few and far between.
  std::shared_ptr<const NeighbourTree> thinned_;
};

}  // namespace lkr
