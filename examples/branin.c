/* Finds the minimum of Branin's function in few evaluations: a Latin hypercube to start from, then
 * one run at a time where a Kriging model expects the greatest improvement. */
#include <lassokrig/lassokrig.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { INPUTS = 2, FIRST_RUNS = 10, MOST_RUNS = 40 };

static const double PI = 3.14159265358979323846;

static double branin(const double* x) {
  const double valley = x[1] - 5.1 * x[0] * x[0] / (4 * PI * PI) + 5 * x[0] / PI - 6;
  return valley * valley + 10 * (1 - 1 / (8 * PI)) * cos(x[0]) + 10;
}

static void check(lkr_status status) {
  if (status == LKR_OK) return;
  fprintf(stderr, "%s\n", lkr_last_error());
  exit(EXIT_FAILURE);
}

static void suggest(const double* x, const double* y, int n, double* next) {
  lkr_options* options = NULL;
  lkr_model* model = NULL;
  lkr_result* result = NULL;
  int64_t entry = 0;
  check(lkr_model_fit(NULL, LKR_ROW_MAJOR, n, INPUTS, x, 0, y, &model));
  check(lkr_options_create(&options));
  check(lkr_options_set(options, "ranges", "x1=-5:10, x2=0:15"));
  check(lkr_analyse(options, model, "suggest", NULL, &result));
  check(lkr_result_find(result, "x", &entry));
  check(lkr_result_numbers(result, entry, LKR_ROW_MAJOR, INPUTS, next, NULL));
  lkr_result_free(result);
  lkr_options_free(options);
  lkr_model_free(model);
}

int main(void) {
  const double lower[INPUTS] = {-5, 0};
  const double upper[INPUTS] = {10, 15};
  const double minimum = 10 / (8 * PI);
  double x[MOST_RUNS * INPUTS];
  double y[MOST_RUNS];

  check(lkr_latin_hypercube(NULL, LKR_ROW_MAJOR, FIRST_RUNS, INPUTS, lower, upper, x));
  for (int n = 0; n < MOST_RUNS; ++n) {
    double* next = &x[n * INPUTS];
    if (n >= FIRST_RUNS) suggest(x, y, n, next);
    y[n] = branin(next);
    printf("run %2d: f(%8.4f, %7.4f) = %.5f\n", n + 1, next[0], next[1], y[n]);

    /* A real study does not know the minimum, and stops when the expected improvement is small. */
    if (y[n] - minimum < 1e-3) {
      printf("within 0.001 of the minimum, %.5f, after %d runs\n", minimum, n + 1);
      return EXIT_SUCCESS;
    }
  }
  fprintf(stderr, "the minimum, %.5f, was not found in %d runs\n", minimum, MOST_RUNS);
  return EXIT_FAILURE;
}
