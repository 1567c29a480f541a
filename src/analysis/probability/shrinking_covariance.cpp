#include "analysis/probability/shrinking_covariance.hpp"

#include "linalg/blas.hpp"

namespace lkr {

ShrinkingCovariance::ShrinkingCovariance(const Model& model, const Matrix& points, double unit,
                                         const Context& context) {
  Vector means(points.rows());
  Vector sds(points.rows());
  Vector observed(points.rows());
  model.predict(points, means, sds, observed, context);
  covariance_ = model.covariance(points, means, context);
  for (double& value : covariance_.values()) value = value / unit / unit;
  for (Index i = 0; i < points.rows(); ++i) {
    first_variances_.push_back(variance(i));
    const double noise = (observed[i] - sds[i]) / unit * ((observed[i] + sds[i]) / unit);
    noises_.push_back(std::max(noise, 0.0) + 1e-8 * variance(i) + 1e-300);
  }
}

void ShrinkingCovariance::run_at(Index point) {
  const Vector column(covariance_.col(point).begin(), covariance_.col(point).end());
  const double total = measured(point);
  for (Index j = 0; j < length(column); ++j) {
    add_scaled(-column[j] / total, column, covariance_.col(j));
  }
}

}  // namespace lkr
