// The posterior of a large table, from each point's nearest rows.
#pragma once

#include <array>

#include "solver/posterior.hpp"
#include "solver/vecchia/local_kriging.hpp"

namespace lkr {

// The numbers of neighbours that a fit tries.
constexpr std::array<Index, 4> kNeighbourCounts = {50, 100, 200, 400};

class NeighbourPosterior final : public Posterior {
 public:
  // The parameters have `neighbours` and `conditioning`. The trend is estimated unless it is given.
  NeighbourPosterior(Observations observations, Parameters parameters, const Context& context,
                     std::optional<TrendEstimate> trend = {});

  const TrendEstimate& trend() const { return local_.trend(); }

  void set_neighbours(Index count) { parameters_.neighbours = count; }

  ConstSpan coefficients() const override { return trend().coefficients; }
  ConstView sites() const override { return local_.sites(); }
  Index rows_used() const override { return parameters_.neighbours; }
  Index cost(bool with_variance) const override;
  Index scratch_size(Index /*points*/, bool /*with_variances*/) const override { return 0; }
  void predict(ConstView x, ConstView terms, Span means, Span variances,
               Span scratch) const override;
  void differentiate(ConstSpan x, ConstSpan terms, PointSlopes& of_mean,
                     PointSlopes* of_variance) const override;
  Matrix covariance(ConstView x, ConstView terms) const override;
  std::shared_ptr<const Posterior> appended(Observations observations,
                                            const Context& context) const override;
  double log_likelihood(bool restricted) const override;

 private:
  HeldOut leave_each_out(IndexSpan points, Index hole, const Context& context) const override;
  HeldOut leave_sweeps_out(IndexSpan points, const Sweeps& sweeps,
                           const Context& context) const override;
  HeldOut held_out(IndexSpan points, const Sweeps& sweeps, Index hole,
                   const Context& context) const;
  double deviance_at(Parameters parameters, bool restricted, Span gradient,
                     const Context& context) const override;

  LocalKriging local_;
};

}  // namespace lkr
