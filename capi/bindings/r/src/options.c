#include "glue.h"

SEXP library_version(void) { return Rf_mkString(lkr_version()); }

SEXP option_table(void) {
  const char* (*const readers[])(int64_t) = {lkr_option_name,  lkr_option_type,  lkr_option_default,
                                             lkr_option_range, lkr_option_scope, lkr_option_help};
  SEXP table = PROTECT(NAMED_LIST("name", "type", "default", "range", "scope", "help"));
  for (R_xlen_t k = 0; k < XLENGTH(table); ++k) {
    SEXP column = put_vector(table, k, STRSXP, lkr_option_count());
    for (R_xlen_t i = 0; i < XLENGTH(column); ++i) SET_STRING_ELT(column, i, utf8(readers[k](i)));
  }
  UNPROTECT(1);
  return table;
}

/* One text is parsed as the tool would, unless it is in I(). */
static lkr_status set_option(lkr_options* options, const char* name, SEXP value) {
  if (Rf_isReal(value)) return lkr_options_set_reals(options, name, XLENGTH(value), REAL(value));
  if (XLENGTH(value) == 1 && !Rf_inherits(value, "AsIs")) {
    return lkr_options_set(options, name, text_at(value, 0));
  }
  return lkr_options_set_texts(options, name, XLENGTH(value), all_texts(value));
}

SEXP make_options(SEXP values, SEXP progress) {
  SEXP handle = PROTECT(new_handle(OPTIONS));
  SEXP names = PROTECT(Rf_getAttrib(values, R_NamesSymbol));
  lkr_options* options = NULL;
  const lkr_status status = lkr_options_create(&options);
  fill_handle(handle, options, status);
  watch(handle, progress);
  for (R_xlen_t k = 0; k < XLENGTH(values); ++k) {
    check(set_option(options, text_at(names, k), VECTOR_ELT(values, k)));
  }
  UNPROTECT(2);
  return handle;
}
