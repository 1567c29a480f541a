// A question to a model, as the options put it: about which response, within what limits, where.
#pragma once

#include "analysis/distance.hpp"
#include "analysis/probability/unseen.hpp"
#include "model/response_set.hpp"
#include "optim/box.hpp"
#include "study/space/space.hpp"

namespace lkr {

struct Study {
  // `box` may be null. An input's range is the first that is given of: the option `ranges`, the
  // box, the fit's `ranges`, and the data's range (for a boundary, its distribution's).
  Study(const ResponseSet& set, const Box* box, const Options& given);

  const ResponseSet& responses;
  const Options& options;
  Index response = 0;  // The one in question.
  std::shared_ptr<const Model> model;
  std::vector<ResponseLimit> limits;
  Space space = {{}, {}};
  Matrix pending;  // Without those that the model has already.

  // Where suggestions keep to the runs: the relations between inputs that call for it, and the
  // distance to keep within, unless the space's constraints are enough.
  Texts relations;
  std::optional<RunDistance> tether;
};

// The response that the option `response` names, or else the only one that has no limit.
Index response_in_question(const ResponseSet& set, const Options& options,
                           const std::vector<ResponseLimit>& limits = {});

// Each input's range as the model has it: from the fit's option `ranges`, or else from the data.
std::vector<InputRange> kept_ranges(const Training& training, const Options& fit_options);

// The sd of a measurement's noise at a point.
double noise_at(const Model& model, ConstSpan x);

}  // namespace lkr
