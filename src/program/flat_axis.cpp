#include "program/flat_axis.hpp"

#include <cmath>
#include <limits>

namespace lkr::program {
namespace {

// The logarithm at a place on the axis: its curved part, and the straight part beyond that.
struct Logarithm {
  Value kept;
  Value beyond;

  Logarithm(const Axis& axis, Value scaled) {
    const Value whole = axis.middle() + axis.half_width() * scaled;
    kept = clamp(whole, axis.logarithmic_part().low, axis.logarithmic_part().high);
    beyond = whole - kept;
  }
};

// 1 + warp * t.
Value argument_at(const Axis& axis, Value scaled) {
  const auto [kept, beyond] = Logarithm(axis, scaled);
  return with_slope(exp(kept) * (1 + (axis.is_plain_logarithm() ? max(beyond, 0) : beyond)), scaled,
                    exp(kept) * axis.half_width());
}

}  // namespace

// The logarithm's argument is clamped, and not its value, so that no step is undefined.
Value forward(const Axis& axis, Value value) {
  using Limits = std::numeric_limits<double>;
  const Value straight = (value - axis.centre()) / axis.scale();
  if (!axis.is_warped()) return straight;
  const auto [low, high] = axis.logarithmic_part();
  const bool is_plain = axis.is_plain_logarithm();
  const Value given = is_plain ? value / axis.centre() : axis.form().warp * straight;
  const Value kept =
      is_plain ? clamp(given, std::max(std::exp(low), Limits::min()), std::exp(high))
               : clamp(given, std::max(std::expm1(low), Limits::epsilon() - 1), std::expm1(high));
  const Value argument = is_plain ? kept : 1 + kept;
  const Value logarithm = apply(is_plain ? Operation::log : Operation::log1p, kept);
  return with_slope((logarithm + (given - kept) / argument - axis.middle()) / axis.half_width(),
                    value, axis.form().warp / axis.scale() / axis.half_width() / argument);
}

Value inverse(const Axis& axis, Value scaled) {
  if (!axis.is_warped()) return axis.centre() + axis.scale() * scaled;
  if (axis.is_plain_logarithm()) return axis.centre() * argument_at(axis, scaled);
  const auto [kept, beyond] = Logarithm(axis, scaled);
  const Value grown = apply(Operation::expm1, kept);
  const Value t = (grown + (1 + grown) * beyond) / axis.form().warp;
  return with_slope(axis.centre() + axis.scale() * t, scaled, axis.scale() * stretch(axis, scaled));
}

Value stretch(const Axis& axis, Value scaled) {
  if (!axis.is_warped()) return 1;
  return exp(Logarithm(axis, scaled).kept) * (axis.half_width() / axis.form().warp);
}

Value rise(const Axis& axis, Value from, Value to) {
  return (argument_at(axis, to) - argument_at(axis, from)) / axis.form().warp;
}

}  // namespace lkr::program
