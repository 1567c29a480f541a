// Runs a program on one thread. All its memory is taken at the start, and it takes no lock.
#pragma once

#include "program/program.hpp"

namespace lkr::program {

class Interpreter {
 public:
  explicit Interpreter(Program program);

  const Program& program() const { return program_; }

  // Sets the slots that the wanted outputs need. It checks neither x nor the results.
  void run(ConstSpan x, Outputs wanted);
  ConstSpan slots() const { return ConstSpan(slots_).subspan(1); }

 private:
  // Instructions in a row with one operation.
  struct Batch {
    Operation operation;
    Index first;
    Index count;
  };

  // Those that the same outputs need.
  struct Stage {
    Outputs needed_by;
    std::vector<Batch> batches;
  };

  void call(const Instruction& instruction, Outputs wanted);

  Program program_;
  std::vector<Stage> stages_;
  Vector slots_;  // After one for kNoSlot.
  Vector operands_;
  Matrix scratch_;
};

}  // namespace lkr::program
