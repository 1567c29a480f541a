// The members of a mixture and their weights. Every format lays them out alike.
#pragma once

#include "predictor/mixture.hpp"
#include "storage/json/json.hpp"

namespace lkr {

// These write and read some fields of an object. `defaults` has the numbers of a calibration that
// an old format lacks.
void write_members(JsonWriter& out, const Mixture& mixture);
Mixture read_members(const Json& in, std::shared_ptr<const Training> training,
                     const Calibration& defaults, const Context& context);

}  // namespace lkr
