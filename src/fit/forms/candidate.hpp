// One way to model a response, with the score that all are compared by.
#pragma once

#include <functional>

#include "model/model.hpp"

namespace lkr {

// How smooth real numbers are modelled, with whatever cheaper levels there are.
struct SmoothFitter {
  std::function<Fit(Table, const FitSpec&, const Context&)> fit;
  std::function<Fit(Fit, Table more, const FitSpec&, const Context&)> grow;
  Predictors below;  // The cheaper levels, the best last.
};

// The runs of one response at one level, and the means to fit any part of them.
struct Subject {
  const Table& table;
  const Variables& inputs;
  const FitSpec& spec;
  const SmoothFitter& smooth;
  int splits = 0;  // How many times it may yet be split into two regimes.

  Training training() const { return {table, Encoding(inputs, table.x)}; }
  Subject of(const Table& other) const { return {other, inputs, spec, smooth, splits}; }
  Subject with_splits(int count) const { return {table, inputs, spec, smooth, count}; }
  Subject under(const FitSpec& other) const { return {table, inputs, other, smooth, splits}; }
};

struct Candidate {
  Fit fit;
  Residuals held_out;

  // As a member's: twice the log of its mean held-out CRPS, plus its optimism. The lower wins.
  double score;

  Candidate(Fit found, const Context& context);

  // For residuals that have no optimism.
  void score_by(Residuals fresh);

  // By more than the standard error of the difference, row by row.
  bool is_clearly_better_than(const Candidate& other) const;
};

// The mean CRPS of the rows that have a residual, or else infinity.
double mean_loss(const Residuals& held_out);

// Puts the candidate that `make` gives in the place of `best`, if it is better, and says so. Runs
// that cannot be fitted in that way give none.
bool try_to_beat(std::optional<Candidate>& best, const std::function<std::optional<Fit>()>& make,
                 const Context& context);

}  // namespace lkr
