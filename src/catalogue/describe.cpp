// What a model is of, the runs that it holds, and what a fit would make of a table.
#include "analysis/form.hpp"
#include "catalogue/basic.hpp"
#include "model/response_set.hpp"

namespace lkr {
namespace {

Result described(const Signature& signature) {
  Result result;
  result.add("inputs", signature.inputs);
  result.add("responses", signature.responses);
  for (Index j = 0; j < length(signature.inputs); ++j) {
    if (!signature.levels[j].empty())
      result.add({"levels", signature.inputs[j]}, signature.levels[j]);
  }
  for (const auto& [response, words] : signature.outcomes)
    result.add({"outcomes", response}, words);
  return result;
}

Frame named_inputs(const Signature& signature, const Matrix& x) {
  Frame frame(x.rows());
  for (Index j = 0; j < length(signature.inputs); ++j) {
    const ConstSpan values = x.rows() > 0 ? x.col(j) : ConstSpan();
    frame.add(Column{signature.inputs[j],
                     {values.begin(), values.end()},
                     ColumnRole::automatic,
                     signature.levels[j]});
  }
  return frame;
}

// A list of each, with an item for each response.
void add_forms(const ResponseSet& set, Result& result) {
  Texts families(set.count(), "gaussian");
  Texts meanings(set.count());
  Texts forms(set.count());
  Vector floors(set.count(), -INFINITY);
  Vector ceilings(set.count(), INFINITY);
  for (Index j = 0; j < set.count() && !set.is_reduced(); ++j) {
    const Model& model = *set.models()[j];
    families[j] = name_of(model.family());
    meanings[j] = meaning_of_mean(model);
    forms[j] = form_in_words(model);
    floors[j] = model.limits().low;
    ceilings[j] = model.limits().high;
  }
  result.add("family", families);
  result.add("limits.low", floors);
  result.add("limits.high", ceilings);
  result.add("meaning", meanings);
  result.add("form", forms);
}

}  // namespace

Signature signature_of(const ResponseSet& set) {
  Signature signature{set.models()[0]->input_names(), {}, set.names(), set.dataset().outcomes};
  for (Index j = 0; j < length(signature.inputs); ++j)
    signature.levels.push_back(set.training().levels(j));
  return signature;
}

Signature signature_of(const Frame& frame, const Options& options) {
  options.forbid_together("response_names", "response_name");
  return signature_of(frame, options.is_set("response_name") ? Texts{options.text("response_name")}
                                                             : options.texts("response_names"));
}

Result describe_columns(const Request& request) {
  Result result = described(signature_of(*request.table, request.options));
  Texts plain;
  for (const Column& column : request.table->columns()) {
    if (holds_plain_outcomes(column)) plain.push_back(column.name);
  }
  result.add("pass_or_fail", plain);
  return result;
}

Result describe_model(const Request& request) {
  const ResponseSet& set = *request.model;
  const Model& first = *set.models()[0];
  Result result = described(signature_of(set));
  Vector lower;
  Vector upper;
  for (const Range& range : first.region().ranges()) {
    lower.push_back(range.low);
    upper.push_back(range.high);
  }
  result.add("lower", lower);
  result.add("upper", upper);
  const Variables& inputs = set.dataset().inputs;
  for (Index j = 0; j < inputs.count(); ++j) {
    if (inputs.period(j) > 0) result.add({"periods", inputs.names[j]}, inputs.period(j));
  }
  result.add("rows", set.training().given().rows());
  result.add("failed_runs", first.failed_runs().rows());
  result.add("method", set.options().text("method"));
  add_forms(set, result);
  return result;
}

Result list_runs(const Request& request) {
  const ResponseSet& set = *request.model;
  const Dataset& data = set.dataset();
  const Signature signature = signature_of(set);
  Result result;
  result.add("inputs", named_inputs(signature, data.x));
  result.add("x", data.x);
  add_by_response(result, "y", data.y);
  if (!data.fidelity.empty()) result.add("fidelity", data.fidelity);
  if (!data.folds.empty()) result.add("folds", data.folds);
  for (Index j = 0; j < set.count(); ++j) {
    if (data.has_noise(j)) result.add(key_of_response(set, "noise", j), data.noise[j]);
    if (data.has_gradients(j)) result.add(key_of_response(set, "gradient", j), data.gradients[j]);
  }
  result.add("failed", named_inputs(signature, data.failed));
  return result;
}

}  // namespace lkr
