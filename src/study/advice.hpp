// Where to run next, and what the runs so far have shown.
#pragma once

#include <optional>

#include "model/response_set.hpp"
#include "optim/box.hpp"
#include "study/objectives.hpp"

namespace lkr {

constexpr Index kMostSuggestions = 1000;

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
  double chance = 1;    // That a run there gives a response, and keeps the limits.
  Range interval = {};  // That holds the response there with a chance of 95%.
};

struct Advice {
  std::vector<StudyObjective> objectives;
  std::vector<Suggestion> suggestions;
  std::vector<std::vector<int>> sides;  // For each of them and each input: -1 or 1 on a bound.
  std::string shortage;  // Why there are fewer of them than were asked for, if there are.
  Indices front;         // The rows of the feasible runs that no other run dominates.
  std::optional<BestRun> best_run;  // This and the optimum are for one objective.
  std::optional<Optimum> optimum;
  bool has_converged = false;
  Texts notes;
};

// `box` may be null. A suggestion repeats a run only where that is noisy and no input is
// continuous. If the space is used up, there are fewer suggestions than `count`, or none.
Advice advise(const ResponseSet& responses, Index count, const Box* box, const Options& options,
              const Context& context);

// One suggestion alone. The response to improve on is the best of all runs, inside the box or not.
Suggestion suggest(const ResponseSet& responses, const Box* box, const Options& options,
                   const Context& context);

// Jones, Schonlau and Welch (1998). Reads the option target.
void expected_improvement(const Model& model, double sign, const Points& x, const Options& options,
                          Span improvement, const Context& context);

}  // namespace lkr
