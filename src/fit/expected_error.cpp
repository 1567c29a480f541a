#include "fit/expected_error.hpp"

#include <cmath>

#include "fit/members/weighting.hpp"

namespace lkr {

double expected_squared_error(const Predictor& predictor, const Context& context) {
  const double variance = std::pow(deviation_of(predictor.training().given().y), 2);
  const double unexplained = 1 - predictor.leave_one_out(context).q2;
  if (std::isnan(unexplained)) return variance;
  return std::exp(optimism_of(predictor.leading())) * unexplained * variance;
}

}  // namespace lkr
