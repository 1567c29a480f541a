#include "study/space/expression.hpp"

#include <cmath>
#include <set>

namespace lkr {

Expression Expression::applied(Unary function, Expression argument) {
  argument.steps_.push_back({.unary = function});
  return argument;
}

Expression Expression::applied(Binary function, Expression left, const Expression& right) {
  left.steps_.insert(left.steps_.end(), right.steps_.begin(), right.steps_.end());
  left.steps_.push_back({.binary = function});
  return left;
}

double Expression::operator()(ConstSpan variables) const {
  Vector stack(steps_.size());
  Index top = -1;
  for (const Step& step : steps_) {
    if (step.binary != nullptr) {
      --top;
      stack[top] = step.binary(stack[top], stack[top + 1]);
    } else if (step.unary != nullptr) {
      stack[top] = step.unary(stack[top]);
    } else {
      stack[++top] = step.variable < 0 ? step.number : variables[step.variable];
    }
    if (std::isnan(stack[top])) return NAN;  // min and the comparisons would hide it.
  }
  return stack[0];
}

Indices Expression::variables() const {
  std::set<Index> found;
  for (const Step& step : steps_) {
    if (step.variable >= 0) found.insert(step.variable);
  }
  return {found.begin(), found.end()};
}

}  // namespace lkr
