// What a probability is of: limits on responses, as the options put them.
#pragma once

#include "model/response_set.hpp"

namespace lkr {

// It holds where side * (response - limit) < 0.
struct Condition {
  std::shared_ptr<const Model> model;
  double limit = 0;
  double side = 1;
  bool holds_at_limit = false;

  bool is_tie_above() const { return (side < 0) == holds_at_limit; }
};

struct Event {
  std::vector<Condition> conditions;
  bool needs_all = false;  // Else any one is enough.
};

constexpr Index kMostConditions = 100;

// From the option `failure`, or else from below, above and response.
Event event_in_question(const ResponseSet& set, const Options& options);

}  // namespace lkr
