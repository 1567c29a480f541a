// Where runs may be made: a range for each input, and constraints between them.
//
// A point is "relaxed" while its discrete numeric inputs may lie between their values, and
// "settled" once every input has a value that a person could type.
#pragma once

#include "study/space/constraints.hpp"

namespace lkr {

class Space {
 public:
  Space(std::vector<InputRange> ranges, std::vector<InputConstraint> constraints);

  Index inputs() const { return length(ranges_); }
  const InputRange& range(Index input) const { return ranges_[input]; }
  const std::vector<InputRange>& ranges() const { return ranges_; }
  const std::vector<InputConstraint>& constraints() const { return constraints_; }

  // The inputs that are not fixed; those of them that are numeric; those that are continuous.
  const Indices& free() const { return free_; }
  const Indices& numeric() const { return numeric_; }
  const Indices& continuous() const { return continuous_; }

  // The free inputs that have a part in a constraint.
  const Indices& constrained() const { return constrained_; }

  // Whether some constraint is not linear.
  bool is_curved() const { return is_curved_; }

  // All points, if the ranges combine in no more than `most` ways. Else none.
  std::vector<Vector> settings(Index most) const;

  // Whether a run lies inside, allowing for rounding in the caller's table.
  bool holds(ConstSpan run) const;

  // Moves the inputs `moving` as little as will meet the constraints, within their ranges. False if
  // they cannot.
  bool project(Span x, const Indices& moving) const;

  // Moves any point to one of the space that is near it. False if none was found.
  bool place(Span x) const;

  // The same, with continuous inputs rounded as InputRange::rounded() does.
  bool settle(Span x, int digits = 6) const;

 private:
  double size_of(const InputConstraint& constraint) const;
  double multiplier(const InputConstraint& constraint, ConstSpan x, const Indices& moving) const;
  InputConstraint tangent(const InputConstraint& curved, ConstSpan x) const;
  bool project_on_planes(const std::vector<InputConstraint>& planes, ConstSpan tolerances, Span x,
                         const Indices& moving) const;
  bool round_each(Span x, const Indices& inputs, Indices& moving, int digits) const;

  std::vector<InputRange> ranges_;
  std::vector<InputConstraint> constraints_;
  Vector tolerances_;
  Indices free_;
  Indices numeric_;
  Indices continuous_;
  Indices constrained_;
  bool is_curved_ = false;
};

}  // namespace lkr
