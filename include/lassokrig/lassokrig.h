/* lassokrig: Kriging surrogates with a selected trend, LARS paths and sparse polynomial chaos.
 *
 * This header is C99 and C++. Everything in it is there since version 1.0 unless it says otherwise.
 * These conventions hold for every function:
 *
 * Errors    A call that can fail returns an lkr_status, and lkr_last_error() then names the cause.
 *           On failure an out-handle is NULL and output arrays hold nothing of use. The library
 *           never prints, exits or aborts.
 * Pointers  None may be NULL unless its description says what NULL means. `options` may always be
 *           NULL, for the defaults. Inputs are neither written nor kept. Text is UTF-8.
 * Tables    `layout, n, d, x, ldx` is a table of n points by d inputs. Entry (i, j) is
 *           x[i*ldx + j] under LKR_ROW_MAJOR and x[i + j*ldx] under LKR_COL_MAJOR; ldx = 0 means
 *           packed. A table that a call fills is packed, in the same layout.
 * Lists     `capacity, values, count` returns a list whose length the call does not imply. *count
 *           gets the length (count may be NULL). With values NULL and capacity 0 nothing else
 *           happens. Any other capacity that is too small gives LKR_ERROR_CAPACITY.
 * Text      `capacity, text, length` works in the same way. *length leaves out the closing NUL,
 *           and capacity must have room for it.
 * Units     Values are in the units of the caller's inputs and response.
 * Indices   Arguments and results count from 0. Messages count rows and columns from 1.
 * Threads   Models, paths, bases and results never change, so any number of threads may use one at
 *           once. Threads may share options or a table as long as none changes it. Free a handle
 *           only when no call is using it. Handles are independent and are freed in any order.
 * Callbacks They get back the `user` pointer given with them, run on the calling thread (but see
 *           lkr_minimize), and must return normally: no exception, longjmp or panic. They must
 *           return on the thread that called them, so a host whose tasks move between threads pins
 *           the task during a call.
 *
 * What is marked "kept for compatibility" stays and keeps working. New code should use the way that
 * the mark names, which can do more.
 */
#ifndef LASSOKRIG_LASSOKRIG_H
#define LASSOKRIG_LASSOKRIG_H

#include <stdint.h>

#define LKR_VERSION_MAJOR 1
#define LKR_VERSION_MINOR 2
#define LKR_VERSION_PATCH 0

#if defined(__GNUC__)
#define LKR_API __attribute__((visibility("default")))
#else
#define LKR_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Types --------------------------------------------------------------------------------- */

/* A failure's number is never reused. Later versions may add numbers. */
typedef int32_t lkr_status;
#define LKR_OK 0
#define LKR_ERROR_ARGUMENT 1     /* a NULL pointer, or a wrong size, layout or index */
#define LKR_ERROR_OPTION 2       /* an unknown option, a bad value, or one that would be ignored */
#define LKR_ERROR_DATA 3         /* NaN, infinity, too few rows, repeats that disagree */
#define LKR_ERROR_NUMERICAL 4    /* the computation broke down or overflowed */
#define LKR_ERROR_MEMORY 5       /* an allocation failed */
#define LKR_ERROR_LIMIT 6        /* the work was refused because it is past a stated limit */
#define LKR_ERROR_IO 7           /* a file could not be read or written */
#define LKR_ERROR_FORMAT 8       /* not a model file, or a damaged one */
#define LKR_ERROR_VERSION 9      /* a model file from a later version of the library */
#define LKR_ERROR_CANCELLED 10   /* the progress callback asked to stop */
#define LKR_ERROR_CALLBACK 11    /* the caller's function failed */
#define LKR_ERROR_CAPACITY 12    /* the caller's array is too short */
#define LKR_ERROR_UNSUPPORTED 13 /* this model, path or basis does not have what was asked for */
#define LKR_ERROR_UNDEFINED 14   /* it has no value, as Sobol' indices of a flat response */
#define LKR_ERROR_INTERNAL 15    /* a fault in the library: please report it */

typedef int32_t lkr_layout;
#define LKR_ROW_MAJOR 101
#define LKR_COL_MAJOR 102

/* Why a path or a search ended. None of these is a failure. */
typedef int32_t lkr_stop;
#define LKR_STOP_CONVERGED 1  /* a path reached least squares; a search met its tolerance */
#define LKR_STOP_SATURATED 2  /* a path has as many independent columns as the rows allow */
#define LKR_STOP_STEP_LIMIT 3 /* max_steps, max_terms or max_evaluations was reached */
#define LKR_STOP_TIME_LIMIT 4 /* time_limit was reached */
#define LKR_STOP_STALLED 5    /* rounding error left no step that makes progress */

typedef struct lkr_options lkr_options;
typedef struct lkr_model lkr_model;
typedef struct lkr_path lkr_path;
typedef struct lkr_basis lkr_basis;
typedef struct lkr_table lkr_table;         /* since 1.2 */
typedef struct lkr_result lkr_result;       /* since 1.2 */
typedef struct lkr_evaluator lkr_evaluator; /* since 1.2 */
typedef struct lkr_learner lkr_learner;     /* since 1.2 */

/* Told the current stage (valid during the call) and the share of the work done, from 0 to 1.
 * Returns 0 to go on. Anything else ends the call with LKR_ERROR_CANCELLED. */
typedef int32_t (*lkr_progress_fn)(void* user, const char* stage, double fraction);

/* Sets *value to the function at x[d] and returns 0. NaN or +infinity marks a point to avoid.
 * Any other return ends the call with LKR_ERROR_CALLBACK. */
typedef int32_t (*lkr_objective_fn)(void* user, int64_t d, const double* x, double* value);

/* Fills values[p] with the p basis functions at x[d] and returns 0. Any other return, or a value
 * that is not finite, ends the call with LKR_ERROR_CALLBACK. */
typedef int32_t (*lkr_basis_fn)(void* user, int64_t d, const double* x, int64_t p, double* values);

/* ---- The library --------------------------------------------------------------------------- */

/* The message of the calling thread's last failure, or "". It is valid until that thread's next
 * failure. */
LKR_API const char* lkr_last_error(void);

/* Since 1.2. What that failure was about, for a program that words it in its own terms: the name
 * of a column and of an option, or "", valid as long as the message; and the rows of the caller's
 * table that it names (at most 16), by `index` from 0, with -1 after the last. */
LKR_API const char* lkr_last_error_column(void);
LKR_API const char* lkr_last_error_option(void);
LKR_API int64_t lkr_last_error_row(int64_t index);

