// Seeded random numbers. The standard library's distributions differ between vendors, so a seed
// would not give the same model everywhere.
#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <utility>

#include "support/matrix.hpp"

namespace lkr {

// SplitMix64 (Steele, Lea and Flood 2014).
class Random {
 public:
  // Different streams of one seed are unrelated.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0)
      : state_(mix(mix(seed + kGamma) + stream)) {}

  std::uint64_t bits() { return mix(state_ += kGamma); }

  // In (0, 1), never either end.
  double uniform() { return (static_cast<double>(bits() >> 12) + 0.5) * 0x1p-52; }
  double uniform(double low, double high) { return low + (high - low) * uniform(); }

  // In [0, count).
  Index below(Index count) { return static_cast<Index>(uniform() * static_cast<double>(count)); }

  // Box and Muller.
  double normal() {
    const double radius = std::sqrt(-2 * std::log(uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
  }

  Indices permutation(Index count) {
    Indices order = first_indices(count);
    for (Index i = count - 1; i > 0; --i) std::swap(order[i], order[below(i + 1)]);
    return order;
  }

  // Also a hash, in which each bit depends on all.
  static std::uint64_t mix(std::uint64_t z) {
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
    return z ^ (z >> 31);
  }

 private:
  static constexpr std::uint64_t kGamma = 0x9E3779B97F4A7C15;

  std::uint64_t state_;
};

}  // namespace lkr
