// The probability that responses pass limits, under the distributions of the inputs.
#pragma once

#include "analysis/model_inputs.hpp"
#include "analysis/probability/crossing.hpp"
#include "model/response_set.hpp"

namespace lkr {

struct Probability {
  double value = 0;  // By the model's mean.
  double lower = 0;  // By its mean less and plus 1.96 sd, widened for the sampling error.
  double upper = 0;
  double error = 0;    // The standard error of `value` from sampling alone.
  double outside = 0;  // The share of the rarer side of the limit that lies beyond the runs.
};

// Reads the options of event_in_question() and input_law(), relative_error and seed.
Probability probability_of_passing(const ResponseSet& set, const Options& options,
                                   const Context& context);

// The share of the points at which the model extrapolates.
double share_beyond_runs(const Training& training, const Matrix& points);

// Throws Status::undefined if the inputs depend on each other in the runs, and no distributions
// were given: independent uniform inputs would then ask the model about what it has never seen.
InputLaw checked_law(const Model& model, const Options& options);

// 1 if the response is more often above the limit than below, and else -1. So the rarer event is
// side * (response - limit) < 0.
double common_side(const Crossing& crossing, const InputLaw& law, const Context& context);

constexpr double kSdsOfInterval = 1.96;

}  // namespace lkr
