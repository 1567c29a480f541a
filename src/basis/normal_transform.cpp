#include "basis/normal_transform.hpp"

#include "optim/box.hpp"
#include "support/normal_tails.hpp"

namespace lkr {
namespace {

// A table ends where the density has fallen by this power of e, some 12 sd out for a normal one.
constexpr double kTableDepth = 75;
constexpr double kTableStep = 0.002;

double softplus(double t) { return std::max(t, 0.0) + std::log1p(std::exp(-std::abs(t))); }

// The logarithm of an exponential variate of mean 1.
double log_exponential_at(double z) {
  if (z < -20) return log_normal_chance(z);
  return std::log(z < 0 ? -std::log1p(-normal_chance(z)) : -log_normal_chance(-z));
}

double triangular_at(double z, double low, double mode, double high) {
  const double peak = Range{low, mode}.half_width() / Range{low, high}.half_width();
  const double below = normal_chance(z);
  return point_between(
      low, high,
      below < peak ? std::sqrt(below * peak) : 1 - std::sqrt(normal_chance(-z) * (1 - peak)));
}

// Of the standard normal between a and b. It works from the nearer tail, in logarithms.
double truncated_normal_at(double z, double a, double b) {
  const auto log_chance = [&](double side) {
    const double first = log_normal_chance(side * a) + log_normal_chance(-z);
    const double second = log_normal_chance(side * b) + log_normal_chance(z);
    return std::max(first, second) + std::log1p(std::exp(-std::abs(first - second)));
  };
  const double below = log_chance(1);
  return below < -std::numbers::ln2 ? normal_score_of_log(below)
                                    : -normal_score_of_log(log_chance(-1));
}

}  // namespace

NormalTransform::NormalTransform(Distribution distribution)
    : distribution_(std::move(distribution)) {
  using enum Distribution::Kind;
  if (distribution_.kind == gamma || distribution_.kind == beta) tabulate();
}

// Both densities are smooth and log-concave in t, whatever their shapes. They are integrated on a
// grid that widens away from the mode, as if exponential between its nodes.
void NormalTransform::tabulate() {
  const bool is_gamma = distribution_.kind == Distribution::Kind::gamma;
  const double a = distribution_.parameters[0];
  const double b = distribution_.parameters[1];
  const double mode = is_gamma ? std::log(a) : std::log(a / b);
  const double width = std::min(1.0, std::sqrt(is_gamma ? 1 / a : 1 / a + 1 / b));
  const auto log_density = [&](double h) {
    if (is_gamma) return a * (h - std::expm1(h));
    if (std::abs(h) < 1) return a * h - (a + b) * std::log1p(a / (a + b) * std::expm1(h));
    return a * (softplus(-mode) - softplus(-mode - h)) + b * (softplus(mode) - softplus(mode + h));
  };
  const auto node = [&](Index k) { return width * std::sinh(kTableStep * static_cast<double>(k)); };
  Index first = 0;
  while (log_density(node(first)) > -kTableDepth) --first;
  Vector values;
  Vector masses;  // Between each value and the next.
  for (Index k = first; k <= 0 || log_density(node(k)) > -kTableDepth; ++k) {
    const double here = log_density(node(k));
    const double rise = log_density(node(k + 1)) - here;
    values.push_back(mode + node(k));
    masses.push_back((node(k + 1) - node(k)) * std::exp(here) *
                     (rise == 0 ? 1 : std::expm1(rise) / rise));
  }
  const Index count = length(values);
  double below = 0;
  double above = 0;
  for (Index k = 1; k < count; ++k) {
    lower_.values.push_back(values[k]);
    lower_.log_chances.push_back(std::log(below += masses[k - 1]));
    upper_.values.push_back(values[count - 1 - k]);
    upper_.log_chances.push_back(std::log(above += masses[count - 1 - k]));
  }
  for (double& value : lower_.log_chances) value -= std::log(below);
  for (double& value : upper_.log_chances) value -= std::log(above);
}

double NormalTransform::Tail::at(double log_chance) const {
  const Index next = std::ranges::lower_bound(log_chances, log_chance) - log_chances.begin();
  if (next == 0) return values[0];
  return std::lerp(
      values[next - 1], values[next],
      (log_chance - log_chances[next - 1]) / (log_chances[next] - log_chances[next - 1]));
}

double NormalTransform::from_table(double z) const {
  return (z < 0 ? lower_ : upper_).at(log_normal_chance(-std::abs(z)));
}

double NormalTransform::operator()(double z) const {
  const auto& [first, second, third, fourth] = distribution_.parameters;
  using enum Distribution::Kind;
  switch (distribution_.kind) {
    case uniform:
      return point_between(first, second, normal_chance(z));
    case normal:
      return first + second * z;
    case lognormal:
      return std::exp(first + second * z);
    case gamma:
      return second * std::exp(from_table(z));
    case beta:
      return point_between(third, fourth, 1 / (1 + std::exp(-from_table(z))));
    case gumbel:
      return first - second * log_exponential_at(-z);
    case weibull:
      return second * std::exp(log_exponential_at(z) / first);
    case triangular:
      return triangular_at(z, first, second, third);
    case loguniform:
      return std::clamp(std::exp(std::lerp(std::log(first), std::log(second), normal_chance(z))),
                        first, second);
    case truncnormal:
      return std::clamp(first + second * truncated_normal_at(z, (third - first) / second,
                                                             (fourth - first) / second),
                        third, fourth);
    case discrete:
      break;
  }
  return distribution_.values[stratum_of_score(z, length(distribution_.values))];
}

}  // namespace lkr
