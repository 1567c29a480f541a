// The dense system of a few of the points.
#pragma once

#include "covariance/derivative_kernel.hpp"
#include "linalg/tiles.hpp"

namespace lkr {

// Copies some rows to the top of `to`, and clears its padding.
void gather(ConstView from, IndexSpan rows, View to);
Matrix gathered(ConstView from, IndexSpan rows);  // With that padding.

Sites sites_of(const Observations& observations, const Parameters& parameters);

// How fast a site moves along the derivative in this row. `directions` are input_directions().
Vector direction_at(const Observations& observations, ConstView directions, Index row);

double distance_to_row(ConstSpan point, ConstView sites, Index row);

class Neighbourhood {
 public:
  Neighbourhood(Index most, Index inputs);

  // Factorises A on these rows, with this jitter. They are values, and then derivatives at those
  // points in the same order. False if it is not positive definite.
  bool factorise(const Observations& observations, ConstView all_sites, IndexSpan rows,
                 const Parameters& parameters, double jitter);

  // Of each row with the value at a site. `directions` are input_directions(), and `out` has room
  // for padding.
  void correlate_rows(Kernel kernel, ConstView directions, ConstSpan site, Span out) const;

  // Adds the slopes by x of the derivatives' part in a weighted sum of those correlations.
  void add_derivative_slopes(ConstSpan x, ConstSpan weights, Span slopes) const;

  ConstView sites() const { return sites_.view().top(values_); }
  ConstView u() const { return factor_.view().block(0, 0, size_, size_); }

 private:
  Index size_ = 0;
  Index values_ = 0;
  Observations sloped_;  // The inputs and derivatives alone, where there are derivatives.
  DerivativeKernel derivative_kernel_;
  Matrix sites_;
  Matrix factor_;
  TileSpace space_;
};

}  // namespace lkr
