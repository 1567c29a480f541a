// The one Kriging fit: from a member's spec to the member.
#pragma once

#include "inference/estimation.hpp"
#include "trend/problem.hpp"

namespace lkr {

// The caller's kernel, if they chose one.
inline Kernel kernel_or(const Problem& problem, Kernel usual = Kernel::gaussian) {
  return problem.spec.kernel.value_or(usual);
}

// Of the progress of a member's fit. On a large table, the rest is the pass over all rows.
inline double share_of_search(const Problem& problem) {
  return problem.approximation.predicts ? 0.3 : 1;
}

// The problem's spec in the member's units.
EstimationSettings estimation_settings(const Problem& problem, const MemberSpec& spec);

// The member at the estimate, with the solver that the problem calls for.
Member member_at(const Problem& problem, MemberSpec spec, Observations observations, Estimate found,
                 const Context& context);

// The first start decides which entries of the metric are free: those that are not 0.
Estimate estimate_for(const Problem& problem, const MemberSpec& spec,
                      const Observations& observations, Kernel kernel,
                      const std::vector<Parameters>& starts, const Context& context, Effort effort);

// The member at that estimate.
Member krige(const Problem& problem, MemberSpec spec, Kernel kernel,
             const std::vector<Parameters>& starts, const Context& context,
             Effort effort = Effort::full);

// Refuses at once if this many n by n matrices do not fit in memory.
void require_matrices(double memory_limit, Index rows, double count);

// The context with no more threads than memory has room for, when `shared` such matrices are
// needed, and `each` more for each thread that one of the tasks keeps busy. Refuses if one thread
// is too many.
Context within_memory(Context context, double memory_limit, Index rows, double shared, double each,
                      Index tasks);

}  // namespace lkr
