#include "catalogue/uncertainty.hpp"

#include "analysis/model_inputs.hpp"
#include "analysis/probability/propagation.hpp"
#include "analysis/sensitivity/sensitivity.hpp"

namespace lkr {
namespace {

void add_statistics(Result& result, const Key& key, const Statistics& statistics) {
  result.add(key / "mean", statistics.mean);
  result.add(key / "sd", statistics.sd);
  result.add(key / "quantiles", statistics.quantiles);
  result.add(key / "histogram", statistics.shares);
}

}  // namespace

Result describe_inputs(const Request& request) {
  const Model& model = *request.model->models()[0];
  Result result;
  result.add("dependent", has_dependent_inputs(model, request.options));
  const bool from_runs = samples_runs(model, request.options);
  const InputLaw law = input_law(model, request.options);
  for (Index j = 0; j < model.inputs(); ++j) {
    result.add({"distributions", model.input_names()[j]},
               from_runs ? std::string("from the runs") : distribution_in_words(model, law, j));
  }
  return result;
}

Result propagate_inputs(const Request& request) {
  const ResponseSet& set = *request.model;
  const Propagation found = propagate(set, request.options, request.context);
  Result result;
  for (Index k = 0; k < set.count(); ++k) {
    Key key = {"responses", set.names()[k]};
    if (set.count() == 1) key.parts.clear();
    add_statistics(result, key, found.responses[k].value);
    result.add(key / "edges", found.responses[k].edges);
    add_statistics(result, key / "lower", found.responses[k].lower);
    add_statistics(result, key / "upper", found.responses[k].upper);
  }
  result.add("probabilities", found.probabilities);
  result.add("samples", found.points.rows());
  result.add("outside", found.outside);
  result.add("warnings", found.warnings);
  return result;
}

}  // namespace lkr
