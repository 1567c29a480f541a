// The terms of Vecchia's (1988) likelihood: each is the density of one point given its nearest
// earlier ones in a random order. With all earlier points their product is exact.
//
// A large table gives a sample of the terms, each with its true neighbours. A sample of the
// points would hide whatever varies over less than their spacing.
#pragma once

#include "solver/neighbour_tree.hpp"

namespace lkr {

// A seeded order, in which the tree of a Vecchia likelihood ranks the points.
Indices vecchia_order(Index points);

// Early points are far from their neighbours, so it is their terms that tell of the trend and of
// long distances.
enum class TermSample { even, mostly_early, first };

// So many first points of the order get no term, since an exact likelihood has them.
struct Head {
  Index points = 0;
  Index trend_terms = 0;  // The later terms fit these anew.
};

struct VecchiaTerms {
  Indices points;              // The head, and then all others that the terms hold.
  std::vector<Indices> terms;  // Each lists places in `points`: the neighbours, and then its own.
  Head head;

  VecchiaTerms(ConstView sites, const NeighbourTree& tree, Index conditioning, TermSample sample,
               const Context& context, Head exact = {});
};

}  // namespace lkr
