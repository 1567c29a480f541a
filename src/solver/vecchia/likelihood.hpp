// Vecchia's likelihood in the space of the sites (Katzfuss, Guinness and Lawrence 2022).
#pragma once

#include "solver/solver.hpp"
#include "solver/vecchia/term_batch.hpp"
#include "solver/vecchia/terms.hpp"

namespace lkr {

// Its observations are those of the terms' points.
class VecchiaSolver final : public Solver {
 public:
  VecchiaSolver(const Observations& observations, const VecchiaTerms& terms);

  bool compute(const Observations& observations, Parameters& parameters,
               const Context& context) override;
  ConstView sites() const override { return sites_.view(); }

  LikelihoodParts parts(bool restricted) const override;

  // The information is that of Gauss and Newton.
  LikelihoodSlopes differentiate(const Observations& observations, const Parameters& parameters,
                                 const SlopeRequest& request, const Context& context) override;

  // The generalised least squares of the trend, as in Factorisation.
  ConstView r() const { return r_.view().block(0, 0, length(beta_), length(beta_)); }
  const Vector& coefficients() const { return beta_; }

 private:
  template <class Visit>
  void for_each_batch(const Observations& observations, const Parameters& parameters,
                      bool with_slopes, const Context& context, const Visit& visit) const;
  bool try_compute(const Observations& observations, const Parameters& parameters,
                   const Context& context);
  Matrix trend_combinations() const;
  void differentiate_term(Index term, TermBatch& batch, const Observations& observations,
                          const Tangents& tangents, ConstSpan combination);
  void add_slope_ratio(const Parameters& parameters, bool restricted, Index parameter);

  const std::vector<Indices>& terms_;
  Index largest_term_ = 0;
  Index random_slopes_;
  Sites sites_;
  Matrix by_point_;  // The sites transposed, so that a point's values lie together.
  Matrix trend_;     // Likewise.
  Matrix whitened_;  // A row for each term: its trend and its response, and then their Q.
  Matrix r_;
  Vector pivots_;  // The sd of each term's point given its neighbours.
  Vector beta_;
  ReplicateParts replicates_;
  double slope_ratio_ = 1;

  // A column for each term: the derivatives of the log of its variance, and of its residual over
  // its pivot.
  Matrix by_variance_;
  Matrix by_residual_;
  Matrix by_determinant_;  // And its part in the derivatives of log|R|.
  Vector residuals_;
  Vector gradient_;
  Matrix information_;
};

}  // namespace lkr
