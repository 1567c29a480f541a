/* What the entry points share. The R code checks and coerces their arguments.
 *
 * R leaves a function by longjmp. So R owns all memory and every handle from the moment that they
 * are made, and a jump out of a callback waits until the library has returned. */
#ifndef LASSOKRIG_R_GLUE_H
#define LASSOKRIG_R_GLUE_H

#define R_NO_REMAP
#include <R.h>
#include <Rinternals.h>
#include <lassokrig/lassokrig.h>

/* ---- failures.c ---- */

/* Every status goes through this. It resumes a jump that a callback held up, or raises the error.
 */
void check(lkr_status status);

/* Has the options' calls look for Ctrl-C, and call the R function `progress` unless it is NULL. */
void watch(SEXP options, SEXP progress);

/* ---- handles.c ---- */

typedef enum { OPTIONS, TABLE, MODEL, RESULT, PATH, KIND_COUNT } Kind;

/* An empty handle, to be protected before the library makes what it will hold. */
SEXP new_handle(Kind kind);
void fill_handle(SEXP handle, void* address, lkr_status status);
void free_handle(SEXP handle);
void* address_of(SEXP handle, Kind kind); /* NULL for R's NULL */

/* R does not see the library's memory, so this collects garbage when much has been taken. */
void count_memory(double bytes);

/* ---- values.c ---- */

SEXP utf8(const char* text);
const char* text_at(SEXP texts, R_xlen_t index); /* NULL for NA */
const char** all_texts(SEXP texts);
const char* file_name(SEXP path);

/* These put a new vector into a list, and give its values. */
double* put_reals(SEXP list, R_xlen_t index, int64_t count);
SEXP put_vector(SEXP list, R_xlen_t index, SEXPTYPE type, int64_t count);
void put_text(SEXP list, R_xlen_t index, const char* text);

/* The library's indices as R's, which count from 1. */
void put_indices(SEXP list, R_xlen_t index, const int64_t* values, int64_t count);

#define NAMED_LIST(...) Rf_mkNamed(VECSXP, (const char*[]){__VA_ARGS__, ""})

/* Asks a function that ends in `capacity, text, length` for the length, and then for the text. */
typedef struct {
  int64_t length;
  char* text;
} Buffer;

#define READ_TEXT(buffer, function, ...)                    \
  (check(function(__VA_ARGS__, 0, NULL, &(buffer).length)), \
   (buffer).text = R_alloc((buffer).length + 1, 1),         \
   check(function(__VA_ARGS__, (buffer).length + 1, (buffer).text, NULL)), (buffer).text)

/* The same for `capacity, values, count`, into an item of a list. */
#define PUT_REALS(list, index, function, ...)                               \
  do {                                                                      \
    int64_t size = 0;                                                       \
    check(function(__VA_ARGS__, 0, NULL, &size));                           \
    check(function(__VA_ARGS__, size, put_reals(list, index, size), NULL)); \
  } while (0)

#define PUT_INDICES(list, index, function, ...)                 \
  do {                                                          \
    int64_t size = 0;                                           \
    check(function(__VA_ARGS__, 0, NULL, &size));               \
    int64_t* values = (int64_t*)R_alloc(size, sizeof(int64_t)); \
    check(function(__VA_ARGS__, size, values, NULL));           \
    put_indices(list, index, values, size);                     \
  } while (0)

/* ---- The entry points, each with its number of arguments ---- */

/* clang-format off */
#define ENTRY_POINTS(X) \
  X(is_live, 1) X(library_version, 0) X(option_table, 0) X(make_options, 2) X(make_table, 3) \
  X(analyse, 4) X(export_model, 3) X(fit_model, 2) X(extend_model, 3) X(one_response, 2) \
  X(with_threads, 2) X(load_model, 1) X(save_model, 2) X(model_from_bytes, 1) X(model_bytes, 1) \
  X(model_warnings, 1) X(model_summary, 1) X(model_report, 2) X(model_outliers, 1) \
  X(member_count, 1) X(read_member, 2) X(sobol, 2) X(sobol_group, 3) X(shapley, 2) \
  X(effect_curve, 2) X(design, 3) X(expected_improvement, 3) X(fit_path, 4) X(read_path, 1) \
  X(path_coefficients, 3) X(path_predict, 4) X(path_refit, 2)
/* clang-format on */

#define ARGUMENTS_0 void
#define ARGUMENTS_1 SEXP
#define ARGUMENTS_2 SEXP, SEXP
#define ARGUMENTS_3 SEXP, SEXP, SEXP
#define ARGUMENTS_4 SEXP, SEXP, SEXP, SEXP
#define DECLARE(name, count) SEXP name(ARGUMENTS_##count);
ENTRY_POINTS(DECLARE)

#endif
