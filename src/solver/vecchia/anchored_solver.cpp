#include "solver/vecchia/anchored_solver.hpp"

#include <array>

#include "linalg/blas.hpp"
#include "support/parallel.hpp"

namespace lkr {

AnchoredSolver::AnchoredSolver(const Observations& observations, const VecchiaTerms& terms,
                               Kernel kernel)
    : head_points_(first_indices(terms.head.points)),
      head_terms_(observations.subset(head_points_).identifiable_terms()),
      head_(head_of(observations)),
      exact_(head_, kernel),
      later_(observations, terms) {}

Observations AnchoredSolver::head_of(const Observations& observations) const {
  Observations head = observations.subset(head_points_);
  head.trend = select_columns(head.trend, head_terms_);
  return head;
}

bool AnchoredSolver::compute(const Observations& observations, Parameters& parameters,
                             const Context& context) {
  head_ = head_of(observations);
  const IdleThreads helpers;
  while (true) {
    std::array<Parameters, 2> tried = {parameters, parameters};
    std::array<bool, 2> succeeded{};
    parallel_for(context, 2, [&](Index part, int /*worker*/) {
      succeeded[part] = part == 0 ? exact_.compute(head_, tried[0], context)
                                  : later_.compute(observations, tried[1], context);
    });
    parameters.jitter = std::max(tried[0].jitter, tried[1].jitter);
    if (!succeeded[0] || !succeeded[1]) return false;
    if (tried[0].jitter == tried[1].jitter) return true;
  }
}

LikelihoodParts AnchoredSolver::parts(bool restricted) const {
  const LikelihoodParts a = exact_.parts(restricted);
  const LikelihoodParts b = later_.parts(restricted);
  return {a.half_log_determinant + b.half_log_determinant, a.freedom + b.freedom,
          a.residual_squares + b.residual_squares, std::min(a.least_pivot, b.least_pivot)};
}

LikelihoodSlopes AnchoredSolver::differentiate(const Observations& observations,
                                               const Parameters& parameters,
                                               const SlopeRequest& request,
                                               const Context& context) {
  SlopeRequest of_head = request;
  Tangents tangents;
  if (request.tangents != nullptr) {
    tangents = request.tangents->of_first(head_.points());
    of_head.tangents = &tangents;
  }
  const IdleThreads helpers;
  std::array<LikelihoodSlopes, 2> found;
  parallel_for(context, 2, [&](Index part, int /*worker*/) {
    found[part] = part == 0 ? exact_.differentiate(head_, parameters, of_head, context)
                            : later_.differentiate(observations, parameters, request, context);
  });
  gradient_.assign(found[0].gradient.begin(), found[0].gradient.end());
  information_ = Matrix(found[0].information);
  add_scaled(1, found[1].gradient, gradient_);
  for (Index k = 0; k < length(gradient_); ++k)
    add_scaled(1, found[1].information.col(k), information_.col(k));
  return {gradient_, information_};
}

}  // namespace lkr
