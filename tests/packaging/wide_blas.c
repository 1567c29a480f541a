/* Fits a model, and prints "fitted" or the error. */
#include <lassokrig/lassokrig.h>
#include <stdio.h>

int main(void) {
  const double x[12] = {0, 3, 1, 5, 2, 1, 3, 4, 4, 0, 5, 2};
  const double y[6] = {1, 3, 2, 5, 4, 7};
  lkr_model* model = NULL;
  const lkr_status status = lkr_model_fit(NULL, LKR_ROW_MAJOR, 6, 2, x, 0, y, &model);
  if (status == LKR_OK) {
    puts("fitted");
  } else {
    printf("%s: %s\n", lkr_status_name(status), lkr_last_error());
  }
  lkr_model_free(model);
  return 0;
}
