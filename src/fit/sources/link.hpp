// The link of a costly level: a blend on the inputs and on the value of the level below.
#pragma once

#include "model/cheaper_level.hpp"

namespace lkr {

// `alone` is the costly level's model without the cheaper one. The options have one input more.
Model fit_link(const Model& alone, const CheaperLevel& cheaper, const Options& options,
               const Context& context);

// That of the link's members which do not ignore the cheaper level.
double weight_on_cheaper(const Model& link);

}  // namespace lkr
