/* The library's errors into R, and R's errors and interrupts around the library. */
#include <setjmp.h>

#include "glue.h"

/* Set only between a callback that R jumped out of and the end of the library's call. */
static SEXP held_jump = NULL;

static void raise_error(lkr_status status) {
  int64_t rows[16];
  int count = 0;
  for (; count < 16 && lkr_last_error_row(count) >= 0; ++count) {
    rows[count] = lkr_last_error_row(count);
  }
  SEXP failure = PROTECT(NAMED_LIST("status", "message", "column", "option", "rows"));
  put_text(failure, 0, lkr_status_name(status));
  put_text(failure, 1, lkr_last_error());
  put_text(failure, 2, lkr_last_error_column());
  put_text(failure, 3, lkr_last_error_option());
  put_indices(failure, 4, rows, count);
  SEXP package = PROTECT(R_FindNamespace(PROTECT(Rf_mkString("lassokrig"))));
  Rf_eval(PROTECT(Rf_lang2(Rf_install("raise_failure"), failure)), package);
  Rf_error("%s", lkr_status_name(status));
}

void check(lkr_status status) {
  if (held_jump != NULL) {
    SEXP jump = held_jump;
    held_jump = NULL;
    R_ContinueUnwind(jump);
  }
  if (status != LKR_OK) raise_error(status);
}

typedef struct {
  SEXP function;
  const char* stage;
  double fraction;
} Report;

static SEXP report_progress(void* data) {
  const Report* report = data;
  R_CheckUserInterrupt();
  if (Rf_isNull(report->function)) return R_NilValue;
  SEXP stage = PROTECT(Rf_ScalarString(utf8(report->stage)));
  SEXP fraction = PROTECT(Rf_ScalarReal(report->fraction));
  SEXP answer = Rf_eval(PROTECT(Rf_lang3(report->function, stage, fraction)), R_GlobalEnv);
  UNPROTECT(3);
  return answer;
}

static void come_back(void* place, Rboolean is_jumping) {
  if (is_jumping) longjmp(*(jmp_buf*)place, 1);
}

/* The library calls it only on R's own thread. */
static int32_t on_progress(void* user, const char* stage, double fraction) {
  if (held_jump != NULL) return 1;
  Report report = {CAR((SEXP)user), stage, fraction};
  jmp_buf here;
  if (setjmp(here) != 0) {
    held_jump = CDR((SEXP)user);
    return 1;
  }
  SEXP answer = R_UnwindProtect(report_progress, &report, come_back, &here, CDR((SEXP)user));
  return Rf_isLogical(answer) && XLENGTH(answer) == 1 && LOGICAL(answer)[0] == FALSE;
}

void watch(SEXP options, SEXP progress) {
  SEXP user = Rf_cons(progress, PROTECT(R_MakeUnwindCont()));
  R_SetExternalPtrProtected(options, user);
  UNPROTECT(1);
  check(lkr_options_set_progress(address_of(options, OPTIONS), on_progress, user));
}
