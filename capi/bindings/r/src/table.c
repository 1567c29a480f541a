#include "glue.h"

static lkr_status add_column(lkr_table* table, const char* name, SEXP column) {
  const int64_t n = XLENGTH(column);
  if (Rf_isReal(column)) {
    return lkr_table_add_numbers(table, &name, NULL, LKR_COL_MAJOR, n, 1, REAL(column), 0);
  }
  if (Rf_isString(column)) return lkr_table_add_texts(table, name, NULL, n, all_texts(column));
  const int* places = INTEGER(column);
  int64_t* codes = (int64_t*)R_alloc(n, sizeof(int64_t));
  for (int64_t i = 0; i < n; ++i) codes[i] = places[i] == NA_INTEGER ? -1 : places[i] - 1;
  SEXP levels = PROTECT(Rf_getAttrib(column, R_LevelsSymbol));
  const lkr_status status =
      lkr_table_add_levels(table, name, "category", n, codes, XLENGTH(levels), all_texts(levels));
  UNPROTECT(1);
  return status;
}

/* A column holds doubles, texts or a factor. A role is its name, a response and an input. */
SEXP make_table(SEXP rows, SEXP columns, SEXP roles) {
  count_memory(Rf_asReal(rows) * (double)XLENGTH(columns) * sizeof(double));
  SEXP handle = PROTECT(new_handle(TABLE));
  SEXP names = PROTECT(Rf_getAttrib(columns, R_NamesSymbol));
  SEXP owners = PROTECT(Rf_getAttrib(roles, R_NamesSymbol));
  lkr_table* table = NULL;
  const lkr_status status = lkr_table_create(Rf_asInteger(rows), &table);
  fill_handle(handle, table, status);
  for (R_xlen_t j = 0; j < XLENGTH(columns); ++j) {
    check(add_column(table, text_at(names, j), VECTOR_ELT(columns, j)));
  }
  for (R_xlen_t j = 0; j < XLENGTH(roles); ++j) {
    SEXP role = VECTOR_ELT(roles, j);
    check(lkr_table_set_role(table, text_at(owners, j), text_at(role, 0), text_at(role, 1),
                             text_at(role, 2)));
  }
  UNPROTECT(3);
  return handle;
}
