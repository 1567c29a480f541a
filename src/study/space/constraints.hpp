// The option `constraints`: limits on responses, and constraints on inputs.
#pragma once

#include "study/space/expression.hpp"
#include "study/space/input_range.hpp"

namespace lkr {

// low <= value <= high, where either end may be infinite. The value is the formula's if there is
// one, and else the sum of coefficients * inputs.
struct InputConstraint {
  Vector coefficients;  // One for each input.
  double low = 0;
  double high = 0;
  std::string text;
  std::optional<Expression> formula = {};

  double value_at(ConstSpan x) const;
  Indices inputs() const;

  // Above 0 if the value is too large, and below 0 if it is too small.
  double excess_of(double value) const { return value - std::clamp(value, low, high); }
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
  std::vector<InputConstraint> on_inputs;
  std::vector<ResponseLimit> on_responses;
};

// Each text compares formulas, as in "stress <= 200", "1 <= a - b <= 2" or "a*sqrt(b) >= 1".
Constraints parse_constraints(const Texts& texts, const std::vector<InputRange>& inputs,
                              const Texts& responses);

}  // namespace lkr
