#include "inference/estimation.hpp"

#include <cmath>
#include <utility>

#include "inference/evolution.hpp"
#include "inference/rounds.hpp"
#include "support/random.hpp"
#include "support/statistics.hpp"

namespace lkr {
namespace {

// In log-likelihood: about the 5% level of the likelihood ratio test.
constexpr double kEvidenceForNoise = 2;
constexpr double kSampledEvidence = 0.1;

// A point this close to the best, in log-likelihood, may well lead to a better one.
constexpr double kWithinReach = 15;

// A fit that beats white noise by this much is all but never within reach of a random point.
constexpr double kBeyondChance = 4 * kWithinReach;

// All rows contradict the spread-out ones if they call for this many times the variance.
constexpr double kSurprisingVariance = 4;

// Later steps only creep along a valley of equally good geometries.
constexpr Index kMostGeometrySteps = 25;

// Two fifths of the rows cost a fifteenth, and land near the optimum. 0 if that saves too little.
Index subsample_size(const Observations& observations) {
  if (!observations.derivatives.empty()) return 0;
  const Index rows = std::max({2 * observations.rows() / 5, 2 * observations.terms() + 20,
                               4 * observations.inputs(), Index{140}});
  return 10 * rows <= 7 * observations.rows() ? rows : 0;
}

bool is_many_sided(const Observations& observations, const EstimationSettings& settings) {
  return settings.learns_geometry() || !observations.derivatives.empty();
}

// A derivative's variance is about that of the response over the length scale squared.
Parameters start_from_derivatives(const Observations& observations) {
  Parameters start = neutral_parameters(observations.inputs());
  const double spread = deviation_of(ConstSpan(observations.y).first(observations.points()));
  for (Index row = observations.points(); row < observations.rows(); ++row) {
    const double scale =
        std::clamp(2 * spread / std::sqrt(observations.noise_shape[row]), 0.3, 30.0);
    observations.derivatives[row - observations.points()].for_each_part(
        [&](Index input, double /*share*/) { start.length_scales[input] = scale; });
  }
  start.noise_ratio = 1e-5;
  return start;
}

// In log-likelihood: far less than the 2 or so that would make a statistical difference. Among
// the dozens of coordinates of a geometry, that takes ten times as much.
double tolerance_for(const Observations& observations, const EstimationSettings& settings) {
  // Over thousands of terms, this changes each one's sd by well under 1%.
  if (settings.terms != nullptr) return is_many_sided(observations, settings) ? 8 : 0.5;
  if (settings.optimizer == Optimizer::de && settings.effort == Effort::full) return 1e-10;
  if (is_many_sided(observations, settings))
    return std::min(1e-5 * std::pow(observations.rows(), 2), 5.0);
  const double per_row_squared = settings.effort == Effort::full ? 2e-6 : 1e-5;
  return std::min(per_row_squared * std::pow(observations.rows(), 2), 0.5);
}

class Search {
 public:
  Search(const Observations& observations, const EstimationSettings& settings,
         const Context& context)
      : observations_(observations),
        settings_(settings),
        context_(context),
        objective_(observations, settings, context),
        neutral_(objective_.point_of(neutral_parameters(observations.inputs()))) {
    objective_.tolerate(tolerance_);
  }

  Estimate run(const std::vector<Parameters>& starts) {
    if (neutral_.empty() ||
        (settings_.noise != Noise::known && exact_coefficients(observations_))) {
      objective_.suppress_noise(true);
      objective_.value(neutral_);
    } else if (2 * observations_.free_terms() < length(settings_.spread_rows)) {
      return run_on_spread_rows(starts);
    } else if (settings_.effort == Effort::draft && subsample_size(observations_) > 0) {
      const Estimate draft = estimate_on_subsample(starts);
      objective_.value(objective_.point_of(draft.parameters));
      return conclude(best().parameters, draft.effective_parameters);
    } else {
      search_from(starts);
    }
    return conclude_at_best();
  }

