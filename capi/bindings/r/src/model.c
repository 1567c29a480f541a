/* Making and storing models. */
#include "glue.h"

static void keep_model(SEXP handle, lkr_model* model, lkr_status status) {
  int64_t bytes = 0;
  fill_handle(handle, model, status);
  check(lkr_model_memory(model, &bytes));
  count_memory((double)bytes);
}

#define RETURN_MODEL(function, ...)                      \
  SEXP handle = PROTECT(new_handle(MODEL));              \
  lkr_model* out = NULL;                                 \
  const lkr_status status = function(__VA_ARGS__, &out); \
  keep_model(handle, out, status);                       \
  UNPROTECT(1);                                          \
  return handle

SEXP fit_model(SEXP options, SEXP table) {
  RETURN_MODEL(lkr_model_fit_table, address_of(options, OPTIONS), address_of(table, TABLE));
}

SEXP extend_model(SEXP options, SEXP model, SEXP table) {
  RETURN_MODEL(lkr_model_extend_table, address_of(options, OPTIONS), address_of(model, MODEL),
               address_of(table, TABLE));
}

SEXP one_response(SEXP model, SEXP response) {
  RETURN_MODEL(lkr_model_response, address_of(model, MODEL), Rf_asInteger(response) - 1);
}

SEXP with_threads(SEXP model, SEXP threads) {
  RETURN_MODEL(lkr_model_with_threads, address_of(model, MODEL), Rf_asInteger(threads));
}

SEXP load_model(SEXP path) { RETURN_MODEL(lkr_model_load, file_name(path)); }

SEXP model_from_bytes(SEXP bytes) {
  RETURN_MODEL(lkr_model_load_buffer, XLENGTH(bytes), RAW(bytes));
}

SEXP save_model(SEXP model, SEXP path) {
  check(lkr_model_save(address_of(model, MODEL), file_name(path)));
  return R_NilValue;
}

SEXP model_bytes(SEXP handle) {
  const lkr_model* model = address_of(handle, MODEL);
  int64_t count = 0;
  check(lkr_model_save_buffer(model, 0, NULL, &count));
  SEXP bytes = PROTECT(Rf_allocVector(RAWSXP, count));
  check(lkr_model_save_buffer(model, count, RAW(bytes), NULL));
  UNPROTECT(1);
  return bytes;
}
