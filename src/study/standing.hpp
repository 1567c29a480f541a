// How an optimisation stands after the runs so far.
#pragma once

#include "study/run_map.hpp"

namespace lkr {

// A score is a response times the goal's sign, so that less is better.
inline double goal_sign(const Options& options) { return options.is("goal", "maximize") ? -1 : 1; }

struct ScoredRun {
  Index row = 0;  // Of the caller's table.
  Vector x;
  double score = 0;       // The model's mean, if it has noise.
  double violation = 0;   // Of the limits on responses, in their sd. 0 for a feasible run.
  bool is_inside = true;  // Whether the study's space holds it.
};

struct Standing {
  Standing(const Study& study, const RunMap& map, const Context& context);

  // Feasible runs first, and then by score. Of a large table, only the best few thousand.
  std::vector<ScoredRun> runs;

  // Those of them in the space, without any that lies beside a better one.
  std::vector<ScoredRun> leaders;

  double spread = 1;      // How much worse than the best a typical part of the space scores.
  double noise = 0;       // Its sd at the best run.
  double least_gain = 0;  // The option, or what its `auto` stands for.
  Index idle_runs = 0;    // How many of the latest runs gained nothing worth the name.

  // A gain that is more than polish: 1% of the best score or of the spread, and above the noise.
  double fair_gain = 0;

  // How many of the latest runs gained less than that, while runs crowded around the best.
  Index polishing_runs = 0;
};

// The response's sd over the runs, or 1 if it is flat.
double response_unit(const Model& model);

}  // namespace lkr
