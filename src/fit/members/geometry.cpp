#include "fit/members/geometry.hpp"

#include <cmath>
#include <map>

#include "fit/members/tuning.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

// Of a group of inputs in the order of their importance, the first `rank` each get a direction, and
// the first `joining` may take part in those.
struct MixingShape {
  Index rank = 0;
  Index joining = 0;
};

MixingShape numeric_shape(const Problem& problem, Index d) {
  const Index spare_rows =
      std::max<Index>(0, problem.selection_rows() - tuning::kRowsPerInputBeforeMetric * d);
  const Index budget =
      std::min(tuning::kMostMixedEntries, tuning::kMixedEntriesPerTwoRows * spare_rows / 2);
  const bool is_asked = problem.spec.metric == MetricRule::full;
  if (d < 2 || (budget < std::min(d, tuning::kMostMixedEntries) && !is_asked)) return {};
  if (const Index rank = std::min(problem.spec.metric_rank, d); rank > 0) {
    constexpr Index kMostAsked = 2000;
    if (rank * d <= kMostAsked) return {rank, d};
    fail(Status::limit, "a metric of rank ", rank, " on ", counted(d, "input"), " has over ",
         kMostAsked, " entries: lower the option 'metric_rank'");
  }
  const Index joining = std::min(d, static_cast<Index>(1.5 * std::sqrt(std::max(budget, d))) + 1);
  return {std::clamp<Index>(budget / (joining - 1), 1, joining), joining};
}

// The metric places a category's levels in a space of a few dimensions, in which like ones lie
// close.
MixingShape level_shape(const Problem& problem, Index levels) {
  if (levels < 3 || problem.rows() < tuning::kRowsPerInputBeforeMetric * levels) return {};
  const Index affordable = tuning::kMostMixedEntries / problem.table().inputs();
  return {std::min({levels, tuning::kLevelDimensions, affordable}), levels};
}

// The plain logarithm or the straight line, if one of them is near the axis.
Axis readable(const Axis& axis, const Range& range, Axis::Reach reach) {
  const double own = axis.half_width();
  const double plain = range.low > 0 ? std::log(range.high / range.low) / 2 : INFINITY;
  if (std::abs(own - plain) < std::min(std::abs(own) + 0.05, 0.15 + 0.3 * plain)) {
    return Axis::logarithm(range, reach);
  }
  return std::abs(own) < 0.15 ? Axis::spanning(range) : axis;
}

// A warp is chosen by its density, which counts and trials do not have: it would grow without bound
// as the warp closes in on a value that many runs share.
bool is_continuous(ConstSpan y) {
  constexpr Index kRowsLookedAt = 1000;
  Vector some;
  for (Index i = 0; i < length(y); i += 1 + length(y) / kRowsLookedAt) some.push_back(y[i]);
  std::ranges::sort(some);
  return 2 * (std::unique(some.begin(), some.end()) - some.begin()) > length(some);
}

}  // namespace

bool can_be_warped(const Problem& problem, Index feature) {
  if (problem.training.encoding().features()[feature].is_periodic()) return false;
  const ConstSpan column = problem.table().x.col(feature);
  const Range& range = problem.training.feature_ranges()[feature];
  return std::ranges::any_of(column, [&](double value) {
    return !Range{range.low, value}.is_flat() && !Range{value, range.high}.is_flat();
  });
}

bool has_values_in_callers_units(const FitSpec& spec, bool has_known_noise) {
  return spec.sets_length_scales() || spec.variance > 0 || has_known_noise;
}

GeometryChoice::GeometryChoice(const Problem& problem) {
  const FitSpec& spec = problem.spec;
  const bool by_default = spec.warp == WarpRule::automatic &&
                          !has_values_in_callers_units(spec, !problem.table().noise.empty());
  // A slope and a warp for each input can pass through fewer rows by chance, and look exact.
  const bool has_spare_rows =
      problem.selection_rows() >= 2 * length(problem.training.varying_features()) + 4;
  // So many parameters need the priors, which the plain likelihood is a wish to do without.
  warps_inputs = (by_default && spec.is_restricted && has_spare_rows) || spec.asks_input_warps();
  warps_response = (by_default && spec.may_warp_response && is_continuous(problem.table().y)) ||
                   spec.asks_response_warp();
  // Replicates are pooled, and a varying noise is found, in the caller's units.
  if (problem.training.is_pooled() || !problem.table().noise_shape.empty()) warps_response = false;
  learns_metric = spec.learns_metric();
  if (problem.training.response_range().is_flat())
    warps_inputs = warps_response = learns_metric = false;
}

MemberSpec linear_spec(const Problem& problem) {
  MemberSpec spec = make_spec(problem, "constant", constant_trend(problem));
  // Only the restricted likelihood integrates coefficients out.
  if (length(spec.inputs) + 3 > problem.selection_rows() || !problem.spec.is_restricted)
    return spec;
  spec.name = "linear";
  return with_random_slopes(std::move(spec));
}

