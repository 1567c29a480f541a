// Where to run next, and what the runs so far have shown.
#pragma once

#include <optional>

#include "model/response_set.hpp"
#include "optim/box.hpp"

namespace lkr {

struct Suggestion {
  Vector x;
  double value = 0;           // The criterion there.
  bool is_exploring = false;  // Whether it was chosen to test the model, and not by the criterion.
};

struct BestRun {
  Index row = 0;
  bool is_feasible = true;
};

struct Optimum {
  Vector x;
  double mean = 0;
  double sd = 0;
  double chance = 1;  // That the limits on responses are kept.
};

struct Advice {
  Index response = 0;
  std::vector<Suggestion> suggestions;
  std::vector<std::vector<int>> sides;  // For each of them and each input: -1 or 1 on a bound.
  std::optional<BestRun> best_run;
  std::optional<Optimum> optimum;
  bool has_converged = false;
  Texts notes;
};

// `box` may be null. A suggestion never repeats a run.
Advice advise(const ResponseSet& responses, Index count, const Box* box, const Options& options,
              const Context& context);

// One suggestion alone. The response to improve on is the best of all runs, inside the box or not.
Suggestion suggest(const ResponseSet& responses, const Box* box, const Options& options,
                   const Context& context);

// Jones, Schonlau and Welch (1998). Reads the options goal and target.
void expected_improvement(const Model& model, const Points& x, const Options& options,
                          Span improvement, const Context& context);

}  // namespace lkr
