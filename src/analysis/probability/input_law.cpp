#include "analysis/probability/input_law.hpp"

#include "optim/box.hpp"
#include "support/normal_tails.hpp"

namespace lkr {
namespace {

// A table ends where the density has fallen by this power of e, some 12 sd out for a normal one.
constexpr double kTableDepth = 75;
constexpr double kTableStep = 0.002;

double softplus(double t) { return std::max(t, 0.0) + std::log1p(std::exp(-std::abs(t))); }

}  // namespace

NormalTransform::NormalTransform(const Distribution& distribution) : distribution_(distribution) {
  using enum Distribution::Kind;
  if (distribution.kind == gamma || distribution.kind == beta) tabulate();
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

double NormalTransform::operator()(double z) const {
  if (levels_ > 0) {
    const auto count = static_cast<double>(levels_);
    return std::min(std::floor(normal_chance(z) * count), count - 1);
  }
  const auto& [first, second, third, fourth] = distribution_.parameters;
  using enum Distribution::Kind;
  if (distribution_.kind == uniform) return point_between(first, second, normal_chance(z));
  if (distribution_.kind == normal) return first + second * z;
  if (distribution_.kind == lognormal) return std::exp(first + second * z);
  const double t = (z < 0 ? lower_ : upper_).at(log_normal_chance(-std::abs(z)));
  if (distribution_.kind == gamma) return second * std::exp(t);
  return point_between(third, fourth, 1 / (1 + std::exp(-t)));
}

InputLaw::InputLaw(const Model& model, const Options& options) {
  const Training& training = model.region();
  Texts texts =
      (options.is_set("distributions") ? options : model.options()).texts("distributions");
  for (Index j = 0; j < model.inputs() && length(texts) == model.inputs(); ++j) {
    if (!training.levels(j).empty()) texts[j] = "auto";
  }
  const std::vector<Distribution> distributions = parse_distributions(texts, training.ranges());
  for (Index j = 0; j < model.inputs(); ++j) {
    const Index levels = length(training.levels(j));
    transforms_.push_back(levels > 0 ? NormalTransform(levels) : NormalTransform(distributions[j]));
  }
}

Matrix InputLaw::points(ConstView normals) const {
  Matrix x(normals.cols(), inputs());
  for (Index j = 0; j < inputs(); ++j) {
    for (Index i = 0; i < x.rows(); ++i) x(i, j) = transforms_[j](normals(j, i));
  }
  return x;
}

}  // namespace lkr