 private:
  void search_from(const std::vector<Parameters>& starts) {
    if (starts.empty()) search_afresh();
    for (const Parameters& start : starts) descend(objective_.point_of(start));
    look_at_the_spacing();
    if (settings_.terms != nullptr) look_for_missed_noise();
    if (settings_.noise == Noise::detect) drop_needless_noise();
  }

  Estimate run_on_spread_rows(const std::vector<Parameters>& starts) {
    EstimationSettings settings = settings_;
    const Observations sample =
        observations_.identifiable_subset(std::exchange(settings.spread_rows, {}));
    Estimate spread = Search(sample, settings, context_.part(0, 0.5)).run(starts);
    other_evaluations_ += spread.evaluations;
    objective_.suppress_noise(spread.parameters.noise_ratio == 0);
    objective_.value(objective_.point_of(spread.parameters));
    // A cluster shows a noise far better than spread-out runs do.
    if (spread.parameters.noise_ratio == 0 && std::isfinite(best().value) &&
        best().parameters.variance <= kSurprisingVariance * spread.parameters.variance) {
      spread.parameters.jitter = best().parameters.jitter;
      return conclude(spread.parameters, spread.effective_parameters);
    }
    objective_.suppress_noise(false);
    spread.parameters.noise_ratio = std::max(spread.parameters.noise_ratio, 1e-7);
    search_from({spread.parameters});
    return conclude_at_best();
  }

  Estimate conclude_at_best() {
    Parameters found = best().parameters;
    if (best().least_pivot > kSafePivot) found.jitter = 0;
    return conclude(found, objective_.effective_parameters());
  }

  const KrigingObjective::Record& best() const { return objective_.best(); }

  Estimate conclude(const Parameters& found, double effective) {
    const Index evaluations = objective_.evaluations() + other_evaluations_;
    const double value = best().value;
    return {found, evaluations, effective, value, std::move(objective_).factorisation_at(found)};
  }

  void search_afresh() {
    if (!observations_.derivatives.empty())
      return descend(objective_.point_of(start_from_derivatives(observations_)));
    if (settings_.optimizer == Optimizer::local) return descend(neutral_);
    if (settings_.optimizer == Optimizer::de) {
      const Evolved found = evolve_globally(objective_, context_.part(0, 0.9));
      other_evaluations_ += found.other_evaluations;
      return descend(found.point);
    }
    if (subsample_size(observations_) > 0) {
      descend(objective_.point_of(estimate_on_subsample({}).parameters));
      if (noise_is_large()) look_into_noise(/*large=*/true);
      return;
    }
    // A model that calls everything noise scores better than most random starts, so the default
    // start comes first.
    descend(neutral_);
    look_for_other_basins();
    const bool large = noise_is_large();
    if (large || best().parameters.noise_ratio > 1e-5) look_into_noise(large);
  }

  void look_for_other_basins() {
    const bool few_residuals = observations_.rows() - observations_.terms() <= 64;
    const double before = best().value;
    const LikelihoodParts white = parts_of(least_squares_of(observations_), settings_.restricted);
    const double evidence = white.value(white.residual_squares / white.freedom) - before;
    if (!few_residuals && evidence > kBeyondChance) return;
    const Evolved found = evolve_briefly(objective_, context_.part(0, 0.3));
    if (found.point != neutral_ && (few_residuals || found.value < before + kWithinReach))
      descend(found.point);
  }

  // Whether the noise is above 1% of the variance that the trend alone leaves.
  bool noise_is_large() const {
    const double noise = best().parameters.noise_ratio * best().parameters.variance;
    return noise * static_cast<double>(observations_.rows()) >
           0.01 * least_squares_of(observations_).residual_squares();
  }

  // What passes for noise may be detail that shorter length scales resolve. Large noise may be a
  // whole input, whose length scale grew so long that the likelihood no longer feels it.
  void look_into_noise(bool large) {
    if (settings_.noise != Noise::estimate && settings_.noise != Noise::detect) return;
    const Parameters neutral = neutral_parameters(observations_.inputs());
    Parameters finer = best().parameters;
    const double longest = large ? neutral.length_scales[0] : INFINITY;
    for (double& scale : finer.length_scales) scale = 0.35 * std::min(scale, longest);
    finer.noise_ratio = large ? neutral.noise_ratio : finer.noise_ratio / 50;
    descend(objective_.point_of(finer));
  }

