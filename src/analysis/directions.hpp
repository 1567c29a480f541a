// The few combinations of the inputs that a model's mean is mostly a function of: its active
// subspace (Constantine 2015), in the inputs or in their logarithms.
#pragma once

#include "model/model.hpp"

namespace lkr {

struct LeadingDirection {
  Vector weights;
  std::vector<bool> is_logarithmic;
  double share = 0;  // Of the mean's slopes at the runs.
  std::string text;

  // The sum of each weight times its input, or that input's logarithm.
  double coordinate(ConstSpan point) const;
};

// From a vector of length 1 over inputs, or their logarithms, that are divided by their `widths`.
// Its weights are rounded, and its share is 0.
LeadingDirection readable_direction(ConstSpan vector, const Vector& widths,
                                    const std::vector<bool>& is_logarithmic, const Texts& names);

// One or two, or none where the model is too poor or has no such form. `q2` is its leave-one-out
// Q².
std::vector<LeadingDirection> leading_directions(const Model& model, double q2,
                                                 const Context& context);

}  // namespace lkr
