#include "inference/rounds.hpp"

#include <cmath>
#include <utility>

#include "covariance/warp.hpp"
#include "solver/vecchia/terms.hpp"
#include "support/random.hpp"
#include "support/statistics.hpp"

namespace lkr {
namespace {

// The points' sites under a search's parameters, whose warps they do not have yet.
Sites warped_sites(const Observations& observations, const Parameters& parameters) {
  Matrix x = observations.x;
  for (Index k = 0; k < length(parameters.input_warps); ++k) {
    const Warp warp(parameters.input_warps[k]);
    for (double& value : x.col(k)) value = warp(value);
  }
  Sites sites(x.rows(), x.cols());
  sites.assign(x, parameters.length_scales, parameters.mixing);
  return sites;
}

bool have_like_scales(const Parameters& a, const Parameters& b) {
  Vector ratios;
  for (Index k = 0; k < length(a.length_scales); ++k)
    ratios.push_back(std::log(a.length_scales[k] / b.length_scales[k]));
  return range_of(ratios).half_width() < 0.25;
}

// So many points make a system larger than any that predicts from the nearest rows, at a few
// hundredths of a second.
Index head_size(const Observations& observations) { return 800 + observations.terms(); }

}  // namespace

bool has_points_beyond_head(const Observations& observations) {
  return observations.points() > head_size(observations) + 200 + 2 * observations.terms();
}

Estimate estimate_by_neighbours(const Observations& observations, EstimationSettings settings,
                                const std::vector<Parameters>& starts, const Context& context) {
  constexpr Index kFirstSample = 300;
  constexpr int kMostRounds = 3;
  const Index conditioning = std::exchange(settings.conditioning, 0);
  Estimate found;
  if (starts.empty()) {
    Indices kept = Random(settings.seed, 4).permutation(observations.points());
    kept.resize(std::min(length(kept), kFirstSample + 2 * observations.terms()));
    EstimationSettings first = settings;
    first.effort = Effort::quick;
    if (first.noise == Noise::detect) first.noise = Noise::estimate;
    const Observations sample = observations.identifiable_subset(kept);
    found = estimate(sample, first, {}, context.part(0, 0.1));
  } else {
    found.parameters = starts[0];
  }
  const int rounds = settings.effort == Effort::draft ? 1 : kMostRounds;
  settings.effort = Effort::full;
  for (int round = 0; round < rounds; ++round) {
    const Context part = context.part(0.1 + 0.3 * round, 0.4 + 0.3 * round);
    const Sites sites = warped_sites(observations, found.parameters);
    const VecchiaTerms terms(
        sites.view(), NeighbourTree(sites.view(), vecchia_order(observations.points()), part),
        conditioning, TermSample::mostly_early, part,
        {head_size(observations), observations.terms()});
    settings.terms = &terms;
    const Parameters start = found.parameters;
    const Observations used = observations.subset(terms.points);
    const Index evaluations = found.evaluations;
    found = estimate(used, settings, {start}, part);
    found.evaluations += evaluations;
    if (have_like_scales(start, found.parameters) || context.out_of_time()) break;
  }
  return found;
}

}  // namespace lkr
