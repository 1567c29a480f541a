// The options that carry data, which is how the functions on plain arrays take it: names, levels,
// periods, noise, gradients, fidelity, folds and failed runs.
#pragma once

#include "data/dataset.hpp"
#include "options/options.hpp"
#include "table/runs.hpp"

namespace lkr {

void add_periods(const Options& options, Variables& inputs);
Variables variables_from(const Options& options, Index inputs);

Dataset dataset_from(const Options& options, Matrix x, Matrix y);

// The options may add what the table has no column for.
Dataset dataset_from(const Options& options, Runs runs);

// More runs for the variables of `like`.
Dataset more_runs_from(const Options& options, const Dataset& like, Matrix x, Matrix y);

// Words are trials for every method that can fit those.
Options with_family_of(const Dataset& data, Options options);

Options without_data(Options options);

}  // namespace lkr
