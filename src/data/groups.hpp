// Which points are held out of a fit, and from which others they are then predicted.
#pragma once

#include "support/matrix.hpp"

namespace lkr {

// Enough to know an error to a few per cent.
constexpr Index kHeldOutSample = 1000;

class Sweeps;

struct Groups {
  Indices points;

  // The group of each of `points`, counted from 0. A group is left out whole. If this is empty,
  // each point is a group.
  Indices group_of = {};

  // The points that may be used, with `points` among them. If this is empty, all may.
  Indices among = {};

  // About so many of its nearest points are left out with each. It is for a solver that predicts
  // from neighbours.
  Index hole = 0;

  // If there are such, each point is left out with all of its sweep, and nothing else is set.
  const Sweeps* sweeps = nullptr;

  static Groups by_sweep(Indices points, const Sweeps& sweeps) {
    return {std::move(points), {}, {}, 0, &sweeps};
  }
};

// The first `most` points of one fixed random order, so that all members hold out the same.
Indices held_out_sample(Index points, Index most);

}  // namespace lkr