Problem without_response_warp(Problem problem) {
  problem.spec.warp = GeometryChoice(problem).warps_inputs ? WarpRule::inputs : WarpRule::none;
  return problem;
}

Member learn_warps(const Problem& problem, const Member& start, Kernel kernel, Vector mixing,
                   Effort effort, const Context& context) {
  const GeometryChoice choice(problem);
  const Axis& first_axis = start.spec().response_axis;
  Problem straight = problem;
  straight.warped_inputs.clear();
  straight.warped_response.reset();
  if (choice.warps_response && first_axis.is_plain_logarithm())
    straight.warped_response = first_axis;
  const MemberSpec spec = linear_spec(straight);

  Parameters first = start.parameters();
  first.mixing = std::move(mixing);
  first.noise_ratio = std::clamp(first.noise_ratio, 1e-6, 1.0);
  first.response_warp = first_axis.half_width();
  EstimationSettings settings = estimation_settings(straight, spec);
  for (Index k = 0; k < length(spec.inputs); ++k) {
    first.input_warps.push_back(start.spec().input_axes[k].half_width());
    if (choice.warps_inputs && can_be_warped(problem, spec.inputs[k]))
      settings.warped_inputs.push_back(k);
  }
  settings.kernel = kernel;
  settings.effort = effort;
  // A search that may explain a misfit as noise often settles for that, before the warps have had
  // their chance. So where the start has none, noise comes in only with the metric.
  if (settings.noise == Noise::detect && first.mixing.empty() && start.scaled_noise() == 0) {
    settings.noise = Noise::none;
  }
  settings.warps_response = choice.warps_response && !first_axis.is_plain_logarithm();
  settings.mixed_entries = mixed_entries_of(first);
  const double searching = share_of_search(problem);
  Estimate found =
      estimate(spec.observe(problem.table()), settings, {first}, context.part(0, searching));

  Problem warped = straight;
  warped.warped_inputs.resize(problem.table().inputs());
  const Vector warps = std::exchange(found.parameters.input_warps, {});
  for (const Index k : settings.warped_inputs) {
    const Index input = spec.inputs[k];
    warped.warped_inputs[input] =
        Axis::warping(problem.training.feature_ranges()[input], warps[k], {});
  }
  if (settings.warps_response) {
    warped.warped_response =
        Axis::warping(problem.training.response_range(),
                      std::exchange(found.parameters.response_warp, 0), tuning::kResponseReach);
  }
  MemberSpec learned = linear_spec(warped);
  Observations observations = learned.observe(problem.table());
  // The search's factor is of the variables before they were warped.
  return member_at(problem, std::move(learned), std::move(observations),
                   {std::move(found.parameters), found.evaluations, found.effective_parameters},
                   context.part(searching, 1));
}

// The numeric inputs mix with each other, and so do the levels of each category.
Vector first_mixing(const Problem& problem, const Member& member, Levels levels) {
  const Vector& scales = member.parameters().length_scales;
  const Index d = length(scales);
  Indices order = first_indices(d);
  std::ranges::stable_sort(order, {}, [&](Index k) { return scales[k]; });
  const Indices categories = estimation_settings(problem, member.spec()).categories;
  std::map<Index, Indices> groups;
  for (const Index k : order)
    groups[levels == Levels::apart ? categories[k] : kNumericInput].push_back(k);
  Vector mixing;
  for (const auto& [category, inputs] : groups) {
    const auto [rank, joining] = category == kNumericInput ? numeric_shape(problem, length(inputs))
                                                           : level_shape(problem, length(inputs));
    if (rank > 0) mixing.resize(d * d);
    for (Index k = 0; k < rank; ++k) {
      // Not 0, which would mark an entry as fixed.
      for (Index j = 0; j < joining; ++j) mixing[inputs[j] + inputs[k] * d] = 1e-100;
    }
  }
  for (Index k = 0; k < d && !mixing.empty(); ++k) mixing[k + k * d] = 1;
  return mixing;
}

Problem on_readable_warps(Problem problem, const Member& member, const Context& context) {
  const GeometryChoice choice(problem);
  problem.warped_inputs = member.spec().axes_by_input();
  problem.warped_response = member.spec().response_axis;
  Problem plain = problem;
  double fixed = 1;
  for (const Index k : member.spec().inputs) {
    if (!choice.warps_inputs || !can_be_warped(problem, k)) continue;
    plain.warped_inputs[k] =
        readable(problem.warped_inputs[k], problem.training.feature_ranges()[k], {});
    ++fixed;
  }
  if (choice.warps_response) {
    plain.warped_response = readable(member.spec().response_axis, problem.training.response_range(),
                                     tuning::kLogarithmReach);
  }
  const Member rival =
      krige(plain, linear_spec(plain), member.kernel(), {member.parameters()}, context);
  // Each free warp gains a half by chance, and this much by chance is rare.
  return rival.log_likelihood(true) + 2 + 1.5 * fixed >= member.log_likelihood(true) ? plain
                                                                                     : problem;
}

}  // namespace lkr
