// A response's limits and family in a model file.
#pragma once

#include "predictor/response_map.hpp"
#include "storage/json/json.hpp"

namespace lkr {

void write_response_map(JsonWriter& out, const ResponseMap& map);
ResponseMap read_response_map(const Json& in);

}  // namespace lkr
