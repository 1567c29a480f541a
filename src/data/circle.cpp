#include "data/circle.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace lkr {
namespace {

// Values go all around unless uniform random ones leave so wide a gap less often than this.
constexpr double kLeastChanceOfGap = 0.01;

double sine_of_turns(double turns) { return std::sin(2 * std::numbers::pi * turns); }

Range whole_period(const Range& values, double period) {
  for (const Range& usual : {Range{0, period}, Range{-period / 2, period / 2}}) {
    if (values.low >= usual.low && values.high <= usual.high) return usual;
  }
  return values.high <= values.low + period ? Range{values.low, values.low + period}
                                            : Range{0, period};
}

}  // namespace

double cosine_of(double value, double period) {
  return sine_of_turns((period / 4 - std::abs(std::remainder(value, period))) / period);
}

double sine_of(double value, double period) {
  const double turn = std::remainder(value, period);
  const double size = sine_of_turns(std::min(std::abs(turn), period / 2 - std::abs(turn)) / period);
  return turn < 0 ? 0 - size : size;
}

double turned_towards(double centre, double value, double period) {
  if (period == 0 || std::abs(value - centre) <= period / 2) return value;
  return centre + std::remainder(value - centre, period);
}

Range arc_of(ConstSpan values, double period) {
  Vector places;
  for (const double value : values) places.push_back(std::remainder(value, period));
  std::ranges::sort(places);
  places.erase(std::unique(places.begin(), places.end()), places.end());
  Range arc{places.front(), places.back()};
  for (Index k = 1; k < length(places); ++k) {
    const Range other{places[k], places[k - 1] + period};
    if (other.half_width() < arc.half_width()) arc = other;
  }
  const Range plain = range_of(values);
  const auto count = static_cast<double>(places.size());
  // Fisher's (1929) bound for the widest gap.
  const double chance = count * std::pow(2 * arc.half_width() / period, count - 1);
  if (arc.half_width() > 0 && chance >= kLeastChanceOfGap) return whole_period(plain, period);
  return plain.half_width() <= arc.half_width() + 1e-9 * period ? plain : arc;
}

}  // namespace lkr
