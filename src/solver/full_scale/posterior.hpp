// The posterior of a large table from a low-rank part that has seen all rows, and from each point's
// nearest rows for what that part leaves.
//
// With Kriging weights w on the nearest rows, the mean is m(x) + w' (y - m), where m is the
// low-rank part's. That is w' y, plus m of the contrast between the point and its neighbours. The
// variance is the contrast's prior variance, less what the low-rank part explains of it, plus what
// remains of that part. Without neighbours the contrast is the point itself, and the mean is
// smooth.
#pragma once

#include "solver/full_scale/low_rank.hpp"
#include "solver/posterior.hpp"
#include "solver/vecchia/local_kriging.hpp"

namespace lkr {

// How the nearest rows are weighted: as if the process had this share of its variance.
struct LocalPart {
  Index neighbours = 0;
  double share = 1;
};

class FullScalePosterior final : public Posterior {
 public:
  // The parameters have `conditioning`, and `neighbours` unless there is no local part.
  FullScalePosterior(Observations observations, Parameters parameters, LowRankFit fit,
                     double local_share, const Context& context);

  const LowRankFit& low_rank() const { return global_.fit(); }
  const LowRank& global_part() const { return global_; }
  LocalPart local_part() const { return {parameters_.neighbours, local_share_}; }
  void set_local_part(LocalPart part, const Context& context);

  // What leave_out() would give with each of these local parts.
  std::vector<HeldOut> try_local_parts(IndexSpan points, const Sweeps& sweeps,
                                       std::span<const LocalPart> parts, const Context& context);

  ConstSpan coefficients() const override;
  ConstView sites() const override { return sites_.view(); }
  Index rows_used() const override { return global_.rank() + parameters_.neighbours; }
  Index cost(bool with_variance) const override;
  Index scratch_size(Index points, bool with_variances) const override;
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
  double deviance_at(Parameters parameters, bool restricted, Span gradient,
                     const Context& context) const override;

  SitedRows table() const { return {observations_, parameters_, sites()}; }
  LocalKriging neighbour_search(const Context& context) const;
  Neighbourhood room_for(LocalPart part) const;
  double excess_noise(LocalPart part, Index row) const;
  LocalPrediction contrast(ConstSpan site, ConstSpan terms, LocalPart part, Neighbourhood& near,
                           Span basis, IndexSpan withheld = {}) const;
  std::vector<HeldOut> held_out_with(IndexSpan points, const Sweeps& sweeps,
                                     std::span<const LocalPart> parts,
                                     const Context& context) const;

  Sites sites_;
  LowRank global_;
  double local_share_ = 1;
  std::optional<LocalKriging> local_;
};

}  // namespace lkr
