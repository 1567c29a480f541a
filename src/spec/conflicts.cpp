#include "spec/conflicts.hpp"

#include "basis/input_texts.hpp"
#include "cv/folds.hpp"
#include "options/option_table.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

// Something that a caller has asked for, or given.
struct Trait {
  const char* option;
  const char* words;
  bool holds;
};

struct Conflict {
  Trait first;
  Trait second;
  const char* reason;
};

bool is_discrete(const FitSpec& spec) {
  return spec.family.value_or(ResponseFamily::gaussian) != ResponseFamily::gaussian;
}

std::vector<Conflict> conflicts_in(const FitSpec& spec, const Dataset& data) {
  const Kernel chosen = spec.kernel.value_or(Kernel::gaussian);
  // clang-format off
  const Trait gradients{"gradients", "gradients", data.has_any_gradients()};
  const Trait levels{"fidelity", "fidelity levels", data.levels().size() > 1};
  const Trait known_noise{"noise", "a known noise", data.has_any_noise()};
  const Trait other_noise{"noise", "another rule for the noise", spec.noise != NoiseRule::automatic};
  const Trait varying_noise{"noise", "a varying noise", spec.noise == NoiseRule::varying};
  const Trait sparse{"method", "method 'sparse'", spec.method == Method::sparse};
  const Trait input_warps{"warp", "a warp of the inputs", spec.asks_input_warps()};
  const Trait response_warp{"warp", "a warp of the response", spec.asks_response_warp()};
  const Trait full_metric{"metric", "a full metric", spec.metric == MetricRule::full};
  const Trait fixed_variance{"variance", "a fixed variance", spec.variance > 0};
  const Trait fixed_scales{"length_scales", "fixed length scales", !spec.length_scales.empty()};
  const Trait set_scales{"length_scales", "fixed or bounded length scales", spec.sets_length_scales()};
  const Trait rough_kernel{"kernel", "an exponential kernel",
                           chosen == Kernel::exponential || chosen == Kernel::exponential_product};
  const Trait product_kernel{"kernel", "a product kernel", !is_radial(chosen)};
  const Trait given_polynomials{"distributions", "a basis or 'distributions'",
                                !spec.is_blend() && (spec.terms.basis || !spec.terms.distributions.empty())};
  const Trait discrete{"family", "a binomial or Poisson response", is_discrete(spec)};
  return {
    {discrete, gradients, "an outcome or a count has no derivatives"},
    {discrete, known_noise, "the family says how large the noise is"},
    {discrete, other_noise, "the family says how large the noise is"},
    {discrete, sparse, "least squares gives every row one variance, and the family gives each its own"},
    {discrete, response_warp, "the family has its own link, the probit or the logarithm"},
    {gradients, rough_kernel, "its process has no derivatives"},
    {gradients, product_kernel, "the covariance of derivatives is derived for a function of one distance"},
    {levels, fixed_variance, "a level and its difference from the next are processes of different sizes"},
    {known_noise, other_noise, "a noise that is known leaves nothing to estimate or to rule out"},
    {known_noise, sparse, "least squares has one residual variance, and no process to tell from the noise"},
    {response_warp, varying_noise, "a warp also makes the noise vary, and the runs cannot tell the two apart"},
    {response_warp, known_noise, "the noise is in the response's units, which a warp would not keep"},
    {response_warp, fixed_variance, "the variance is in the response's units, which a warp would not keep"},
    {input_warps, set_scales, "they are in the inputs' units, which a warp would not keep"},
    {input_warps, given_polynomials, "those are functions of the inputs as they are"},
    {full_metric, product_kernel, "a product has a factor for each input, so the inputs cannot be mixed"},
    {full_metric, fixed_scales, "a learned metric changes the length along each input"},
  };
  // clang-format on
}

void refuse_idle(const Options& options, std::initializer_list<const char*> names,
                 std::string_view reason) {
  for (const char* name : names) {
    if (options.is_set(name) && !options.is(name, find_option(name).default_text))
      fail_option(name, "would be ignored, because ", reason, ": give only one of them");
  }
}

void refuse_idle_options(const FitSpec& spec, const Dataset& data) {
  const Options& options = spec.options;
  options.forbid_together("length_scales", "length_scale_min");
  options.forbid_together("length_scales", "length_scale_max");
  options.forbid_together("degree", "max_degree");
  options.forbid_together("transform", "warp");
  if (spec.solver == SolverRule::dense) options.forbid_together("solver", "neighbors");
  if (spec.metric_rank > 0 && !spec.learns_metric())
    fail_option("metric_rank", "would be ignored: set 'metric' to full too");
  if (spec.terms.are_listed()) {
    refuse_idle(options, {"degree", "max_degree", "q_norm", "max_interaction"},
                spec.terms.basis ? "a basis is set" : "'candidates' is set");
  }
  if (spec.terms.basis)
    refuse_idle(options, {"trend", "candidates", "polynomials"}, "a basis is set");
  const bool is_chaos = spec.method == Method::sparse || spec.method == Method::pck;
  if (is_chaos && !spec.selection.scores_by_folds &&
      (options.is_set("folds") || !data.folds.empty())) {
    fail_option(data.folds.empty() ? "folds" : "fold_ids",
                "would be ignored: set 'selection' to kfold too");
  }
  if (data.folds.empty()) return;
  if (options.is_set("folds"))
    fail_option("folds", "would be ignored, because 'fold_ids' is set: give only one of them");
  folds_from_ids(data.folds);
}

}  // namespace

const char* why_not_reduced(const FitSpec& spec, const Dataset& data) {
  const auto is_like_first = [&](Index j) {
    return data.has_gradients(j) == data.has_gradients(0);
  };
  if (data.responses() == 1) return "there is only one response";
  if (!data.is_complete() || spec.drops_outliers)
    return "a component is a sum of all responses, and so needs each of them in every run";
  if (!std::ranges::all_of(first_indices(data.responses()), is_like_first))
    return "the gradient of a component needs those of all responses";
  if (data.has_any_noise() || spec.variance > 0)
    return "a known noise or variance is in the units of one response, which no component has";
  if (spec.limits.has_any() || is_discrete(spec))
    return "limits and a family belong to one response, and no component has them";
  return nullptr;
}

void check_combination(const FitSpec& spec, const Dataset& data) {
  for (const auto& [first, second, reason] : conflicts_in(spec, data)) {
    if (!first.holds || !second.holds) continue;
    fail_about({.option = second.option}, Status::option, first.words, " cannot go with ",
               second.words, ", since ", reason, ": leave out '", first.option, "' or '",
               second.option, '\'');
  }
  if (spec.reduces.value_or(false) && why_not_reduced(spec, data) != nullptr)
    fail_option("reduced_basis", "cannot be yes, since ", why_not_reduced(spec, data));
  refuse_idle_options(spec, data);
  // A model may be of only some of the responses that its options name.
  if (spec.source == SpecSource::caller) spec.limits.check_names(data.names);
  copula_correlations(spec.options.texts("correlations"), data.inputs.names);
}

}  // namespace lkr
