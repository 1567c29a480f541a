// The derivatives of the observations by some parameters, from which a solver finds its own.
#pragma once

#include "covariance/observations.hpp"

namespace lkr {

struct Tangents {
  // Every site moves one way, at minus `factor` times its entry in column `rate` of the rates. That
  // way is the one in which input `along` moves it, or else the sites' own axis of that number.
  struct Move {
    Index along;
    Index rate;
    double factor = 1;
    bool is_along_input = true;
  };

  // Parameter `parameter` moves the column of random slope `input`, by `factor` times `rate`.
  struct Slope {
    Index parameter;
    Index input;
    ConstSpan rate;
    double factor;
  };

  // A row for each point. With observed derivatives, the unit vectors stand for the points.
  ConstView sites;
  ConstView rates;

  std::vector<Move> moves = {};  // Of the first parameters.
  std::vector<Slope> slopes = {};
  Index gradient_noise = -1;     // The parameter that is the log of that ratio, if any.
  ConstSpan response_rate = {};  // Of the last parameter, unless it is empty.

  // One move for each log length scale.
  static Tangents of_scales(ConstView sites, ConstView rates);

  Tangents of_first(Index points) const;
};

// The tangents of the log length scales alone, under any metric.
class ScaleTangents {
 public:
  ScaleTangents(const Observations& observations, const Parameters& parameters);
  Tangents tangents() const;

 private:
  Sites mixed_;
  Sites unmixed_;
};

}  // namespace lkr
