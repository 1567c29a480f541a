// The dense system of a few of the points.
#pragma once

#include "covariance/observations.hpp"
#include "linalg/tiles.hpp"

namespace lkr {

// Copies some rows to the top of `to`, and clears its padding.
void gather(ConstView from, IndexSpan rows, View to);
Matrix gathered(ConstView from, IndexSpan rows);  // With that padding.

Sites sites_of(const Observations& observations, const Parameters& parameters);

double distance_to_row(ConstSpan point, ConstView sites, Index row);

class Neighbourhood {
 public:
  Neighbourhood(Index most, Index inputs);

  // Factorises A on these rows, with this jitter. False if it is not positive definite.
  bool factorise(const Observations& observations, ConstView all_sites, IndexSpan rows,
                 const Parameters& parameters, double jitter);

  ConstView sites() const { return sites_.view().top(size_); }
  ConstView u() const { return factor_.view().block(0, 0, size_, size_); }

 private:
  Index size_ = 0;
  Matrix sites_;
  Matrix factor_;
  TileSpace space_;
};

}  // namespace lkr
