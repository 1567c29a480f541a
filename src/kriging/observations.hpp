// What a Kriging fit works on, and what it estimates. Inputs and response are scaled to about
// [-1, 1]. The model is y = trend * beta + process + noise, whose covariance is variance * A with
//   A = correlation + noise_ratio * diag(noise_shape) + jitter * I.
#pragma once

#include "kriging/kernel.hpp"

namespace lkr {

struct Observations {
  Matrix x;
  Vector y;
  Matrix trend;  // Of full column rank, with fewer columns than rows.
  Vector noise_shape;

  Index rows() const { return length(y); }
  Index inputs() const { return x.cols(); }
  Index terms() const { return trend.cols(); }

  Observations subset(IndexSpan kept) const {
    return {select_rows(x, kept), select(y, kept), select_rows(trend, kept),
            select(noise_shape, kept)};
  }
};

struct Parameters {
  Kernel kernel = Kernel::gaussian;
  Vector length_scales;
  double variance = 1;
  double noise_ratio = 0;
  double jitter = 0;

  bool operator==(const Parameters&) const = default;
};

}  // namespace lkr
