// Kriging from the textbook formulas, slowly, to hold the fast routines against.
#pragma once

#include <cmath>

#include "covariance/observations.hpp"
#include "helpers/tables.hpp"

namespace lkr::test {

inline const std::vector<Kernel> kKernels = {Kernel::gaussian,           Kernel::matern52,
                                             Kernel::matern32,           Kernel::exponential,
                                             Kernel::matern52_product,   Kernel::matern32_product,
                                             Kernel::exponential_product};

inline double matern(int order, double distance) {
  const double s = std::sqrt(2 * order + 1.0) * distance;
  return (order == 2 ? 1 + s + s * s / 3 : order == 1 ? 1 + s : 1) * std::exp(-s);
}

inline double plain_correlation(Kernel kernel, ConstSpan a, ConstSpan b, ConstSpan scales) {
  const int order = 2 - (static_cast<int>(kernel) + 2) % 3;
  double squares = 0;
  double product = 1;
  for (Index k = 0; k < length(a); ++k) {
    const double h = (a[k] - b[k]) / scales[k];
    squares += h * h;
    product *= matern(order, std::abs(h));
  }
  if (kernel == Kernel::gaussian) return std::exp(-squares / 2);
  return kernel >= Kernel::matern52_product ? product : matern(order, std::sqrt(squares));
}

inline Vector linear_terms(ConstSpan x) { return {1, x[0], x[1]}; }

inline Observations random_observations(Index rows, Index inputs, std::uint64_t seed) {
  Random random(seed);
  Observations data{uniform_matrix(rows, inputs, random, -1, 1), {}, Matrix(rows, 3), {}};
  for (Index i = 0; i < rows; ++i) {
    const Vector x = row_of(data.x, i);
    data.y.push_back(std::sin(3 * x[0]) + x[1] * x.back() + 0.05 * random.normal());
    data.noise_shape.push_back(random.uniform(0.5, 2));
    for (Index t = 0; t < 3; ++t) data.trend(i, t) = linear_terms(x)[t];
  }
  return data;
}

// The bordered system [A F; F' 0].
inline Matrix bordered(const Observations& data, const Parameters& parameters) {
  const Index n = data.rows();
  Matrix system(n + data.terms(), n + data.terms());
  for (Index i = 0; i < n; ++i) {
    for (Index j = 0; j < n; ++j) {
      system(i, j) = plain_correlation(parameters.kernel, row_of(data.x, i), row_of(data.x, j),
                                       parameters.length_scales);
    }
    system(i, i) += parameters.noise_ratio * data.noise_shape[i] + parameters.jitter;
    for (Index t = 0; t < data.terms(); ++t) system(i, n + t) = system(n + t, i) = data.trend(i, t);
  }
  return system;
}

struct DensePrediction {
  double mean = 0;        // At a.
  double covariance = 0;  // Between a and b.
};

inline DensePrediction dense_predict(const Observations& data, const Parameters& parameters,
                                     ConstSpan a, ConstSpan b) {
  const auto side = [&](ConstSpan x) {
    Vector values;
    for (Index i = 0; i < data.rows(); ++i) {
      values.push_back(
          plain_correlation(parameters.kernel, row_of(data.x, i), x, parameters.length_scales));
    }
    for (const double term : linear_terms(x)) values.push_back(term);
    return values;
  };
  const Matrix weights = dense_solve(bordered(data, parameters), as_const_column(side(a)));
  const Vector other = side(b);
  DensePrediction result{0, plain_correlation(parameters.kernel, a, b, parameters.length_scales)};
  for (Index i = 0; i < data.rows(); ++i) result.mean += weights(i, 0) * data.y[i];
  for (Index i = 0; i < length(other); ++i) result.covariance -= weights(i, 0) * other[i];
  result.covariance *= parameters.variance;
  return result;
}

inline Parameters some_parameters(Kernel kernel) { return {kernel, {0.7, 1.3, 0.9}, 1.7, 0.01, 0}; }

}  // namespace lkr::test
