// A response that is a fixed function of a latent one.
#pragma once

#include "data/table.hpp"
#include "predictor/piece.hpp"
#include "predictor/residuals.hpp"
#include "predictor/response_map.hpp"

namespace lkr {

// Its functions are those of Predictor.
struct Transform {
  Piece latent;
  ResponseMap map;

  // The caller did not give the limits or the family.
  bool was_found = false;

  bool has_callback() const;

  void predict(const Points& x, Span mean, Span sd, Span sd_observed, const Context& context) const;
  void quantiles(const Points& x, ConstSpan probabilities, View of_function, View of_observed,
                 const Context& context) const;
  void gradients(const Points& x, View of_mean, View of_sd, const Context& context) const;

  // With the correlations of the latent variable.
  Matrix covariance(const Points& x, ConstSpan mean, const Context& context) const;
  Matrix sample(const Points& x, std::uint64_t seed, Index draws, const Context& context) const;
  Residuals leave_one_out(const Table& runs, const Context& context, Index most) const;
};

}  // namespace lkr
