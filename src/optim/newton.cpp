#include "optim/newton.hpp"

#include <cmath>

#include "linalg/triangular.hpp"

namespace lkr {
namespace {

double largest_magnitude(ConstSpan values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

// The objective near the current point, and the step that was last proposed from there.
class QuadraticModel {
 public:
  explicit QuadraticModel(Index size)
      : gradient_(size), curvature_(size, size), step_(size), slope_(size), change_(size) {}

  ConstSpan step() const { return step_; }

  // False if the derivatives are not finite.
  bool update(SmoothObjective& objective, bool after_step) {
    change_ = gradient_;
    objective.differentiate(gradient_, curvature_);
    if (!std::isfinite(dot(gradient_, gradient_) + dot(curvature_.values(), curvature_.values()))) {
      return false;
    }
    if (after_step) match_secant();
    return true;
  }

  // Minimises the model over the box by coordinate descent, and returns the gain that it promises.
  double propose(ConstSpan x, ConstSpan lower, ConstSpan upper, double radius) {
    std::fill(step_.begin(), step_.end(), 0.0);
    slope_ = gradient_;
    double gain = 0;
    for (int sweep = 0; sweep < 200; ++sweep) {
      const double gain_before = gain;
      for (Index k = 0; k < length(x); ++k) {
        const double diagonal = curvature_(k, k) + 1e-12;
        const double moved =
            std::clamp(step_[k] - slope_[k] / diagonal, std::max(lower[k] - x[k], -radius),
                       std::min(upper[k] - x[k], radius)) -
            step_[k];
        gain -= moved * (slope_[k] + 0.5 * diagonal * moved);
        step_[k] += moved;
        add_scaled(moved, curvature_.col(k), slope_);
      }
      if (gain - gain_before <= 1e-6 * gain) break;
    }
    return gain;
  }

  // The same by Newton's step, with as little added to the diagonal as keeps it within the radius.
  double propose_damped(ConstSpan x, ConstSpan lower, ConstSpan upper, double radius) {
    constexpr double kLeastDamping = 1e-3;
    for (damping_ = std::max(damping_ / 16, kLeastDamping); damping_ < 1e12; damping_ *= 4) {
      if (!solve_damped(x, lower, upper) || largest_magnitude(step_) > radius) continue;
      multiply(0.5, Op::none, curvature_, step_, 0, slope_);
      if (const double gain = -dot(gradient_, step_) - dot(slope_, step_); gain >= 0) return gain;
    }
    return 0;
  }

 private:
  // A coordinate that is pressed against its bound stays there.
  bool solve_damped(ConstSpan x, ConstSpan lower, ConstSpan upper) {
    factor_ = curvature_;
    for (Index k = 0; k < length(x); ++k) {
      const bool is_held = gradient_[k] > 0 ? x[k] <= lower[k] : x[k] >= upper[k];
      factor_(k, k) += is_held ? 1e30 : damping_;
      step_[k] = -gradient_[k];
    }
    if (!cholesky(factor_, space_)) return false;
    solve_upper(Op::transpose, factor_, Span(step_));
    solve_upper(Op::none, factor_, Span(step_));
    for (Index k = 0; k < length(x); ++k) {
      step_[k] = std::clamp(step_[k], lower[k] - x[k], upper[k] - x[k]);
    }
    return true;
  }

  // One BFGS update with Powell's damping corrects the stand-in along the last step.
  void match_secant() {
    const Index size = length(step_);
    for (Index k = 0; k < size; ++k) {
      change_[k] = gradient_[k] - change_[k];
      slope_[k] = dot(curvature_.col(k), step_);
    }
    const double modelled = dot(slope_, step_);
    if (!(modelled > 1e-12)) return;
    const double seen = dot(change_, step_);
    constexpr double kFloor = 0.2;
    const double trust =
        seen >= kFloor * modelled ? 1 : (1 - kFloor) * modelled / (modelled - seen);
    for (Index k = 0; k < size; ++k) change_[k] = trust * change_[k] + (1 - trust) * slope_[k];
    const double damped = dot(change_, step_);
    for (Index k = 0; k < size; ++k) {
      add_scaled(change_[k] / damped, change_, curvature_.col(k));
      add_scaled(-slope_[k] / modelled, slope_, curvature_.col(k));
    }
  }

  Vector gradient_;
  Matrix curvature_;
  Vector step_;
  Vector slope_;
  Vector change_;
  Matrix factor_;
  TileSpace space_;
  double damping_ = 0;
};

}  // namespace

NewtonResult minimize_newton(SmoothObjective& objective, ConstSpan start, ConstSpan lower,
                             ConstSpan upper, const NewtonSettings& settings,
                             const Context& context) {
  const Index size = length(start);
  Vector x(size);
  for (Index k = 0; k < size; ++k) x[k] = std::clamp(start[k], lower[k], upper[k]);
  double value = objective.value(x);
  const auto stopped = [&](Stop stop) { return NewtonResult{x, value, stop}; };
  if (context.out_of_time()) return stopped(Stop::time_limit);
  QuadraticModel model(size);
  if (!std::isfinite(value) || !model.update(objective, false)) return stopped(Stop::stalled);

  Vector trial(size);
  double radius = settings.radius;
  for (Index steps = 0; steps < settings.max_steps; ++steps) {
    context.report("refining", 1 - std::pow(0.8, steps));
    const double promised = settings.is_damped ? model.propose_damped(x, lower, upper, radius)
                                               : model.propose(x, lower, upper, radius);
    if (promised <= settings.tolerance) return stopped(Stop::converged);
    for (Index k = 0; k < size; ++k) {
      trial[k] = std::clamp(x[k] + model.step()[k], lower[k], upper[k]);
    }
    const double trial_value = objective.value(trial);
    const double gained = value - trial_value;
    const double reach = largest_magnitude(model.step());
    if (!(gained > 0.25 * promised)) {
      radius = reach * (gained > 0 ? 0.5 : 0.3);
    } else if (gained > 0.6 * promised) {
      const double proven = settings.widens_freely ? radius : reach;
      radius = std::max(radius, std::min(2 * proven, 4 * settings.radius));
    }
    if (gained > 0) {
      x = trial;
      value = trial_value;
      // The next step would gain less again, and a gradient costs three values.
      if (std::max(gained, promised) <= 4 * settings.tolerance) return stopped(Stop::converged);
    }
    if (context.out_of_time()) return stopped(Stop::time_limit);
    if (radius < 1e-4 * settings.radius) return stopped(Stop::stalled);
    if (gained > 0 && !model.update(objective, true)) return stopped(Stop::stalled);
  }
  return stopped(Stop::step_limit);
}

}  // namespace lkr
