// What a model is of, and what a fit would make of a table.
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
  return result;
}

}  // namespace

Signature signature_of(const ResponseSet& set) {
  Signature signature{set.models()[0]->input_names(), {}, set.names()};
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
  return described(signature_of(*request.table, request.options));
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
  result.add("rows", set.training().given().rows());
  result.add("failed_runs", first.failed_runs().rows());
  result.add("method", set.options().text("method"));
  return result;
}

}  // namespace lkr
