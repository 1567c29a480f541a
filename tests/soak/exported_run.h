// The routine that exported C and FMUs hold, compiled as C.
#pragma once

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

void run_exported(const int32_t* code, const double* numbers, double* work, const double* x,
                  double* mean, double* jacobian, double* sd);

#ifdef __cplusplus
}
#endif