/* These return text that lives as long as the library and is never NULL. */
LKR_API const char* lkr_version(void);                  /* of the library that runs: "1.2.0" */
LKR_API const char* lkr_blas_info(void);                /* the BLAS in use, and its CPU kernels */
LKR_API const char* lkr_simd_target(void);              /* the instructions in use: "AVX2" */
LKR_API const char* lkr_status_name(lkr_status status); /* "LKR_ERROR_DATA" */
LKR_API const char* lkr_stop_name(lkr_stop stop);       /* "converged", "step_limit" */

/* ---- Options ------------------------------------------------------------------------------- */

/* A setter checks the name and the value, and on failure leaves the options as they were. The
 * call that takes the options refuses any that it would ignore; `seed` and `threads` are accepted
 * everywhere. The options are listed by the functions below and in docs/reference/options.md.
 *
 * Kept for compatibility: `transform` (use `warp`), `goal` (use `objectives`), and `levels`,
 * `fidelity`, `gradients` and `failed_runs` (use the columns of an lkr_table). */
LKR_API lkr_status lkr_options_create(lkr_options** out);
LKR_API void lkr_options_free(lkr_options* options); /* NULL is allowed */

/* Sets any option from text. A list is separated by commas ("0.6,0.9"), and a name that holds a
 * comma is put in double quotes. The decimal mark is a point in every locale. */
LKR_API lkr_status lkr_options_set(lkr_options* options, const char* name, const char* value);

/* Typed setters. A yes-or-no option takes the integer 1 or 0; a list takes a single value too. */
LKR_API lkr_status lkr_options_set_integer(lkr_options* options, const char* name, int64_t value);
LKR_API lkr_status lkr_options_set_real(lkr_options* options, const char* name, double value);
LKR_API lkr_status lkr_options_set_reals(lkr_options* options, const char* name, int64_t count,
                                         const double* values);
LKR_API lkr_status lkr_options_set_texts(lkr_options* options, const char* name, int64_t count,
                                         const char* const* values);

/* Has long calls report their progress: once at the start, then up to about 50 times a second.
 * callback NULL removes it. A model does not keep it. */
LKR_API lkr_status lkr_options_set_progress(lkr_options* options, lkr_progress_fn callback,
                                            void* user);

/* Gives a fit its terms: the whole trend for method `universal`, and the candidates for `lasso`,
 * `pbk`, `pck` and `sparse`, which always add a constant. The options keep their own copy. basis
 * NULL removes it. */
LKR_API lkr_status lkr_options_set_basis(lkr_options* options, const lkr_basis* basis);

/* The option table. Text lives as long as the library; an index outside [0, count) gives NULL.
 * Look an option up by name: its index may change between versions.
 *   type   "choice", "boolean", "integer", "real", "reals", "text" or "texts"
 *   range  the allowed values, in words
 *   scope  what takes it, separated by spaces: the methods of lkr_model_fit by name, and "path",
 *          "path_cv", "basis", "minimize", "design", "extend", "validate", "sobol", "suggest" and,
 *          since 1.1, "probability". Since 1.2 there are more, most of them names of analyses. */
LKR_API int64_t lkr_option_count(void);
LKR_API const char* lkr_option_name(int64_t index);
LKR_API const char* lkr_option_type(int64_t index);
LKR_API const char* lkr_option_default(int64_t index);
LKR_API const char* lkr_option_range(int64_t index);
LKR_API const char* lkr_option_scope(int64_t index);
LKR_API const char* lkr_option_help(int64_t index);

/* ---- Models: fit and predict --------------------------------------------------------------- */

/* Fits a surrogate to the responses y[n] at the n points of x. */
LKR_API lkr_status lkr_model_fit(const lkr_options* options, lkr_layout layout, int64_t n,
                                 int64_t d, const double* x, int64_t ldx, const double* y,
                                 lkr_model** out);
LKR_API void lkr_model_free(lkr_model* model); /* NULL is allowed */

/* Fills mean[m], and sd[m] with the standard deviation of the underlying function, the trend's
 * uncertainty included. sd may be NULL, and then costs nothing. m may be 0. */
LKR_API lkr_status lkr_model_predict(const lkr_model* model, lkr_layout layout, int64_t m,
                                     int64_t d, const double* x, int64_t ldx, double* mean,
                                     double* sd);

/* The same, and sd_observed[m] for a new measurement, noise included. Either sd may be NULL. */
LKR_API lkr_status lkr_model_predict_observed(const lkr_model* model, lkr_layout layout, int64_t m,
                                              int64_t d, const double* x, int64_t ldx, double* mean,
                                              double* sd, double* sd_observed);

/* Since 1.1. Fills two m by k tables with the values that the function, and a new measurement, stay
 * below with each of probabilities[k]. Either may be NULL. Unlike mean +- 1.96 sd, the interval
 * from 0.025 to 0.975 follows a skewed response. */
LKR_API lkr_status lkr_model_predict_quantiles(const lkr_model* model, lkr_layout layout, int64_t m,
                                               int64_t d, const double* x, int64_t ldx, int64_t k,
                                               const double* probabilities, double* quantiles,
                                               double* observed);

/* Fills two m by d tables with the derivatives of mean and sd by each input. Either may be NULL.
 * At a kink (sd on a noise-free point, an exponential kernel on the data) that part counts as 0. */
LKR_API lkr_status lkr_model_predict_gradient(const lkr_model* model, lkr_layout layout, int64_t m,
                                              int64_t d, const double* x, int64_t ldx,
                                              double* mean_gradient, double* sd_gradient);

/* Fills mean[m], which may be NULL, and the symmetric covariance[m*m], whose diagonal is sd^2. */
LKR_API lkr_status lkr_model_predict_covariance(const lkr_model* model, lkr_layout layout,
                                                int64_t m, int64_t d, const double* x, int64_t ldx,
                                                double* mean, double* covariance);

/* Fills an m by `draws` table with sample paths, a column each, from the normal
 * distribution of lkr_model_predict_covariance. The same seed gives the same draws. */
LKR_API lkr_status lkr_model_sample(const lkr_model* model, lkr_layout layout, int64_t m, int64_t d,
                                    const double* x, int64_t ldx, int64_t seed, int64_t draws,
                                    double* samples);

/* A new model with m more rows. By default the terms, weights and parameters are kept, at O(n^2) a
 * row; the option `refit` estimates the parameters again, starting from the present ones. So,
 * with a warning, does a response that is beyond the reach of a member's logarithm. A model
 * fitted with a noise variance per row needs the option `noise` for the new rows. With
 * fidelity levels, they are of the best level, unless the option `fidelity` says otherwise (since
 * 1.2); the model is then fitted again.
 *
 * Since 1.2, the model predicts each new row before it takes it. If the rows belie its sd, or lie
 * far from its own, it gets a warning and becomes wary: it widens its sd, and is fitted again
 * whenever its rows have grown by an eighth. Setting `refit`, to yes or no, rules those fits out.
 * The option `max_rows` caps the rows. */
