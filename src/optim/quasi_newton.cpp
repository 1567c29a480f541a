#include "optim/quasi_newton.hpp"

#include <array>
#include <cmath>
#include <utility>

#include "linalg/blas.hpp"

namespace lkr {
namespace {

constexpr double kDifference = 1e-5;
constexpr double kFirstStepLength = 0.02;
constexpr std::array<double, kStepLengthsTried> kLadder = {6, 2, 1, 0.5, 0.2, 0.05, 0.01, 0.001};
constexpr std::array<double, 3> kLongSteps = {4, 1, 0.3};
constexpr std::array<double, 3> kShortSteps = {0.1, 0.02, 0.002};

class Descent {
 public:
  Descent(const BatchObjective& objective, Span x, Care care)
      : objective_(objective),
        care_(care),
        x_(x),
        size_(length(x)),
        inverse_(size_, size_),
        step_(size_) {
    objective_(as_const_column(x_), {&value_, 1});
  }

  double run(Index max_steps, double tolerance, const Context& context) {
    for (Index steps = 0; steps < max_steps && std::isfinite(value_); ++steps) {
      context.poll();
      if (context.out_of_time()) break;
      const Vector before = std::exchange(gradient_, gradient());
      const double steepness = norm(gradient_);
      if (steepness == 0 || !std::isfinite(steepness)) break;
      if (steps > 0) learn(before);
      double gain = is_fresh_ ? 0 : step_along(learnt_direction());
      if (gain <= tolerance) {
        is_fresh_ = true;
        Vector downhill = gradient_;
        for (double& value : downhill) value *= -kFirstStepLength / steepness;
        gain += step_along(downhill);
      }
      if (gain <= tolerance) break;
    }
    return value_;
  }

 private:
  // 0 for a coordinate that is pressed against a bound.
  Vector gradient() const {
    const bool is_central = care_ == Care::thorough;
    Matrix points(size_, is_central ? 2 * size_ : size_);
    for (Index k = 0; k < points.cols(); ++k) {
      const Index j = k % size_;
      const double inwards = x_[j] < 0.5 ? kDifference : -kDifference;
      std::ranges::copy(x_, points.col(k).begin());
      points(j, k) = std::clamp(x_[j] + (k < size_ ? inwards : -inwards), 0.0, 1.0);
    }
    Vector values(points.cols());
    objective_(points, values);
    Vector slopes(size_);
    for (Index j = 0; j < size_; ++j) {
      const double slope =
          is_central ? (values[j] - values[size_ + j]) / (points(j, j) - points(j, size_ + j))
                     : (values[j] - value_) / (points(j, j) - x_[j]);
      if (std::isfinite(slope) && x_[j] != (slope > 0 ? 0 : 1)) slopes[j] = slope;
    }
    return slopes;
  }

  void learn(const Vector& gradient_before) {
    Vector change(size_);
    for (Index j = 0; j < size_; ++j) {
      if (step_[j] != 0 && gradient_[j] != 0) change[j] = gradient_[j] - gradient_before[j];
    }
    const double curvature = dot(change, step_);
    if (!(curvature > 1e-10 * norm(change) * norm(step_))) return;
    if (std::exchange(is_fresh_, false)) {
      const double scale = curvature / dot(change, change);
      inverse_ = Matrix(size_, size_);
      for (Index j = 0; j < size_; ++j) inverse_(j, j) = scale;
    }
    Vector image(size_);
    multiply(1, Op::none, inverse_, change, 0, image);
    const double factor = (1 + dot(change, image) / curvature) / curvature;
    for (Index j = 0; j < size_; ++j) {
      add_scaled(factor * step_[j] - image[j] / curvature, step_, inverse_.col(j));
      add_scaled(-step_[j] / curvature, image, inverse_.col(j));
    }
  }

  Vector learnt_direction() const {
    Vector direction(size_);
    multiply(-1, Op::none, inverse_, gradient_, 0, direction);
    for (Index j = 0; j < size_; ++j) {
      if (gradient_[j] == 0 || !std::isfinite(direction[j])) direction[j] = 0;
    }
    return direction;
  }

  // Returns the gain.
  double step_along(const Vector& direction) {
    if (care_ == Care::thorough) return step_along(direction, kLadder);
    const double gain = step_along(direction, kLongSteps);
    return gain > 0 ? gain : step_along(direction, kShortSteps);
  }

  double step_along(const Vector& direction, ConstSpan lengths) {
    Matrix points(size_, length(lengths));
    for (Index k = 0; k < points.cols(); ++k) {
      for (Index j = 0; j < size_; ++j) {
        points(j, k) = std::clamp(x_[j] + lengths[k] * direction[j], 0.0, 1.0);
      }
    }
    Vector values(lengths.size());
    objective_(points, values);
    const Index best = std::ranges::min_element(values) - values.begin();
    if (!(values[best] < value_)) return 0;
    for (Index j = 0; j < size_; ++j) step_[j] = points(j, best) - x_[j];
    std::ranges::copy(points.col(best), x_.begin());
    return std::exchange(value_, values[best]) - values[best];
  }

  const BatchObjective& objective_;
  Care care_;
  Span x_;
  Index size_;
  double value_ = 0;
  Vector gradient_;
  Matrix inverse_;  // Of the Hessian. It means nothing while is_fresh_.
  bool is_fresh_ = true;
  Vector step_;
};

}  // namespace

double descend(const BatchObjective& objective, Span x, Index max_steps, double tolerance,
               const Context& context, Care care) {
  return Descent(objective, x, care).run(max_steps, tolerance, context);
}

}  // namespace lkr
