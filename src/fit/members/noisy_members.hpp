// Many rows average their noise away, so that the members' errors are a small part of what they
// miss of held-out rows. Their scores are then alike, though one may be several times as accurate.
#pragma once

#include "fit/members/weighting.hpp"

namespace lkr {

bool is_mostly_noise(const ScoredMember& entry);

// Drops each member beside which another is far more precise, agrees with it, and is no worse on
// held-out rows.
void drop_superseded(Standings& standings, const Sweeps& sweeps, const Context& context);

}  // namespace lkr
