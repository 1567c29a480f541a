#include "solver/neighbour_tree.hpp"

#include <array>
#include <bit>
#include <cmath>
#include <utility>

#include "covariance/kernel.hpp"
#include "support/statistics.hpp"

namespace lkr {
namespace {

Index leaves_for(Index points) { return (points + kBlockPoints - 1) / kBlockPoints; }

}  // namespace

struct NeighbourTree::Query {
  ConstSpan point;
  Index count;
  Index before;
  double least_square = 0;
  Vector offsets = Vector(point.size());             // From the point to the node's box, by input.
  std::vector<std::pair<double, Index>> found = {};  // More than `count` between two trims.
  double reach = std::numeric_limits<double>::infinity();

  void trim() {
    if (length(found) < count) return;
    std::nth_element(found.begin(), found.begin() + count - 1, found.end());
    found.resize(count);
    reach = found.back().first;
  }
};

NeighbourTree::NeighbourTree(ConstView sites, IndexSpan order, const Context& context)
    : leaves_(kBlockPoints * sites.cols(), leaves_for(length(order))) {
  if (order.empty()) return;
  entries_.reserve(order.size());
  for (Index rank = 0; rank < length(order); ++rank) entries_.emplace_back(order[rank], rank);
  build(sites, 0, length(order), context);
  for (Index k = 0; k < sites.cols(); ++k) {
    for (Index i = 0; i < length(order); ++i)
      leaves_(k * kBlockPoints + i % kBlockPoints, i / kBlockPoints) = sites(entries_[i].first, k);
  }
  if (length(order) > kThinning * kBlockPoints) {
    thinned_ = std::make_shared<const NeighbourTree>(sites, order.first(order.size() / kThinning),
                                                     context);
  }
}

// Halves the points, in whole leaves, along the input on which some dozens of them spread most.
void NeighbourTree::build(ConstView sites, Index begin, Index end, const Context& context) {
  const Index place = length(nodes_);
  nodes_.push_back({begin});
  if (end - begin <= kBlockPoints || sites.cols() == 0) return;
  if (end - begin > 10000) context.poll();
  Index input = 0;
  double widest = -1;
  for (Index k = 0; k < sites.cols(); ++k) {
    Range range{sites(entries_[begin].first, k), sites(entries_[begin].first, k)};
    for (Index i = begin; i < end; i += (end - begin) / kBlockPoints) {
      range = {std::min(range.low, sites(entries_[i].first, k)),
               std::max(range.high, sites(entries_[i].first, k))};
    }
    if (range.half_width() > widest) widest = range.half_width(), input = k;
  }
  const Index middle = begin + leaves_for(end - begin) / 2 * kBlockPoints;
  const ConstSpan column = sites.col(input);
  std::nth_element(entries_.begin() + begin, entries_.begin() + middle, entries_.begin() + end,
                   [&](const auto& a, const auto& b) { return column[a.first] < column[b.first]; });
  nodes_[place].input = input;
  nodes_[place].split = column[entries_[middle].first];
  build(sites, begin, middle, context);
  nodes_[place].right = length(nodes_);
  build(sites, middle, end, context);
}

void NeighbourTree::scan(Index begin, Query& query) const {
  std::array<double, kBlockPoints> squares;
  std::uint64_t within = find_within(leaves_.col(begin / kBlockPoints).data(), query.point,
                                     query.reach, squares.data());
  for (; within != 0; within &= within - 1) {
    const Index i = std::countr_zero(within);
    if (begin + i >= length(entries_)) break;
    const auto [row, rank] = entries_[begin + i];
    if (rank < query.before && squares[i] >= query.least_square)
      query.found.emplace_back(squares[i], row);
  }
  if (2 * length(query.found) >= 3 * query.count) query.trim();
}

// The distance to a box is kept up one input at a time (Arya and Mount 1993).
void NeighbourTree::search(Index node, double least_square, Query& query) const {
  const Node& here = nodes_[node];
  if (least_square > query.reach * (1 + 1e-12)) return;
  if (here.right == 0) return scan(here.begin, query);
  const double apart = query.point[here.input] - here.split;
  search(apart < 0 ? node + 1 : here.right, least_square, query);
  const double before = std::exchange(query.offsets[here.input], apart);
  search(apart < 0 ? here.right : node + 1, least_square + (apart * apart - before * before),
         query);
  query.offsets[here.input] = before;
}

Indices NeighbourTree::nearest(ConstSpan point, Index count, Index before, double least) const {
  if (thinned_ && before <= length(thinned_->entries_))
    return thinned_->nearest(point, count, before, least);
  Query query{point, count, before, least * least};
  query.found.reserve(2 * count + kBlockPoints);
  if (count > 0 && !nodes_.empty()) search(0, 0, query), query.trim();
  std::ranges::sort(query.found);
  Indices rows;
  rows.reserve(query.found.size() + 1);
  for (const auto& each : query.found) rows.push_back(each.second);
  return rows;
}

double NeighbourTree::nearest_distance(ConstSpan point, double least) const {
  Query query{point, 1, length(entries_), least * least};
  if (!nodes_.empty()) search(0, 0, query), query.trim();
  return std::sqrt(query.reach);
}

}  // namespace lkr