LKR_API lkr_status lkr_model_extend(const lkr_options* options, const lkr_model* model,
                                    lkr_layout layout, int64_t m, int64_t d, const double* x,
                                    int64_t ldx, const double* y, lkr_model** out);

/* A model predicts on as many threads as it was fitted with, and a loaded one on all CPUs. This
 * gives a second handle to it, at no cost in memory, that uses `threads` (0 = all CPUs). */
LKR_API lkr_status lkr_model_with_threads(const lkr_model* model, int64_t threads, lkr_model** out);

/* ---- Models: several responses ------------------------------------------------------------- */

/* Since 1.1. One model can hold r responses of the same runs. A few are each fitted by themselves.
 * Many related ones, such as a curve, are fitted through their principal components.
 *
 * The functions of this section take any model, and so do those that save it, set its threads, or
 * read its shape, inputs, levels, method, summary and warnings. All others are for one response,
 * and give LKR_ERROR_UNSUPPORTED for several: take one with lkr_model_response. Since 1.2, the
 * analysis "predict" gives the quantiles, gradients, covariance and sample paths of all at once. */

/* Like lkr_model_fit and lkr_model_extend, for the table y, which has a column for each response
 * (option `response_names`). The option `gradients` then has r*d values for each row. A response
 * that lacks some rows needs lkr_model_fit_table. */
LKR_API lkr_status lkr_model_fit_responses(const lkr_options* options, lkr_layout layout, int64_t n,
                                           int64_t d, const double* x, int64_t ldx, int64_t r,
                                           const double* y, int64_t ldy, lkr_model** out);
LKR_API lkr_status lkr_model_extend_responses(const lkr_options* options, const lkr_model* model,
                                              lkr_layout layout, int64_t m, int64_t d,
                                              const double* x, int64_t ldx, int64_t r,
                                              const double* y, int64_t ldy, lkr_model** out);

/* Like lkr_model_predict_observed. It fills m by r tables, and either sd may be NULL. */
LKR_API lkr_status lkr_model_predict_responses(const lkr_model* model, lkr_layout layout, int64_t m,
                                               int64_t d, const double* x, int64_t ldx, int64_t r,
                                               double* mean, double* sd, double* sd_observed);

/* Like lkr_model_validate. It fills two n by r tables and q2[r]; each may be NULL. A residual
 * is NaN where its response lacks the row. Kept for compatibility: use the analysis "validate". */
LKR_API lkr_status lkr_model_validate_responses(const lkr_options* options, const lkr_model* model,
                                                lkr_layout layout, int64_t n, int64_t r,
                                                double* residuals, double* sd, double* q2);

LKR_API lkr_status lkr_model_response_count(const lkr_model* model, int64_t* count);
LKR_API lkr_status lkr_model_response_name_at(const lkr_model* model, int64_t response,
                                              int64_t capacity, char* text, int64_t* length);

/* A new handle to a model of one response, which predicts what the whole model does for it. */
LKR_API lkr_status lkr_model_response(const lkr_model* model, int64_t response, lkr_model** out);

/* How many principal components the responses are sums of, or 0 if each was fitted by itself. A
 * response that is such a sum has no members, and cannot be extended without the others. */
LKR_API lkr_status lkr_model_component_count(const lkr_model* model, int64_t* count);

/* ---- Evaluators. Since 1.2 ----------------------------------------------------------------- */

/* An evaluator predicts at one point after another, for the inner loop of a solver. It has its own
 * work space, so each thread needs its own: a call that overlaps another is LKR_ERROR_ARGUMENT. It
 * keeps its model alive and does not copy it.
 *
 * responses[r] are the indices of those that it gives, in that order. With responses NULL and r = 0
 * it gives all. A large model that predicts from the nearest rows is LKR_ERROR_UNSUPPORTED. */
LKR_API lkr_status lkr_evaluator_create(const lkr_model* model, int64_t r, const int64_t* responses,
                                        lkr_evaluator** out);
LKR_API void lkr_evaluator_free(lkr_evaluator* evaluator); /* NULL is allowed */

/* The number of inputs and of responses. Either may be NULL. */
LKR_API lkr_status lkr_evaluator_shape(const lkr_evaluator* evaluator, int64_t* d, int64_t* r);

/* Predicts at the point x[d]. Unless it fails, it neither allocates nor locks. Each output may be
 * NULL, and then costs nothing.
 *   mean[r], sd[r], sd_observed[r]  as from lkr_model_predict_responses
 *   jacobian     an r by d table of the means' derivatives, which are 0 by a categorical input
 *   sd_bound[r]  never below sd. It costs O(n) where sd costs O(n^2), and may be far above it. */
LKR_API lkr_status lkr_evaluator_predict(lkr_evaluator* evaluator, lkr_layout layout, int64_t d,
                                         const double* x, int64_t r, double* mean, double* jacobian,
                                         double* sd, double* sd_observed, double* sd_bound);

/* ---- Models: save and load ----------------------------------------------------------------- */

/* A model file is JSON and holds the training data. Saving replaces the file whole or not at all.
 * A model on a callback basis cannot be saved, since no file can hold the caller's code: that is
 * LKR_ERROR_UNSUPPORTED, and nothing is written. */
LKR_API lkr_status lkr_model_save(const lkr_model* model, const char* path);
LKR_API lkr_status lkr_model_load(const char* path, lkr_model** out);

/* The file's bytes, as a list: there is no closing NUL. */
LKR_API lkr_status lkr_model_save_buffer(const lkr_model* model, int64_t capacity, void* bytes,
                                         int64_t* count);
LKR_API lkr_status lkr_model_load_buffer(int64_t count, const void* bytes, lkr_model** out);

/* Since 1.2. Writes the model as a file that works without the library: C99 if `path` ends in ".c",
 * an FMU for ".fmu", or a workbook of formulas for ".xlsx". The option `sd` adds the sd to the
 * first two. The file is replaced whole or not at all. A model that cannot stand alone is
 * LKR_ERROR_UNSUPPORTED, and one that is too large is LKR_ERROR_LIMIT. *out says what was written,
 * and out may be NULL. */
LKR_API lkr_status lkr_model_export(const lkr_options* options, const lkr_model* model,
                                    const char* path, lkr_result** out);

/* ---- Models: read -------------------------------------------------------------------------- */

/* The training table's n and d. Either may be NULL. With the option `fidelity` that table holds the
 * rows of the best level, and with outliers=drop those that were kept. The analysis "data" gives
 * the runs of every level. */
LKR_API lkr_status lkr_model_shape(const lkr_model* model, int64_t* n, int64_t* d);

/* Since 1.2. About how many bytes any model keeps alive, for a host that collects garbage. Models
 * that were made from one another may share some of them. */
