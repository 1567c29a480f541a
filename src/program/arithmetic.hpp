// What each scalar operation computes.
#pragma once

#include <cmath>

#include "program/program.hpp"
#include "support/normal_tails.hpp"

namespace lkr::program {

// The operands are references so that only those which the operation has are read.
[[gnu::always_inline]] inline double result_of(Operation operation, const double& a,
                                               const double& b, const double& c) {
  switch (operation) {
    case Operation::add:
      return a + b;
    case Operation::subtract:
      return a - b;
    case Operation::multiply:
      return a * b;
    case Operation::divide:
      return a / b;
    case Operation::multiply_add:
      return a * b + c;
    case Operation::minimum:
      return std::min(a, b);
    case Operation::maximum:
      return std::max(a, b);
    case Operation::equal:
      return a == b ? 1 : 0;
    case Operation::select:
      return a > 0 ? b : c;
    case Operation::power:
      return a == 1 ? 1 : std::pow(a, b);
    case Operation::hypot:
      return std::hypot(a, b);
    case Operation::absolute:
      return std::abs(a);
    case Operation::floor:
      return std::floor(a);
    case Operation::square_root:
      return std::sqrt(a);
    case Operation::exp:
      return std::exp(a);
    case Operation::expm1:
      return std::expm1(a);
    case Operation::log:
      return std::log(a);
    case Operation::log1p:
      return std::log1p(a);
    case Operation::sine:
      return std::sin(a);
    case Operation::cosine:
      return std::cos(a);
    case Operation::normal_chance:
      return normal_chance(a);
    case Operation::call:
      break;
  }
  __builtin_unreachable();
}

}  // namespace lkr::program
