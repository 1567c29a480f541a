// Learning the geometry of the inputs: a warp of each, a warp of the response, and a metric.
// Simulators are mostly functions of a few products and ratios of their inputs. After logarithms
// those are directions, which one length scale for each input cannot express.
#pragma once

#include "trend/kriging.hpp"

namespace lkr {

// Whether the feature has a value between its least and its greatest.
bool can_be_warped(const Problem& problem, Index feature);

// Whether the caller has fixed a value in their own units, which a logarithm would not keep.
bool has_values_in_callers_units(const FitSpec& spec, bool has_known_noise);

// What the spec asks for, and the table allows.
struct GeometryChoice {
  bool warps_inputs = false;
  bool warps_response = false;
  bool learns_metric = false;

  explicit GeometryChoice(const Problem& problem);

  bool warps() const { return warps_inputs || warps_response; }
};

// With only the inputs left to be warped.
Problem without_response_warp(Problem problem);

// A constant with random slopes, or without them where the rows or the likelihood do not allow
// them.
MemberSpec linear_spec(const Problem& problem);

// A fit with a random linear trend, whose warps are learned with its other parameters. Its search
// starts from those of `start`, and learns the entries of the metric that `mixing` has.
Member learn_warps(const Problem& problem, const Member& start, Kernel kernel, Vector mixing,
                   Effort effort, const Context& context);

// A metric to start from, next to the identity. Its free entries mix the inputs that matter most to
// the member. Empty if there are none.
// Under `together`, levels mix with the numeric inputs as if they were numbers too.
enum class Levels { apart, together };
Vector first_mixing(const Problem& problem, const Member& member, Levels levels = Levels::apart);

// The problem on the member's warps. Where those are plain logarithms and straight lines to within
// the noise, it gets these instead, so that a power law reads as one.
Problem on_readable_warps(Problem problem, const Member& member, const Context& context);

}  // namespace lkr
