// A study in rounds, for a caller who makes the runs. Nothing is kept between calls: the caller
// adds each result to its table. docs/reference/analyses.md lists the entries.
#pragma once

#include "options/options.hpp"
#include "table/result.hpp"

namespace lkr {

// How the study stands by its runs alone, without a model.
Result tell(const Frame& table, const Options& options);

// The same, with the next runs and whether the study has converged.
Result ask(const Frame& table, const Options& options, const Context& context);

}  // namespace lkr
