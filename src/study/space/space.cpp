#include "study/space/space.hpp"

#include <cmath>
#include <numeric>

#include "support/error.hpp"

namespace lkr {
namespace {

// As shares of the size of a constraint's terms.
constexpr double kArithmeticSlack = 1e-13;
constexpr double kSlackOfInequality = 1e-6;
constexpr double kSlackOfEquality = 1e-3;

constexpr int kMostSweeps = 500;

double sum_at(const LinearConstraint& constraint, ConstSpan x) {
  return std::inner_product(x.begin(), x.end(), constraint.coefficients.begin(), 0.0);
}

// Above 0 if the sum is too large, and below 0 if it is too small.
double excess_of(const LinearConstraint& constraint, double sum) {
  return sum - std::clamp(sum, constraint.low, constraint.high);
}

}  // namespace

Space::Space(std::vector<InputRange> ranges, std::vector<LinearConstraint> constraints)
    : ranges_(std::move(ranges)), constraints_(std::move(constraints)) {
  for (Index j = 0; j < inputs(); ++j) {
    if (ranges_[j].is_fixed()) continue;
    free_.push_back(j);
    if (!ranges_[j].is_categorical) numeric_.push_back(j);
    if (!ranges_[j].is_discrete()) continuous_.push_back(j);
    const auto has_it = [j](const LinearConstraint& one) { return one.coefficients[j] != 0; };
    if (std::ranges::any_of(constraints_, has_it)) constrained_.push_back(j);
  }
  for (const LinearConstraint& constraint : constraints_) {
    const double size = size_of(constraint);
    if (!(size < 1e150)) {
      fail(Status::option, "the constraint ", cited(constraint.text), " has terms beyond 1e150");
    }
    tolerances_.push_back(kArithmeticSlack * size);
  }
}

double Space::size_of(const LinearConstraint& constraint) const {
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
  return std::ranges::all_of(constraints_, [&](const LinearConstraint& one) {
    const double slack = one.low == one.high ? kSlackOfEquality : kSlackOfInequality;
    return std::abs(excess_of(one, sum_at(one, run))) <= slack * size_of(one);
  });
}

// The t at which the constraint is just met, if each moving input j goes to
// x_j - t * coefficient_j * half_width_j^2 and is then held within its range. The sum falls
// piecewise linearly in t. Where it cannot be met, this is the t that comes nearest.
double Space::multiplier(const LinearConstraint& constraint, ConstSpan x,
                         const Indices& moving) const {
  double sum = 0;
  for (Index j = 0; j < inputs(); ++j) {
    sum += constraint.coefficients[j] * std::clamp(x[j], ranges_[j].low, ranges_[j].high);
  }
  const double excess = excess_of(constraint, sum);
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
bool Space::project(Span x, const Indices& moving) const {
  if (constraints_.empty()) return true;
  Vector shifted(x.begin(), x.end());
  Vector multipliers(constraints_.size());
  const auto shift = [&](const LinearConstraint& constraint, double t) {
    for (const Index j : moving) {
      const double half_width = ranges_[j].half_width();
      shifted[j] -= t * (constraint.coefficients[j] * half_width) * half_width;
    }
  };
  for (int sweep = 0; sweep < kMostSweeps; ++sweep) {
    bool is_met = true;
    for (Index k = 0; k < length(constraints_); ++k) {
      const double excess = excess_of(constraints_[k], sum_at(constraints_[k], x));
      is_met = is_met && std::abs(excess) <= tolerances_[k];
    }
    if (is_met) return true;
    const Vector before = multipliers;
    for (Index k = 0; k < length(constraints_); ++k) {
      shift(constraints_[k], -multipliers[k]);
      multipliers[k] = multiplier(constraints_[k], shifted, moving);
      shift(constraints_[k], multipliers[k]);
    }
    if (multipliers == before) return false;
    for (const Index j : moving) x[j] = std::clamp(shifted[j], ranges_[j].low, ranges_[j].high);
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

SpaceSampler::SpaceSampler(const Space& space, Random& random) : space_(space), random_(random) {
  if (space.constraints().empty()) return;
  for (Index tries = 0; tries < 40 + 10 * length(space.constrained()); ++tries) {
    Vector point = from_ranges();
    if (space.project(point, space.constrained())) landmarks_.push_back(std::move(point));
  }
  if (landmarks_.empty()) refuse();
  position_ = landmarks_[0];
  for (Index k = 1; k < length(landmarks_); ++k) {
    for (const Index j : space.constrained()) {
      position_[j] = std::lerp(position_[j], landmarks_[k][j], 1 / static_cast<double>(k + 1));
    }
  }
  for (Index k = 0; k < 20 * length(space.constrained()); ++k) step();
}

void SpaceSampler::refuse() const {
  Texts texts;
  for (const LinearConstraint& constraint : space_.constraints()) {
    if (texts.empty() || texts.back() != constraint.text) texts.push_back(constraint.text);
  }
  fail(Status::undefined, "no point within the ranges was found that meets ", join(texts, " and "));
}

Vector SpaceSampler::from_ranges() {
  Vector point;
  for (const InputRange& range : space_.ranges()) point.push_back(range.stratum(random_.uniform()));
  return point;
}

void SpaceSampler::step() {
  const Vector& from = landmarks_[random_.below(length(landmarks_))];
  const Vector& to = landmarks_[random_.below(length(landmarks_))];
  Vector direction(from.size());
  for (const Index j : space_.constrained()) direction[j] = to[j] - from[j];
  double back = -HUGE_VAL;
  double forth = HUGE_VAL;
  const auto limit = [&](double value, double speed, double low, double high) {
    if (speed == 0) return;
    back = std::max(back, ((speed > 0 ? low : high) - value) / speed);
    forth = std::min(forth, ((speed > 0 ? high : low) - value) / speed);
  };
  for (const Index j : space_.constrained()) {
    limit(position_[j], direction[j], space_.range(j).low, space_.range(j).high);
  }
  // Every direction keeps the equalities.
  for (const LinearConstraint& one : space_.constraints()) {
    if (one.low < one.high)
      limit(sum_at(one, position_), sum_at(one, direction), one.low, one.high);
  }
  if (!(back < forth) || !std::isfinite(forth - back)) return;
  const double t = random_.uniform(back, forth);
  Vector moved = position_;
  double density_ratio = 1;  // Metropolis's rule makes a logarithmic input even in its logarithm.
  for (const Index j : space_.constrained()) {
    const InputRange& range = space_.range(j);
    moved[j] = std::clamp(moved[j] + t * direction[j], range.low, range.high);
    if (range.is_logarithmic) density_ratio *= position_[j] / moved[j];
  }
  if (random_.uniform() < density_ratio && space_.project(moved, space_.constrained())) {
    position_ = std::move(moved);
  }
}

Vector SpaceSampler::next() {
  for (int tries = 0; tries < 1000; ++tries) {
    Vector point = from_ranges();
    if (space_.constraints().empty()) return point;
    for (Index k = 0; k < std::min<Index>(length(space_.constrained()), 10); ++k) step();
    for (const Index j : space_.constrained()) point[j] = position_[j];
    if (space_.place(point)) return point;
  }
  refuse();
}

}  // namespace lkr
