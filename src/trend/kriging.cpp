#include "trend/kriging.hpp"

#include <cmath>

#include "inference/derivative_noise.hpp"
#include "solver/dense_posterior.hpp"
#include "solver/full_scale/choice.hpp"
#include "solver/full_scale/inducing.hpp"
#include "solver/vecchia/posterior.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"
#include "support/parallel.hpp"

namespace lkr {
namespace {

// A caller's parameter, scaled, must be one that the arithmetic can carry.
double checked_ratio(double ratio, const char* option, const char* beside) {
  if (ratio >= 1e-100 && ratio <= 1e100) return ratio;
  fail_option(option, "is out of all proportion to ", beside, ": give it in the data's units");
}

// `given` has one for each of the caller's inputs, or none. NaN stays so.
Vector scaled_lengths(const Problem& problem, const MemberSpec& spec, const Vector& given,
                      const char* option) {
  Vector scaled;
  for (Index k = 0; !given.empty() && k < length(spec.inputs); ++k) {
    const Index input = problem.training.encoding().features()[spec.inputs[k]].input;
    const double ratio =
        given[input] / problem.training.encoding().input_unit(input) / spec.input_axes[k].scale();
    scaled.push_back(std::isnan(ratio) ? ratio : checked_ratio(ratio, option, "its input's range"));
  }
  return scaled;
}

void set_bounds(const Problem& problem, const MemberSpec& spec, EstimationSettings& settings) {
  Vector least =
      scaled_lengths(problem, spec, problem.spec.least_length_scales, "length_scale_min");
  Vector most = scaled_lengths(problem, spec, problem.spec.most_length_scales, "length_scale_max");
  least.resize(spec.inputs.size(), NAN);
  most.resize(spec.inputs.size(), NAN);
  // Many rows in few inputs can show what happens over a far shorter distance.
  const double spacing =
      std::pow(problem.rows(), -1 / static_cast<double>(std::max<Index>(1, length(spec.inputs))));
  const double shortest = std::min(kShortestLengthScale, spacing);
  for (Index k = 0; k < length(spec.inputs); ++k) {
    // A default gives way to the caller's other bound.
    const double high = std::isnan(most[k]) ? kLongestLengthScale : most[k];
    const double low = std::isnan(least[k]) ? std::min(shortest, high) : least[k];
    if (low > most[k]) {
      fail_option("length_scale_min", "is above 'length_scale_max' for input ", spec.inputs[k] + 1,
                  " (counting from 1)");
    }
    settings.shortest.push_back(low);
    settings.longest.push_back(std::max(low, high));
  }
}

Noise noise_kind(const Problem& problem) {
  const FitSpec& spec = problem.spec;
  const Vector& known = problem.table().noise;
  if (!known.empty()) return range_of(known).high > 0 ? Noise::known : Noise::none;
  if (spec.noise == NoiseRule::none) return Noise::none;
  if (spec.noise != NoiseRule::automatic || !problem.table().noise_shape.empty() ||
      problem.training.is_pooled() || problem.training.repeats_disagree()) {
    return Noise::estimate;
  }
  // A caller who fixes the whole covariance means exactly that covariance.
  return !spec.length_scales.empty() && spec.variance > 0 ? Noise::none : Noise::detect;
}

// More neighbours than this hardly move the estimates (Guinness 2018).
constexpr Index kUsualConditioning = 30;

bool predicts_approximately(const Problem& problem, const Observations& observations) {
  return problem.approximation.predicts ||
         (problem.approximation.adds_gradients && !observations.derivatives.empty());
}

// A blend fits two members at once, while it keeps others.
Index rank_within_memory(const Problem& problem, const Observations& observations) {
  constexpr Index kLeastRank = 10;
  const double copies = problem.spec.is_blend() ? 3 : 1;
  Index rank = kMostRank;
  const auto bytes = [&] { return copies * large_posterior_bytes(observations, rank); };
  while (rank > kLeastRank && !fits_in_memory(bytes(), problem.spec.memory_limit))
    rank = 3 * rank / 4;
  return rank;
}

std::shared_ptr<const Posterior> posterior_at(const Problem& problem, Observations observations,
                                              Estimate found, const Context& context) {
  const FitSpec& spec = problem.spec;
  const Approximation& approximation = problem.approximation;
  const Index neighbours = spec.neighbours.value_or(kUsualConditioning);
  found.parameters.conditioning = approximation.estimates ? neighbours : 0;
  const bool is_approximate = predicts_approximately(problem, observations);
  found.parameters.neighbours = is_approximate ? neighbours : 0;
  if (is_approximate && !observations.derivatives.empty()) {
    found.parameters.gradient_noise_ratio =
        likeliest_derivative_noise(observations, found.parameters, context);
  }
  if (is_approximate && spec.neighbours) {
    return std::make_shared<const NeighbourPosterior>(std::move(observations),
                                                      std::move(found.parameters), context);
  }
  if (is_approximate) {
    const Index most_rank = rank_within_memory(problem, observations);
    return large_posterior(std::move(observations), std::move(found.parameters), most_rank,
                           context);
  }
  if (found.factorisation && !approximation.estimates) {
    return std::make_shared<const DensePosterior>(
        std::move(observations), std::move(found.parameters), *std::move(found.factorisation));
  }
  auto dense = std::make_shared<DensePosterior>(std::move(observations),
                                                std::move(found.parameters), context);
  // The factor knows the variance better than the approximation did.
  if (approximation.estimates && spec.variance == 0 && noise_kind(problem) != Noise::known)
    dense->fit_variance(spec.is_restricted);
  return dense;
}

}  // namespace

EstimationSettings estimation_settings(const Problem& problem, const MemberSpec& spec) {
  const double unit = std::pow(spec.response_axis.scale(), 2);
  EstimationSettings settings;
  settings.restricted = problem.spec.is_restricted;
  settings.optimizer = problem.spec.optimizer;
  settings.ties_scales = spec.ties_scales;
  settings.noise = noise_kind(problem);
  if (settings.noise == Noise::known) {
    settings.noise_variance = checked_ratio(spec.noise_unit / unit, "noise", "the response");
  }
  if (const double variance = problem.spec.variance; variance > 0) {
    settings.variance = checked_ratio(variance / unit, "variance", "the response");
  }
  settings.length_scales =
      scaled_lengths(problem, spec, problem.spec.length_scales, "length_scales");
  set_bounds(problem, spec, settings);
  settings.seed = problem.spec.seed;
  if (problem.approximation.estimates)
    settings.conditioning = problem.spec.neighbours.value_or(kUsualConditioning);
  if (problem.design->thinned && problem.design->clusters.exist())
    settings.spread_rows = problem.design->thinned_rows;
  for (const Index k : spec.inputs) {
    const Feature& feature = problem.training.encoding().features()[k];
    settings.categories.push_back(feature.is_level() ? feature.input : kNumericInput);
  }
  return settings;
}

Estimate estimate_for(const Problem& problem, const MemberSpec& spec,
                      const Observations& observations, Kernel kernel,
                      const std::vector<Parameters>& starts, const Context& context,
                      Effort effort) {
  EstimationSettings settings = estimation_settings(problem, spec);
  settings.kernel = kernel;
  settings.effort = effort;
  if (!starts.empty()) settings.mixed_entries = mixed_entries_of(starts[0]);
  if (problem.approximation.adds_gradients && !observations.derivatives.empty())
    return estimate(observations.values(), settings, starts, context);
  return estimate(observations, settings, starts, context);
}

Member krige(const Problem& problem, MemberSpec spec, Kernel kernel,
             const std::vector<Parameters>& starts, const Context& context, Effort effort) {
  Observations observations = spec.observe(problem.table());
  const double searching = share_of_search(problem);
  Estimate found =
      estimate_for(problem, spec, observations, kernel, starts, context.part(0, searching), effort);
  return member_at(problem, std::move(spec), std::move(observations), std::move(found),
                   context.part(searching, 1));
}

Member member_at(const Problem& problem, MemberSpec spec, Observations observations, Estimate found,
                 const Context& context) {
  const SearchRecord search{found.evaluations, found.effective_parameters};
  return {std::move(spec),
          posterior_at(problem, std::move(observations), std::move(found), context), search};
}

Context within_memory(Context context, double memory_limit, Index rows, double shared, double each,
                      Index tasks) {
  require_matrices(memory_limit, rows, shared + each);
  const double matrix = 8 * std::pow(rows, 2);
  int workers = worker_count(context, tasks);
  while (workers > 1 && !fits_in_memory(matrix * (shared + each * workers), memory_limit)) {
    context.threads = --workers;
  }
  return context;
}

void require_matrices(double memory_limit, Index rows, double count) {
  const auto n = static_cast<double>(rows);
  require_memory(8 * count * n * n, concat("Kriging on ", counted(rows, "row")), memory_limit);
}

}  // namespace lkr
