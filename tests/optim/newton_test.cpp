#include "optim/newton.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace lkr {
namespace {

// Rosenbrock's function with its Gauss-Newton curvature, and no value left of `edge`.
class Valley final : public SmoothObjective {
 public:
  double edge = -10;

  double value(ConstSpan x) override {
    a_ = x[0];
    miss_ = x[1] - a_ * a_;
    return a_ < edge ? INFINITY : 100 * miss_ * miss_ + (1 - a_) * (1 - a_);
  }
  void differentiate(Span gradient, View curvature) override {
    gradient[0] = -400 * a_ * miss_ - 2 * (1 - a_);
    gradient[1] = 200 * miss_;
    curvature(0, 0) = 800 * a_ * a_ + 2;
    curvature(0, 1) = curvature(1, 0) = -400 * a_;
    curvature(1, 1) = 200;
  }

 private:
  double a_ = 0;
  double miss_ = 0;
};

NewtonResult descend(Valley valley, const Vector& start, double highest_x) {
  return minimize_newton(valley, start, Vector{-5, -5}, Vector{highest_x, 5}, {1e-14, 1, 500}, {});
}

TEST(Newton, FindsTheMinimum) {
  const NewtonResult found = descend({}, {-1.2, 1}, 5);
  EXPECT_EQ(found.stop, Stop::converged);
  EXPECT_NEAR(found.x[0], 1, 1e-5);
  EXPECT_NEAR(found.x[1], 1, 1e-5);
}

TEST(Newton, StopsOnABound) {
  const NewtonResult found = descend({}, {-1.2, 1}, 0.5);
  EXPECT_EQ(found.x[0], 0.5);
  EXPECT_NEAR(found.x[1], 0.25, 1e-6);
}

TEST(Newton, OutlivesTrialsWithoutAValue) {
  Valley valley;
  valley.edge = 1.5;
  const NewtonResult found = descend(valley, {2, 4}, 5);
  EXPECT_GE(found.x[0], 1.5);
  EXPECT_LT(found.value, 0.3);
  EXPECT_EQ(descend(valley, {0, 0}, 5).stop, Stop::stalled);
}

// Falls evenly along its one coordinate.
class Ramp final : public SmoothObjective {
 public:
  double value(ConstSpan x) override { return -5 * x[0]; }
  void differentiate(Span gradient, View curvature) override {
    gradient[0] = -5;
    curvature(0, 0) = 0;
  }
};

// Damping rises fourfold until a step fits the radius, so a step is over a quarter of it. The
// radius is 1, then 2, and then at its limit of 4.
TEST(Newton, LengthensItsStepsDownAnEvenSlope) {
  Ramp ramp;
  const NewtonSettings settings{.max_steps = 10, .is_damped = true, .widens_freely = true};
  const NewtonResult found = minimize_newton(ramp, Vector{0}, Vector{0}, Vector{99}, settings, {});
  EXPECT_GT(found.x[0], (1 + 2 + 8 * 4) / 4.0);
}

}  // namespace
}  // namespace lkr
