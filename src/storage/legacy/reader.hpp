// Formats 1 and 2, which releases 1.0 and 1.1 wrote. What is in this folder is frozen: such a file
// predicts what it did when it was saved.
#pragma once

#include "model/response_set.hpp"
#include "storage/json/json.hpp"

namespace lkr::legacy {

// `in` is the file's field `model`.
ResponseSet read_model(const Json& in, const Context& context);

}  // namespace lkr::legacy
