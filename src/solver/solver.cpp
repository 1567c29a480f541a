#include "solver/solver.hpp"

#include <cmath>
#include <numbers>

namespace lkr {

double LikelihoodParts::value(double variance) const {
  return half_log_determinant + 0.5 * freedom * std::log(2 * std::numbers::pi * variance) +
         0.5 * residual_squares / variance;
}

double deviance_by(Solver& solver, const Observations& observations, Parameters parameters,
                   bool restricted, Span gradient, const Context& context) {
  if (!solver.compute(observations, parameters, context)) fail_to_factorise();
  const double value = solver.parts(restricted).value(parameters.variance);
  if (gradient.empty()) return value;
  const ScaleTangents moved(observations, parameters);
  const Tangents tangents = moved.tangents();
  const SlopeRequest request{restricted, observations.inputs(), &tangents};
  std::ranges::copy(solver.differentiate(observations, parameters, request, context).gradient,
                    gradient.begin());
  return value;
}

LikelihoodParts parts_of(const Factorisation& factorisation, bool restricted) {
  return {factorisation.half_log_determinant(restricted), factorisation.freedom(restricted),
          factorisation.residual_squares(), factorisation.least_pivot()};
}

LikelihoodSlopes DenseSolver::differentiate(const Observations& observations,
                                            const Parameters& parameters,
                                            const SlopeRequest& request, const Context& context) {
  if (!derivatives_) derivatives_.emplace(observations, request.probes, request.count);
  derivatives_->compute(observations, parameters, factorisation_, request.restricted, context,
                        request.tangents);
  return {derivatives_->gradient(), derivatives_->information()};
}

}  // namespace lkr
