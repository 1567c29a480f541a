#include "catalogue/describe.hpp"

#include "model/response_set.hpp"

namespace lkr {

Result describe_model(const Request& request) {
  const ResponseSet& set = *request.model;
  const Texts& inputs = set.models()[0]->input_names();
  Result result;
  result.add("inputs", inputs);
  result.add("responses", set.names());
  for (Index j = 0; j < length(inputs); ++j) {
    const Texts& levels = set.training().levels(j);
    if (!levels.empty()) result.add({"levels", inputs[j]}, levels);
  }
  return result;
}

}  // namespace lkr
