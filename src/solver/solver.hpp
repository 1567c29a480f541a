// What a search asks of a likelihood: the dense one, or Vecchia's approximation.
#pragma once

#include "solver/likelihood.hpp"

namespace lkr {

struct LikelihoodParts {
  double half_log_determinant = 0;
  double freedom = 0;
  double residual_squares = 0;
  double least_pivot = 0;

  // Minus the log-likelihood. The restricted one lacks the constant log|F'F| / 2.
  double value(double variance) const;
};

// In the order of LikelihoodDerivatives.
struct LikelihoodSlopes {
  ConstSpan gradient;
  ConstView information;
};

struct SlopeRequest {
  bool restricted = true;
  Index count = 0;                     // Of the parameters before the noise ratio.
  const Tangents* tangents = nullptr;  // Null for the log length scales.
  Index probes = kExactTraces;
};

class Solver {
 public:
  virtual ~Solver() = default;

  // Raises the jitter in `parameters` until the work succeeds. False if nothing helps. The other
  // functions are of the last call.
  virtual bool compute(const Observations& observations, Parameters& parameters,
                       const Context& context) = 0;
  virtual LikelihoodParts parts(bool restricted) const = 0;
  virtual ConstView sites() const = 0;
  virtual LikelihoodSlopes differentiate(const Observations& observations,
                                         const Parameters& parameters, const SlopeRequest& request,
                                         const Context& context) = 0;

  // Ends the solver's use. Only the dense one has a factor to give.
  virtual std::optional<Factorisation> release() { return std::nullopt; }
};

// Minus the log-likelihood. Unless it is empty, `gradient` gets its derivatives by the log length
// scales, the noise ratio and the log variance. Throws Status::numerical if the solver fails.
double deviance_by(Solver& solver, const Observations& observations, Parameters parameters,
                   bool restricted, Span gradient, const Context& context);

LikelihoodParts parts_of(const Factorisation& factorisation, bool restricted);

class DenseSolver final : public Solver {
 public:
  DenseSolver(const Observations& observations, Kernel kernel)
      : factorisation_(observations, kernel) {}

  bool compute(const Observations& observations, Parameters& parameters,
               const Context& context) override {
    return factorisation_.compute(observations, parameters, context);
  }
  LikelihoodParts parts(bool restricted) const override {
    return parts_of(factorisation_, restricted);
  }
  ConstView sites() const override { return factorisation_.sites(); }
  LikelihoodSlopes differentiate(const Observations& observations, const Parameters& parameters,
                                 const SlopeRequest& request, const Context& context) override;
  std::optional<Factorisation> release() override { return std::move(factorisation_); }

 private:
  Factorisation factorisation_;
  std::optional<LikelihoodDerivatives> derivatives_;
};

}  // namespace lkr
