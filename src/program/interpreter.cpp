#include "program/interpreter.hpp"

#include <array>
#include <utility>

#include "program/arithmetic.hpp"
#include "program/routine_values.hpp"

namespace lkr::program {
namespace {

using Instructions = std::span<const Instruction>;

template <Operation kOperation>
void run_batch(Instructions batch, double* slots) {
  for (const Instruction& one : batch)
    slots[one.result] = result_of(kOperation, slots[one.a], slots[one.b], slots[one.c]);
}

// A loop for each scalar operation.
constexpr auto kLoops = []<std::size_t... kCodes>(std::index_sequence<kCodes...> /*codes*/) {
  return std::array{&run_batch<static_cast<Operation>(kCodes)>...};
}
(std::make_index_sequence<static_cast<std::size_t>(Operation::call)>());

}  // namespace

Interpreter::Interpreter(Program program)
    : program_(std::move(program)), slots_(1 + program_.slots) {
  std::ranges::copy(program_.constants, slots_.begin() + 1 + program_.inputs.count());
  for (Index k = 0; k < length(program_.instructions); ++k) {
    const Instruction& one = program_.instructions[k];
    if (stages_.empty() || stages_.back().needed_by != one.needed_by)
      stages_.push_back({one.needed_by, {}});
    std::vector<Batch>& batches = stages_.back().batches;
    if (batches.empty() || batches.back().operation != one.operation)
      batches.push_back({one.operation, k, 0});
    ++batches.back().count;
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
  for (const Stage& stage : stages_) {
    if ((stage.needed_by & wanted) == 0) continue;
    for (const auto& [operation, first, count] : stage.batches) {
      const Instructions batch = Instructions(program_.instructions).subspan(first, count);
      if (operation == Operation::call) {
        for (const Instruction& one : batch) call(one, wanted);
      } else {
        kLoops[static_cast<std::size_t>(operation)](batch, slots);
      }
    }
  }
}

}  // namespace lkr::program
