// A number with its derivative along one direction, so that one formula gives a prediction and its
// gradient.
#pragma once

#include <cmath>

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

}  // namespace lkr