LKR_API lkr_status lkr_model_memory(const lkr_model* model, int64_t* bytes);

/* Fills the n by d table x and y[n] with the training data. Either may be NULL.
 * Kept for compatibility: use the analysis "data". */
LKR_API lkr_status lkr_model_data(const lkr_model* model, lkr_layout layout, int64_t n, int64_t d,
                                  double* x, double* y);

/* Names come from the options `input_names` and `response_name`, or are x1, x2, ... and y.
 * lkr_model_response_name is kept for compatibility: use lkr_model_response_name_at. */
LKR_API lkr_status lkr_model_input_name(const lkr_model* model, int64_t input, int64_t capacity,
                                        char* text, int64_t* length);
LKR_API lkr_status lkr_model_response_name(const lkr_model* model, int64_t capacity, char* text,
                                           int64_t* length);
LKR_API lkr_status lkr_model_method(const lkr_model* model, int64_t capacity, char* text,
                                    int64_t* length);

/* Since 1.1. The levels of a categorical input (option `levels`); a numeric input has none. In
 * every table such an input holds a level's index, and any other value is LKR_ERROR_DATA. Its
 * derivatives are 0. A member's trend has a 0/1 variable for each level, named as in
 * "material=steel", and its length scale is the geometric mean of those of its levels. */
LKR_API lkr_status lkr_model_level_count(const lkr_model* model, int64_t input, int64_t* count);
LKR_API lkr_status lkr_model_level_name(const lkr_model* model, int64_t input, int64_t level,
                                        int64_t capacity, char* text, int64_t* length);

/* Since 1.1. How the model predicts: "exact", or "vecchia", from a low-rank fit to all rows, the
 * nearest rows, or both. With the nearest rows it can jump a little where those change, and its
 * mean costs as much as its sd. */
LKR_API lkr_status lkr_model_solver(const lkr_model* model, int64_t capacity, char* text,
                                    int64_t* length);

/* Some lines for a person to read. Their wording may change between versions. */
LKR_API lkr_status lkr_model_summary(const lkr_model* model, int64_t capacity, char* text,
                                     int64_t* length);

/* What the caller should know about the fit, a sentence each: a bound hit, an input ignored. */
LKR_API lkr_status lkr_model_warning_count(const lkr_model* model, int64_t* count);
LKR_API lkr_status lkr_model_warning(const lkr_model* model, int64_t index, int64_t capacity,
                                     char* text, int64_t* length);

/* Closed-form leave-one-out: residuals[n] is each response less its prediction from the other
 * rows, sd[n] is that residual's standard deviation, and *q2 is 1 - mean(residual^2) / var(y).
 * Each may be NULL. It is optimistic, since terms and parameters were chosen on all rows. A row
 * that the others cannot predict has residual NaN and sd infinity; *q2 is NaN for a flat y. With
 * fidelity levels, a cheap run at the same point is left out with the row. Rows that are the steps
 * of one run, and so differ in one input alone, are left out together. */
LKR_API lkr_status lkr_model_leave_one_out(const lkr_model* model, int64_t n, double* residuals,
                                           double* sd, double* q2);

/* The same figures from K-fold validation that repeats the whole fit, selection included, in each
 * fold (options `folds`, `fold_ids`). It costs K fits. A cluster of runs stays in one fold. On a
 * grid, with neither option set, each fold is a whole level of one input. */
LKR_API lkr_status lkr_model_validate(const lkr_options* options, const lkr_model* model, int64_t n,
                                      double* residuals, double* sd, double* q2);

/* ---- Models: read a member ----------------------------------------------------------------- */

/* A model is a weighted mean of members, heaviest first. Only `auto` gives more than one, so
 * member 0 is always the leading or only fit. A model that is put together from others has none: a
 * response of a reduced basis, or one that uses a cheaper fidelity level. */
LKR_API lkr_status lkr_model_member_count(const lkr_model* model, int64_t* count);
LKR_API lkr_status lkr_model_member_weight(const lkr_model* model, int64_t member, double* weight);

/* How the member's trend was chosen, in a few words. */
LKR_API lkr_status lkr_model_member_name(const lkr_model* model, int64_t member, int64_t capacity,
                                         char* text, int64_t* length);

/* A member may work on a learned logarithm of the response or an input (option `warp`).
 * These set *sign to 0 where it does not, and else to 1 or -1: the member then works on
 * log(sign * (value - shift)), which is continued as a straight line far outside the data. Its
 * formula, coefficients, variance and noise are those of the transformed response, and a length
 * scale is that of the transformed input. Predictions are always in the caller's units. */
LKR_API lkr_status lkr_model_response_transform(const lkr_model* model, int64_t member,
                                                int32_t* sign, double* shift);
LKR_API lkr_status lkr_model_input_transform(const lkr_model* model, int64_t member, int64_t input,
                                             int32_t* sign, double* shift);

/* The trend as a formula in the caller's units, such as "y = 1 + 2*x1 - x1*x2", with `digits`
 * significant digits (1 to 17). Where plain powers would cancel, it uses powers of (x - centre). */
LKR_API lkr_status lkr_model_formula(const lkr_model* model, int64_t member, int64_t digits,
                                     int64_t capacity, char* text, int64_t* length);

/* The trend's terms, multiplied out into plain powers of the caller's inputs: one coefficient and
 * one name ("1", "x1", "x1*x2^2") for each. */
LKR_API lkr_status lkr_model_coefficients(const lkr_model* model, int64_t member, int64_t capacity,
                                          double* values, int64_t* count);
LKR_API lkr_status lkr_model_term_name(const lkr_model* model, int64_t member, int64_t term,
                                       int64_t capacity, char* text, int64_t* length);

/* The trend as it was selected and fitted: a new handle to its basis functions, which are
 * polynomials of centred and scaled inputs, and a coefficient for each. For `sparse` these are the
 * chaos coefficients. */
LKR_API lkr_status lkr_model_basis(const lkr_model* model, int64_t member, lkr_basis** out);
LKR_API lkr_status lkr_model_basis_coefficients(const lkr_model* model, int64_t member,
                                                int64_t capacity, double* values, int64_t* count);

/* A new handle to the path and error curve behind the choice of terms. Its columns are the
 * candidates that entered. LKR_ERROR_UNSUPPORTED where no path chose the trend. */
LKR_API lkr_status lkr_model_path(const lkr_model* model, int64_t member, lkr_path** out);

/* The kernel's name, or "none" for `sparse`, which has no Gaussian process: the functions from
 * here to the end of the section then give LKR_ERROR_UNSUPPORTED. */
LKR_API lkr_status lkr_model_kernel(const lkr_model* model, int64_t member, int64_t capacity,
                                    char* text, int64_t* length);