  // Rows that lie close can resolve many waves, which at the usual length scales look like noise.
  // The likelihood is flat between the two, so no descent finds them.
  void look_at_the_spacing() {
    constexpr double kSpacings = 6;
    const Vector& shortest = settings_.shortest;
    if (shortest.empty() || !settings_.length_scales.empty() ||
        kSpacings * std::ranges::max(shortest) > 2 * kShortestLengthScale ||
        !std::isfinite(best().value) || !noise_is_large()) {
      return;
    }
    Parameters finest = best().parameters;
    for (Index k = 0; k < length(shortest); ++k) finest.length_scales[k] = kSpacings * shortest[k];
    finest.noise_ratio = 0.01;
    const Vector start = objective_.point_of(finest);
    const double before = best().value;
    if (objective_.value(start) < before) descend(start);
  }

  // A noise that a sample is too thin to show may be plain on all rows.
  void look_for_missed_noise() {
    if (settings_.noise != Noise::estimate && settings_.noise != Noise::detect) return;
    const std::optional<double> ratio =
        objective_.larger_noise(kSampledEvidence * kEvidenceForNoise);
    if (!ratio) return;
    Parameters noisier = best().parameters;
    noisier.noise_ratio = *ratio;
    descend(objective_.point_of(noisier));
  }

  void descend(const Vector& start) {
    if (context_.out_of_time() && std::isfinite(best().value)) return;
    NewtonSettings newton;
    newton.tolerance = tolerance_;
    newton.is_damped = is_many_sided(observations_, settings_);
    if (is_many_sided(observations_, settings_)) newton.max_steps = kMostGeometrySteps;
    // A geometry that is learned from values alone gains no time by this.
    newton.widens_freely = !observations_.derivatives.empty();
    minimize_newton(objective_, start, objective_.lower(), objective_.upper(), newton,
                    context_.part(0.3, 1));
  }

  Estimate estimate_on_subsample(const std::vector<Parameters>& starts) {
    Indices kept = Random(settings_.seed, observations_.rows()).permutation(observations_.rows());
    kept.resize(subsample_size(observations_));
    const Observations sample = observations_.identifiable_subset(kept);
    EstimationSettings settings = settings_;
    settings.effort = Effort::quick;
    settings.spread_rows.clear();
    if (settings.noise == Noise::detect) settings.noise = Noise::estimate;
    Estimate found = Search(sample, settings, context_.part(0, 0.3)).run(starts);
    other_evaluations_ += found.evaluations;
    return found;
  }

  void drop_needless_noise() {
    const KrigingObjective::Record noisy = best();
    if (noisy.noise_evidence > kWithinReach) return;
    const Vector point = objective_.point_of(noisy.parameters);
    objective_.suppress_noise(true);
    const double loss = objective_.value(point) - noisy.value;
    // A sample of the terms holds only a small part of the evidence that all rows have.
    const double needed = kEvidenceForNoise * (settings_.terms != nullptr ? kSampledEvidence : 1);
    if (loss > needed / 4 && loss < kWithinReach) descend(point);
    objective_.suppress_noise(best().value - noisy.value < needed);
  }

  const Observations& observations_;
  const EstimationSettings& settings_;
  Context context_;
  KrigingObjective objective_;
  Vector neutral_;
  double tolerance_ = tolerance_for(observations_, settings_);
  Index other_evaluations_ = 0;
};

}  // namespace

Estimate estimate(const Observations& observations, EstimationSettings settings,
                  const std::vector<Parameters>& starts, const Context& context) {
  context.report("estimating", 0);
  if (settings.conditioning > 0 && has_points_beyond_head(observations)) {
    settings.spread_rows.clear();
    return estimate_by_neighbours(observations, settings, starts, context);
  }
  return Search(observations, settings, context).run(starts);
}

}  // namespace lkr
