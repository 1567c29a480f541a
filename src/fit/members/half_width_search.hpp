// The search along one warp, of an input or of the response.
#pragma once

#include <cmath>
#include <map>
#include <utility>

#include "support/matrix.hpp"

namespace lkr {

// Finds where a function of the half-width is least. Every choice is symmetric, so that a variable
// and its negative get opposite warps.
template <class Function>
class HalfWidthSearch {
 public:
  explicit HalfWidthSearch(const Function& function) : function_(function) {}

  double anywhere() {
    constexpr Index kSpacing = 512 * kCoarse;
    Trial best = at(0);
    for (Index units = kSpacing; units <= kMostUnits; units += kSpacing) {
      for (const Trial& trial : {at(units), at(-units)}) {
        if (trial.value < best.value) best = trial;
      }
    }
    return descend(best, kSpacing);
  }

  double near(double half_width) {
    return descend(at(kCoarse * std::llround(half_width / (kCoarse * kUnit))), 64 * kCoarse);
  }

 private:
  // Warps are searched as tanh(h), where the logarithm spans 2h over the data. The likelihood grows
  // without bound as the pole nears the data, so h has a limit.
  static constexpr double kMostHalfWidth = 3.5;

  // Half-widths are whole numbers of units, so that rounding in a function seldom moves its best
  // one. Most are whole numbers of coarse steps too.
  static constexpr double kUnit = 0x1p-18;
  static constexpr Index kCoarse = 256;
  static constexpr auto kMostUnits = static_cast<Index>(kMostHalfWidth / kUnit);

  struct Trial {
    Index units;
    double value;
  };

  // Beyond the limit, the value is infinite.
  Trial at(Index units) {
    if (std::abs(units) > kMostUnits)
      return {units < 0 ? -kMostUnits - kCoarse : kMostUnits + kCoarse, INFINITY};
    const auto [known, is_new] = values_.try_emplace(units);
    if (is_new) known->second = function_(kUnit * static_cast<double>(units));
    return {units, known->second};
  }

  // Walks downhill in growing strides until both neighbours are higher.
  double descend(Trial best, Index stride) {
    Trial low = at(best.units - stride);
    Trial high = at(best.units + stride);
    while (std::min(low.value, high.value) < best.value) {
      stride *= 2;
      if (low.value < high.value) {
        high = std::exchange(best, low);
        low = at(best.units - stride);
      } else {
        low = std::exchange(best, high);
        high = at(best.units + stride);
      }
    }
    narrow(kCoarse, low, best, high);
    // A response that is an exact logarithm has a cusp there, which is worth finding exactly.
    if (const double rise = std::max(low.value, high.value) - best.value;
        rise > 0.05 && std::isfinite(rise)) {
      narrow(1, low, best, high);
    }
    return kUnit * static_cast<double>(best.units);
  }

  // Until the three are `grain` apart. It takes parabolas, and bisects the longer side whenever
  // they gain too little.
  void narrow(Index grain, Trial& low, Trial& best, Trial& high) {
    for (Index allowed = 4 * (high.units - low.units) / grain; high.units - low.units > 2 * grain;
         allowed /= 2) {
      const Index below = (best.units - low.units) / grain;
      const Index above = (high.units - best.units) / grain;
      const double fall = (low.value - best.value) / static_cast<double>(below);
      const double rise = (high.value - best.value) / static_cast<double>(above);
      const double vertex =
          (fall * static_cast<double>(above) - rise * static_cast<double>(below)) /
          (2 * (fall + rise));
      const bool upward = above != below ? above > below : high.value < low.value;
      Index step = upward ? above / 2 : -below / 2;
      if (std::isfinite(vertex) && below + above <= allowed) {
        step = std::clamp<Index>(std::llround(vertex), 1 - below, above - 1);
        if (step == 0) step = upward ? 1 : -1;
      }
      const Trial trial = at(best.units + grain * step);
      if (trial.value < best.value) {
        (step > 0 ? low : high) = std::exchange(best, trial);
      } else {
        (step > 0 ? high : low) = trial;
      }
    }
  }

  const Function& function_;
  std::map<Index, double> values_;
};

}  // namespace lkr
