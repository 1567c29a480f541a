#include "data/gaps.hpp"

#include <cmath>

#include "linalg/blas.hpp"

namespace lkr {

Sloped GridInput::gap_at(double value) const {
  const auto above = std::ranges::upper_bound(values, value);
  if (above == values.begin() || above == values.end()) {
    // One step beyond the last level is as hard as a left-out level. Far away it levels off.
    const bool is_below = above == values.begin();
    const double end = is_below ? values.front() : values.back();
    const double step = is_below ? levels[0] - levels[1] : levels.back() - levels.end()[-2];
    const double steps = std::min((value - end) / step, 1e6);
    const double damping = 1 / (1 + steps * steps / 16);
    return {8 * steps * steps * damping, 16 * steps * damping * damping / step};
  }
  const auto level = std::ranges::upper_bound(levels, value);
  const double half = (level[0] - level[-1]) / 2;
  const double left = (value - above[-1]) / half;
  const double right = (above[0] - value) / half;
  return {left * right * left * right, 2 * left * right * (right - left) / half};
}

// An unseen effect may be as large as the response's half range. Where many pairs are unseen, each
// input is taken to interact with one other.
double Gaps::unseen_variance(ConstSpan point, Span gradient) const {
  constexpr double kFarthest = 1e30;
  double sum = 0;
  const double per_pair = 1 / std::sqrt(std::max(1.0, static_cast<double>(unpaired.size()) / 3));
  const auto moved = [&](Index k) {
    return std::clamp((point[k] - baseline[k]) * inverse_scales[k], -kFarthest, kFarthest);
  };
  for (const auto& [a, b] : unpaired) {
    const double product = moved(a) * moved(b);
    sum += per_pair * product * product;
    if (gradient.empty()) continue;
    gradient[a] += 2 * per_pair * product * moved(b) * inverse_scales[a];
    gradient[b] += 2 * per_pair * product * moved(a) * inverse_scales[b];
  }
  for (Index j = 0; j < normals.cols(); ++j) {
    double height = 0;
    for (Index k = 0; k < length(point); ++k) height += normals(k, j) * (point[k] - centre[k]);
    const double off = std::clamp(std::abs(height) - thickness[j], 0.0, kFarthest);
    sum += off * off;
    if (!gradient.empty()) add_scaled(std::copysign(2 * off, height), normals.col(j), gradient);
  }
  return sum;
}

}  // namespace lkr
