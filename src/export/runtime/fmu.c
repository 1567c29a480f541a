// FMI 2.0 for model exchange and co-simulation. The model has no state: its outputs follow from the
// present inputs, and are worked out when they are asked for. None of these functions calls
// another, since the loader might bind that name to another FMU's.
#include "instance.h"

const char* fmi2GetTypesPlatform(void) { return "default"; }
const char* fmi2GetVersion(void) { return "2.0"; }

void fmi2FreeInstance(fmi2Component c) { lkr_free((lkr_instance*)c); }

fmi2Status fmi2Reset(fmi2Component c) {
  return c ? lkr_set_inputs(c, ((lkr_instance*)c)->starts) : fmi2Error;
}

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources,
                              const fmi2CallbackFunctions* callbacks, fmi2Boolean is_visible,
                              fmi2Boolean logs) {
  (void)type, (void)is_visible, (void)logs;
  lkr_instance* fmu = (lkr_instance*)calloc(1, sizeof(lkr_instance));
  if (!fmu) return NULL;
  if (callbacks) memcpy(&fmu->callbacks, callbacks, sizeof *callbacks);
  fmu->name = name ? (char*)malloc(strlen(name) + 1) : NULL;
  if (fmu->name) memcpy(fmu->name, name, strlen(name) + 1);
  if (lkr_load(fmu, resources, guid) == fmi2OK && lkr_set_inputs(fmu, fmu->starts) == fmi2OK)
    return fmu;
  lkr_free(fmu);
  return NULL;
}

fmi2Status fmi2SetReal(fmi2Component c, const fmi2ValueReference references[], size_t n,
                       const fmi2Real values[]) {
  for (size_t i = 0; i < n; ++i) {
    if (lkr_set_input(c, references[i], 0, values[i]) != fmi2OK) return fmi2Error;
  }
  return fmi2OK;
}

fmi2Status fmi2SetInteger(fmi2Component c, const fmi2ValueReference references[], size_t n,
                          const fmi2Integer values[]) {
  for (size_t i = 0; i < n; ++i) {
    if (lkr_set_input(c, references[i], 1, values[i]) != fmi2OK) return fmi2Error;
  }
  return fmi2OK;
}

fmi2Status fmi2GetReal(fmi2Component c, const fmi2ValueReference references[], size_t n,
                       fmi2Real values[]) {
  lkr_instance* fmu = (lkr_instance*)c;
  if (!fmu) return fmi2Error;
  for (size_t i = 0; i < n; ++i) {
    const size_t at = references[i];
    if (at >= fmu->variables || lkr_is_input(fmu, at, 1)) {
      return lkr_fail(c, "no real variable has that value reference");
    }
    if (at >= fmu->inputs) lkr_work_out(fmu, at < fmu->inputs + fmu->responses ? LKR_MEAN : LKR_SD);
    values[i] = fmu->values[at];
    if (!isfinite(values[i])) return lkr_fail(c, "the inputs are too far from the model's runs");
  }
  return fmi2OK;
}

fmi2Status fmi2GetInteger(fmi2Component c, const fmi2ValueReference references[], size_t n,
                          fmi2Integer values[]) {
  const lkr_instance* fmu = (const lkr_instance*)c;
  if (!fmu) return fmi2Error;
  for (size_t i = 0; i < n; ++i) {
    if (!lkr_is_input(fmu, references[i], 1))
      return lkr_fail(c, "no category has that value reference");
    values[i] = (fmi2Integer)fmu->values[references[i]];
  }
  return fmi2OK;
}

fmi2Status fmi2GetDirectionalDerivative(fmi2Component c, const fmi2ValueReference outputs[],
                                        size_t output_count, const fmi2ValueReference inputs[],
                                        size_t input_count, const fmi2Real seed[],
                                        fmi2Real slopes[]) {
  lkr_instance* fmu = (lkr_instance*)c;
  if (!fmu) return fmi2Error;
  for (size_t j = 0; j < output_count; ++j) {
    slopes[j] = 0;
    for (size_t k = 0; k < input_count; ++k) {
      if (outputs[j] < fmu->inputs || outputs[j] >= fmu->variables ||
          !lkr_is_input(fmu, inputs[k], 0)) {
        return lkr_fail(c, "a derivative is that of an output by a real input");
      }
      if (seed[k] != 0) slopes[j] += seed[k] * lkr_slope(fmu, outputs[j], inputs[k]);
    }
    if (!isfinite(slopes[j])) return lkr_fail(c, "a derivative is not finite");
  }
  return fmi2OK;
}

// ---- A saved state is a copy of the inputs ----

fmi2Status fmi2SerializedFMUstateSize(fmi2Component c, fmi2FMUstate state, size_t* size) {
  (void)state;
  if (!c) return fmi2Error;
  *size = ((lkr_instance*)c)->inputs * sizeof(double);
  return fmi2OK;
}

static fmi2Status lkr_copy_state(fmi2Component c, const void* from, size_t size, fmi2FMUstate* to) {
  if (!c || !from || size == 0 || size != ((lkr_instance*)c)->inputs * sizeof(double)) {
    return lkr_fail(c, "that is no state of this model");
  }
  if (!*to) *to = malloc(size);
  if (!*to) return lkr_fail(c, "there is not enough memory");
  memcpy(*to, from, size);
  return fmi2OK;
}