/* Fills length_scales[d], each along its own input. An input that was ignored has infinity. */
LKR_API lkr_status lkr_model_length_scales(const lkr_model* model, int64_t member, int64_t d,
                                           double* length_scales);

/* Since 1.1. Fills the symmetric metric[d*d]. The kernel sees two points whose inputs, or their
 * logarithms, differ by h at the squared distance h' metric h. Its diagonal is 1 / length scale^2,
 * and the rest is 0 unless it was learned (option `metric`). With categories, d counts the
 * variables of the member's basis. */
LKR_API lkr_status lkr_model_metric(const lkr_model* model, int64_t member, int64_t d,
                                    double* metric);

/* The process variance; the noise variance (the mean, where rows have their own); and the jitter,
 * the share of the process variance that was added to the diagonal so that it can be factorised. */
LKR_API lkr_status lkr_model_variance(const lkr_model* model, int64_t member, double* variance);
LKR_API lkr_status lkr_model_noise(const lkr_model* model, int64_t member, double* noise);
LKR_API lkr_status lkr_model_jitter(const lkr_model* model, int64_t member, double* jitter);

/* The log-likelihood at the fitted parameters: restricted under `reml`, without the prior. */
LKR_API lkr_status lkr_model_log_likelihood(const lkr_model* model, int64_t member, double* value);

/* The same at length_scales[d], `variance` and the noise variance `noise`. Where rows have their
 * own noise, these are scaled to have that mean. gradient[d + 2], which may be NULL, gets the
 * derivatives by each length scale, by the variance and by the noise. */
LKR_API lkr_status lkr_model_log_likelihood_at(const lkr_model* model, int64_t member, int64_t d,
                                               const double* length_scales, double variance,
                                               double noise, double* value, double* gradient);

/* How often the fit evaluated a likelihood for this member, on all rows or on a subsample. */
LKR_API lkr_status lkr_model_evaluation_count(const lkr_model* model, int64_t member,
                                              int64_t* count);

/* ---- Sensitivity --------------------------------------------------------------------------- */

/* These describe the model's mean under independent inputs. Their distributions are those of the
 * option `distributions`, or else those the model was fitted with, or else uniform over the data's
 * range. For a `sparse` model under its own distributions they come exactly from its coefficients,
 * with errors of 0. Otherwise they are Monte Carlo estimates (options `samples`, `seed`) with
 * standard errors. Any output may be NULL. A flat model's indices are LKR_ERROR_UNDEFINED. */
LKR_API lkr_status lkr_model_moments(const lkr_options* options, const lkr_model* model,
                                     double* mean, double* variance, double* mean_error,
                                     double* variance_error);

/* First-order and total Sobol' indices. Each array has d entries. */
LKR_API lkr_status lkr_model_sobol(const lkr_options* options, const lkr_model* model, int64_t d,
                                   double* first, double* total, double* first_error,
                                   double* total_error);

/* For the group inputs[size]: the share of the variance due to these inputs alone, with their
 * interactions among themselves (*closed), and the share in which any of them has a part. */
LKR_API lkr_status lkr_model_sobol_group(const lkr_options* options, const lkr_model* model,
                                         int64_t size, const int64_t* inputs, double* closed,
                                         double* total, double* closed_error, double* total_error);

/* ---- Leading directions. Since 1.1 --------------------------------------------------------- */

/* The leading directions of the model's mean: one or two combinations of the inputs that
 * it is mostly a function of, or none where the runs support no such claim. */
LKR_API lkr_status lkr_model_direction_count(const lkr_model* model, int64_t* count);

/* A direction is the sum of weights[j] times input j. Where logarithmic[j] is 1, the input's
 * logarithm takes its place. Both have d entries. *share is the direction's part of the mean's
 * slopes. Any output may be NULL. */
LKR_API lkr_status lkr_model_direction(const lkr_model* model, int64_t index, int64_t d,
                                       double* weights, int32_t* logarithmic, double* share);

/* The same for a person to read, as in "load*span^3/depth^2". */
LKR_API lkr_status lkr_model_direction_text(const lkr_model* model, int64_t index, int64_t capacity,
                                            char* text, int64_t* length);

/* ---- Choosing where to run ----------------------------------------------------------------- */

/* Fills the n by d table x with a maximin Latin hypercube in the box lower[d], upper[d] (option
 * `seed`). With both NULL the box is [0, 1]^d. */
LKR_API lkr_status lkr_latin_hypercube(const lkr_options* options, lkr_layout layout, int64_t n,
                                       int64_t d, const double* lower, const double* upper,
                                       double* x);

/* Fills improvement[m] with the expected improvement on the best response so far, which for a
 * noisy model is its best mean at a training point (options `goal`, `target`). */
LKR_API lkr_status lkr_model_expected_improvement(const lkr_options* options,
                                                  const lkr_model* model, lkr_layout layout,
                                                  int64_t m, int64_t d, const double* x,
                                                  int64_t ldx, double* improvement);

/* Fills x[d] with the point of the box lower[d], upper[d] where the option `criterion` is largest,
 * and *value, which may be NULL, with the criterion there. With both bounds NULL the box is the
 * data's range. Kept for compatibility: use the analysis "suggest". */
LKR_API lkr_status lkr_model_suggest(const lkr_options* options, const lkr_model* model, int64_t d,
                                     const double* lower, const double* upper, double* x,
                                     double* value);

/* Minimises the caller's function over the box lower[d], upper[d] by differential evolution, and
 * fills x[d] with the best point. value, evaluations and stop may be NULL. The function runs on
 * the calling thread alone unless the option `threads` has been set; it must then be thread-safe.
 * The result does not depend on the number of threads. */
LKR_API lkr_status lkr_minimize(const lkr_options* options, lkr_objective_fn objective, void* user,
                                int64_t d, const double* lower, const double* upper, double* x,
                                double* value, int64_t* evaluations, lkr_stop* stop);

/* ---- How far to trust a model -------------------------------------------------------------- */

/* The rows whose response the other rows contradict, as a list in rising order. A warning names
 * them too. Since 1.1. */
LKR_API lkr_status lkr_model_outliers(const lkr_model* model, int64_t capacity, int64_t* values,
                                      int64_t* count);

/* Fills distance[m] with each point's distance from the nearest run: 0 on a run, and 1 at the
 * distance within which nine runs in ten have a neighbour. Above about 2 the model extrapolates.
 * Inputs are measured by their ranges, and a point that breaks a relation between the inputs is
 * far away even inside those ranges. m may be 0. Since 1.1. */
LKR_API lkr_status lkr_model_distance(const lkr_model* model, lkr_layout layout, int64_t m,
                                      int64_t d, const double* x, int64_t ldx, double* distance);

/* The warning that names how the inputs depend on each other in the runs, or "" if they do not.
 * Since 1.1. */
