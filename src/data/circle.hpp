// Periodic inputs, whose values are places on a circle.
#pragma once

#include "support/statistics.hpp"

namespace lkr {

constexpr Range kPeriods{1e-100, 1e100};

// The cosine and the sine of 2 pi value / period. They are exact at the quarter turns.
double cosine_of(double value, double period);
double sine_of(double value, double period);

// The value that is whole periods from `value`, and nearest to `centre`. Without a period, which is
// then 0, it is `value` itself.
double turned_towards(double centre, double value, double period);

// One period if the values go all around, and else the arc that holds them.
Range arc_of(ConstSpan values, double period);

}  // namespace lkr
