// The map from one of the caller's variables to the scale that Kriging works on.
#pragma once

#include <string>

#include "support/statistics.hpp"

namespace lkr {

// With t = (value - centre) / scale, a straight axis gives t. A warped one gives log(1 + warp * t),
// shifted and scaled so that -1 and 1 stay in place. Unlike a plain logarithm, that does not depend
// on the variable's origin or sign. Outside [-1, 1] it turns into a straight line, so that the map
// and its inverse are smooth, increasing and finite everywhere.
class Axis {
 public:
  // How far the logarithm goes on beyond the data: towards its pole, and away from it.
  struct Reach {
    double inward = 2;
    double outward = 2;
  };

  // The numbers that define an axis. With `least` above 0, it is the plain logarithm of values from
  // there up. That keeps the digits of many decades, which 1 + warp * t would lose.
  struct Form {
    double centre = 0;
    double scale = 1;
    double warp = 0;
    double least = 0;
    Reach reach = {};
  };

  Axis() = default;
  explicit Axis(const Form& form);

  // These map the range to [-1, 1]. A flat one gets the scale of its value, or 1.
  static Axis spanning(const Range& range);
  static Axis warping(const Range& range, double half_width, Reach reach);
  static Axis logarithm(const Range& positive, Reach reach);

  // Maps another range to [-1, 1] with the same logarithm, if that is defined there.
  Axis respanned(const Range& range) const;

  const Form& form() const { return form_; }
  double centre() const { return form_.centre; }
  double scale() const { return form_.scale; }
  bool is_warped() const { return form_.warp != 0; }
  bool is_plain_logarithm() const { return form_.least > 0; }
  bool has_learned_warp() const { return is_warped() && !is_plain_logarithm(); }

  // Half of what the logarithm spans over the data, with the warp's sign.
  double half_width() const { return half_width_; }

  // The logarithm's middle over the data, and its values where the straight parts begin.
  double middle() const { return middle_; }
  const Range& logarithmic_part() const { return logarithmic_; }

  double forward(double value) const {
    return is_warped() ? warped(value) : (value - centre()) / scale();
  }
  double inverse(double scaled) const {
    return is_warped() ? unwarped(scaled) : centre() + scale() * scaled;
  }

  // (inverse(to) - inverse(from)) / scale(), without the rounding error of the centre.
  double rise(double from, double to) const;

  // The first and second derivatives of inverse(), over scale().
  double stretch(double scaled) const;
  double stretch_slope(double scaled) const;

  // What a caller is shown is the variable itself, or log(sign * (value - shift)) if it is warped.
  // That equals offset() + gain() * scaled.
  int sign() const { return static_cast<int>(form_.warp > 0) - static_cast<int>(form_.warp < 0); }
  double shift() const { return has_learned_warp() ? centre() - scale() / form_.warp : 0; }
  double shown(double value) const {
    return is_warped() ? offset() + gain() * forward(value) : value;
  }
  double offset() const { return offset_; }
  double gain() const { return is_warped() ? half_width_ : scale(); }

  // The variable's name, or "log(name - shift)" with enough digits for `digits` in the difference.
  std::string shown_name(const std::string& name, int digits) const;

 private:
  double warped(double value) const;
  double unwarped(double scaled) const;
  double clamped_log(double scaled) const;
  double argument_at(double scaled) const;

  Form form_;
  double offset_ = 0;
  // Of log(1 + warp * t): its middle and half-width on [-1, 1], and where the straight parts begin.
  double middle_ = 0;
  double half_width_ = 0;
  Range logarithmic_;
};

}  // namespace lkr
