#include "exported_run.h"

#include "export/runtime/run.h"

void run_exported(const int32_t* code, const double* numbers, double* work, const double* x,
                  double* mean, double* jacobian, double* sd) {
  lkr_run(code, numbers, work, x, mean, jacobian, sd);
}
