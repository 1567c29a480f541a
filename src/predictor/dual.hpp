// A number with its derivative along one direction, so that one formula gives a prediction and its
// gradient.
#pragma once

#include <cmath>

#include "support/normal_tails.hpp"

namespace lkr {

struct Dual {
  double value;
  double slope;

  Dual() = default;
  Dual(double number, double derivative = 0) : value(number), slope(derivative) {}
};

inline Dual operator+(Dual a, Dual b) { return {a.value + b.value, a.slope + b.slope}; }
inline Dual operator-(Dual a, Dual b) { return {a.value - b.value, a.slope - b.slope}; }
inline Dual operator*(Dual a, Dual b) {
  return {a.value * b.value, a.slope * b.value + a.value * b.slope};
}
inline Dual operator/(Dual a, Dual b) {
  return {a.value / b.value, (a.slope - a.value / b.value * b.slope) / b.value};
}

inline double value_of(double number) { return number; }
inline double value_of(Dual number) { return number.value; }

// A function of x, from its value there and a way to get its derivative.
template <class Slope>
double chained(double /*x*/, double value, const Slope& /*slope*/) {
  return value;
}
template <class Slope>
Dual chained(Dual x, double value, const Slope& slope) {
  return {value, x.slope == 0 ? 0 : x.slope * slope()};
}

template <class Number>
Number power(Number x, double exponent) {
  const double value = std::pow(value_of(x), exponent);
  return chained(x, value, [&] { return exponent * value / value_of(x); });
}

template <class Number>
Number exponential(Number x) {
  const double value = std::exp(value_of(x));
  return chained(x, value, [&] { return value; });
}

template <class Number>
Number chance_below(Number z) {
  return chained(z, normal_chance(value_of(z)),
                 [&] { return std::exp(log_normal_density(value_of(z))); });
}

template <class Number>
Number root(Number x) {
  return value_of(x) > 0 ? power(x, 0.5) : Number(0);
}

template <class Number>
Number hypotenuse(Number a, double b) {
  const double value = std::hypot(value_of(a), b);
  return chained(a, value, [&] { return value > 0 ? value_of(a) / value : 0; });
}

}  // namespace lkr
