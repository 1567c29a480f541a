#include "fit/geometry.hpp"

#include <cmath>
#include <map>

#include "fit/tuning.hpp"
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
  const bool is_asked = problem.options.is("metric", "full");
  if (d < 2 || (budget < std::min(d, tuning::kMostMixedEntries) && !is_asked)) return {};
  if (const Index rank = std::min(problem.options.integer("metric_rank"), d); rank > 0) {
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

}  // namespace

bool can_be_warped(const Problem& problem, Index feature) {
  const ConstSpan column = problem.table().x.col(feature);
  const Range& range = problem.training.feature_ranges()[feature];
  return std::ranges::any_of(column, [&](double value) {
    return !Range{range.low, value}.is_flat() && !Range{value, range.high}.is_flat();
  });
}

const char* option_in_callers_units(const Options& options) {
  for (const char* name : {"length_scales", "length_scale_min", "length_scale_max", "noise"}) {
    if (!options.reals(name).empty()) return name;
  }
  return options.real("variance") > 0 ? "variance" : nullptr;
}

GeometryChoice::GeometryChoice(const Problem& problem) {
  const Options& options = problem.options;
  options.forbid_together("transform", "warp");
  if (options.is("noise", "varying") &&
      (options.is("warp", "both") || options.is("warp", "response"))) {
    fail(Status::option,
         "a varying noise cannot go with a warp of the response: set 'warp' to inputs");
  }
  const bool is_auto = options.is("method", "auto");
  const char* fixed = option_in_callers_units(options);
  const bool by_default =
      is_auto && options.is("warp", "auto") && options.flag("transform") && !fixed;
  // So many parameters need the priors, which the plain likelihood is a wish to do without.
  const bool has_priors = options.is("likelihood", "reml");
  // A slope and a warp for each input can pass through fewer rows by chance, and look exact.
  const bool has_spare_rows =
      problem.selection_rows() >= 2 * length(problem.training.varying_features()) + 4;
  warps_inputs = (by_default && has_priors && has_spare_rows) || options.is("warp", "both") ||
                 options.is("warp", "inputs");
  warps_response = by_default || options.is("warp", "both") || options.is("warp", "response");
  if (fixed != nullptr && warps()) {
    fail(Status::option, "option '", fixed,
         "' is in the data's units, which a warp would not keep: leave it or 'warp' out");
  }
  // Replicates are pooled, and a varying noise is found, in the caller's units.
  if (problem.training.is_pooled() || !problem.table().noise_shape.empty()) warps_response = false;
  const bool is_radial_kernel = !options.is_set("kernel") || is_radial(kernel_from(options));
  const bool has_free_scales = options.reals("length_scales").empty();
  learns_metric =
      options.is("metric", "full") || (is_auto && options.is("metric", "auto") && has_priors &&
                                       is_radial_kernel && has_free_scales);
  if (learns_metric && !(is_radial_kernel && has_free_scales)) {
    fail(Status::option, "a full metric cannot go with ",
         has_free_scales ? "a product kernel" : "fixed length scales", ": leave one of them out");
  }
  if (!learns_metric && options.integer("metric_rank") > 0) {
    fail(Status::option, "option 'metric_rank' would be ignored: set 'metric' to full too");
  }
  if (problem.training.response_range().is_flat())
    warps_inputs = warps_response = learns_metric = false;
}

MemberSpec linear_spec(const Problem& problem) {
  MemberSpec spec = make_spec(problem, "constant", constant_trend(problem));
  // Only the restricted likelihood integrates coefficients out.
  if (length(spec.inputs) + 3 > problem.selection_rows() || problem.options.is("likelihood", "ml"))
    return spec;
  spec.name = "linear";
  return with_random_slopes(std::move(spec));
}

Options without_response_warp(const Problem& problem) {
  Options options = problem.options;
  if (const GeometryChoice choice(problem); choice.warps_response) {
    options.unset("transform");
    options.set("warp", choice.warps_inputs ? "inputs" : "none");
  }
  return options;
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

  Parameters first = start.process().parameters();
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
  Estimate found = estimate(spec.observe(problem.table()), settings, {first}, context);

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
                   context);
}

// The numeric inputs mix with each other, and so do the levels of each category.
Vector first_mixing(const Problem& problem, const Member& member) {
  const Vector& scales = member.process().parameters().length_scales;
  const Index d = length(scales);
  Indices order = first_indices(d);
  std::ranges::stable_sort(order, {}, [&](Index k) { return scales[k]; });
  const Indices categories = estimation_settings(problem, member.spec()).categories;
  std::map<Index, Indices> groups;
  for (const Index k : order) groups[categories[k]].push_back(k);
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
      krige(plain, linear_spec(plain), member.kernel(), {member.process().parameters()}, context);
  // Each free warp gains a half by chance, and this much by chance is rare.
  return rival.log_likelihood(true) + 2 + 1.5 * fixed >= member.log_likelihood(true) ? plain
                                                                                     : problem;
}

}  // namespace lkr
