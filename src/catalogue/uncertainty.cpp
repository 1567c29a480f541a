#include "catalogue/uncertainty.hpp"

#include "analysis/model_inputs.hpp"
#include "analysis/sensitivity/sensitivity.hpp"

namespace lkr {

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

}  // namespace lkr
