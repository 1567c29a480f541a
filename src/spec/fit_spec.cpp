#include "spec/fit_spec.hpp"

#include <cmath>

#include "basis/basis.hpp"
#include "basis/input_texts.hpp"
#include "options/path_options.hpp"
#include "spec/data_options.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

namespace lkr {
namespace {

// The enumerator in the place of the option's word, or the first if it holds numbers.
template <class Enum>
Enum chosen(const Options& options, std::string_view name, const Texts& words) {
  const auto found = std::ranges::find(words, options.text(name));
  return static_cast<Enum>(found == words.end() ? 0 : found - words.begin());
}

std::optional<Index> integer_unless_auto(const Options& options, std::string_view name) {
  return options.is(name, "auto") ? std::nullopt : std::optional(options.integer(name));
}

Texts distributions_of(const Options& options, const Variables& inputs, SpecSource source) {
  const Texts given = options.texts("distributions");
  if (given.empty()) return {};
  return distributions_by_input(given, inputs.names, inputs.levels,
                                source == SpecSource::file ? Origin::file : Origin::caller);
}

}  // namespace

TermSpec::TermSpec(const Options& options, Texts input_names, Texts input_distributions)
    : names(std::move(input_names)),
      distributions(std::move(input_distributions)),
      are_monomials(options.is("polynomials", "monomial")),
      degree(integer_unless_auto(options, "degree")),
      max_degree(options.integer("max_degree")),
      max_interaction(options.integer("max_interaction", -1)),
      max_candidates(options.integer("max_candidates")),
      memory_limit(options.memory_limit()),
      trend(options.text("trend")),
      basis(options.basis) {
  if (!options.is("q_norm", "auto")) q_norm = options.real("q_norm");
  if (!options.is("candidates", "auto")) candidates = options.text("candidates");
}

SelectionSpec::SelectionSpec(const Options& options)
    : path(path_settings(options, 0, 0)),
      rule(rule_from(options)),
      folds(options.integer("folds")),
      scores_by_folds(options.is("selection", "kfold")),
      has_adaptive_penalty(options.is("penalty", "adaptive")),
      max_terms(integer_unless_auto(options, "max_terms")) {}

FitSpec::FitSpec(const Options& given, const Variables& inputs, SpecSource from)
    : options(without_data(given)),
      method(chosen<Method>(options, "method",
                            {"auto", "lasso", "ordinary", "universal", "pbk", "pck", "sparse"})),
      terms(options, inputs.names, distributions_of(options, inputs, from)),
      selection(options),
      is_restricted(options.is("likelihood", "reml")),
      optimizer(chosen<Optimizer>(options, "optimizer", {"hybrid", "de", "local"})),
      noise(chosen<NoiseRule>(options, "noise", {"auto", "none", "estimate", "varying"})),
      warp(chosen<WarpRule>(options, "warp", {"auto", "none", "inputs", "response", "both"})),
      metric(chosen<MetricRule>(options, "metric", {"auto", "diagonal", "full"})),
      metric_rank(options.integer("metric_rank")),
      length_scales(options.reals_per("length_scales", inputs.count(), "input", true)),
      least_length_scales(options.reals_per("length_scale_min", inputs.count(), "input", true)),
      most_length_scales(options.reals_per("length_scale_max", inputs.count(), "input", true)),
      variance(options.real("variance")),
      limits(options),
      solver(chosen<SolverRule>(options, "solver", {"auto", "exact", "vecchia"})),
      neighbours(integer_unless_auto(options, "neighbors")),
      drops_outliers(options.is("outliers", "drop")),
      seed(options.seed()),
      max_inputs(options.integer("max_inputs")),
      memory_limit(options.memory_limit()),
      source(from) {
  if (options.is_set("kernel")) kernel = kernel_from_name(options.text("kernel"));
  if (!options.is("reduced_basis", "auto")) reduces = options.is("reduced_basis", "yes");
  if (!options.is("family", "auto"))
    family = chosen<ResponseFamily>(options, "family", {"gaussian", "binomial", "poisson"});
  if (!options.is("regimes", "auto")) seeks_regimes = options.is("regimes", "yes");
  if (warp == WarpRule::automatic && !(is_blend() && options.flag("transform")))
    warp = WarpRule::none;
  if (metric == MetricRule::automatic && !is_blend()) metric = MetricRule::diagonal;
}

FitSpec FitSpec::plain(const Variables& inputs) {
  Options options;
  options.set("method", "ordinary");
  options.set("kernel", "matern52");
  options.set("optimizer", "local");
  return {options, inputs};
}

FitSpec FitSpec::for_keeping() const {
  FitSpec kept = *this;
  kept.options.progress = {};
  for (const char* name : {"threads", "time_limit", "max_memory"}) kept.options.unset(name);
  kept.memory_limit = kept.terms.memory_limit = kept.selection.path.memory_limit = 0;
  return kept;
}

FitSpec FitSpec::for_link() const {
  FitSpec link = *this;
  link.terms.distributions.clear();
  for (Vector* bounds : {&link.least_length_scales, &link.most_length_scales}) {
    if (!bounds->empty()) bounds->push_back(NAN);
  }
  return link;
}

FitSpec FitSpec::for_latent() const {
  FitSpec latent = *this;
  latent.limits = LimitSpec::none();
  latent.family = ResponseFamily::gaussian;
  latent.seeks_regimes = false;
  return latent;
}

bool FitSpec::sets_length_scales() const {
  return !length_scales.empty() || !least_length_scales.empty() || !most_length_scales.empty();
}

// So many parameters need the priors, which the plain likelihood is a wish to do without.
bool FitSpec::learns_metric() const {
  return metric == MetricRule::full || (metric == MetricRule::automatic && is_restricted &&
                                        (!kernel || is_radial(*kernel)) && length_scales.empty());
}

bool FitSpec::has_callback() const { return terms.basis && terms.basis->is_callback(); }

void check_table_size(Index rows, Index inputs, Index responses, Index max_inputs,
                      double memory_limit) {
  if (responses > kMostResponses) {
    fail(Status::limit, "the table has ", responses, " responses, but the limit is ",
         kMostResponses);
  }
  if (inputs > max_inputs) {
    fail_about({.option = "max_inputs"}, Status::limit, "the table has ", inputs,
               " inputs, but the option max_inputs allows ", max_inputs);
  }
  require_memory(40 * static_cast<double>(rows) * static_cast<double>(inputs + responses + 3),
                 concat("a table of ", counted(rows, "row")), memory_limit);
}

}  // namespace lkr
