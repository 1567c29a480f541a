// The correlations of observed derivatives, for a radial kernel that has them.
//
// With S the metric, two points that differ by D are at the squared distance q = D' S D. Let u = S
// D, and let G, H and J each be -2 times the derivative by q of the one before, starting from the
// kernel. A value at the first point and derivative l at the second then have the correlation G
// u_l, and derivatives k and l have G S_kl - H u_k u_l.
#pragma once

#include "covariance/observations.hpp"

namespace lkr {

class DerivativeKernel {
 public:
  DerivativeKernel() = default;
  explicit DerivativeKernel(const Parameters& parameters);

  // Fills the derivatives' columns of the correlation matrix, down to the diagonal.
  void fill(const Observations& observations, View a) const;

  // Stores each derivative's correlation with the value at x in `out`, unless that is null, and
  // returns their dot product with `weights`. Allocates nothing.
  double correlate(const Observations& observations, ConstSpan x, const double* weights,
                   double* out) const;

  // Adds the derivatives of that dot product by each coordinate of x.
  void add_slopes(const Observations& observations, ConstSpan x, const double* weights,
                  Span slopes) const;

  // As add_derivatives(), for all rows and the whole upper triangle of P. Parameter k changes S by
  // -(a b' + b a'), where a and b are its columns of `u` and `v`.
  void add_derivatives(const Observations& observations, ConstView u, ConstView v, ConstView p,
                       ConstSpan alpha, Span traces, View products) const;

 private:
  using Profile = RadialSlopes;
  struct Pairs;

  Profile profile(double q) const { return q < 1e4 ? slopes_(q) : Profile{0, 0, 0}; }
  static Matrix trace_weights(Pairs& pairs, ConstView p);
  static void add_products(Pairs& pairs, ConstView u, ConstView v, ConstSpan alpha, View products);

  RadialSlopes (*slopes_)(double q) = nullptr;
  Matrix metric_;
};

}  // namespace lkr
