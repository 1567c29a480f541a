#include "inference/sites.hpp"

#include "support/normal_tails.hpp"

namespace lkr {
namespace {

// A row that tells less than this share of what is known already gets a site of this strength, so
// that its variance stays finite.
constexpr double kWeakestSite = 1e-4;

}  // namespace

Normal given_sign(const Normal& prior, double sign, double noise) {
  const double sd = std::sqrt(prior.variance + noise);
  const double z = sign * prior.mean / sd;
  const double hazard = std::exp(log_normal_density(z) - log_normal_chance(z));
  const double shrinkage = std::clamp(hazard * (z + hazard), 0.0, 1 - 1e-6);
  return {prior.mean + sign * prior.variance * hazard / sd,
          prior.variance * (1 - shrinkage * prior.variance / (sd * sd))};
}

Normal given_trial(const Normal& cavity, bool is_one) {
  return given_sign(cavity, is_one ? 1 : -1, 1);
}

// By the trapezoid rule around the mode, which for so smooth a density converges very fast.
Normal given_count(const Normal& cavity, double count, double dispersion) {
  // From above, Newton's steps on this concave slope cannot overshoot.
  double mode = std::min(std::max(cavity.mean, std::log(count + 0.5)), 50.0);
  const auto curvature = [&] { return std::exp(mode) / dispersion + 1 / cavity.variance; };
  for (int step = 0; step < 100; ++step) {
    const double slope =
        (count - std::exp(mode)) / dispersion - (mode - cavity.mean) / cavity.variance;
    const double move = slope / curvature();
    mode += move;
    if (std::abs(move) < 1e-10) break;
  }
  constexpr int kNodesEachSide = 24;
  const double spacing = 1 / (3 * std::sqrt(curvature()));
  double mass = 0;
  double first = 0;
  double second = 0;
  for (int k = -kNodesEachSide; k <= kNodesEachSide; ++k) {
    const double step = spacing * k;
    const double weight = std::exp((count * step - std::exp(mode) * std::expm1(step)) / dispersion -
                                   step * (step / 2 + mode - cavity.mean) / cavity.variance);
    mass += weight;
    first += weight * step;
    second += weight * step * step;
  }
  return {mode + first / mass, second / mass - std::pow(first / mass, 2)};
}

Normal site_between(const Normal& cavity, const Normal& tilted) {
  const double strength = std::max(cavity.variance / tilted.variance - 1, kWeakestSite);
  return {tilted.mean + (tilted.mean - cavity.mean) / strength, cavity.variance / strength};
}

Normal damped(const Normal& from, const Normal& to, double share) {
  const double kept = (1 - share) / from.variance;
  const double taken = share / to.variance;
  return {(kept * from.mean + taken * to.mean) / (kept + taken), 1 / (kept + taken)};
}

}  // namespace lkr
