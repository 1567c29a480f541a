#include "predictor/quantile_sum.hpp"

#include <cmath>

#include "predictor/mixing.hpp"
#include "predictor/predictor.hpp"

namespace lkr {

Spreads::Spreads(const Predictor& predictor, const Points& x, ConstSpan probabilities,
                 bool is_observed, const Context& context) {
  // Each is asked for once, or a deep chain would double them at every level.
  Vector asked;
  const auto column_of = [&](double probability) -> Index {
    const auto found = std::ranges::find(asked, probability);
    if (found != asked.end()) return found - asked.begin();
    asked.push_back(probability);
    return length(asked) - 1;
  };
  for (const double probability : probabilities) {
    own_columns_.push_back(column_of(probability));
    mirrored_columns_.push_back(column_of(std::min(1 - probability, std::nextafter(1.0, 0.0))));
  }
  asked.push_back(0.5);
  table_ = Matrix(x.rows(), length(asked));
  predictor.quantiles(x, asked, is_observed ? View() : table_.view(),
                      is_observed ? table_.view() : View(), context);
}

double Spreads::distance(Index point, Index j, double gain) const {
  const Index column = gain < 0 ? mirrored_columns_[j] : own_columns_[j];
  return std::abs(gain * (table_(point, column) - median(point)));
}

double quantile_from(double median, double squared_distance, double probability) {
  return median + std::copysign(std::sqrt(squared_distance), probability - 0.5);
}

void normal_quantiles(ConstSpan mean, ConstSpan sd, ConstSpan probabilities, View out) {
  for (Index j = 0; j < length(probabilities) && out.rows() > 0; ++j) {
    const double z = quantile_of_normal(probabilities[j]);
    for (Index i = 0; i < out.rows(); ++i) require_finite(out(i, j) = mean[i] + z * sd[i], i);
  }
}

}  // namespace lkr
