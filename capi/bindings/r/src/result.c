/* The calls that give a result, which R gets as a list of entries. */
#include "glue.h"

static SEXP read_entry(const lkr_result* result, int64_t index) {
  lkr_kind kind = 0;
  int64_t rank = 0, rows = 0, columns = 0, parts = 0;
  Buffer buffer = {0, NULL};
  check(lkr_result_entry(result, index, &kind, &rank, &rows, &columns, &parts));
  SEXP entry = PROTECT(NAMED_LIST("name", "value"));
  SEXP name = put_vector(entry, 0, STRSXP, parts);
  for (int64_t k = 0; k < parts; ++k) {
    SET_STRING_ELT(name, k, utf8(READ_TEXT(buffer, lkr_result_name, result, index, k)));
  }
  if (kind == LKR_KIND_TEXT) {
    SEXP texts = put_vector(entry, 1, STRSXP, rows);
    for (int64_t i = 0; i < rows; ++i) {
      SET_STRING_ELT(texts, i, utf8(READ_TEXT(buffer, lkr_result_text, result, index, i)));
    }
  } else {
    SEXP numbers = SET_VECTOR_ELT(entry, 1,
                                  rank == 2 ? Rf_allocMatrix(REALSXP, (int)rows, (int)columns)
                                            : Rf_allocVector(REALSXP, rows));
    check(lkr_result_numbers(result, index, LKR_COL_MAJOR, XLENGTH(numbers), REAL(numbers), NULL));
    if (kind == LKR_KIND_BOOLEAN) SET_VECTOR_ELT(entry, 1, Rf_coerceVector(numbers, LGLSXP));
  }
  UNPROTECT(1);
  return entry;
}

static SEXP read_and_free(SEXP handle) {
  const lkr_result* result = address_of(handle, RESULT);
  int64_t count = 0;
  check(lkr_result_count(result, &count));
  SEXP entries = PROTECT(Rf_allocVector(VECSXP, count));
  for (int64_t k = 0; k < count; ++k) SET_VECTOR_ELT(entries, k, read_entry(result, k));
  free_handle(handle);
  UNPROTECT(1);
  return entries;
}

SEXP analyse(SEXP options, SEXP model, SEXP name, SEXP table) {
  SEXP handle = PROTECT(new_handle(RESULT));
  lkr_result* result = NULL;
  const lkr_status status = lkr_analyse(address_of(options, OPTIONS), address_of(model, MODEL),
                                        text_at(name, 0), address_of(table, TABLE), &result);
  fill_handle(handle, result, status);
  SEXP entries = read_and_free(handle);
  UNPROTECT(1);
  return entries;
}

SEXP export_model(SEXP options, SEXP model, SEXP path) {
  SEXP handle = PROTECT(new_handle(RESULT));
  lkr_result* result = NULL;
  const lkr_status status = lkr_model_export(address_of(options, OPTIONS), address_of(model, MODEL),
                                             file_name(path), &result);
  fill_handle(handle, result, status);
  SEXP entries = read_and_free(handle);
  UNPROTECT(1);
  return entries;
}
