// The types of FMI 2.0 on its platform "default", for the binary that the library carries. An FMU's
// sources take them from the importer's fmi2Functions.h instead.
#pragma once

#include <stddef.h>

typedef void *fmi2Component, *fmi2FMUstate;
typedef unsigned fmi2ValueReference;
typedef double fmi2Real;
typedef int fmi2Integer, fmi2Boolean, fmi2Type, fmi2StatusKind;
typedef char fmi2Byte;
typedef const char* fmi2String;
typedef enum { fmi2OK = 0, fmi2Discard = 2, fmi2Error = 3 } fmi2Status;

// Only the first and the last of these are used.
typedef struct {
  void (*logger)(void*, fmi2String, fmi2Status, fmi2String, fmi2String, ...);
  void (*others[3])(void);
  void* componentEnvironment;
} fmi2CallbackFunctions;

typedef struct {
  fmi2Boolean flags[5];
  fmi2Real nextEventTime;
} fmi2EventInfo;
