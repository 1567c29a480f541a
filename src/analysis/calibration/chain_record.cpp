#include "analysis/calibration/chain_record.hpp"

#include <numeric>

#include "support/error.hpp"

namespace lkr::calibration {

Vector weights_for(const Record& record, double rise) {
  Vector weights(record.states());
  for (Index i = 0; i < length(weights); ++i) weights[i] = record.log_likelihood(i);
  const double most = std::ranges::max(weights);
  if (!std::isfinite(most)) {
    fail(Status::numerical,
         "the measurements have no finite likelihood anywhere in the prior: ", "check their units");
  }
  for (double& weight : weights)
    weight = std::isfinite(weight) ? std::exp(rise * (weight - most)) : 0;
  return weights;
}

double next_rise(const Record& record, double most) {
  const auto effective = [&](double rise) {
    const Vector weights = weights_for(record, rise);
    return std::pow(std::reduce(weights.begin(), weights.end()), 2) /
           std::inner_product(weights.begin(), weights.end(), weights.begin(), 0.0);
  };
  const double wanted = effective(0) / 2;
  if (effective(most) >= wanted) return most;
  Range logs{-100, std::log(most)};
  while (logs.half_width() > 0.01) {
    (effective(std::exp(logs.centre())) >= wanted ? logs.low : logs.high) = logs.centre();
  }
  return std::exp(logs.low);
}

Indices resampled(Vector weights, Index count, Random& random) {
  std::partial_sum(weights.begin(), weights.end(), weights.begin());
  const double offset = random.uniform();
  Indices states;
  for (Index k = 0; k < count; ++k) {
    const double place =
        (static_cast<double>(k) + offset) / static_cast<double>(count) * weights.back();
    states.push_back(std::lower_bound(weights.begin(), weights.end() - 1, place) - weights.begin());
  }
  return states;
}

}  // namespace lkr::calibration
