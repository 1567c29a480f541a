// A response that is a fixed function of a latent one.
#pragma once

#include <memory>

#include "data/table.hpp"
#include "predictor/residuals.hpp"
#include "predictor/response_map.hpp"
#include "support/points.hpp"
#include "support/progress.hpp"

namespace lkr {

class Predictor;

// A predictor that was fitted to some of a table's rows, though perhaps to other values.
struct Piece {
  std::shared_ptr<const Predictor> predictor;
  Indices rows;  // In the table, for each of its own.

  // Its mean and sd_observed at each row of the table, without that row. They are NaN for a row of
  // its own that its leave_one_out() does not know.
  Matrix held_out(const Matrix& x, const Context& context, Index most) const;
};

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
