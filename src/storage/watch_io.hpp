// A model's watch on its new runs, in the model file.
#pragma once

#include "model/watch.hpp"
#include "storage/json/json.hpp"

namespace lkr {

void write_watch(JsonWriter& out, const Watch& watch);
Watch read_watch(const Json& in, Index models);

}  // namespace lkr
