// Which members a blend tries: their trends, kernels and starting points.
#pragma once

#include <functional>

#include "trend/selection.hpp"

namespace lkr {

// A member that is yet to be estimated.
struct Plan {
  MemberSpec spec;
  Parameters start;
};

// The pilot's optimum, within reach of other noise levels. A Gaussian kernel reaches further
// than a Matern one of the same length scale.
Parameters start_from(Parameters start, Kernel kernel);

// The part of planning that needs no pilot, and so can run beside it.
struct SharedCandidates {
  Candidates rich;
  MemberSpec plain_greedy;

  SharedCandidates(const Problem& problem, const Context& context);
};

// `pilots` has one on the plain response, and then perhaps one on a warped response. No plan
// repeats a pilot or another plan.
// `beside` is other work, which shares the threads with the selections.
std::vector<Plan> plan_members(const Problem& problem, const SharedCandidates& shared,
                               const std::vector<Member>& pilots,
                               const std::function<void(const Context&)>& beside,
                               const Context& context);

}  // namespace lkr
