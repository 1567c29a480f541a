// How a study stands after the runs so far.
#pragma once

#include "study/run_map.hpp"

namespace lkr {

struct ScoredRun {
  Index row = 0;  // Of the caller's table.
  Vector x;
  Vector scores;         // Of each objective. The model's mean, if it is noisy or was not measured.
  double violation = 0;  // Of the limits on responses, in their sd. 0 for a feasible run.
  bool is_inside = true;  // Whether the study's space holds it.

  double score() const { return scores[0]; }
};

// Feasible runs first, and then by score. Of a large table with one objective, only the best few
// thousand.
std::vector<ScoredRun> scored_runs(const Study& study, const Context& context);

// For each objective, how much worse than the best a typical part of the space scores.
Vector spreads_of(const Study& study, const RunMap& map);

// Of a study with one objective.
struct Standing {
  Standing(const Study& study, const RunMap& map, const Context& context);

  std::vector<ScoredRun> runs;

  // Those of them in the space, without any that lies beside a better one.
  std::vector<ScoredRun> leaders;

  double spread = 1;
  double noise = 0;       // Its sd at the best run.
  double least_gain = 0;  // The option, or what its `auto` stands for.
  Index idle_runs = 0;    // How many of the latest runs gained less than that.

  // Whether runs lie closer around the best than a design would put them.
  bool is_crowded = false;

  // Whether the model misses the best few runs, each left out, by more than they differ.
  bool is_blurred = false;

  // A gain that is more than polish: 1% of the best score or of the spread, and above the noise.
  double fair_gain = 0;

  // How many of the latest runs gained less than that, while runs crowded around the best.
  Index polishing_runs = 0;
};

// How far a response can improve on the target before it meets its limit.
double most_gain(const Model& model, double sign, double target);

// The response's sd over the runs, or 1 if it is flat.
double response_unit(const Model& model);

}  // namespace lkr