LKR_API lkr_status lkr_model_dependence(const lkr_model* model, int64_t capacity, char* text,
                                        int64_t* length);

/* The report: one HTML page that needs no other file. It takes the options of lkr_model_shapley.
 * The model may have several responses. It keeps its last page, so asking for the length first
 * costs nothing. Since 1.1. */
LKR_API lkr_status lkr_model_report(const lkr_options* options, const lkr_model* model,
                                    int64_t capacity, char* text, int64_t* length);

/* ---- Sensitivity to inputs that depend on each other --------------------------------------- */

/* Shapley effects: shares of the variance that sum to 1, with interactions and dependence divided
 * evenly among the inputs. Each array has d entries and may be NULL. The options are those of
 * lkr_model_sobol. Since 1.1. */
LKR_API lkr_status lkr_model_shapley(const lkr_options* options, const lkr_model* model, int64_t d,
                                     double* effects, double* errors);

/* Sets *from_runs to 1 if lkr_model_shapley and lkr_model_report vary the inputs together as the
 * runs do, and to 0 if they vary them independently. By default that is 1 where the inputs depend
 * on each other and have no `distributions`. Moments and Sobol' indices follow the runs only if
 * the option `sample_from` is set to runs. Since 1.1. */
LKR_API lkr_status lkr_model_samples_runs(const lkr_options* options, const lkr_model* model,
                                          int32_t* from_runs);

/* What an input does to the mean where the runs are: the points of a line, as two lists of one
 * length, of which either may be NULL. The line is the input's accumulated local effect. If other
 * inputs all but determine this one, it is instead the mean prediction at each value, which holds
 * their effects too. *is_joint, which may be NULL, is then 1. A categorical input has a point for
 * each level, with its index as x. Since 1.1. */
LKR_API lkr_status lkr_model_effect_curve(const lkr_model* model, int64_t input, int64_t capacity,
                                          double* x, double* mean, int64_t* count,
                                          int32_t* is_joint);

/* ---- Studies. Since 1.1 -------------------------------------------------------------------- */

/* lkr_latin_hypercube also takes the options `ranges` (in place of lower and upper, an item for
 * each input), `constraints` and `existing_runs`. With any of them, values are rounded to about a
 * millionth of their range. An input that lists words gets each word's place in its list, from 0.
 *
 * lkr_model_suggest, lkr_model_expected_improvement and the functions below take a model of several
 * responses, with the option `response`, or since 1.2 `objectives`.
 *
 * The functions of this section are kept for compatibility: use the analyses "suggest" and
 * "probability". */

typedef struct lkr_advice lkr_advice;

/* Chooses m runs (1 to 1000) that can be made side by side, and says how the study stands. An
 * input's range is the first that is given of: the option `ranges`; lower[d] and upper[d], which
 * may both be NULL; the `ranges` of the fit; and the data's range, or for criterion `boundary` that
 * of the input's distribution. Runs meet the option `constraints`, and keep away from
 * `pending_runs` and from the model's failed runs. LKR_ERROR_UNDEFINED if no such point is found.
 */
LKR_API lkr_status lkr_model_advise(const lkr_options* options, const lkr_model* model, int64_t m,
                                    int64_t d, const double* lower, const double* upper,
                                    lkr_advice** out);
LKR_API void lkr_advice_free(lkr_advice* advice); /* NULL is allowed */

/* Fills the m by d table x with the runs, and values[m] with the criterion at each, given the runs
 * before it. exploring[m] gets 1 for a run that was chosen to test the model and not by the
 * criterion, and else 0. The m by d table `bounds` gets -1 where an input is on its lower bound, 1
 * where it is on its upper one, and else 0. Each of the four may be NULL. */
LKR_API lkr_status lkr_advice_runs(const lkr_advice* advice, lkr_layout layout, int64_t m,
                                   int64_t d, double* x, double* values, int32_t* exploring,
                                   int32_t* bounds);

/* Sets *response to the index of the response that the advice is about. */
LKR_API lkr_status lkr_advice_response(const lkr_advice* advice, int64_t* response);

/* The best training row within the ranges and the constraints on inputs; for a noisy model, that
 * with the best mean. *feasible is 0 if no row keeps the limits on responses, and the row is then
 * the one that comes nearest. Either may be NULL. LKR_ERROR_UNDEFINED if no row is within the
 * ranges, or the criterion is not `improvement`. */
LKR_API lkr_status lkr_advice_best_run(const lkr_advice* advice, int64_t* row, int32_t* feasible);

/* Fills x[d] with the point of the best mean, among those where each limit on a response is kept by
 * one sd. *mean and *sd are the prediction there, and *chance is the probability that a run there
 * succeeds and keeps the limits. Each may be NULL. LKR_ERROR_UNDEFINED if the criterion is not
 * `improvement`, or there are several objectives. */
LKR_API lkr_status lkr_advice_optimum(const lkr_advice* advice, int64_t d, double* x, double* mean,
                                      double* sd, double* chance);

/* Sets *converged to 1 if the model expects nothing from more runs, and else to 0. For
 * `improvement`, the latest runs gained less than the option `least_gain` and no run promises that
 * much, which does not show that the optimum is global; for `boundary`, less than a tenth of the
 * probability is in doubt. It is always 0 for `sd`, and for `improvement` with a `target`. */
LKR_API lkr_status lkr_advice_converged(const lkr_advice* advice, int32_t* converged);

/* What the caller should know, in sentences: a run on a bound, no feasible run yet, convergence. */
LKR_API lkr_status lkr_advice_note_count(const lkr_advice* advice, int64_t* count);
LKR_API lkr_status lkr_advice_note(const lkr_advice* advice, int64_t index, int64_t capacity,
                                   char* text, int64_t* length);

/* The probability that the response, without its noise, is `below` or `above` a limit (options),
 * when the inputs are independent with the `distributions` described under Sensitivity. The levels
 * of a categorical input are equally likely. *probability is by the model's mean, and 0 if it is
 * less than about 1e-13. *lower and *upper are by the mean moved 1.96 sd either way, and allow for
 * the sampling error too. *error is the standard error from sampling alone. *outside is the share
 * of the rarer side of the limit that lies beyond the range of the runs, where the model
 * extrapolates. Each output may be NULL. */
LKR_API lkr_status lkr_model_probability(const lkr_options* options, const lkr_model* model,
                                         double* probability, double* lower, double* upper,
                                         double* error, double* outside);

/* ---- Tables of named columns. Since 1.2 ---------------------------------------------------- */

