// Related responses as sums of a few components, whose errors count as independent.
#pragma once

#include <memory>

#include "data/table.hpp"
#include "predictor/residuals.hpp"
#include "support/points.hpp"
#include "support/progress.hpp"

namespace lkr {

class Predictor;
using Predictors = std::vector<std::shared_ptr<const Predictor>>;

// Response j is offsets[j] + sum over k of loadings(k, j) * component k.
struct ReducedBasis {
  Matrix loadings;
  Vector offsets;
  Vector scales;    // Over these, the loadings' rows are orthonormal. Empty for a part of a basis.
  Vector left_out;  // The sd of what the components do not hold.

  // If not, quantiles are those of a normal distribution, as in format 2.
  bool is_skewed = true;

  Index responses() const { return length(offsets); }
  ReducedBasis of_responses(IndexSpan kept) const;
};

// Its functions are those of Predictor, with the columns of one response after those of another.
struct LinearMap {
  Predictors components;
  ReducedBasis basis;

  bool has_callback() const;

  void predict(const Points& x, View mean, View sd, View sd_observed, const Context& context) const;
  void quantiles(const Points& x, ConstSpan probabilities, View of_function, View of_observed,
                 const Context& context) const;
  void gradients(const Points& x, View of_mean, View of_sd, const Context& context) const;

  // In these, response j at point i has the place j * points + i.
  Matrix covariance(const Points& x, ConstSpan mean, const Context& context) const;
  Matrix sample(const Points& x, std::uint64_t seed, Index draws, const Context& context) const;

  // Each component is left out once, for all responses. y has their values in the components' runs.
  std::vector<Residuals> leave_one_out(ConstView y, const Context& context, Index most) const;

  // For a map of one response.
  void predict(const Points& x, Span mean, Span sd, Span sd_observed,
               const Context& context) const {
    predict(x, as_column(mean), as_column(sd), as_column(sd_observed), context);
  }
  Residuals leave_one_out(const Table& runs, const Context& context, Index most) const {
    return leave_one_out(as_const_column(runs.y), context, most)[0];
  }
};

// The seed of one of several independent parts. That of part 0 is `seed` itself.
inline std::uint64_t seed_of_part(std::uint64_t seed, Index part) {
  return seed + 0x9e3779b97f4a7c15 * static_cast<std::uint64_t>(part);
}

}  // namespace lkr
