// A formula of the inputs, as a constraint states it.
#pragma once

#include "support/matrix.hpp"

namespace lkr {

// Immutable. Where a value is undefined, as for the root of a negative number, it is NaN.
class Expression {
 public:
  using Unary = double (*)(double);
  using Binary = double (*)(double, double);

  static Expression constant(double value) { return Expression({.number = value}); }
  static Expression variable(Index place) { return Expression({.variable = place}); }
  static Expression applied(Unary function, Expression argument);
  static Expression applied(Binary function, Expression left, const Expression& right);

  double operator()(ConstSpan variables) const;

  // Ascending.
  Indices variables() const;

 private:
  // In postfix order. A step without a function or a variable is its number.
  struct Step {
    double number = 0;
    Index variable = -1;
    Unary unary = nullptr;
    Binary binary = nullptr;
  };

  explicit Expression(Step step) : steps_{step} {}

  std::vector<Step> steps_;
};

}  // namespace lkr