/* A table has n rows, and columns with names that differ and are not empty. It keeps its own copy
 * of them. A call that fails leaves it as it was. Each column has a role, where NULL is "auto":
 *   "auto"      a category if it holds words, and else an input. A word among numbers is an
 *               error, and so is another word in every row.
 *   "input"     a number that the response depends on
 *   "category"  an input with levels; each number or text that it holds is one
 *   "response"  a row that lacks all responses is a failed run
 *   "noise"     the noise variance of a response
 *   "gradient"  the derivative of a response by an input
 *   "fidelity"  the source of the row, as a number that is larger for a better one
 *   "fold"      rows that are equal here are left out together
 *   "ignored"   it is not read */
LKR_API lkr_status lkr_table_create(int64_t n, lkr_table** out);
LKR_API void lkr_table_free(lkr_table* table); /* NULL is allowed */

/* Adds the d columns of x, called names[d]. NaN is a missing value. */
LKR_API lkr_status lkr_table_add_numbers(lkr_table* table, const char* const* names,
                                         const char* role, lkr_layout layout, int64_t n, int64_t d,
                                         const double* x, int64_t ldx);

/* Adds a column of texts[n]. NULL or "" is a missing value. As levels they are sorted: those that
 * are numbers by value, and then the others. */
LKR_API lkr_status lkr_table_add_texts(lkr_table* table, const char* name, const char* role,
                                       int64_t n, const char* const* texts);

/* Adds a column of texts whose row i is levels[codes[i]], or missing for a code of -1. The k levels
 * differ. They keep their order, and need not all occur. */
LKR_API lkr_status lkr_table_add_levels(lkr_table* table, const char* name, const char* role,
                                        int64_t n, const int64_t* codes, int64_t k,
                                        const char* const* levels);

/* Changes a column's role. A noise and a gradient are of `response`, and a gradient is by `input`.
 * Either may be NULL if there is only one. For a response, `response` may give it another name than
 * the column's. Other roles take NULL for both. */
LKR_API lkr_status lkr_table_set_role(lkr_table* table, const char* name, const char* role,
                                      const char* response, const char* input);

/* Like lkr_model_fit_responses. The model takes the columns' names. The options `response_name` and
 * `response_names` choose the responses, where no column has that role. */
LKR_API lkr_status lkr_model_fit_table(const lkr_options* options, const lkr_table* table,
                                       lkr_model** out);

/* Like lkr_model_extend_responses. The model's inputs and responses are found by name, in any
 * order, and levels by their names. The analysis "predict" reads a table in the same way. */
LKR_API lkr_status lkr_model_extend_table(const lkr_options* options, const lkr_model* model,
                                          const lkr_table* table, lkr_model** out);

/* ---- Learners: a model that grows in place. Since 1.2 -------------------------------------- */

/* A learner holds the latest of a series of models. It is the one handle that threads may use while
 * others change it. It starts as `model`, made wary (see lkr_model_extend), so that its sd can
 * decide when to run the simulator. It takes the options `max_rows`, `max_memory`, `seed` and
 * `threads`. */
LKR_API lkr_status lkr_learner_create(const lkr_options* options, const lkr_model* model,
                                      lkr_learner** out);
LKR_API void lkr_learner_free(lkr_learner* learner); /* NULL is allowed */

/* Like lkr_model_extend_responses and lkr_model_extend_table, in place. Where those would ask for
 * the option `refit`, these set it. Calls take turns, so a callback must not add to the learner
 * that called it. A call that fails leaves the learner as it was. */
LKR_API lkr_status lkr_learner_add(const lkr_options* options, lkr_learner* learner,
                                   lkr_layout layout, int64_t m, int64_t d, const double* x,
                                   int64_t ldx, int64_t r, const double* y, int64_t ldy);
LKR_API lkr_status lkr_learner_add_table(const lkr_options* options, lkr_learner* learner,
                                         const lkr_table* table);

/* A new handle to the latest model, which later runs do not change. It copies no factor. Save it to
 * save the learner: one that is made of the loaded model goes on where this one was. */
LKR_API lkr_status lkr_learner_model(const lkr_learner* learner, lkr_model** out);

/* Moves an evaluator on to the learner's latest model, which must have its inputs and responses.
 * If it has that one already, this neither allocates nor locks. It never waits for a run that is
 * being added. A call that fails leaves the evaluator with the model that it had. */
LKR_API lkr_status lkr_evaluator_follow(lkr_evaluator* evaluator, const lkr_learner* learner);

/* ---- Analyses and their results. Since 1.2 ------------------------------------------------- */

/* Runs the analysis called `name`. docs/reference/analyses.md lists them, with the options, model
 * and table that each takes and the entries that it gives. Pass NULL for what it does not take. */
LKR_API lkr_status lkr_analyse(const lkr_options* options, const lkr_model* model, const char* name,
                               const lkr_table* table, lkr_result** out);
LKR_API void lkr_result_free(lkr_result* result); /* NULL is allowed */

/* A result is a list of entries. An entry's name has parts, which nest, and are joined by dots:
 * "parameters.a.mean". Later versions may add entries, so find one by its name. A name that the
 * result lacks is LKR_ERROR_UNSUPPORTED. */
LKR_API lkr_status lkr_result_count(const lkr_result* result, int64_t* count);
LKR_API lkr_status lkr_result_find(const lkr_result* result, const char* name, int64_t* index);

typedef int32_t lkr_kind;
#define LKR_KIND_REAL 1
#define LKR_KIND_INTEGER 2
#define LKR_KIND_BOOLEAN 3
#define LKR_KIND_TEXT 4

/* What an entry holds. *rank is 0 for one value, 1 for a list of *rows values, and 2 for a table of
 * reals. *parts counts those of its name. Each output may be NULL. */
LKR_API lkr_status lkr_result_entry(const lkr_result* result, int64_t index, lkr_kind* kind,
                                    int64_t* rank, int64_t* rows, int64_t* columns, int64_t* parts);

/* One part of an entry's name, or with part = -1 the whole. A part that is the name of a column may
 * hold dots itself. */
LKR_API lkr_status lkr_result_name(const lkr_result* result, int64_t index, int64_t part,
                                   int64_t capacity, char* text, int64_t* length);

/* All values of an entry that is not text, as a list. A boolean is 1 or 0. */
LKR_API lkr_status lkr_result_numbers(const lkr_result* result, int64_t index, lkr_layout layout,
                                      int64_t capacity, double* values, int64_t* count);

/* One text of an entry. For rank 0, `row` is 0. */
LKR_API lkr_status lkr_result_text(const lkr_result* result, int64_t index, int64_t row,
                                   int64_t capacity, char* text, int64_t* length);

/* The whole result as a JSON object. A table is a list of rows, and NaN and infinity are null. */
LKR_API lkr_status lkr_result_json(const lkr_result* result, int64_t capacity, char* text,
                                   int64_t* length);

/* ---- Paths --------------------------------------------------------------------------------- */

