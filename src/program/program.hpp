// A model's prediction at one point as a plain program: a list of instructions without branches,
// each of which sets slots that no other sets. One interpreter runs it, and a code writer can walk
// it. Derivatives are more instructions of the same kinds.
#pragma once

#include "data/encoding.hpp"
#include "program/routines.hpp"

namespace lkr::program {

// What an instruction makes of its operands a, b and c.
enum class Operation : std::uint8_t {
  add,
  subtract,
  multiply,
  divide,
  multiply_add,  // a * b + c
  minimum,       // b < a ? b : a
  maximum,       // a < b ? b : a
  equal,         // a == b ? 1 : 0
  select,        // a > 0 ? b : c. The one that is not chosen may be infinite or NaN.
  power,         // a^b, for a above 0
  hypot,
  absolute,
  floor,
  square_root,
  exp,
  expm1,
  log,
  log1p,
  sine,
  cosine,
  normal_chance,  // erfc(-a / sqrt(2)) / 2
  call,           // Of Program::calls[a].
};

// How many of a, b and c are slots.
constexpr int operand_count(Operation operation) {
  if (operation == Operation::call) return 0;
  if (operation == Operation::multiply_add || operation == Operation::select) return 3;
  return operation < Operation::absolute ? 2 : 1;
}

// What a program can give, as bits of a set.
using Outputs = std::uint8_t;
constexpr Outputs kMean = 1;
constexpr Outputs kJacobian = 2;
constexpr Outputs kSd = 4;
constexpr Outputs kSdObserved = 8;
constexpr Outputs kSdBound = 16;  // Never below the sd, and cheaper for many rows.

using Slot = std::int32_t;
using Slots = std::vector<Slot>;
constexpr Slot kNoSlot = -1;

struct Instruction {
  Operation operation = Operation::add;

  // It may be skipped unless one of these is wanted. Those with the same set stand together.
  Outputs needed_by = 0;

  Slot result = kNoSlot;  // A call sets result_count() slots from here on.
  Slot a = kNoSlot;
  Slot b = kNoSlot;
  Slot c = kNoSlot;
};

struct Call {
  std::shared_ptr<const Routine> routine;  // Several calls may share one.
  Slots operands;

  // If it has these, the call also sets the derivative of its one result by each operand, in the
  // slots from here on. Only the Jacobian needs them.
  Slot partials = kNoSlot;
};

struct Program {
  // The first slots hold the inputs. That of a category must be the index of one of its levels.
  Variables inputs;
  Texts responses;

  // The next slots hold these, which are finite. Instructions set all the others.
  Vector constants;
  Index slots = 0;

  std::vector<Instruction> instructions;
  std::vector<Call> calls;

  // Where each response's results are, which may be any slot. Empty if they were not asked for.
  Slots mean;
  Slots jacobian;  // That of response j by input k is at j * inputs + k, and is 0 for a category.
  Slots sd;
  Slots sd_observed;
  Slots sd_bound;

  bool is_constant(Slot slot) const {
    return slot >= inputs.count() && slot < inputs.count() + length(constants);
  }
  double constant(Slot slot) const { return constants[slot - inputs.count()]; }
};

}  // namespace lkr::program
