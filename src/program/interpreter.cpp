#include "program/interpreter.hpp"

#include "program/arithmetic.hpp"
#include "program/routine_values.hpp"

namespace lkr::program {

Interpreter::Interpreter(Program program)
    : program_(std::move(program)), slots_(1 + program_.slots) {
  std::ranges::copy(program_.constants, slots_.begin() + 1 + program_.inputs.count());
  for (Index k = 0; k < length(program_.instructions); ++k) {
    const Outputs needed_by = program_.instructions[k].needed_by;
    if (stages_.empty() || stages_.back().needed_by != needed_by)
      stages_.push_back({needed_by, k, k});
    ++stages_.back().end;
  }
  Index room = 0;
  for (const Call& call : program_.calls) {
    room = std::max(room, scratch_size(*call.routine));
    operands_.resize(std::max(operands_.size(), call.operands.size()));
  }
  scratch_ = Matrix(room, 1);
}

void Interpreter::call(const Instruction& instruction, Outputs wanted) {
  const Call& call = program_.calls[instruction.a];
  const Span slots = Span(slots_).subspan(1);
  const Span operands = Span(operands_).first(call.operands.size());
  for (Index k = 0; k < length(operands); ++k) operands[k] = slots[call.operands[k]];
  const bool with_partials = call.partials != kNoSlot && (wanted & kJacobian) != 0;
  program::run(*call.routine, operands,
               slots.subspan(instruction.result, call.routine->result_count()),
               with_partials ? slots.subspan(call.partials, operands.size()) : Span(),
               Scratch(scratch_.values()));
}

void Interpreter::run(ConstSpan x, Outputs wanted) {
  assert(length(x) == program_.inputs.count());
  double* const slots = slots_.data() + 1;
  std::ranges::copy(x, slots);
  const std::span<const Instruction> instructions = program_.instructions;
  for (const auto& [needed_by, begin, end] : stages_) {
    if ((needed_by & wanted) == 0) continue;
    for (const Instruction& one : instructions.subspan(begin, end - begin)) {
      if (one.operation == Operation::call) {
        call(one, wanted);
      } else {
        slots[one.result] = result_of(one.operation, slots[one.a], slots[one.b], slots[one.c]);
      }
    }
  }
}

}  // namespace lkr::program