/* Traces the LAR, Lasso or stagewise path of y[n] on the p columns of x. Step 0 is the model with
 * no penalised column, and each later step is a knot. `lambda` is the largest |x_j . residual|
 * over centred, unit-length columns. Coefficients are for the caller's own columns. */
LKR_API lkr_status lkr_path_fit(const lkr_options* options, lkr_layout layout, int64_t n, int64_t p,
                                const double* x, int64_t ldx, const double* y, lkr_path** out);

/* The same path with a cross-validated error curve (options `folds`, `fold_ids`, `rule`). */
LKR_API lkr_status lkr_path_cross_validate(const lkr_options* options, lkr_layout layout, int64_t n,
                                           int64_t p, const double* x, int64_t ldx, const double* y,
                                           lkr_path** out);
LKR_API void lkr_path_free(lkr_path* path); /* NULL is allowed */

/* The number of steps, step 0 included, and of columns. Either may be NULL. */
LKR_API lkr_status lkr_path_shape(const lkr_path* path, int64_t* steps, int64_t* p);
LKR_API lkr_status lkr_path_stop(const lkr_path* path, lkr_stop* stop);
LKR_API lkr_status lkr_path_column_name(const lkr_path* path, int64_t column, int64_t capacity,
                                        char* text, int64_t* length);

/* One value a step. The L1 norm is the one that is penalised: that of the coefficients of the
 * unit-length columns, times their penalty factors. */
LKR_API lkr_status lkr_path_lambdas(const lkr_path* path, int64_t capacity, double* values,
                                    int64_t* count);
LKR_API lkr_status lkr_path_l1_norms(const lkr_path* path, int64_t capacity, double* values,
                                     int64_t* count);

/* The columns that start to move at a step, and those that stop. */
LKR_API lkr_status lkr_path_entries(const lkr_path* path, int64_t step, int64_t capacity,
                                    int64_t* values, int64_t* count);
LKR_API lkr_status lkr_path_drops(const lkr_path* path, int64_t step, int64_t capacity,
                                  int64_t* values, int64_t* count);

/* The columns that were set aside at some step, as constant or dependent on the active ones. */
LKR_API lkr_status lkr_path_set_aside(const lkr_path* path, int64_t capacity, int64_t* values,
                                      int64_t* count);

/* How a place on a path is given. Between knots the path is linear; past an end it stays there. */
typedef int32_t lkr_position;
#define LKR_AT_STEP 1    /* `at` is a step; 2.5 is midway between steps 2 and 3 */
#define LKR_AT_LAMBDA 2  /* `at` is a lambda */
#define LKR_AT_L1_NORM 3 /* `at` is an L1 norm, taken where the path first reaches it */

/* Sets *intercept, which may be NULL, and fills coefficients[p] at a place on the path. */
LKR_API lkr_status lkr_path_coefficients(const lkr_path* path, lkr_position position, double at,
                                         int64_t p, double* intercept, double* coefficients);

/* Fills predictions[m] for the m by p table x at a place on the path. */
LKR_API lkr_status lkr_path_predict(const lkr_path* path, lkr_position position, double at,
                                    lkr_layout layout, int64_t m, int64_t p, const double* x,
                                    int64_t ldx, double* predictions);

/* The least-squares fit on the columns that are non-zero at a step, and its corrected
 * leave-one-out mean squared error, which is infinite where a row has leverage 1. intercept and
 * error may be NULL. The path must come from a fit with the option `refit`, or from a model of
 * method `sparse` or `pck`; any other gives LKR_ERROR_UNSUPPORTED. */
LKR_API lkr_status lkr_path_refit(const lkr_path* path, int64_t step, int64_t p, double* intercept,
                                  double* coefficients, double* error);

/* The error curve as three lists of one length, by falling lambda; any of them may be NULL. Errors
 * are mean squared errors. The list is empty for a path without a curve. */
LKR_API lkr_status lkr_path_curve(const lkr_path* path, int64_t capacity, double* lambdas,
                                  double* errors, double* standard_errors, int64_t* count);

/* Where on the curve the rule chose, as a lambda and as a step, which may be fractional. Either
 * may be NULL. LKR_ERROR_UNSUPPORTED for a path without a curve. */
LKR_API lkr_status lkr_path_choice(const lkr_path* path, double* lambda, double* step);

/* ---- Bases --------------------------------------------------------------------------------- */

/* All polynomial terms in d inputs within the options `degree` (2 unless set), `q_norm` and
 * `max_interaction`, the constant first. They are orthonormal under `distributions`; an input
 * without one is uniform over its range in the table x. x may be NULL, with n = 0, and that range
 * is then [-1, 1]. Under `polynomials=monomial` the terms are plain powers of the inputs. */
LKR_API lkr_status lkr_basis_create(const lkr_options* options, lkr_layout layout, int64_t n,
                                    int64_t d, const double* x, int64_t ldx, lkr_basis** out);

/* The polynomials of `like` on the caller's own index set: degrees[t*d + j] is the degree of input
 * j in term t, for p terms. d is that of `like`. */
LKR_API lkr_status lkr_basis_with_degrees(const lkr_basis* like, int64_t p, int64_t d,
                                          const int64_t* degrees, lkr_basis** out);

/* p functions of d inputs that the caller computes. names[p] may be NULL, for f1, f2, ... The
 * callback and `user` must stay valid as long as this basis, or any options or model made from
 * it, is in use. Whatever `threads` is, it runs only on threads that call the library. */
LKR_API lkr_status lkr_basis_from_callback(lkr_basis_fn callback, void* user, int64_t d, int64_t p,
                                           const char* const* names, lkr_basis** out);
LKR_API void lkr_basis_free(lkr_basis* basis); /* NULL is allowed */

/* The number of terms and of inputs. Either may be NULL. */
LKR_API lkr_status lkr_basis_shape(const lkr_basis* basis, int64_t* p, int64_t* d);

/* A polynomial term is named by its highest power, as "x1*x2^2". */
LKR_API lkr_status lkr_basis_term_name(const lkr_basis* basis, int64_t term, int64_t capacity,
                                       char* text, int64_t* length);

/* Fills degrees[d] with each input's degree in a term. LKR_ERROR_UNSUPPORTED for a callback. */
LKR_API lkr_status lkr_basis_term_degrees(const lkr_basis* basis, int64_t term, int64_t d,
                                          int64_t* degrees);

/* Fills the m by p table `design` with every term at every point of x. */
LKR_API lkr_status lkr_basis_evaluate(const lkr_basis* basis, lkr_layout layout, int64_t m,
                                      int64_t d, const double* x, int64_t ldx, int64_t p,
                                      double* design);

#ifdef __cplusplus
}
#endif

#endif /* LASSOKRIG_LASSOKRIG_H */
