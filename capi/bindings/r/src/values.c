/* Texts, numbers and indices between R and C. */
#include "glue.h"

SEXP utf8(const char* text) { return Rf_mkCharCE(text, CE_UTF8); }

const char* text_at(SEXP texts, R_xlen_t index) {
  SEXP text = STRING_ELT(texts, index);
  return text == NA_STRING ? NULL : Rf_translateCharUTF8(text);
}

const char** all_texts(SEXP texts) {
  const char** all = (const char**)R_alloc(XLENGTH(texts), sizeof(char*));
  for (R_xlen_t i = 0; i < XLENGTH(texts); ++i) all[i] = text_at(texts, i);
  return all;
}

const char* file_name(SEXP path) { return Rf_translateChar(STRING_ELT(path, 0)); }

SEXP put_vector(SEXP list, R_xlen_t index, SEXPTYPE type, int64_t count) {
  return SET_VECTOR_ELT(list, index, Rf_allocVector(type, count));
}

double* put_reals(SEXP list, R_xlen_t index, int64_t count) {
  return REAL(put_vector(list, index, REALSXP, count));
}

void put_text(SEXP list, R_xlen_t index, const char* text) {
  SEXP texts = put_vector(list, index, STRSXP, 1);
  SET_STRING_ELT(texts, 0, utf8(text));
}

void put_indices(SEXP list, R_xlen_t index, const int64_t* values, int64_t count) {
  int* indices = INTEGER(put_vector(list, index, INTSXP, count));
  for (int64_t i = 0; i < count; ++i) indices[i] = (int)values[i] + 1;
}
