#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

#include "glue.h"

#define REGISTER(name, count) {#name, (DL_FUNC)(void (*)(void))(name), count},

attribute_visible void R_init_lassokrig(DllInfo* library) {
  static const R_CallMethodDef entries[] = {ENTRY_POINTS(REGISTER){NULL, NULL, 0}};
  R_registerRoutines(library, NULL, entries, NULL, NULL);
  R_useDynamicSymbols(library, FALSE);
  R_forceSymbols(library, TRUE);
}
