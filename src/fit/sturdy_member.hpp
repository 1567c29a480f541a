// A member for noisy tables that has little to fit by chance. Its kernel is rough, its length
// scales are tied together, and its warps only spread each input's values more evenly. The other
// members all learn a scale or a warp for each input, and so bend to the same odd rows.
#pragma once

#include "fit/weighting.hpp"

namespace lkr {

Member fit_sturdy(Problem problem, Effort effort, const Context& context);

inline bool is_sturdy(const Member& member) { return member.spec().ties_scales; }

// Its errors are unlike the others', which earns it more weight than its score alone.
void favour_sturdy(Scores& scores);

// Takes back as much of that favour as would make it the leader. The best entry comes first.
void keep_sturdy_behind(std::vector<ScoredMember>& entries);

}  // namespace lkr
