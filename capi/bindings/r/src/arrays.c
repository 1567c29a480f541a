/* The analyses that the library offers on plain arrays alone. */
#include "glue.h"

static int64_t input_count(const lkr_model* model) {
  int64_t d = 0;
  check(lkr_model_shape(model, NULL, &d));
  return d;
}

SEXP sobol(SEXP options, SEXP handle) {
  const lkr_model* model = address_of(handle, MODEL);
  const int64_t d = input_count(model);
  SEXP found = PROTECT(NAMED_LIST("first", "total", "first_error", "total_error"));
  check(lkr_model_sobol(address_of(options, OPTIONS), model, d, put_reals(found, 0, d),
                        put_reals(found, 1, d), put_reals(found, 2, d), put_reals(found, 3, d)));
  UNPROTECT(1);
  return found;
}

SEXP sobol_group(SEXP options, SEXP model, SEXP group) {
  int64_t* inputs = (int64_t*)R_alloc(XLENGTH(group), sizeof(int64_t));
  for (R_xlen_t k = 0; k < XLENGTH(group); ++k) inputs[k] = INTEGER(group)[k] - 1;
  SEXP found = PROTECT(NAMED_LIST("closed", "total", "closed_error", "total_error"));
  check(lkr_model_sobol_group(address_of(options, OPTIONS), address_of(model, MODEL),
                              XLENGTH(group), inputs, put_reals(found, 0, 1),
                              put_reals(found, 1, 1), put_reals(found, 2, 1),
                              put_reals(found, 3, 1)));
  UNPROTECT(1);
  return found;
}

SEXP shapley(SEXP options, SEXP handle) {
  const lkr_model* model = address_of(handle, MODEL);
  const int64_t d = input_count(model);
  SEXP found = PROTECT(NAMED_LIST("effect", "error"));
  check(lkr_model_shapley(address_of(options, OPTIONS), model, d, put_reals(found, 0, d),
                          put_reals(found, 1, d)));
  UNPROTECT(1);
  return found;
}

SEXP effect_curve(SEXP handle, SEXP number) {
  const lkr_model* model = address_of(handle, MODEL);
  const int64_t input = Rf_asInteger(number) - 1;
  int64_t count = 0;
  int32_t is_joint = 0;
  check(lkr_model_effect_curve(model, input, 0, NULL, NULL, &count, NULL));
  SEXP found = PROTECT(NAMED_LIST("x", "mean", "is_joint"));
  check(lkr_model_effect_curve(model, input, count, put_reals(found, 0, count),
                               put_reals(found, 1, count), NULL, &is_joint));
  SET_VECTOR_ELT(found, 2, Rf_ScalarLogical(is_joint));
  UNPROTECT(1);
  return found;
}

SEXP design(SEXP options, SEXP rows, SEXP inputs) {
  SEXP x = PROTECT(Rf_allocMatrix(REALSXP, Rf_asInteger(rows), Rf_asInteger(inputs)));
  check(lkr_latin_hypercube(address_of(options, OPTIONS), LKR_COL_MAJOR, Rf_nrows(x), Rf_ncols(x),
                            NULL, NULL, REAL(x)));
  UNPROTECT(1);
  return x;
}

SEXP expected_improvement(SEXP options, SEXP model, SEXP x) {
  SEXP values = PROTECT(Rf_allocVector(REALSXP, Rf_nrows(x)));
  check(lkr_model_expected_improvement(address_of(options, OPTIONS), address_of(model, MODEL),
                                       LKR_COL_MAJOR, Rf_nrows(x), Rf_ncols(x), REAL(x), 0,
                                       REAL(values)));
  UNPROTECT(1);
  return values;
}
