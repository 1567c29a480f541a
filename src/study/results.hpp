// Advice and fronts as the analyses "suggest" and "front" give them. Both read the option `count`.
#pragma once

#include "model/response_set.hpp"
#include "table/result.hpp"

namespace lkr {

Result suggest_result(const ResponseSet& responses, const Options& options, const Context& context);
Result front_result(const ResponseSet& responses, const Options& options, const Context& context);

// The analysis "ranges": the option `ranges` as a design reads it.
Result ranges_result(const Options& options);

}  // namespace lkr
