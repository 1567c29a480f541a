// A trend's terms at one point. Allocates nothing.
#pragma once

#include "program/routines.hpp"
#include "program/scratch.hpp"

namespace lkr::program {

class TermValues {
 public:
  static Index scratch_size(const Terms& terms);

  // Keeps the operands, and what it takes of the scratch.
  TermValues(const Terms& terms, ConstSpan operands, Scratch& scratch);

  ConstSpan values() const { return values_; }

  // Sets the derivatives of the weighted sum of the terms by each operand.
  void differentiate(ConstSpan weights, Span partials) const;

 private:
  void difference_callback(ConstSpan weights, Span partials) const;

  const Terms& terms_;
  ConstSpan operands_;
  Span values_;
  View polynomials_;  // A column for each operand, from degree 0.
  Scratch spare_;
};

}  // namespace lkr::program
