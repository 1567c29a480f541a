// One response, from all its sources. Each level is fitted on the model of each level below, and by
// itself, and held-out runs of that level decide how much the cheaper one counts.
#pragma once

#include "data/dataset.hpp"
#include "fit/forms/candidate.hpp"

namespace lkr {

struct ResponseFit {
  Fit fit;
  Indices dropped;  // The dataset's rows that were left out as outliers.
};

ResponseFit fit_response(const Dataset& data, Index response, const FitSpec& spec,
                         const Context& context);

// One level by itself, or on one of the predictors of the levels below. The rows that it drops are
// those of the table.
ResponseFit fit_level(const Table& table, const Variables& inputs, const FitSpec& spec,
                      const Predictors& below, const std::optional<Range>& limits,
                      const Context& context);

// `inputs` must outlive it.
SmoothFitter smooth_fitter(const Variables& inputs, const Predictors& below);

}  // namespace lkr
