// The search for two regimes among the runs, with one quick fit for each.
#pragma once

#include "fit/forms/candidate.hpp"

namespace lkr {

struct Partition {
  Indices side_of;  // 0 or 1 for each row.
  Join join;
};

// Nothing unless two quick fits predict held-out runs clearly better than one. `smooth` is a fit of
// all runs.
std::optional<Partition> find_partition(const Subject& all, const Predictor& smooth,
                                        const Context& context);

// For each row, the side under which its response is likelier.
Indices likelier_sides(const std::array<Normals, 2>& sides, ConstSpan y);

Indices rows_on(const Indices& side_of, Index side);

// Whether each side has rows enough for a slope on every input, and some to check them.
bool can_be_fitted(const Indices& side_of, const Table& table);

// The chance of side 1, and the spec that it is fitted with.
Predictor fit_gate(const Subject& subject, const Indices& side_of, const Context& context);
FitSpec gate_spec(const Subject& subject);

}  // namespace lkr
