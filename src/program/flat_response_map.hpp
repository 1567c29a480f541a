// The functions of ResponseMap, on Values.
#pragma once

#include "predictor/response_map.hpp"
#include "program/prediction.hpp"

namespace lkr::program {

Value mean(const ResponseMap& map, Value latent, Value sd);
Spread<Value> spread(const ResponseMap& map, Value latent, Value sd, Value noise);

// Never below the spread() at this sd or a smaller one. Not for a map whose mean needs the sd.
Spread<Value> spread_bound(const ResponseMap& map, Value latent, Value sd, Value noise);

}  // namespace lkr::program
