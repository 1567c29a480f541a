#include "catalogue/uncertainty.hpp"

#include "analysis/failures.hpp"
#include "analysis/probability/probability.hpp"
#include "analysis/probability/propagation.hpp"
#include "analysis/sensitivity/sensitivity.hpp"
#include "catalogue/basic.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

void add_statistics(Result& result, const Key& key, const Statistics& statistics) {
  result.add(key / "mean", statistics.mean);
  result.add(key / "sd", statistics.sd);
  result.add(key / "quantiles", statistics.quantiles);
  result.add(key / "histogram", statistics.shares);
}

// Its mean over the inputs' distribution.
void add_failure_chance(const Request& request, Result& result) {
  constexpr Index kPoints = 1 << 14;
  if (request.model->dataset().failed.rows() == 0) return;
  const InputLaw law = input_law(*request.model->models()[0], request.options);
  Matrix points = law.all_points();
  if (points.rows() == 0) {
    Random random(request.options.seed());
    Matrix normals(law.inputs(), kPoints);
    for (double& value : normals.values()) value = random.normal();
    points = law.points(normals);
  }
  result.add("failure_chance", mean_of(failures_of(request).chances(points, request.context)));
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
  add_failure_chance(request, result);
  return result;
}

Result tell_probability(const Request& request) {
  const Probability found =
      probability_of_passing(*request.model, request.options, request.context);
  Result result;
  result.add("probability", found.value);
  result.add("lower", found.lower);
  result.add("upper", found.upper);
  result.add("error", found.error);
  result.add("outside", found.outside);
  add_failure_chance(request, result);
  return result;
}

}  // namespace lkr
