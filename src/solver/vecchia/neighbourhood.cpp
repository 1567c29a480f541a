#include "solver/vecchia/neighbourhood.hpp"

#include "linalg/blas.hpp"
#include "linalg/triangular.hpp"

namespace lkr {

void gather(ConstView from, IndexSpan rows, View to) {
  for (Index k = 0; k < from.cols(); ++k) {
    const ConstSpan source = from.col(k);
    const Span target = to.col(k);
    for (Index i = 0; i < length(rows); ++i) target[i] = source[rows[i]];
    std::fill(target.begin() + length(rows), target.begin() + padded(length(rows)), 0.0);
  }
}

Matrix gathered(ConstView from, IndexSpan rows) {
  Matrix to(padded(length(rows)), from.cols());
  gather(from, rows, to);
  return to;
}

Sites sites_of(const Observations& observations, const Parameters& parameters) {
  Sites sites(observations.points(), observations.inputs());
  sites.assign(observations.x, parameters.length_scales, parameters.mixing);
  return sites;
}

double distance_to_row(ConstSpan point, ConstView sites, Index row) {
  Vector apart = row_of(sites, row);
  add_scaled(-1, point, apart);
  return norm(apart);
}

// One more vector in each column keeps a power of two from mapping a row onto one cache set.
Neighbourhood::Neighbourhood(Index most, Index inputs)
    : sites_(padded(most), inputs), factor_(padded(most) + kMostLanes, most) {}

bool Neighbourhood::factorise(const Observations& observations, ConstView all_sites, IndexSpan rows,
                              const Parameters& parameters, double jitter) {
  size_ = length(rows);
  gather(all_sites, rows, sites_);
  correlate_sites(parameters.kernel, sites(), 0, factor_);
  for (Index i = 0; i < size_; ++i) {
    factor_(i, i) = 1 + parameters.noise_ratio * observations.noise_shape[rows[i]] + jitter;
  }
  return cholesky(factor_.view().block(0, 0, size_, size_), space_);
}

}  // namespace lkr
