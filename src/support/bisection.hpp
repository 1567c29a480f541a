#pragma once

namespace lkr {

// Where a rising function reaches `target`, to the last digit.
template <class Function>
double bisect(const Function& function, double target, double low, double high) {
  for (int step = 0; step < 2200; ++step) {
    const double middle = low / 2 + high / 2;
    if (!(low < middle && middle < high)) break;
    (function(middle) < target ? low : high) = middle;
  }
  return high;
}

}  // namespace lkr
