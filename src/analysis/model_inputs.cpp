#include "analysis/model_inputs.hpp"

namespace lkr {
namespace {

// In the order in which the runs show them, so that their numbers change no result.
Vector levels_with_runs(const Training& training, Index input) {
  Vector found;
  if (training.levels(input).empty()) return found;
  for (const double level : training.given().x.col(input)) {
    if (std::ranges::find(found, level) == found.end()) found.push_back(level);
  }
  return found;
}

}  // namespace

InputLaw input_law(const Model& model, const Options& options) {
  const Training& runs = model.region();
  std::vector<InputVariable> inputs;
  for (Index j = 0; j < model.inputs(); ++j) {
    inputs.push_back(
        {model.input_names()[j], runs.ranges()[j], runs.levels(j), levels_with_runs(runs, j)});
  }
  // An option that is set to its default word takes back what the fit was told.
  const auto kept = [&](const char* name) {
    return options.is_set(name) && options.texts(name).empty() ? Texts()
                                                               : model.options().texts(name);
  };
  return {inputs,
          {options.texts("distributions"), options.texts("correlations"),
           options.reals("input_samples")},
          {kept("distributions"), kept("correlations")}};
}

bool has_stated_law(const Model& model, const Options& options) {
  return options.is_set("distributions") || options.is_set("correlations") ||
         !options.is("input_samples", "none") || !model.options().is("distributions", "auto") ||
         !model.options().is("correlations", "none");
}

std::string distribution_in_words(const Model& model, const InputLaw& law, Index input) {
  const Distribution& distribution = law.marginal(input);
  const Texts& levels = model.region().levels(input);
  if (std::ranges::binary_search(law.tabulated(), input)) return "from the table";
  if (!distribution.is_fixed()) return levels.empty() ? text_of(distribution) : "equally likely";
  const double value = law.value(input, 0);
  return "fixed at " + (levels.empty() ? concat(value) : levels[static_cast<Index>(value)]);
}

}  // namespace lkr
