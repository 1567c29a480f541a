#pragma once

// A model is a list of integers, its code, and a list of numbers. The code starts with these.
enum {
  LKR_INPUTS,
  LKR_RESPONSES,
  LKR_OUTPUTS,    // What it can give.
  LKR_CONSTANTS,  // The numbers start with each input's span, and then these.
  LKR_SLOTS,      // They hold the inputs, the constants and the result of each step.
  LKR_WORK,       // The slots and the scratch space after them.
  LKR_STEPS,      // Where the steps start. They end the code.
  LKR_END,
  // Then each input's count of levels, and the slots of the means, the Jacobian and the sds.
  LKR_LEVELS
};

enum { LKR_MEAN = 1, LKR_JACOBIAN = 2, LKR_SD = 4 };

// A step has an operation, the outputs that need it, the slot of its result and three operands.
// Those of a routine are the places of its description and of its list of slots, and the first slot
// of its partial derivatives, or -1.
enum { LKR_STEP_SIZE = 6 };

enum {
  LKR_ADD,
  LKR_SUBTRACT,
  LKR_MULTIPLY,
  LKR_DIVIDE,
  LKR_MULTIPLY_ADD,
  LKR_MINIMUM,
  LKR_MAXIMUM,
  LKR_EQUAL,
  LKR_SELECT,
  LKR_POWER,
  LKR_HYPOT,
  LKR_ABSOLUTE,
  LKR_FLOOR,
  LKR_SQUARE_ROOT,
  LKR_EXP,
  LKR_EXPM1,
  LKR_LOG,
  LKR_LOG1P,
  LKR_SINE,
  LKR_COSINE,
  LKR_NORMAL_CHANCE,
  // The routines.
  LKR_TREND,
  LKR_LEVERAGE,
  LKR_KERNEL_SUM,
  LKR_VARIANCE,
  LKR_LOOKUP,
  LKR_MATCH,
  LKR_PRODUCT
};

// A kernel is Gaussian, or Matern's of smoothness 0, 1 or 2 plus a half.
enum { LKR_GAUSSIAN = 3 };
