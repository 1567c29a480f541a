#pragma once

#include "fmi2_types.h"
#include "resource.h"
#include "run.h"

// The value references count the inputs, then the means, and then the sds.
typedef struct {
  fmi2CallbackFunctions callbacks;
  char* name;
  void* resource;  // Two counts, so many numbers and start values, and the code.
  const double *numbers, *starts;
  const int32_t* code;
  size_t inputs, responses, variables;
  double *values, *jacobian, *moved, *work;
  int known;  // The outputs that have been worked out for the present inputs.
} lkr_instance;

static fmi2Status lkr_fail(fmi2Component c, const char* message) {
  const lkr_instance* fmu = (const lkr_instance*)c;
  if (fmu && fmu->callbacks.logger) {
    fmu->callbacks.logger(fmu->callbacks.componentEnvironment, fmu->name ? fmu->name : "",
                          fmi2Error, "logStatusError", "%s", message);
  }
  return fmi2Error;
}

static fmi2Status lkr_load(lkr_instance* fmu, const char* uri, const char* guid) {
  const uint32_t one = 1;
  if (*(const char*)&one != 1) return lkr_fail(fmu, "the model needs a little-endian processor");
  fmu->resource = uri && guid ? lkr_read_resource(uri, guid) : NULL;
  if (!fmu->resource) {
    return lkr_fail(fmu, "resources/model.bin cannot be read, or does not belong to this GUID");
  }
  const double* counts = (const double*)fmu->resource;
  fmu->numbers = counts + 2;
  fmu->starts = fmu->numbers + (size_t)counts[0];
  fmu->code = (const int32_t*)(fmu->starts + (size_t)counts[1]);
  const size_t d = fmu->inputs = (size_t)fmu->code[LKR_INPUTS];
  const size_t m = fmu->responses = (size_t)fmu->code[LKR_RESPONSES];
  fmu->variables = d + (fmu->code[LKR_OUTPUTS] & LKR_SD ? 2 * m : m);
  fmu->values =
      (double*)calloc(2 * (d + 2 * m) + m * d + (size_t)fmu->code[LKR_WORK], sizeof(double));
  if (!fmu->values) return lkr_fail(fmu, "there is not enough memory");
  fmu->moved = fmu->values + d + 2 * m;
  fmu->jacobian = fmu->moved + d + 2 * m;
  fmu->work = fmu->jacobian + m * d;
  return fmi2OK;
}

static void lkr_free(lkr_instance* fmu) {
  if (!fmu) return;
  free(fmu->values);
  free(fmu->resource);
  free(fmu->name);
  free(fmu);
}

static fmi2Status lkr_set_inputs(fmi2Component c, const void* inputs) {
  lkr_instance* fmu = (lkr_instance*)c;
  if (!fmu || !inputs) return fmi2Error;
  for (size_t k = 0; k < fmu->inputs; ++k) {
    if (!lkr_is_valid(fmu->code, (int32_t)k, ((const double*)inputs)[k]))
      return lkr_fail(c, "that is no state of this model");
  }
  memcpy(fmu->values, inputs, fmu->inputs * sizeof(double));
  fmu->known = 0;
  return fmi2OK;
}

static int lkr_is_input(const lkr_instance* fmu, size_t reference, int is_category) {
  return reference < fmu->inputs && (fmu->code[LKR_LEVELS + reference] > 0) == is_category;
}

static fmi2Status lkr_set_input(fmi2Component c, size_t reference, int is_category, double value) {
  lkr_instance* fmu = (lkr_instance*)c;
  if (!fmu || !lkr_is_input(fmu, reference, is_category)) {
    return lkr_fail(c, "no input of this type has that value reference");
  }
  if (!lkr_is_valid(fmu->code, (int32_t)reference, value)) {
    return lkr_fail(c, is_category ? "a category has no such item" : "an input is not finite");
  }
  if (fmu->values[reference] != value) fmu->known = 0;
  fmu->values[reference] = value;
  return fmi2OK;
}

static void lkr_work_out(lkr_instance* fmu, int wanted) {
  if ((fmu->known & wanted) == wanted) return;
  double* mean = fmu->values + fmu->inputs;
  lkr_run(fmu->code, fmu->numbers, fmu->work, fmu->values, mean,
          wanted & LKR_JACOBIAN ? fmu->jacobian : NULL,
          wanted & LKR_SD ? mean + fmu->responses : NULL);
  fmu->known |= wanted | LKR_MEAN;
}

// That of a mean is exact. That of an sd is a central difference over a small part of the span.
static double lkr_slope(lkr_instance* fmu, size_t output, size_t input) {
  const size_t d = fmu->inputs, m = fmu->responses;
  if (output < d + m) {
    lkr_work_out(fmu, LKR_JACOBIAN);
    return fmu->jacobian[(output - d) * d + input];
  }
  const double step = 1e-3 * fmu->numbers[input];
  double *x = fmu->moved, *above = x + d, *below = above + m;
  memcpy(x, fmu->values, d * sizeof(double));
  x[input] = fmu->values[input] + step;
  lkr_run(fmu->code, fmu->numbers, fmu->work, x, NULL, NULL, above);
  x[input] = fmu->values[input] - step;
  lkr_run(fmu->code, fmu->numbers, fmu->work, x, NULL, NULL, below);
  return (above[output - d - m] - below[output - d - m]) / (2 * step);
}
