#include "fit/expected_error.hpp"

#include <cmath>

#include "fit/members/calibration.hpp"

namespace lkr {

double expected_squared_error(const Predictor& predictor, const Context& context) {
  const double variance = std::pow(deviation_of(predictor.training().given().y), 2);
  const double unexplained = 1 - predictor.leave_one_out(context).q2;
  const Mixture& mixture = predictor.leading();
  double optimism = 0;
  for (Index k = 0; k < length(mixture.members); ++k) {
    const Member& member = mixture.members[k];
    optimism += mixture.weights[k] * optimism_of(member, member.observations().rows());
  }
  return std::isnan(unexplained) ? variance : std::exp(optimism) * unexplained * variance;
}

}  // namespace lkr
