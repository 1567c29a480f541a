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

Vector direction_at(const Observations& observations, ConstView directions, Index row) {
  Vector direction(directions.rows());
  observations.derivatives[row - observations.points()].for_each_part(
      [&](Index input, double share) { add_scaled(share, directions.col(input), direction); });
  return direction;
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
  values_ = std::ranges::count_if(rows, [&](Index row) { return row < observations.points(); });
  gather(all_sites, rows.first(values_), sites_);
  correlate_sites(parameters.kernel, sites(), 0, factor_);
  for (Index i = 0; i < values_; ++i) factor_(i, i) = 1;
  sloped_.derivatives.clear();
  if (values_ < size_) {
    Index place = 0;
    for (const Index row : rows.subspan(values_)) {
      const Derivative& one = observations.derivatives[row - observations.points()];
      while (rows[place] != one.point) ++place;
      sloped_.derivatives.emplace_back(one).point = place;
    }
    sloped_.x = select_rows(observations.x, rows.first(values_));
    derivative_kernel_ = DerivativeKernel(parameters);
    derivative_kernel_.fill(sloped_, factor_);
  }
  for (Index i = 0; i < size_; ++i)
    factor_(i, i) = factor_(i, i) + noise_ratio_at(observations, parameters, rows[i]) + jitter;
  return cholesky(factor_.view().block(0, 0, size_, size_), space_);
}

// To move a row's site is to move the other one back.
void Neighbourhood::correlate_rows(Kernel kernel, ConstView directions, ConstSpan site,
                                   Span out) const {
  correlate(kernel, sites(), site.data(), 1, nullptr, out.data());
  std::fill(out.begin() + values_, out.end(), 0.0);
  if (values_ == size_) return;
  Matrix slopes(padded(values_), length(site));
  correlation_slopes(kernel, sites(), site.data(), slopes);
  for (Index i = values_; i < size_; ++i) {
    const Index place = sloped_.derivatives[i - values_].point;
    out[i] = -dot(row_of(slopes, place), direction_at(sloped_, directions, i));
  }
}

void Neighbourhood::add_derivative_slopes(ConstSpan x, ConstSpan weights, Span slopes) const {
  if (values_ < size_) derivative_kernel_.add_slopes(sloped_, x, &weights[values_], slopes);
}

}  // namespace lkr
