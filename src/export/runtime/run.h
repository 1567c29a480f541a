#pragma once

#include "routines.h"

static double lkr_operate(int32_t operation, double a, double b, double c) {
  // clang-format off
  switch (operation) {
    case LKR_ADD: return a + b;
    case LKR_SUBTRACT: return a - b;
    case LKR_MULTIPLY: return a * b;
    case LKR_DIVIDE: return a / b;
    case LKR_MULTIPLY_ADD: return a * b + c;
    case LKR_MINIMUM: return b < a ? b : a;
    case LKR_MAXIMUM: return a < b ? b : a;
    case LKR_EQUAL: return a == b;
    case LKR_SELECT: return a > 0 ? b : c;
    case LKR_POWER: return pow(a, b);
    case LKR_HYPOT: return hypot(a, b);
    case LKR_ABSOLUTE: return fabs(a);
    case LKR_FLOOR: return floor(a);
    case LKR_SQUARE_ROOT: return sqrt(a);
    case LKR_EXP: return exp(a);
    case LKR_EXPM1: return expm1(a);
    case LKR_LOG: return log(a);
    case LKR_LOG1P: return log1p(a);
    case LKR_SINE: return sin(a);
    case LKR_COSINE: return cos(a);
    default: return erfc(-a / sqrt(2.0)) / 2;
  }
  // clang-format on
}

static void lkr_run_routine(const int32_t* code, const double* numbers, const int32_t* step,
                            int wanted, double* slots) {
  const int32_t* list = code + step[4];
  double *x = slots + code[LKR_SLOTS], *results = slots + step[2];
  double* partials = step[5] >= 0 && (wanted & LKR_JACOBIAN) ? slots + step[5] : NULL;
  const lkr_call call = {code + step[3], numbers, list[0], x, partials, x + list[0]};
  for (int32_t k = 0; k < list[0]; ++k) x[k] = slots[list[1 + k]];
  for (int32_t k = 0; partials && k < list[0]; ++k) partials[k] = 0;
  // clang-format off
  switch (step[0]) {
    case LKR_TREND: *results = lkr_trend(&call); break;
    case LKR_LEVERAGE: *results = lkr_leverage(&call); break;
    case LKR_KERNEL_SUM: *results = lkr_kernel_sum(&call); break;
    case LKR_VARIANCE: *results = lkr_variance(&call); break;
    case LKR_LOOKUP: lkr_lookup(&call, results); break;
    case LKR_MATCH: lkr_match(&call, results); break;
    default: lkr_product(&call, results);
  }
  // clang-format on
}

static int lkr_is_valid(const int32_t* code, int32_t input, double value) {
  const int32_t levels = code[LKR_LEVELS + input];
  return levels == 0 ? isfinite(value) : value >= 0 && value < levels && value == floor(value);
}

// Each output may be null. With an input that is not valid, or without room to work in, all
// results are NaN.
static void lkr_run(const int32_t* code, const double* numbers, double* work, const double* x,
                    double* mean, double* jacobian, double* sd) {
  const int32_t d = code[LKR_INPUTS], m = code[LKR_RESPONSES];
  const int wanted = LKR_MEAN | (jacobian ? LKR_JACOBIAN : 0) | (sd ? LKR_SD : 0);
  int is_valid = work != NULL;
  for (int32_t k = 0; k < d; ++k) is_valid = is_valid && lkr_is_valid(code, k, x[k]);
  if (is_valid) {
    for (int32_t k = 0; k < d + code[LKR_CONSTANTS]; ++k) work[k] = k < d ? x[k] : numbers[k];
    for (int32_t at = code[LKR_STEPS]; at < code[LKR_END]; at += LKR_STEP_SIZE) {
      const int32_t* step = code + at;
      if (!(step[1] & wanted)) continue;
      if (step[0] >= LKR_TREND) {
        lkr_run_routine(code, numbers, step, wanted, work);
      } else {
        work[step[2]] = lkr_operate(step[0], work[step[3]], work[step[4]], work[step[5]]);
      }
    }
  }
  const int32_t* slot = code + LKR_LEVELS + d;
  for (int32_t j = 0; mean && j < m; ++j) mean[j] = is_valid ? work[slot[j]] : NAN;
  for (int32_t j = 0; jacobian && j < m * d; ++j) jacobian[j] = is_valid ? work[slot[m + j]] : NAN;
  for (int32_t j = 0; sd && j < m; ++j) sd[j] = is_valid ? work[slot[m + m * d + j]] : NAN;
}
