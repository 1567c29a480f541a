/* What a model says of itself and of its members. */
#include <string.h>

#include "glue.h"

SEXP model_warnings(SEXP handle) {
  const lkr_model* model = address_of(handle, MODEL);
  Buffer buffer = {0, NULL};
  int64_t count = 0;
  check(lkr_model_warning_count(model, &count));
  SEXP texts = PROTECT(Rf_allocVector(STRSXP, count));
  for (int64_t i = 0; i < count; ++i) {
    SET_STRING_ELT(texts, i, utf8(READ_TEXT(buffer, lkr_model_warning, model, i)));
  }
  UNPROTECT(1);
  return texts;
}

SEXP model_summary(SEXP model) {
  Buffer buffer = {0, NULL};
  return Rf_ScalarString(utf8(READ_TEXT(buffer, lkr_model_summary, address_of(model, MODEL))));
}

SEXP model_report(SEXP options, SEXP model) {
  Buffer buffer = {0, NULL};
  return Rf_ScalarString(utf8(
      READ_TEXT(buffer, lkr_model_report, address_of(options, OPTIONS), address_of(model, MODEL))));
}

SEXP model_outliers(SEXP model) {
  SEXP found = PROTECT(Rf_allocVector(VECSXP, 1));
  PUT_INDICES(found, 0, lkr_model_outliers, address_of(model, MODEL));
  UNPROTECT(1);
  return VECTOR_ELT(found, 0);
}

SEXP member_count(SEXP model) {
  int64_t count = 0;
  check(lkr_model_member_count(address_of(model, MODEL), &count));
  return Rf_ScalarInteger((int)count);
}

static SEXP read_process(const lkr_model* model, int64_t member) {
  int64_t d = 0;
  check(lkr_model_shape(model, NULL, &d));
  SEXP found = PROTECT(NAMED_LIST("length_scales", "variance", "noise", "log_likelihood"));
  check(lkr_model_length_scales(model, member, d, put_reals(found, 0, d)));
  check(lkr_model_variance(model, member, put_reals(found, 1, 1)));
  check(lkr_model_noise(model, member, put_reals(found, 2, 1)));
  check(lkr_model_log_likelihood(model, member, put_reals(found, 3, 1)));
  UNPROTECT(1);
  return found;
}

SEXP read_member(SEXP handle, SEXP number) {
  const lkr_model* model = address_of(handle, MODEL);
  const int64_t member = Rf_asInteger(number) - 1;
  Buffer buffer = {0, NULL};
  SEXP found = PROTECT(
      NAMED_LIST("name", "weight", "formula", "coefficients", "terms", "kernel", "process"));
  put_text(found, 0, READ_TEXT(buffer, lkr_model_member_name, model, member));
  check(lkr_model_member_weight(model, member, put_reals(found, 1, 1)));
  put_text(found, 2, READ_TEXT(buffer, lkr_model_formula, model, member, 4));
  PUT_REALS(found, 3, lkr_model_coefficients, model, member);
  SEXP terms = put_vector(found, 4, STRSXP, XLENGTH(VECTOR_ELT(found, 3)));
  for (R_xlen_t k = 0; k < XLENGTH(terms); ++k) {
    SET_STRING_ELT(terms, k, utf8(READ_TEXT(buffer, lkr_model_term_name, model, member, k)));
  }
  const char* kernel = READ_TEXT(buffer, lkr_model_kernel, model, member);
  put_text(found, 5, kernel);
  if (strcmp(kernel, "none") != 0) SET_VECTOR_ELT(found, 6, read_process(model, member));
  UNPROTECT(1);
  return found;
}
