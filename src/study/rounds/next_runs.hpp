// The runs that a study should make next: its design, and then the suggestions of a model.
#pragma once

#include "study/rounds/ledger.hpp"

namespace lkr {

struct NextRuns {
  Matrix x;
  bool are_suggestions = false;
  bool has_converged = false;
  Texts notes = {};
};

// As many as the option `count` says, or fewer where the budget or the settings run out.
NextRuns next_runs(const Ledger& ledger, const Options& options, const Context& context);

// Throws now what the first suggestion would throw about the options, after the design was paid
// for.
void check_suggestion_options(const Ledger& ledger, const Options& options);

}  // namespace lkr
