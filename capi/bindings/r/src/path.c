#include "glue.h"

SEXP fit_path(SEXP options, SEXP x, SEXP y, SEXP cross_validate) {
  if (XLENGTH(y) != Rf_nrows(x)) Rf_error("x and y differ in their rows");
  count_memory((double)XLENGTH(x) * sizeof(double));
  SEXP handle = PROTECT(new_handle(PATH));
  lkr_path* path = NULL;
  const lkr_status status = (Rf_asLogical(cross_validate) ? lkr_path_cross_validate : lkr_path_fit)(
      address_of(options, OPTIONS), LKR_COL_MAJOR, Rf_nrows(x), Rf_ncols(x), REAL(x), 0, REAL(y),
      &path);
  fill_handle(handle, path, status);
  UNPROTECT(1);
  return handle;
}

static int64_t column_count(const lkr_path* path) {
  int64_t p = 0;
  check(lkr_path_shape(path, NULL, &p));
  return p;
}

static SEXP read_curve(const lkr_path* path, int64_t count) {
  SEXP curve = PROTECT(NAMED_LIST("lambda", "error", "standard_error"));
  check(lkr_path_curve(path, count, put_reals(curve, 0, count), put_reals(curve, 1, count),
                       put_reals(curve, 2, count), NULL));
  UNPROTECT(1);
  return curve;
}

static SEXP read_choice(const lkr_path* path) {
  SEXP choice = PROTECT(NAMED_LIST("lambda", "step"));
  check(lkr_path_choice(path, put_reals(choice, 0, 1), put_reals(choice, 1, 1)));
  UNPROTECT(1);
  return choice;
}

SEXP read_path(SEXP handle) {
  const lkr_path* path = address_of(handle, PATH);
  int64_t steps = 0, points = 0;
  lkr_stop stop = 0;
  check(lkr_path_shape(path, &steps, NULL));
  check(lkr_path_stop(path, &stop));
  check(lkr_path_curve(path, 0, NULL, NULL, NULL, &points));
  SEXP found = PROTECT(
      NAMED_LIST("lambda", "l1_norm", "entries", "drops", "set_aside", "stop", "curve", "choice"));
  PUT_REALS(found, 0, lkr_path_lambdas, path);
  PUT_REALS(found, 1, lkr_path_l1_norms, path);
  SEXP entries = put_vector(found, 2, VECSXP, steps);
  SEXP drops = put_vector(found, 3, VECSXP, steps);
  for (int64_t step = 0; step < steps; ++step) {
    PUT_INDICES(entries, step, lkr_path_entries, path, step);
    PUT_INDICES(drops, step, lkr_path_drops, path, step);
  }
  PUT_INDICES(found, 4, lkr_path_set_aside, path);
  put_text(found, 5, lkr_stop_name(stop));
  if (points > 0) {
    SET_VECTOR_ELT(found, 6, read_curve(path, points));
    SET_VECTOR_ELT(found, 7, read_choice(path));
  }
  UNPROTECT(1);
  return found;
}

/* These give a column for each place. Coefficients start with the intercept. */
SEXP path_coefficients(SEXP handle, SEXP position, SEXP places) {
  const lkr_path* path = address_of(handle, PATH);
  const int64_t p = column_count(path);
  SEXP found = PROTECT(Rf_allocMatrix(REALSXP, (int)p + 1, Rf_length(places)));
  for (R_xlen_t k = 0; k < XLENGTH(places); ++k) {
    double* column = REAL(found) + k * (p + 1);
    check(lkr_path_coefficients(path, Rf_asInteger(position), REAL(places)[k], p, column,
                                column + 1));
  }
  UNPROTECT(1);
  return found;
}

SEXP path_predict(SEXP path, SEXP position, SEXP places, SEXP x) {
  const int m = Rf_nrows(x);
  SEXP found = PROTECT(Rf_allocMatrix(REALSXP, m, Rf_length(places)));
  for (R_xlen_t k = 0; k < XLENGTH(places); ++k) {
    check(lkr_path_predict(address_of(path, PATH), Rf_asInteger(position), REAL(places)[k],
                           LKR_COL_MAJOR, m, Rf_ncols(x), REAL(x), 0, REAL(found) + k * m));
  }
  UNPROTECT(1);
  return found;
}

SEXP path_refit(SEXP handle, SEXP steps) {
  const lkr_path* path = address_of(handle, PATH);
  const int64_t p = column_count(path);
  SEXP found = PROTECT(Rf_allocMatrix(REALSXP, (int)p + 1, Rf_length(steps)));
  for (R_xlen_t k = 0; k < XLENGTH(steps); ++k) {
    double* column = REAL(found) + k * (p + 1);
    check(lkr_path_refit(path, INTEGER(steps)[k], p, column, column + 1, NULL));
  }
  UNPROTECT(1);
  return found;
}
