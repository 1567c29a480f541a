#include "solver/vecchia/row_sum.hpp"

#include "linalg/blas.hpp"
#include "solver/vecchia/neighbourhood.hpp"

namespace lkr {

RowSum::RowSum(const Observations& observations, ConstView all_sites, ConstView directions,
               IndexSpan rows, ConstSpan weights, ConstSpan site)
    : count_(1 + std::ranges::count_if(rows, [&](Index row) { return row < all_sites.rows(); })),
      sites_(padded(count_), length(site)),
      weights_(padded(count_)) {
  const Index values = count_ - 1;
  gather(all_sites, rows.first(values), sites_);
  for (Index k = 0; k < length(site); ++k) sites_(values, k) = site[k];
  std::copy_n(weights.begin(), values, weights_.begin());
  weights_[values] = -1;
  if (values == length(rows)) return;

  Matrix along(length(site), values);
  Index place = 0;
  for (Index i = values; i < length(rows); ++i) {
    const Derivative& one = observations.derivatives[rows[i] - observations.points()];
    while (rows[place] != one.point) ++place;
    add_scaled(weights[i], direction_at(observations, directions, rows[i]), along.col(place));
  }
  along_ = Matrix(along.view().left(place + 1));
}

double RowSum::covariance_with(const RowSum& other, Kernel kernel) const {
  double sum =
      covariance_of_slopes(other, kernel, 1) + other.covariance_of_slopes(*this, kernel, 0);
  for (Index j = 0; j < other.count_; ++j) {
    sum +=
        other.weights_[j] * correlate(kernel, sites_.view().top(count_), &other.sites_.view()(j, 0),
                                      other.sites_.rows(), weights_.data(), nullptr);
  }
  return sum;
}

// With G and H as in derivative_kernel.hpp, where S is the identity among sites.
double RowSum::covariance_of_slopes(const RowSum& other, Kernel kernel, double share) const {
  double sum = 0;
  Vector apart(sites_.cols());
  for (Index i = 0; i < along_.cols(); ++i) {
    for (Index j = 0; j < other.count_; ++j) {
      for (Index k = 0; k < length(apart); ++k) apart[k] = sites_(i, k) - other.sites_(j, k);
      const auto [g, h, unused] = traits_of(kernel).slopes(dot(apart, apart));
      if (g == 0) continue;
      const double rate = dot(apart, along_.col(i));
      sum -= g * rate * other.weights_[j];
      if (j >= other.along_.cols()) continue;
      const ConstSpan second = other.along_.col(j);
      sum += share * (g * dot(along_.col(i), second) - h * rate * dot(apart, second));
    }
  }
  return sum;
}

}  // namespace lkr
