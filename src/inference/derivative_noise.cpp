#include "inference/derivative_noise.hpp"

#include <cmath>

#include "data/groups.hpp"
#include "solver/solver.hpp"
#include "solver/vecchia/neighbourhood.hpp"

namespace lkr {
namespace {

constexpr Index kPatches = 6;
constexpr Index kRowsOfPatch = 250;
constexpr Index kLeastPointsOfPatch = 3;

// Of the noise's variance over the derivatives' mean square, in powers of ten.
constexpr int kLeastNoisePower = -13;
constexpr int kMostNoisePower = 1;

// As much as a model file holds.
constexpr double kMostGradientNoiseRatio = 1e20;

// A scattered sample would hide a noise that only close points show, and that then ruins their fit.
Observations patch_around(const Observations& observations, ConstView sites, Index centre) {
  Vector squares(sites.rows());
  for (Index k = 0; k < sites.cols(); ++k) {
    for (Index i = 0; i < sites.rows(); ++i)
      squares[i] += std::pow(sites(i, k) - sites(centre, k), 2);
  }
  const Index wanted = kRowsOfPatch + 2 * observations.terms();
  Indices points = first_indices(sites.rows());
  const Index most = std::min(wanted, length(points));
  std::ranges::partial_sort(points, points.begin() + most, {},
                            [&](Index i) { return std::pair(squares[i], i); });
  Index count = 0;
  for (Index rows = 0; count < most && (rows < wanted || count < kLeastPointsOfPatch); ++count)
    rows += length(observations.rows_at(IndexSpan(points).subspan(count, 1)));
  return observations.identifiable_subset(IndexSpan(points).first(count));
}

}  // namespace

double likeliest_derivative_noise(const Observations& observations, Parameters parameters,
                                  const Context& context) {
  const Sites sites = sites_of(observations, parameters);
  std::vector<Observations> patches;
  for (const Index row : held_out_sample(length(observations.derivatives), kPatches))
    patches.push_back(
        patch_around(observations, sites.view(), observations.derivatives[row].point));

  const auto ratio_at = [&](double power) { return std::pow(10, power) / parameters.variance; };
  double best = kMostNoisePower;
  double least = INFINITY;
  const auto consider = [&](double power) {
    double deviance = 0;
    for (const Observations& patch : patches) {
      context.poll();
      Parameters tried = parameters;
      tried.gradient_noise_ratio = ratio_at(power);
      tried.jitter = std::max(tried.jitter, kBaseJitter);
      DenseSolver solver(patch, tried.kernel);
      if (!solver.compute(patch, tried, context)) return;
      deviance += solver.parts(/*restricted=*/true).value(tried.variance);
    }
    if (deviance < least) least = deviance, best = power;
  };
  for (int power = kMostNoisePower; power >= kLeastNoisePower; power -= 2) consider(power);
  for (const double step : {1.0, 0.5, 0.25}) {
    const double centre = best;
    for (const double power : {centre + step, centre - step}) consider(power);
  }
  return std::min(ratio_at(best), kMostGradientNoiseRatio);
}

}  // namespace lkr
