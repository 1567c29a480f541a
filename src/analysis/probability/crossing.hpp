// On which side of a threshold a response lies. A response that rests on a limit, a probability and
// a count are far from normal, so for those the question goes to their latent variable.
#pragma once

#include "analysis/probability/skew.hpp"

namespace lkr {

class Crossing {
 public:
  // `is_tie_above` says where a response that rests on the threshold itself belongs.
  Crossing(const Predictor& predictor, double threshold, bool is_tie_above);

  // For the outcome of a trial, in place of its probability: it is above the threshold where the
  // excess plus a standard normal variable is positive.
  static Crossing of_outcome(const Predictor& trials, double threshold, bool is_tie_above);

  // Whether the model's limits settle the side at every point.
  bool is_settled() const { return settled_ != 0; }

  // A normal variable, in about the response's units, that is positive as often as the response is
  // above the threshold. With `sds` empty, `excesses` has only the sign of the model's mean.
  void predict(const Points& x, Span excesses, Span sds, const Context& context) const;

 private:
  void choose_sides(const Points& x, Span excesses, Span sds, const Context& context) const;

  const Predictor* latent_;      // Across a jump, that of its gate.
  std::vector<Crossing> sides_;  // Of a jump, or none.
  Skew skew_;
  double threshold_;    // Of the latent variable.
  double gain_ = 1;     // The response's unit over that of the latent variable.
  double settled_ = 0;  // The excess everywhere, if the threshold is beyond a limit.
};

}  // namespace lkr
