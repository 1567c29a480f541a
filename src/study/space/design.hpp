// The first runs of a study, or more runs between those that exist.
#pragma once

#include "optim/box.hpp"
#include "options/options.hpp"

namespace lkr {

// A row for each run. Reads the options ranges, constraints, correlations and existing_runs;
// without them it is latin_hypercube(). `box` is null for the unit cube, or where `ranges` takes
// its place.
Matrix plan_design(Index runs, Index inputs, const Box* box, const Options& options,
                   const Context& context);

// An option that lists runs one after another, as a table.
Matrix listed_runs(const Options& options, std::string_view name, Index inputs);

}  // namespace lkr
