#include "predictor/residuals.hpp"

#include <cmath>

#include "support/statistics.hpp"

namespace lkr {

double q2_of(ConstSpan residuals, ConstSpan y) {
  Vector known(y.begin(), y.end());
  std::erase_if(known, [](double value) { return std::isnan(value); });
  if (known.empty() || range_of(known).is_flat()) return NAN;
  const double deviation = deviation_of(known);
  double sum = 0;
  double count = 0;
  for (const double residual : residuals) {
    if (std::isnan(residual)) continue;
    sum += (residual / deviation) * (residual / deviation);
    ++count;
  }
  return 1 - sum / count;
}

}  // namespace lkr
