#include "study/space/space.hpp"

#include <cmath>

#include "support/error.hpp"

namespace lkr {
namespace {

// As shares of the size of a constraint's terms.
constexpr double kArithmeticSlack = 1e-13;
constexpr double kSlackOfInequality = 1e-6;
constexpr double kSlackOfEquality = 1e-3;

constexpr int kMostSweeps = 500;
constexpr int kMostTangents = 30;

// As a share of an input's scale.
constexpr double kTangentStep = 1e-7;

// Of the terms of a linear constraint, at one point.
double size_at(const InputConstraint& plane, ConstSpan x) {
  double size = 0;
  for (Index j = 0; j < length(x); ++j) size += std::abs(plane.coefficients[j] * x[j]);
  return size;
}

}  // namespace

Space::Space(std::vector<InputRange> ranges, std::vector<InputConstraint> constraints)
    : ranges_(std::move(ranges)), constraints_(std::move(constraints)) {
  std::vector<bool> is_constrained(ranges_.size());
  for (const InputConstraint& constraint : constraints_) {
    for (const Index j : constraint.inputs()) is_constrained[j] = true;
    is_curved_ = is_curved_ || constraint.formula;
  }
  for (Index j = 0; j < inputs(); ++j) {
    if (ranges_[j].is_fixed()) continue;
    free_.push_back(j);
    if (!ranges_[j].is_categorical()) numeric_.push_back(j);
    if (!ranges_[j].is_discrete()) continuous_.push_back(j);
    if (is_constrained[j]) constrained_.push_back(j);
  }
  for (const InputConstraint& constraint : constraints_) {
    const double size = size_of(constraint);
    if (!(size < 1e150)) {
      fail(Status::option, "the constraint ", cited(constraint.text), " has terms beyond 1e150");
    }
    tolerances_.push_back(kArithmeticSlack * size);
  }
}

double Space::size_of(const InputConstraint& constraint) const {
  double size = 0;
  for (Index j = 0; j < inputs(); ++j) {
    size += std::abs(constraint.coefficients[j]) * std::max(-ranges_[j].low, ranges_[j].high);
  }
  return size;
}

bool Space::holds(ConstSpan run) const {
  for (Index j = 0; j < inputs(); ++j) {
    if (!ranges_[j].holds(run[j])) return false;
  }
  return std::ranges::all_of(constraints_, [&](const InputConstraint& one) {
    const double slack = one.low == one.high ? kSlackOfEquality : kSlackOfInequality;
    const double excess = one.excess_of(one.value_at(run));
    return excess == 0 || std::abs(excess) <= slack * (one.formula ? size_at(tangent(one, run), run)
                                                                   : size_of(one));
  });
}

std::vector<Vector> Space::settings(Index most) const {
  if (!continuous_.empty()) return {};
  double count = 1;
  for (const InputRange& range : ranges_) count *= range.value_count();
  if (count > static_cast<double>(most)) return {};
  std::vector<Vector> found;
  for (Index k = 0; k < static_cast<Index>(count); ++k) {
    Vector x;
    Index rest = k;
    for (const InputRange& range : ranges_) {
      const auto values = static_cast<Index>(range.value_count());
      const Index place = rest % values;
      x.push_back(range.choices.empty() ? range.low + static_cast<double>(place)
                                        : range.choices[place]);
      rest /= values;
    }
    if (project(x, {})) found.push_back(std::move(x));
  }
  return found;
}

// The linear constraint that agrees with a curved one about x. Its slopes are finite.
InputConstraint Space::tangent(const InputConstraint& curved, ConstSpan x) const {
  InputConstraint plane{Vector(x.size()), curved.low, curved.high, {}};
  const double value = curved.value_at(x);
  Vector beside(x.begin(), x.end());
  for (const Index j : curved.inputs()) {
    const InputRange& range = ranges_[j];
    const double scale = range.is_logarithmic || range.is_fixed() ? x[j] : range.half_width();
    beside[j] += (range.share_of(x[j]) < 0.5 ? kTangentStep : -kTangentStep) * scale;
    const double slope = (curved.value_at(beside) - value) / (beside[j] - x[j]);
    if (std::isfinite(slope)) plane.coefficients[j] = slope;
    beside[j] = x[j];
  }
  const double offset = plane.value_at(x) - value;
  plane.low += offset;
  plane.high += offset;
  return plane;
}

// The t at which the constraint is just met, if each moving input j goes to
// x_j - t * coefficient_j * half_width_j^2 and is then held within its range. The sum falls
// piecewise linearly in t. Where it cannot be met, this is the t that comes nearest.
double Space::multiplier(const InputConstraint& constraint, ConstSpan x,
                         const Indices& moving) const {
  double sum = 0;
  for (Index j = 0; j < inputs(); ++j) {
    sum += constraint.coefficients[j] * std::clamp(x[j], ranges_[j].low, ranges_[j].high);
  }
  const double excess = constraint.excess_of(sum);
  if (excess == 0) return 0;
  const double sign = excess > 0 ? 1 : -1;
  std::vector<std::pair<double, double>> bends;  // Where the rate changes, and by how much.
  for (const Index j : moving) {
    const double weight = constraint.coefficients[j] * ranges_[j].half_width();
    const double speed = sign * weight * ranges_[j].half_width();
    if (speed == 0) continue;
    const double to_low = (x[j] - ranges_[j].low) / speed;
    const double to_high = (x[j] - ranges_[j].high) / speed;
    if (std::max(to_low, to_high) <= 0) continue;
    bends.emplace_back(std::max(0.0, std::min(to_low, to_high)), weight * weight);
    bends.emplace_back(std::max(to_low, to_high), -weight * weight);
  }
  std::sort(bends.begin(), bends.end());
  double t = 0;
  double rate = 0;
  double left = std::abs(excess);
  for (const auto& [where, change] : bends) {
    if (rate * (where - t) >= left) return sign * (t + left / rate);
    left -= rate * (where - t);
    t = where;
    rate += change;
  }
  return sign * t;
}

// Hildreth's (1957) method: each constraint's multiplier is set in turn, given the others.
bool Space::project_on_planes(const std::vector<InputConstraint>& planes, ConstSpan tolerances,
                              Span x, const Indices& moving) const {
  Vector shifted(x.begin(), x.end());
  Vector multipliers(planes.size());
  const auto shift = [&](const InputConstraint& constraint, double t) {
    for (const Index j : moving) {
      const double half_width = ranges_[j].half_width();
      shifted[j] -= t * (constraint.coefficients[j] * half_width) * half_width;
    }
  };
  for (int sweep = 0; sweep < kMostSweeps; ++sweep) {
    bool is_met = true;
    for (Index k = 0; k < length(planes); ++k) {
      const double excess = planes[k].excess_of(planes[k].value_at(x));
      is_met = is_met && std::abs(excess) <= tolerances[k];
    }
    if (is_met) return true;
    const Vector before = multipliers;
    for (Index k = 0; k < length(planes); ++k) {
      shift(planes[k], -multipliers[k]);
      multipliers[k] = multiplier(planes[k], shifted, moving);
      shift(planes[k], multipliers[k]);
    }
    if (multipliers == before) return false;
    for (const Index j : moving) x[j] = std::clamp(shifted[j], ranges_[j].low, ranges_[j].high);
  }
  return false;
}

// Newton's method: each curved constraint gives way to its tangent, until all are met.
bool Space::project(Span x, const Indices& moving) const {
  if (constraints_.empty()) return true;
  if (!is_curved_) return project_on_planes(constraints_, tolerances_, x, moving);
  const auto is_met_exactly = [&](const InputConstraint& one) {
    return one.excess_of(one.value_at(x)) == 0;
  };
  if (std::ranges::all_of(constraints_, is_met_exactly)) return true;
  for (int steps = 0; steps < kMostTangents; ++steps) {
    std::vector<InputConstraint> planes;
    Vector tolerances = tolerances_;
    bool is_met = true;
    for (Index k = 0; k < length(constraints_); ++k) {
      const InputConstraint& one = constraints_[k];
      const double value = one.value_at(x);
      if (!std::isfinite(value)) return false;
      planes.push_back(one.formula ? tangent(one, x) : one);
      if (one.formula) tolerances[k] = kArithmeticSlack * size_at(planes[k], x);
      is_met = is_met && std::abs(one.excess_of(value)) <= 2 * tolerances[k];
    }
    if (is_met) return true;
    const Vector before(x.begin(), x.end());
    project_on_planes(planes, tolerances, x, moving);
    if (std::ranges::equal(x, before)) return false;
  }
  return false;
}

// Rounds one input after another, and lets those that still move make up for it. False if one of
// them could not be rounded.
bool Space::round_each(Span x, const Indices& inputs, Indices& moving, int digits) const {
  bool all_rounded = true;
  for (const Index j : inputs) {
    std::erase(moving, j);
    const auto takes = [&](double value) {
      Vector trial(x.begin(), x.end());
      trial[j] = value;
      if (!project(trial, moving)) return false;
      std::ranges::copy(trial, x.begin());
      return true;
    };
    const double nearest_value = ranges_[j].rounded(x[j], digits);
    if (takes(nearest_value) ||
        std::ranges::any_of(ranges_[j].neighbours(nearest_value, digits), takes)) {
      continue;
    }
    // An equality decides this value, but its last digits are only rounding error.
    if (!ranges_[j].is_discrete()) takes(ranges_[j].rounded(x[j], 13));
    all_rounded = false;
  }
  return all_rounded;
}

bool Space::place(Span x) const {
  Indices discrete;
  for (Index j = 0; j < inputs(); ++j) {
    const InputRange& range = ranges_[j];
    x[j] = std::clamp(x[j], range.low, range.high);
    if (!range.is_discrete()) continue;
    if (std::ranges::binary_search(constrained_, j)) {
      discrete.push_back(j);
    } else {
      x[j] = range.rounded(x[j]);
    }
  }
  Indices moving = constrained_;
  return project(x, moving) && round_each(x, discrete, moving, 0);
}

bool Space::settle(Span x, int digits) const {
  if (!place(x)) return false;
  Indices moving;
  for (const Index j : continuous_) {
    if (std::ranges::binary_search(constrained_, j)) {
      moving.push_back(j);
    } else {
      x[j] = ranges_[j].rounded(x[j], digits);
    }
  }
  // Those on a bound go first, so that they stay there.
  Indices order = moving;
  std::stable_partition(order.begin(), order.end(),
                        [&](Index j) { return x[j] == ranges_[j].low || x[j] == ranges_[j].high; });
  round_each(x, order, moving, digits);
  return true;
}

}  // namespace lkr
