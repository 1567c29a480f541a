// A program's instructions as formulas. They use only functions that Excel 2007 and LibreOffice
// both have.
#include "export/calculation.hpp"
#include "program/interpreter.hpp"
#include "support/error.hpp"

namespace lkr::exporting {
namespace {

// A result that is used once is written where it is used, up to this length. That also keeps a
// formula within Excel's 64 levels of functions.
constexpr std::size_t kLongestInPlace = 160;

// The operands are a, b and c.
std::string_view pattern_of(program::Operation operation) {
  using enum program::Operation;
  // clang-format off
  switch (operation) {
    case add: return "(a+b)";
    case subtract: return "(a-b)";
    case multiply: return "(a*b)";
    case divide: return "(a/b)";
    case multiply_add: return "(a*b+c)";
    case minimum: return "MIN(a,b)";
    case maximum: return "MAX(a,b)";
    case equal: return "IF(a=b,1,0)";
    case select: return "IF(a>0,b,c)";
    case power: return "EXP(b*LN(a))";  // LibreOffice's POWER fails where it underflows.
    case hypot: return "SQRT(SUMSQ(a,b))";
    case absolute: return "ABS(a)";
    case floor: return "INT(a)";
    case square_root: return "SQRT(a)";
    case exp: return "EXP(a)";
    case expm1: return "IF(ABS(a)<1,2*SINH(a/2)*EXP(a/2),EXP(a)-1)";
    case log: return "LN(a)";
    case log1p: return "IF(ABS(a)<0.5,2*ATANH(a/(2+a)),LN(1+a))";
    case sine: return "SIN(a)";
    case cosine: return "COS(a)";
    case normal_chance: return "NORMSDIST(a)";
    case call: break;
  }
  // clang-format on
  fail(Status::internal, "a call has no pattern");
}

// How often the formulas name each slot.
Indices uses_of(const program::Program& program) {
  Indices uses(program.slots);
  for (const program::Instruction& step : program.instructions) {
    if (step.operation == program::Operation::call) {
      for (const program::Slot slot : program.calls[step.a].operands) ++uses[slot];
      continue;
    }
    for (const char letter : pattern_of(step.operation)) {
      if (letter >= 'a') ++uses[letter == 'a' ? step.a : letter == 'b' ? step.b : step.c];
    }
  }
  for (const program::Slot slot : program.mean) ++uses[slot];
  return uses;
}

}  // namespace

Formulas mean_formulas(const Subject& subject, const Formulas& inputs, Calculation& calculation) {
  const program::Program& program = subject.program;
  program::Interpreter interpreter(program);
  interpreter.run(subject.example, program::kMean);
  const ConstSpan values = interpreter.slots();
  const Indices uses = uses_of(program);

  Formulas slots = inputs;
  slots.resize(program.slots);
  const auto get = [&](program::Slot slot) {
    return program.is_constant(slot) ? Formula{calculation.number(values[slot]), values[slot]}
                                     : slots[slot];
  };
  const auto set = [&](program::Slot slot, std::string text, bool is_short) {
    slots[slot] = {std::move(text), values[slot]};
    if (uses[slot] > 1 || (uses[slot] == 1 && !is_short))
      slots[slot] = calculation.cell(slots[slot]);
  };

  for (const program::Instruction& step : program.instructions) {
    if (step.operation == program::Operation::call) {
      const program::Call& call = program.calls[step.a];
      Formulas operands;
      for (const program::Slot slot : call.operands) operands.push_back(get(slot));
      program::Slot result = step.result;
      for (const std::string& text : routine_formulas(*call.routine, operands, calculation))
        set(result++, text, false);
      continue;
    }
    std::string text;
    for (const char letter : pattern_of(step.operation)) {
      text += letter < 'a' ? std::string(1, letter)
                           : get(letter == 'a'   ? step.a
                                 : letter == 'b' ? step.b
                                                 : step.c)
                                 .text;
    }
    set(step.result, text, text.size() <= kLongestInPlace);
  }
  Formulas means;
  for (const program::Slot slot : program.mean) means.push_back(get(slot));
  return means;
}

}  // namespace lkr::exporting
