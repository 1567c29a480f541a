// The option `constraints`: limits on responses, and linear constraints on inputs.
#pragma once

#include "study/space/input_range.hpp"

namespace lkr {

// low <= the sum of coefficients * inputs <= high. Either end may be infinite.
struct LinearConstraint {
  Vector coefficients;  // One for each input.
  double low = 0;
  double high = 0;
  std::string text;
};

// sign * response <= sign * bound.
struct ResponseLimit {
  Index response = 0;
  double sign = 1;
  double bound = 0;

  // Not negative where the limit is kept.
  double margin(double value) const { return sign * (bound - value); }
};

struct Constraints {
  std::vector<LinearConstraint> on_inputs;
  std::vector<ResponseLimit> on_responses;
};

// Each text compares sums, as in "a + 2*b <= 1", "stress <= 200" or "1 <= a - b <= 2".
Constraints parse_constraints(const Texts& texts, const std::vector<InputRange>& inputs,
                              const Texts& responses);

}  // namespace lkr
