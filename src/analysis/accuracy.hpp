// How well predictions met observations, in figures and in words.
#pragma once

#include <cmath>
#include <string>

#include "support/matrix.hpp"

namespace lkr {

// Half the width of a 95% interval, in standard deviations.
constexpr double kInterval95 = 1.959963984540054;

bool is_covered(double observed, double residual, double sd);

// Without rows, the figures are NaN.
struct Accuracy {
  Index rows = 0;
  double rmse = NAN;
  double relative_rmse = NAN;  // Over the sd of the observations. NaN where they are all equal.
  double max_error = NAN;
  double coverage = NAN;      // The share of the rows within their 95% interval.
  bool is_of_trials = false;  // The predictions were probabilities that a 0 or 1 would be 1.

  double brier() const { return is_of_trials ? rmse * rmse : NAN; }
  double q2() const { return 1 - relative_rmse * relative_rmse; }

  // What the figures mean for the model's user, in a sentence or two.
  std::string verdict() const;
};

// A residual that is NaN marks a row that has no prediction or no observation, which is left out.
Accuracy accuracy_of(ConstSpan observed, ConstSpan residuals, ConstSpan sd);

// Of several responses. In relative_rmse each counts alike, and `rows` is the most that one has.
Accuracy pooled_accuracy(std::span<const Accuracy> parts);

}  // namespace lkr
