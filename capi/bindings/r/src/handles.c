/* The library's handles as external pointers, whose tag says what they hold. */
#include "glue.h"

static SEXP tag_of(Kind kind) {
  static const char* const names[KIND_COUNT] = {"lkr_options", "lkr_table", "lkr_model",
                                                "lkr_result", "lkr_path"};
  return Rf_install(names[kind]);
}

void free_handle(SEXP handle) {
  void* address = R_ExternalPtrAddr(handle);
  SEXP tag = R_ExternalPtrTag(handle);
  R_ClearExternalPtr(handle);
  if (tag == tag_of(OPTIONS)) lkr_options_free(address);
  if (tag == tag_of(TABLE)) lkr_table_free(address);
  if (tag == tag_of(MODEL)) lkr_model_free(address);
  if (tag == tag_of(RESULT)) lkr_result_free(address);
  if (tag == tag_of(PATH)) lkr_path_free(address);
}

SEXP new_handle(Kind kind) {
  SEXP handle = PROTECT(R_MakeExternalPtr(NULL, tag_of(kind), R_NilValue));
  R_RegisterCFinalizer(handle, free_handle);
  UNPROTECT(1);
  return handle;
}

void fill_handle(SEXP handle, void* address, lkr_status status) {
  R_SetExternalPtrAddr(handle, address);
  check(status);
}

/* A pointer that was serialized comes back as NULL. */
static int holds_address(SEXP handle) {
  return TYPEOF(handle) == EXTPTRSXP && R_ExternalPtrAddr(handle) != NULL;
}

SEXP is_live(SEXP handle) { return Rf_ScalarLogical(holds_address(handle)); }

void* address_of(SEXP handle, Kind kind) {
  if (Rf_isNull(handle)) return NULL;
  if (!holds_address(handle) || R_ExternalPtrTag(handle) != tag_of(kind)) {
    Rf_error("this object holds no %s", CHAR(PRINTNAME(tag_of(kind))));
  }
  return R_ExternalPtrAddr(handle);
}

void count_memory(double bytes) {
  static const double between_collections = 256e6;
  static double taken = 0;
  taken += bytes;
  if (taken < between_collections) return;
  taken = 0;
  R_gc();
  R_RunPendingFinalizers();
}