fmi2Status fmi2GetFMUstate(fmi2Component c, fmi2FMUstate* state) {
  const lkr_instance* fmu = (const lkr_instance*)c;
  return fmu ? lkr_copy_state(c, fmu->values, fmu->inputs * sizeof(double), state) : fmi2Error;
}

fmi2Status fmi2SetFMUstate(fmi2Component c, fmi2FMUstate state) { return lkr_set_inputs(c, state); }

fmi2Status fmi2FreeFMUstate(fmi2Component c, fmi2FMUstate* state) {
  (void)c;
  if (!state) return fmi2OK;
  free(*state);
  *state = NULL;
  return fmi2OK;
}

fmi2Status fmi2SerializeFMUstate(fmi2Component c, fmi2FMUstate state, fmi2Byte bytes[],
                                 size_t size) {
  fmi2FMUstate to = bytes;
  return bytes ? lkr_copy_state(c, state, size, &to) : fmi2Error;
}

fmi2Status fmi2DeSerializeFMUstate(fmi2Component c, const fmi2Byte bytes[], size_t size,
                                   fmi2FMUstate* state) {
  *state = NULL;
  return lkr_copy_state(c, bytes, size, state);
}

// ---- It has no events ----

fmi2Status fmi2NewDiscreteStates(fmi2Component c, fmi2EventInfo* events) {
  (void)c;
  memset(events, 0, sizeof *events);
  return fmi2OK;
}

fmi2Status fmi2CompletedIntegratorStep(fmi2Component c, fmi2Boolean is_final,
                                       fmi2Boolean* has_event, fmi2Boolean* has_ended) {
  (void)c, (void)is_final;
  *has_event = *has_ended = 0;
  return fmi2OK;
}

// ---- The standard wants every function to be there, even with nothing to do ----

#ifdef _MSC_VER
#pragma warning(disable : 4100)
#else
#pragma GCC diagnostic ignored "-Wunused-parameter"
#endif

#define LKR_IDLE(name, ...) \
  fmi2Status name(__VA_ARGS__) { return fmi2OK; }
#define LKR_NO_SUCH(name, ...)                                                                     \
  fmi2Status name(fmi2Component c, const fmi2ValueReference references[], size_t n, __VA_ARGS__) { \
    return n == 0 ? fmi2OK : lkr_fail(c, "the model does not have what was asked for");            \
  }
#define LKR_NO_STATUS(name, type) \
  fmi2Status name(fmi2Component c, const fmi2StatusKind kind, type value[]) { return fmi2Discard; }

LKR_IDLE(fmi2SetDebugLogging, fmi2Component c, fmi2Boolean logs, size_t n, const fmi2String kinds[])
LKR_IDLE(fmi2SetupExperiment, fmi2Component c, fmi2Boolean has_tolerance, fmi2Real tolerance,
         fmi2Real start, fmi2Boolean has_stop, fmi2Real stop)
LKR_IDLE(fmi2EnterInitializationMode, fmi2Component c)
LKR_IDLE(fmi2ExitInitializationMode, fmi2Component c)
LKR_IDLE(fmi2Terminate, fmi2Component c)
LKR_IDLE(fmi2EnterEventMode, fmi2Component c)
LKR_IDLE(fmi2EnterContinuousTimeMode, fmi2Component c)
LKR_IDLE(fmi2SetTime, fmi2Component c, fmi2Real now)
LKR_IDLE(fmi2SetContinuousStates, fmi2Component c, const fmi2Real values[], size_t n)
LKR_IDLE(fmi2GetContinuousStates, fmi2Component c, fmi2Real values[], size_t n)
LKR_IDLE(fmi2GetNominalsOfContinuousStates, fmi2Component c, fmi2Real values[], size_t n)
LKR_IDLE(fmi2GetDerivatives, fmi2Component c, fmi2Real values[], size_t n)
LKR_IDLE(fmi2GetEventIndicators, fmi2Component c, fmi2Real values[], size_t n)
LKR_IDLE(fmi2DoStep, fmi2Component c, fmi2Real now, fmi2Real step, fmi2Boolean is_final)
LKR_IDLE(fmi2CancelStep, fmi2Component c)
LKR_NO_SUCH(fmi2GetBoolean, fmi2Boolean values[])
LKR_NO_SUCH(fmi2SetBoolean, const fmi2Boolean values[])
LKR_NO_SUCH(fmi2GetString, fmi2String values[])
LKR_NO_SUCH(fmi2SetString, const fmi2String values[])
LKR_NO_SUCH(fmi2SetRealInputDerivatives, const fmi2Integer orders[], const fmi2Real values[])
LKR_NO_SUCH(fmi2GetRealOutputDerivatives, const fmi2Integer orders[], fmi2Real values[])
LKR_NO_STATUS(fmi2GetStatus, fmi2Status)
LKR_NO_STATUS(fmi2GetRealStatus, fmi2Real)
LKR_NO_STATUS(fmi2GetIntegerStatus, fmi2Integer)
LKR_NO_STATUS(fmi2GetBooleanStatus, fmi2Boolean)
LKR_NO_STATUS(fmi2GetStringStatus, fmi2String)
