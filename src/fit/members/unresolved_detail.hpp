// How much of a member's noise may be detail of the response that its kernel misses.
#pragma once

#include "fit/members/held_out.hpp"

namespace lkr {

// On the member's axis. It is 0 unless nothing but the likelihood speaks for the noise.
double unresolved_variance(const Problem& problem, const Member& member, const Trial& held,
                           const Context& context);

}  // namespace lkr
