// A model's covariance between some points, as further runs at them would leave it.
#pragma once

#include "model/model.hpp"

namespace lkr {

class ShrinkingCovariance {
 public:
  // Variances are in units of `unit` squared.
  ShrinkingCovariance(const Model& model, const Matrix& points, double unit,
                      const Context& context);

  double first_variance(Index point) const { return first_variances_[point]; }
  double variance(Index point) const { return std::max(covariance_(point, point), 0.0); }

  // If there were a run at the point `run` too.
  double variance_after(Index point, Index run) const {
    const double shared = covariance_(point, run);
    return std::max(variance(point) - shared * shared / measured(run), 0.0);
  }

  void run_at(Index point);

 private:
  double measured(Index point) const { return variance(point) + noises_[point]; }

  Matrix covariance_;
  Vector first_variances_;
  Vector noises_;
};

}  // namespace lkr
