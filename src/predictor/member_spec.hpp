// What a member is, apart from its parameters, and how it sees a table.
#pragma once

#include <memory>

#include "basis/basis.hpp"
#include "covariance/observations.hpp"
#include "cv/scored_path.hpp"
#include "data/axis.hpp"
#include "data/table.hpp"

namespace lkr {

// `axes` has one for each input, or none.
Basis with_shown_names(const Basis& basis, const std::vector<Axis>& axes, int digits);

// All that is settled about a member before its parameters are estimated.
struct MemberSpec {
  std::string name;
  Basis trend;                             // Of the inputs as Axis::shown() gives them.
  std::shared_ptr<const ScoredPath> path;  // Null unless a path chose the trend.
  Indices inputs;                          // Those that the kernel sees.
  std::vector<Axis> input_axes;            // One for each of them.
  Axis response_axis;
  double noise_unit = 1;           // A row's known noise variance, over this, is its noise shape.
  bool has_random_slopes = false;  // See Observations.
  bool uses_gradients = false;
  bool ties_scales = false;  // See EstimationSettings.

  // The process is fitted to the response less the last input, which is then a cheaper level. The
  // response axis is not warped.
  bool adds_last_input = false;

  Observations observe(const Table& table) const;

  // An axis for each of the table's inputs; a default one for an input that the kernel ignores.
  std::vector<Axis> axes_by_input() const;

  // The trend with a warped input named as its logarithm.
  Basis shown_trend(int digits = 6) const {
    return with_shown_names(trend, axes_by_input(), digits);
  }
};

// The first point that is so far off a member's axes that sums of squares could overflow.
std::optional<Index> first_point_out_of_proportion(const Observations& observations);

}  // namespace lkr
