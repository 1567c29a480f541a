#include "analysis/calibration/discrepancy.hpp"

#include <cmath>

#include "data/circle.hpp"
#include "linalg/lapack.hpp"
#include "support/memory.hpp"

namespace lkr::calibration {
namespace {

// As shares of the range of the runs.
constexpr std::array kDiscrepancyLengths = {0.7, 0.25, 0.08};
constexpr double kNeglectedVariance = 1e-5;

double correlation_in_runs(ConstSpan a, ConstSpan b) {
  std::array<Vector, 2> both;
  for (Index i = 0; i < length(a); ++i) {
    if (std::isnan(a[i] + b[i])) continue;
    both[0].push_back(a[i]);
    both[1].push_back(b[i]);
  }
  if (both[0].empty()) return 0;
  if (range_of(both[0]).is_flat() || range_of(both[1]).is_flat()) return 1;
  for (Vector& values : both) {
    const double mean = mean_of(values);
    const double sd = deviation_of(values);
    for (double& value : values) value = (value - mean) / sd;
  }
  for (Index i = 0; i < length(both[0]); ++i) both[0][i] *= both[1][i];
  return mean_of(both[0]);
}

// The columns of a curve lie side by side on a line of length 1. A response that is unrelated to
// the one before it lies a whole length farther on.
Vector places_of_responses(const ResponseSet& set, const Field& field) {
  const Indices indices = field.response_indices();
  Vector places = {0};
  for (Index r = 1; r < length(indices); ++r) {
    const double step = static_cast<double>(indices[r] - indices[r - 1]) /
                        static_cast<double>(indices.back() - indices.front());
    places.push_back(places.back() + step + 1 -
                     correlation_in_runs(set.values(indices[r - 1]), set.values(indices[r])));
  }
  return places;
}

Matrix squared_distances_of_settings(const Training& runs, const Field& field) {
  const Matrix& x = field.settings();
  Matrix squares(x.rows(), x.rows());
  for (const Index j : field.set_inputs()) {
    const bool is_scaled = runs.levels(j).empty() && !runs.ranges()[j].is_flat();
    for (Index a = 0; a < x.rows(); ++a) {
      for (Index b = 0; b < x.rows(); ++b) {
        double step = x(a, j) - x(b, j);
        // The chord, since a kernel of the arc need not be positive definite.
        if (const double period = runs.encoding().period(j); period > 0)
          step = 2 * runs.encoding().input_unit(j) * sine_of(step / 2, period);
        const double apart = is_scaled ? step / 2 / runs.ranges()[j].half_width()
                                       : static_cast<double>(x(a, j) != x(b, j));
        squares(a, b) += apart * apart;
      }
    }
  }
  return squares;
}

}  // namespace

std::vector<Matrix> discrepancy_shapes(const ResponseSet& set, const Field& field,
                                       std::span<const Site> sites, const Context& context) {
  const Index count = length(sites);
  require_memory(64 * static_cast<double>(count * count), "the discrepancy");
  const Vector places = places_of_responses(set, field);
  const Matrix squares = squared_distances_of_settings(set.models()[0]->region(), field);
  std::vector<Matrix> shapes;
  for (const double scale : kDiscrepancyLengths) {
    context.poll();
    Matrix correlations(count, count);
    for (Index j = 0; j < count; ++j) {
      for (Index i = 0; i <= j; ++i) {
        const double along = places[sites[i].response] - places[sites[j].response];
        correlations(i, j) = std::exp(
            -(squares(sites[i].setting, sites[j].setting) + along * along) / (2 * scale * scale));
      }
    }
    shapes.push_back(semidefinite_factor(correlations, kNeglectedVariance));
  }
  return shapes;
}

}  // namespace lkr::calibration
