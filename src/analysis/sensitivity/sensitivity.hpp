// Moments, Sobol' indices and Shapley effects of a model's mean: exact for a polynomial chaos, and
// otherwise sampled. All read the options of input_law(), sample_from, samples and seed.
#pragma once

#include "analysis/sensitivity/sensitivity_sampling.hpp"
#include "model/response_set.hpp"

namespace lkr {

// Whether sample_from is runs, or is auto with dependent inputs and no distributions given.
bool samples_runs(const Model& model, const Options& options);

// Whether that holds, or there are correlations or a table of samples. Shapley effects then say
// more than Sobol' indices.
bool has_dependent_inputs(const Model& model, const Options& options);

// This and the Sobol' indices keep to the distributions unless sample_from is runs.
MeanAndVariance model_moments(const Model& model, const Options& options, const Context& context);

// Each group holds distinct inputs of the model. Throws Status::undefined for a flat model.
std::vector<GroupIndices> sobol_indices(const Model& model, const std::vector<Indices>& groups,
                                        const Options& options, const Context& context);

std::vector<Sampled> shapley_effects(const Model& model, const Options& options,
                                     const Context& context);

std::vector<Indices> each_input_alone(Index inputs);

// A row for each input and a column for each response, all from one sample: Shapley effects if
// has_dependent_inputs(), and else total indices. A flat response has NaN.
Matrix shares_by_response(const ResponseSet& set, const Options& options, const Context& context);

}  // namespace lkr
