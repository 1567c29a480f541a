// What a node of a predictor says of one point.
#pragma once

#include "program/graph.hpp"

namespace lkr::program {

// Whether variances are the true ones, or numbers that are never below them.
enum class Variances { exact, bound };

// On a bound that is computed otherwise than the sd, and may otherwise equal it.
constexpr double kRoundingMargin = 1 + 1e-9;

struct Prediction {
  Value mean;
  Value sd;
  Value sd_observed;

  Value noise() const { return sqrt(max(sd_observed - sd, 0)) * sqrt(sd_observed + sd); }
};

}  // namespace lkr::program
