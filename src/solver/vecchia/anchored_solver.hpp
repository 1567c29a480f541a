// The likelihood that a search on a large table maximises: the exact one of the first points in
// Vecchia's order, times the terms of later points. Each part has its own trend coefficients.
//
// Terms alone see only 30 points at a time. Under a smooth kernel they then favour length scales
// at which a prediction from hundreds of points is both worse and far too sure of itself.
#pragma once

#include "solver/vecchia/likelihood.hpp"

namespace lkr {

// Its observations are those of the terms' points.
class AnchoredSolver final : public Solver {
 public:
  AnchoredSolver(const Observations& observations, const VecchiaTerms& terms, Kernel kernel);

  bool compute(const Observations& observations, Parameters& parameters,
               const Context& context) override;
  ConstView sites() const override { return later_.sites(); }
  LikelihoodParts parts(bool restricted) const override;
  LikelihoodSlopes differentiate(const Observations& observations, const Parameters& parameters,
                                 const SlopeRequest& request, const Context& context) override;

 private:
  Observations head_of(const Observations& observations) const;

  Indices head_points_;
  Indices head_terms_;
  Observations head_;
  DenseSolver exact_;
  VecchiaSolver later_;
  Vector gradient_;
  Matrix information_;
};

}  // namespace lkr
