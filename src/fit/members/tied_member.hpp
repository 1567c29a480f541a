// A member for noisy tables that has little to fit by chance. Its kernel is rough, its length
// scales are tied together, and its warps only spread each input's values more evenly. The other
// members all learn a scale or a warp for each input, and so bend to the same odd rows.
#pragma once

#include "fit/members/weighting.hpp"

namespace lkr {

Member fit_tied(Problem problem, Effort effort, const Context& context);

inline bool has_tied_scales(const Member& member) { return member.spec().ties_scales; }

// Its errors are unlike the others', which earns it more weight than its score alone. Any other
// member's scores stay.
void favour_tied(const Member& member, Scores& scores);

// Takes back as much of that favour as would make it the leader. The best entry comes first.
void keep_tied_behind(Standings& entries);

}  // namespace lkr
