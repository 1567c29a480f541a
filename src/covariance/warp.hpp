// The warps that a search learns. With half-width h, a value t in [-1, 1] goes to
//   log(cosh h + t sinh h) / h,
// a shifted logarithm that leaves -1 and 1 in place and spans 2h between them. At h = 0 it is t.
#pragma once

#include <cmath>

namespace lkr {

class Warp {
 public:
  explicit Warp(double half_width)
      : h_(half_width), tanh_(std::tanh(h_)), log_cosh_(-0.5 * std::log1p(-tanh_ * tanh_)) {}

  double operator()(double t) const {
    return is_slight() ? t + h_ * (1 - t * t) / 2 : (std::log1p(tanh_ * t) + log_cosh_) / h_;
  }

  // The derivative by h, given the warped value.
  double rate(double t, double warped) const {
    return is_slight() ? (1 - t * t) / 2 : ((tanh_ + t) / (1 + tanh_ * t) - warped) / h_;
  }

  // The log of the slope in t is this less h times the warped value.
  double log_gain() const { return is_slight() ? 0 : std::log(std::sinh(h_) / h_); }
  double log_gain_rate() const { return is_slight() ? h_ / 3 : 1 / tanh_ - 1 / h_; }

 private:
  bool is_slight() const { return std::abs(h_) < 1e-6; }

  double h_;
  double tanh_;
  double log_cosh_;
};

}  // namespace lkr
