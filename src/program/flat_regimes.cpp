#include "program/flat_regimes.hpp"

#include <numbers>

namespace lkr::program {
namespace {

// The other side lags by a normal amount with this mean and sd, and leads where that is above 0.
struct Overtaking {
  Value chance;
  Value density;  // Of the standard normal distribution there.

  Overtaking(Value lag, Value sd) {
    constexpr double kNever = -40;
    const Value z = if_positive(sd, max(lag / if_positive(sd, sd, 1), kNever), kNever);
    chance = chance_below(z);
    density = exp(z * z * -0.5) * (std::numbers::inv_sqrtpi / std::numbers::sqrt2);
  }
};

}  // namespace

Prediction joined(Join join, const std::array<Prediction, 2>& sides, Value gate, Variances which) {
  const Prediction& first = sides[0];
  const Prediction& second = sides[1];
  const Value rise = second.mean - first.mean;
  const Value unit =
      held(max(max(first.sd, second.sd), max(apply(Operation::absolute, rise), 1e-300)));
  const auto with_noise = [&](Value mean, Value variance, Value of_first, Value of_second) {
    const Value sd =
        unit * sqrt(max(variance, 0)) * (which == Variances::bound ? kRoundingMargin : 1);
    return Prediction{
        mean, sd,
        hypot(sd, hypot(sqrt(of_first) * first.noise(), sqrt(of_second) * second.noise()))};
  };
  if (join == Join::gate) {
    return with_noise((1 - gate) * first.mean + gate * second.mean,
                      (1 - gate) * square(first.sd / unit) + gate * square(second.sd / unit) +
                          gate * (1 - gate) * square(rise / unit),
                      1 - gate, gate);
  }
  const Value lead = join == Join::greatest ? rise : 0 - rise;
  const Value mean = if_positive(lead, second.mean, first.mean);
  const Value own = if_positive(lead, second.sd, first.sd) / unit;
  const Value other = if_positive(lead, first.sd, second.sd) / unit;
  const Value lag = apply(Operation::absolute, rise) / unit * -1;
  if (which == Variances::bound) {
    // max(A, B)^2 <= A^2 + max(B, 0)^2, and the mean of that rises with both sds.
    const auto [chance, density] = Overtaking(lag, other);
    return with_noise(
        mean, square(own) + chance * (square(lag) + square(other)) + lag * other * density, 1, 1);
  }
  const Value width = sqrt(square(own) + square(other));
  const auto [chance, density] = Overtaking(lag, width);
  return with_noise(
      mean,
      (1 - chance) * square(own) + chance * (square(lag) + square(other)) + lag * width * density,
      if_positive(lead, chance, 1 - chance), if_positive(lead, 1 - chance, chance));
}

}  // namespace lkr::program
