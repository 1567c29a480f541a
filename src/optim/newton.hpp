// The local search: Newton steps within a box and a trust region.
#pragma once

#include "support/matrix.hpp"
#include "support/progress.hpp"
#include "support/stop.hpp"

namespace lkr {

class SmoothObjective {
 public:
  virtual ~SmoothObjective() = default;

  // Infinite where it cannot be computed.
  virtual double value(ConstSpan x) = 0;

  // At the point that value() was last given: the gradient, and a positive semidefinite stand-in
  // for the Hessian.
  virtual void differentiate(Span gradient, View curvature) = 0;
};

struct NewtonSettings {
  double tolerance = 1e-6;  // Ends when a step promises to gain less than this.
  double radius = 1;        // The first step's greatest change in any coordinate.
  Index max_steps = 100;

  // Finds each step by Levenberg's damping. Coordinate descent is exact at the bounds, but crawls
  // where dozens of coordinates are strongly coupled.
  bool is_damped = false;

  // Doubles the radius after each good step, however short. Down a long even slope, damped steps
  // can otherwise stay below half of the radius, which then never grows.
  bool widens_freely = false;
};

struct NewtonResult {
  Vector x;
  double value = 0;
  Stop stop = Stop::converged;
};

NewtonResult minimize_newton(SmoothObjective& objective, ConstSpan start, ConstSpan lower,
                             ConstSpan upper, const NewtonSettings& settings,
                             const Context& context);

}  // namespace lkr
