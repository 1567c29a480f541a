#include "solver/vecchia/terms.hpp"

#include "data/groups.hpp"
#include "solver/vecchia/neighbourhood.hpp"
#include "support/parallel.hpp"

namespace lkr {
namespace {

// These fix each length scale to a few per cent.
constexpr Index kMostTerms = 1500;
constexpr Index kLeastTerms = 100;

// How much nearer a point's nearest row is among all rows than among the head: a typical ratio.
double spacing_ratio(ConstView sites, const NeighbourTree& tree, IndexSpan order, Index head) {
  constexpr Index kProbes = 64;
  double sum = 0;
  const Index probes = std::min(kProbes, sites.rows() - head);
  for (Index rank = sites.rows() - probes; rank < sites.rows(); ++rank) {
    const Vector point = row_of(sites, order[rank]);
    const auto distance = [&](Index before) {
      return distance_to_row(point, sites, tree.nearest(point, 1, before)[0]) + 1e-100;
    };
    sum += distance(rank) / distance(head);
  }
  return sum / static_cast<double>(probes);
}

// Beside a head, terms are there for the distances that it is too thin to show. In many inputs it
// shows nearly all, and far better than they do.
Index term_count(ConstView sites, const NeighbourTree& tree, IndexSpan order, Head head,
                 Index conditioning) {
  // Larger terms say more each, and cost their cube. With all earlier points, all are wanted.
  const Index affordable =
      conditioning + 1 >= sites.rows()
          ? sites.rows()
          : std::clamp<Index>(60 * kMostTerms / conditioning, 400, 2 * kMostTerms);
  if (head.points == 0) return std::min(sites.rows(), affordable);
  const double share =
      std::clamp((0.85 - spacing_ratio(sites, tree, order, head.points)) / 0.35, 0.0, 1.0);
  const auto steps = static_cast<Index>(share * share * kMostTerms / kLeastTerms);
  return std::min(sites.rows() - head.points,
                  head.trend_terms + std::clamp(steps * kLeastTerms, kLeastTerms, affordable));
}

Index rank_of_term(Index term, Index terms, Index points, TermSample sample) {
  const double place = (static_cast<double>(term) + 0.5) / static_cast<double>(terms);
  const double share = sample == TermSample::even    ? place
                       : sample == TermSample::first ? 0
                                                     : place * place;
  return term + static_cast<Index>(share * static_cast<double>(points - terms));
}

}  // namespace

Indices vecchia_order(Index points) { return held_out_sample(points, points); }

VecchiaTerms::VecchiaTerms(ConstView sites, const NeighbourTree& tree, Index conditioning,
                           TermSample sample, const Context& context, Head exact)
    : head(exact) {
  constexpr Index kPerTask = 100;
  const Indices order = vecchia_order(sites.rows());
  terms.resize(term_count(sites, tree, order, head, conditioning));
  const IdleThreads helpers;
  parallel_for(context, (length(terms) + kPerTask - 1) / kPerTask, [&](Index task, int /*worker*/) {
    for (Index k = task * kPerTask; k < std::min((task + 1) * kPerTask, length(terms)); ++k) {
      const Index rank =
          head.points + rank_of_term(k, length(terms), sites.rows() - head.points, sample);
      terms[k] = tree.nearest(row_of(sites, order[rank]), conditioning, rank);
      terms[k].push_back(order[rank]);
    }
  });
  // In the order of first use, a term's points lie together in memory.
  Indices place_of(sites.rows(), -1);
  const auto place = [&](Index point) {
    if (place_of[point] < 0) place_of[point] = length(points), points.push_back(point);
    return place_of[point];
  };
  for (Index rank = 0; rank < head.points; ++rank) place(order[rank]);
  for (Indices& term : terms) {
    for (Index& point : term) point = place(point);
  }
}

}  // namespace lkr
