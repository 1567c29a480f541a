// Rows whose response the other rows contradict, such as a typing error or a code for "failed".
//
// An outlier spoils the model that it is in, so that model only names suspects. They are judged by
// plain Kriging of the other rows, on the scale that suits those rows best. A suspect is an outlier
// if it is missed by several times as much as any other row is. Heavy tails and responses of many
// decades leave no such gap.
#pragma once

#include "predictor/predictor.hpp"

namespace lkr {

// Rows of the given table, in rising order. It costs a leave-one-out pass, and where there are
// suspects a few fits of at most 200 rows.
Indices outlying_rows(const Predictor& model, const Context& context);

// For a caller that has the model's leave-one-out residuals already.
Indices outlying_rows(const Predictor& model, const Residuals& leave_one_out,
                      const Context& context);

}  // namespace lkr
