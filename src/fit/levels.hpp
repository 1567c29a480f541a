// One response, from all its sources. Each level is fitted on the model of the level below, and by
// itself, and held-out runs of that level decide how much the cheaper one counts.
#pragma once

#include "data/dataset.hpp"
#include "model/model.hpp"

namespace lkr {

struct ResponseFit {
  Fit fit;
  Indices dropped;  // The dataset's rows that were left out as outliers.
};

ResponseFit fit_response(const Dataset& data, Index response, const FitSpec& spec,
                         const Context& context);

// One level on the predictor of the level below, or by itself if that is null. The rows that it
// drops are those of the table.
ResponseFit fit_level(Table table, const Variables& inputs, const FitSpec& spec,
                      const std::shared_ptr<const Predictor>& cheaper, const Context& context);

}  // namespace lkr
