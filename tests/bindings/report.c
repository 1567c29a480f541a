/* report TABLE SAVE LOAD: prints what every function of the ABI gives on one table, saves a model
 * and loads another. The programs beside it print the same through their own language's binding.
 * TABLE holds 34 rows of 3 inputs and a response; the last 4 rows are the queries. */
#include <lassokrig/lassokrig.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { N = 30, M = 4, D = 3, ROOM = 1 << 18, BY_ROW = LKR_ROW_MAJOR };

static double x[(N + M) * D], y[N + M], out[4][ROOM];
static const double* const queries = x + N * D;
static const double lower[D] = {0, 0.25, 0.5}, upper[D] = {1, 0.75, 2};
static char text[ROOM];
static int64_t count, indices[ROOM];

#define OK(call) require((call), #call)
#define TEXT(function, ...) (OK(function(__VA_ARGS__, ROOM, text, NULL)), printf(" %s", text))
#define REAL(function, ...) (OK(function(__VA_ARGS__, out[0])), reals(out[0], 1))
#define REALS(function, ...) (OK(function(__VA_ARGS__, ROOM, out[0], &count)), lists(1, count))
#define INDICES(function, ...) (OK(function(__VA_ARGS__, ROOM, indices, &count)), wholes(count))

static void require(lkr_status status, const char* call) {
  if (status == LKR_OK) return;
  fprintf(stderr, "%s: %s\n", call, lkr_last_error());
  exit(1);
}

static void label(const char* name) { printf("\n@%s", name); }

static void reals(const double* values, int64_t size) {
  for (int64_t i = 0; i < size; ++i) printf(" %.17g", values[i]);
}

static void lists(int number, int64_t size) {
  for (int i = 0; i < number; ++i) reals(out[i], size);
}

static void wholes(int64_t size) {
  for (int64_t i = 0; i < size; ++i) printf(" %lld", (long long)indices[i]);
}

/* One handle at a time, from pairs of a name and a value that end with NULL. */
static lkr_options* options;
#define OPTIONS(...) fresh_options((const char*[]){__VA_ARGS__, NULL})
static lkr_options* fresh_options(const char* const* pairs) {
  lkr_options_free(options);
  OK(lkr_options_create(&options));
  for (; *pairs != NULL; pairs += 2) OK(lkr_options_set(options, pairs[0], pairs[1]));
  return options;
}

static void mean_then_free(const char* name, lkr_model* model) {
  label(name);
  OK(lkr_model_predict(model, BY_ROW, M, D, queries, 0, out[0], NULL));
  lists(1, M);
  lkr_model_free(model);
}

static void report_library(void) {
  label("library");
  /* Only the start of the BLAS text: a build tree may use another variant than an installed copy.
   */
  printf(" %s %s %.8s %d", lkr_version(), lkr_simd_target(), lkr_blas_info(),
         (int)lkr_option_count());
  printf(" %s %s %s %s %s %s", lkr_option_name(1), lkr_option_type(1), lkr_option_default(1),
         lkr_option_range(1), lkr_option_scope(1), lkr_option_help(1));
}

static void report_description(const lkr_model* model) {
  label("description");
  TEXT(lkr_model_method, model);
  TEXT(lkr_model_solver, model);
  for (int j = 0; j < D; ++j) TEXT(lkr_model_input_name, model, j);
  TEXT(lkr_model_response_name, model);
  TEXT(lkr_model_summary, model);
  OK(lkr_model_warning_count(model, &count));
  for (int i = 0; i < count; ++i) TEXT(lkr_model_warning, model, i);
  label("data");
  OK(lkr_model_shape(model, indices, indices + 1));
  wholes(2);
  OK(lkr_model_data(model, BY_ROW, N, D, out[0], out[1]));
  reals(out[0], N * D);
  reals(out[1], N);
}

static void report_predictions(const lkr_model* model) {
  label("predict");
  OK(lkr_model_predict_observed(model, BY_ROW, M, D, queries, 0, out[0], out[1], out[2]));
  lists(3, M);
  label("gradient");
  OK(lkr_model_predict_gradient(model, BY_ROW, M, D, queries, 0, out[0], out[1]));
  lists(2, M * D);
  OK(lkr_model_predict_gradient(model, BY_ROW, M, D, queries, 0, out[0], NULL));
  lists(1, M * D);
  label("covariance");
  OK(lkr_model_predict_covariance(model, BY_ROW, M, D, queries, 0, out[0], out[1]));
  reals(out[0], M);
  reals(out[1], M * M);
  label("sample");
  OK(lkr_model_sample(model, BY_ROW, M, D, queries, 0, 7, 2, out[0]));
  lists(1, M * 2);
}

static void report_member(const lkr_model* model, int64_t member) {
  int32_t sign = 0;
  label("member");
  REAL(lkr_model_member_weight, model, member);
  TEXT(lkr_model_member_name, model, member);
  TEXT(lkr_model_formula, model, member, 4);
  REALS(lkr_model_coefficients, model, member);
  for (int term = 0; term < count; ++term) TEXT(lkr_model_term_name, model, member, term);
  REALS(lkr_model_basis_coefficients, model, member);
  OK(lkr_model_response_transform(model, member, &sign, out[0]));
  printf(" %d %.17g", (int)sign, out[0][0]);
  OK(lkr_model_input_transform(model, member, D - 1, &sign, out[0]));
  printf(" %d %.17g", (int)sign, out[0][0]);
  label("process");
  TEXT(lkr_model_kernel, model, member);
  OK(lkr_model_length_scales(model, member, D, out[0]));
  lists(1, D);
  REAL(lkr_model_variance, model, member);
  REAL(lkr_model_noise, model, member);
  REAL(lkr_model_jitter, model, member);
  REAL(lkr_model_log_likelihood, model, member);
  OK(lkr_model_log_likelihood_at(model, member, D, upper, 2, 0.125, out[0], out[0] + 1));
  lists(1, D + 3);
  OK(lkr_model_evaluation_count(model, member, indices));
  wholes(1);
}

static void report_analysis(const lkr_model* model) {
  double* const a = out[0];
  label("validation");
  OK(lkr_model_leave_one_out(model, N, a, a + N, a + 2 * N));
  lists(1, 2 * N + 1);
  OK(lkr_model_validate(OPTIONS("folds", "3"), model, N, a, a + N, a + 2 * N));
  lists(1, 2 * N + 1);
  label("sensitivity");
  OK(lkr_model_moments(OPTIONS("samples", "64"), model, a, a + 1, a + 2, a + 3));
  lists(1, 4);
  OK(lkr_model_sobol(options, model, D, out[0], out[1], out[2], out[3]));
  lists(4, D);
  OK(lkr_model_sobol_group(options, model, 2, (int64_t[]){0, 2}, a, a + 1, a + 2, a + 3));
  lists(1, 4);
  label("suggest");
  OK(lkr_model_expected_improvement(OPTIONS("target", "4"), model, BY_ROW, M, D, queries, 0, a));
  lists(1, M);
  OK(lkr_model_suggest(OPTIONS("max_evaluations", "200"), model, D, NULL, NULL, a, a + D));
  lists(1, D + 1);
  OK(lkr_model_suggest(options, model, D, lower, upper, a, a + D));
  lists(1, D + 1);
}

static void report_path(lkr_path* path) {
  double* const a = out[0];
  int64_t steps = 0, p = 0;
  lkr_stop stop = 0;
  label("path");
  OK(lkr_path_shape(path, &steps, &p));
  OK(lkr_path_stop(path, &stop));
  printf(" %d %d %s", (int)steps, (int)p, lkr_stop_name(stop));
  for (int j = 0; j < p; ++j) TEXT(lkr_path_column_name, path, j);
  REALS(lkr_path_lambdas, path);
  REALS(lkr_path_l1_norms, path);
  for (int step = 0; step < steps; ++step) {
    INDICES(lkr_path_entries, path, step);
    printf(" /");
    INDICES(lkr_path_drops, path, step);
  }
  INDICES(lkr_path_set_aside, path);
  OK(lkr_path_coefficients(path, LKR_AT_STEP, 1.5, p, a, a + 1));
  lists(1, p + 1);
  OK(lkr_path_coefficients(path, LKR_AT_LAMBDA, 0.5, p, a, a + 1));
  lists(1, p + 1);
  OK(lkr_path_curve(path, ROOM, out[0], out[1], out[2], &count));
  lists(3, count);
  lkr_path_free(path);
}

static void report_paths(void) {
  double* const a = out[0];
  lkr_path* path = NULL;
  OK(lkr_path_fit(OPTIONS("variant", "lar", "refit", "yes"), BY_ROW, N, D, x, 0, y, &path));
  label("refit");
  OK(lkr_path_refit(path, 2, D, a, a + 1, a + D + 1));
  lists(1, D + 2);
  OK(lkr_path_predict(path, LKR_AT_L1_NORM, 2, BY_ROW, M, D, queries, 0, a));
  lists(1, M);
  report_path(path);
  OK(lkr_path_cross_validate(OPTIONS("folds", "5"), BY_ROW, N, D, x, 0, y, &path));
  label("choice");
  OK(lkr_path_choice(path, a, a + 1));
  lists(1, 2);
  report_path(path);
}

static void report_basis(lkr_basis* basis) {
  int64_t p = 0, d = 0;
  label("basis");
  OK(lkr_basis_shape(basis, &p, &d));
  printf(" %d %d", (int)p, (int)d);
  for (int term = 0; term < p; ++term) {
    TEXT(lkr_basis_term_name, basis, term);
    OK(lkr_basis_term_degrees(basis, term, d, indices));
    wholes(d);
  }
  OK(lkr_basis_evaluate(basis, BY_ROW, M, D, queries, 0, p, out[0]));
  lists(1, M * p);
  lkr_basis_free(basis);
}

static int32_t own_terms(void* user, int64_t d, const double* at, int64_t p, double* values) {
  (void)user, (void)d, (void)p;
  values[0] = 1;
  values[1] = at[0] * at[2];
  return 0;
}

static int32_t bowl(void* user, int64_t d, const double* at, double* value) {
  (void)user, (void)d;
  *value = (at[0] - 0.5) * (at[0] - 0.5) + at[1] * at[2];
  return 0;
}

static void report_bases_and_searches(void) {
  lkr_basis *basis = NULL, *other = NULL;
  lkr_model* model = NULL;
  lkr_stop stop = 0;
  OK(lkr_basis_create(OPTIONS("degree", "1"), BY_ROW, 0, D, NULL, 0, &basis));
  report_basis(basis);
  OK(lkr_basis_create(NULL, BY_ROW, N, D, x, 0, &basis));
  OK(lkr_basis_with_degrees(basis, 2, D, (int64_t[]){0, 0, 0, 3, 1, 0}, &other));
  report_basis(basis);
  report_basis(other);
  OK(lkr_basis_from_callback(own_terms, NULL, D, 2, (const char*[]){"one", "product"}, &basis));
  OK(lkr_options_set_basis(OPTIONS("method", "universal"), basis));
  OK(lkr_model_fit(options, BY_ROW, N, D, x, 0, y, &model));
  lkr_basis_free(basis);
  label("own_terms");
  TEXT(lkr_model_formula, model, 0, 6);
  mean_then_free("own_mean", model);
  label("searches");
  OK(lkr_latin_hypercube(OPTIONS("seed", "5"), BY_ROW, 5, D, lower, upper, out[0]));
  lists(1, 5 * D);
  OK(lkr_minimize(options, bowl, NULL, D, lower, upper, out[0], out[0] + D, &count, &stop));
  lists(1, D + 1);
  printf(" %d %s", (int)count, lkr_stop_name(stop));
}

static int32_t refuse(void* user, const char* stage, double fraction) {
  (void)user, (void)stage, (void)fraction;
  return 1;
}

static void failure(lkr_status status) {
  label("error");
  printf(" %d %s", (int)status, lkr_last_error());
}

static void report_errors(void) {
  lkr_model* model = NULL;
  failure(lkr_options_set(options, "kernal", "gaussian"));
  OK(lkr_options_set_progress(OPTIONS("seed", "1"), refuse, NULL));
  failure(lkr_model_fit(options, BY_ROW, N, D, x, 0, y, &model));
  failure(lkr_model_load_buffer(2, "{}", &model));
  x[4 * D + 1] = NAN;
  failure(lkr_model_fit(NULL, BY_ROW, N, D, x, 0, y, &model));
}

static void report_lasso(const char* saved) {
  lkr_model *model = NULL, *other = NULL;
  lkr_basis* basis = NULL;
  lkr_path* path = NULL;
  OPTIONS("method", "lasso", "kernel", "matern52", "response_name", "height");
  OK(lkr_options_set_texts(options, "input_names", D, (const char*[]){"a", "bé", "c,d"}));
  OK(lkr_options_set_integer(options, "seed", 3));
  OK(lkr_options_set_real(options, "noise", 1e-4));
  OK(lkr_options_set_reals(options, "length_scale_max", D, (double[]){0.5, 6, 7}));
  OK(lkr_model_fit(options, BY_ROW, N, D, x, 0, y, &model));
  OK(lkr_model_save(model, saved));
  report_description(model);
  report_predictions(model);
  report_member(model, 0);
  report_analysis(model);
  OK(lkr_model_basis(model, 0, &basis));
  report_basis(basis);
  OK(lkr_model_path(model, 0, &path));
  report_path(path);
  OK(lkr_model_extend(NULL, model, BY_ROW, M, D, queries, 0, y + N, &other));
  mean_then_free("extended", other);
  OK(lkr_model_with_threads(model, 1, &other));
  mean_then_free("one_thread", other);
  OK(lkr_model_save_buffer(model, ROOM, text, &count));
  OK(lkr_model_load_buffer(count, text, &other));
  mean_then_free("from_bytes", other);
  lkr_model_free(model);
}

static void report_advice(const lkr_model* model, const double* low, const double* high) {
  double* const a = out[0];
  lkr_advice* advice = NULL;
  int32_t flags[2 + 2 * D];
  label("advice");
  OK(lkr_model_advise(options, model, 2, D, low, high, &advice));
  OK(lkr_advice_runs(advice, BY_ROW, 2, D, a, a + 2 * D, flags, flags + 2));
  lists(1, 2 * D + 2);
  for (int i = 0; i < 2 + 2 * D; ++i) printf(" %d", (int)flags[i]);
  OK(lkr_advice_response(advice, indices));
  wholes(1);
  if (lkr_advice_best_run(advice, indices, flags) == LKR_OK) {
    printf(" best %d %d", (int)indices[0], (int)flags[0]);
  }
  if (lkr_advice_optimum(advice, D, a, a + D, a + D + 1, a + D + 2) == LKR_OK) lists(1, D + 3);
  OK(lkr_advice_converged(advice, flags));
  printf(" %d", (int)flags[0]);
  OK(lkr_advice_note_count(advice, &count));
  for (int i = 0; i < count; ++i) TEXT(lkr_advice_note, advice, i);
  lkr_advice_free(advice);
}

static void report_study(const lkr_model* model, const double* more) {
  double* const a = out[0];
  OPTIONS("constraints", "mass<=4", "max_evaluations", "200");
  OK(lkr_options_set_reals(options, "pending_runs", M * D, more));
  report_advice(model, NULL, NULL);
  OPTIONS("response", "cost", "criterion", "sd", "max_evaluations", "200");
  report_advice(model, lower, upper);
  label("probability");
  OPTIONS("response", "mass", "above", "4", "relative_error", "0.2");
  OK(lkr_model_probability(options, model, a, a + 1, a + 2, a + 3, a + 4));
  lists(1, 5);
  label("design");
  OPTIONS("ranges", "a=0:1, n=0:9:int, material=steel,alu,tin");
  OK(lkr_options_set_reals(options, "existing_runs", M * D, more));
  OK(lkr_latin_hypercube(options, BY_ROW, 5, D, NULL, NULL, a));
  lists(1, 5 * D);
}

/* Two responses, of two numbers and a category. */
static void report_responses(void) {
  double mixed[(N + M) * D], both[(N + M) * 2];
  const double* const more = mixed + N * D;
  lkr_model *model = NULL, *other = NULL;
  for (int i = 0; i < N + M; ++i) {
    mixed[i * D] = x[i * D], mixed[i * D + 1] = x[i * D + 1], mixed[i * D + 2] = i % 3;
    both[i * 2] = y[i], both[i * 2 + 1] = x[i * D] * x[i * D + 1];
  }
  OPTIONS("method", "ordinary", "response_names", "mass,cost");
  OK(lkr_options_set_texts(options, "levels", D, (const char*[]){"", "", "steel,alu,\"a, b\""}));
  OK(lkr_options_set_reals(options, "failed_runs", M * D, more));
  OK(lkr_model_fit_responses(options, BY_ROW, N, D, mixed, 0, 2, both, 0, &model));
  label("responses");
  OK(lkr_model_response_count(model, indices));
  OK(lkr_model_component_count(model, indices + 1));
  wholes(2);
  for (int k = 0; k < 2; ++k) TEXT(lkr_model_response_name_at, model, k);
  OK(lkr_model_level_count(model, 2, &count));
  for (int level = 0; level < count; ++level) TEXT(lkr_model_level_name, model, 2, level);
  OK(lkr_model_save_buffer(model, ROOM, text, &count));
  printf(" %.*s", (int)count, text);
  label("predict_responses");
  OK(lkr_model_predict_responses(model, BY_ROW, M, D, more, 0, 2, out[0], out[1], out[2]));
  lists(3, M * 2);
  lkr_evaluator* evaluator;
  OK(lkr_evaluator_create(model, 2, (const int64_t[]){1, 0}, &evaluator));
  label("evaluator");
  OK(lkr_model_memory(model, indices));
  OK(lkr_evaluator_shape(evaluator, indices + 1, indices + 2));
  wholes(3);
  OK(lkr_evaluator_predict(evaluator, BY_ROW, D, more, 2, out[0], out[1], out[0] + 2, out[0] + 4,
                           out[0] + 6));
  reals(out[0], 8);
  reals(out[1], 2 * D);
  lkr_learner* learner;
  OK(lkr_learner_create(OPTIONS("max_rows", "32"), model, &learner));
  OK(lkr_learner_add(NULL, learner, BY_ROW, M, D, more, 0, 2, both + N * 2, 0));
  OK(lkr_evaluator_follow(evaluator, learner));
  OK(lkr_evaluator_predict(evaluator, BY_ROW, D, more, 2, out[0], NULL, NULL, NULL, NULL));
  OK(lkr_learner_model(learner, &other));
  label("learner");
  OK(lkr_model_shape(other, indices, NULL));
  wholes(1);
  reals(out[0], 2);
  lkr_model_free(other);
  lkr_learner_free(learner);
  lkr_evaluator_free(evaluator);
  label("validate_responses");
  OK(lkr_model_validate_responses(OPTIONS("folds", "2"), model, BY_ROW, N, 2, out[0], out[1],
                                  out[2]));
  lists(2, N * 2);
  reals(out[2], 2);
  report_study(model, more);
  OK(lkr_model_extend_responses(NULL, model, BY_ROW, M, D, more, 0, 2, both + N * 2, 0, &other));
  lkr_model_free(model);
  OK(lkr_model_response(other, 1, &model));
  label("one_response");
  OK(lkr_model_predict(model, BY_ROW, M, D, more, 0, out[0], NULL));
  lists(1, M);
  lkr_model_free(other);
  lkr_model_free(model);
}

/* The third input is the sum of the others, and one response is far off. */
static void report_diagnostics(void) {
  double tied[N * D], spiked[N];
  lkr_model* model = NULL;
  int32_t answer = 0;
  for (int i = 0; i < N; ++i) {
    tied[i * D] = x[i * D], tied[i * D + 1] = x[i * D + 1];
    tied[i * D + 2] = x[i * D] + x[i * D + 1];
    spiked[i] = i == 6 ? 100 : x[i * D] * x[i * D + 1];
  }
  OK(lkr_model_fit(OPTIONS("method", "ordinary"), BY_ROW, N, D, tied, 0, spiked, &model));
  label("outliers");
  INDICES(lkr_model_outliers, model);
  label("distance");
  OK(lkr_model_distance(model, BY_ROW, M, D, queries, 0, out[0]));
  lists(1, M);
  TEXT(lkr_model_dependence, model);
  label("shapley");
  OK(lkr_model_shapley(OPTIONS("samples", "64"), model, D, out[0], out[1]));
  lists(2, D);
  OK(lkr_model_samples_runs(options, model, &answer));
  printf(" %d", (int)answer);
  label("effect");
  OK(lkr_model_effect_curve(model, 1, ROOM, out[0], out[1], &count, &answer));
  lists(2, count);
  printf(" %d", (int)answer);
  label("report");
  TEXT(lkr_model_report, options, model);
  lkr_model_free(model);
}

/* The response is a function of one combination of the inputs. */
static void report_geometry(void) {
  double ridge[N];
  int32_t flags[D];
  lkr_model* model = NULL;
  for (int i = 0; i < N; ++i) ridge[i] = 1 / (2 + x[i * D] + 2 * x[i * D + 1] - x[i * D + 2]);
  OPTIONS("method", "ordinary", "metric", "full", "noise", "1e-6");
  OK(lkr_model_fit(options, BY_ROW, N, D, x, 0, ridge, &model));
  label("quantiles");
  OK(lkr_model_predict_quantiles(model, BY_ROW, M, D, queries, 0, 2, lower + 1, out[0], out[1]));
  lists(2, M * 2);
  label("metric");
  OK(lkr_model_metric(model, 0, D, out[0]));
  lists(1, D * D);
  OK(lkr_model_direction_count(model, &count));
  for (int i = 0; i < count; ++i) {
    label("direction");
    OK(lkr_model_direction(model, i, D, out[0], flags, out[1]));
    printf(" %.17g %d %d %d", out[1][0], (int)flags[0], (int)flags[1], (int)flags[2]);
    lists(1, D);
    TEXT(lkr_model_direction_text, model, i);
  }
  lkr_model_free(model);
}

/* Any numbers will do as derivatives, to see that the table arrives in order. One is unknown. */
static void report_gradients(void) {
  double slopes[M * D];
  lkr_model* model = NULL;
  for (int k = 0; k < M * D; ++k) slopes[k] = k == 1 ? NAN : queries[k];
  OK(lkr_options_set_reals(OPTIONS("method", "ordinary"), "gradients", M * D, slopes));
  OK(lkr_model_fit(options, BY_ROW, M, D, x, 0, y, &model));
  label("gradients");
  OK(lkr_model_save_buffer(model, ROOM, text, &count));
  printf(" %.*s", (int)count, text);
  lkr_model_free(model);
}

static int64_t entry(const lkr_result* result, const char* name) {
  OK(lkr_result_find(result, name, &count));
  return count;
}

static lkr_result* result;
static void analyse(const lkr_model* model, const char* name, const lkr_table* table) {
  lkr_result_free(result);
  OK(lkr_analyse(options, model, name, table, &result));
  label(name);
}

static void show_analysis(const lkr_model* model, const char* name, const lkr_table* table) {
  analyse(model, name, table);
  TEXT(lkr_result_json, result);
}

static void report_tables(void) {
  const char* const names[] = {"a", "b.c", "d", "height"};
  const char* const levels[] = {"tin", "alu"};
  const int64_t codes[M] = {0, 1, 1, 0};
  const char* metals[N];
  lkr_table *runs = NULL, *more = NULL, *odd = NULL;
  lkr_model *model = NULL, *longer = NULL;
  int64_t rows = 0;
  for (int i = 0; i < N; ++i) metals[i] = levels[i % 2];
  OK(lkr_table_create(N, &runs));
  OK(lkr_table_add_numbers(runs, names, NULL, BY_ROW, N, D, x, 0));
  OK(lkr_table_add_texts(runs, "metal", NULL, N, metals));
  OK(lkr_table_add_numbers(runs, names + D, NULL, BY_ROW, N, 1, y, 0));
  OK(lkr_table_set_role(runs, "height", "response", NULL, NULL));
  OK(lkr_table_create(M, &more));
  OK(lkr_table_add_numbers(more, names + D, NULL, BY_ROW, M, 1, y + N, 0));
  OK(lkr_table_add_levels(more, "metal", NULL, M, codes, 2, levels));
  OK(lkr_table_add_numbers(more, names, NULL, BY_ROW, M, D, queries, 0));
  OK(lkr_model_fit_table(OPTIONS("method", "ordinary"), runs, &model));
  lkr_learner* learner;
  OK(lkr_learner_create(NULL, model, &learner));
  OK(lkr_learner_add_table(NULL, learner, more));
  OK(lkr_learner_model(learner, &longer));
  label("learner_table");
  OK(lkr_model_shape(longer, indices, NULL));
  wholes(1);
  lkr_model_free(longer);
  lkr_learner_free(learner);
  OK(lkr_model_extend_table(NULL, model, more, &longer));

  OPTIONS("outputs", "mean,gradient,distance");
  analyse(longer, "predict", more);
  REALS(lkr_result_numbers, result, entry(result, "mean"), BY_ROW);
  REALS(lkr_result_numbers, result, entry(result, "gradient"), BY_ROW);
  REALS(lkr_result_numbers, result, entry(result, "extrapolates"), BY_ROW);
  OK(lkr_result_count(result, &rows));
  for (int i = 0; i < rows; ++i) TEXT(lkr_result_name, result, i, -1);
  OPTIONS("seed", "1");
  analyse(model, "validate", more);
  REALS(lkr_result_numbers, result, entry(result, "rows"), BY_ROW);
  TEXT(lkr_result_text, result, entry(result, "verdict"), 0);
  TEXT(lkr_result_json, result);
  analyse(NULL, "columns", runs);
  OK(lkr_result_entry(result, entry(result, "levels.metal"), NULL, NULL, &rows, NULL, NULL));
  for (int i = 0; i < rows; ++i) TEXT(lkr_result_text, result, entry(result, "levels.metal"), i);

  OPTIONS("distributions", "a=normal(0.5, 0.1)", "samples", "64");
  show_analysis(model, "propagate", NULL);
  OPTIONS("ranges", "a=0:1, b.c=0:1, d=0:1, metal=alu,tin", "method", "ordinary", "max_evaluations",
          "200");
  show_analysis(NULL, "ask", runs);
  show_analysis(NULL, "tell", runs);
  OK(lkr_table_set_role(more, "d", "ignored", NULL, NULL));
  OPTIONS("parameters", "d", "discrepancy", "none", "draws", "500");
  analyse(model, "calibrate", more);
  REALS(lkr_result_numbers, result, entry(result, "parameters.d.mean"), BY_ROW);
  show_analysis(model, "sharpen", more);
  OK(lkr_table_set_role(runs, "d", "response", NULL, NULL));
  lkr_model_free(longer);
  OK(lkr_model_fit_table(OPTIONS("method", "ordinary"), runs, &longer));
  OPTIONS("objectives", "min:d,max:height", "count", "3");
  show_analysis(longer, "front", NULL);
  label("export");
  lkr_result_free(result);
  OK(lkr_model_export(OPTIONS("sd", "yes"), longer, "both.c", &result));
  TEXT(lkr_result_json, result);
  lkr_result_free(result);

  label("about");
  OK(lkr_table_create(2, &odd));
  OK(lkr_table_add_texts(odd, "a", NULL, 2, (const char*[]){"1", "one"}));
  lkr_analyse(NULL, model, "predict", odd, &result);
  printf(" %d %s", (int)lkr_last_error_row(0), lkr_last_error_column());
  lkr_analyse(OPTIONS("outputs", "median"), model, "predict", more, &result);
  printf(" %s", lkr_last_error_option());
  lkr_table_free(runs), lkr_table_free(more), lkr_table_free(odd);
  lkr_model_free(model), lkr_model_free(longer);
}

int main(int argc, char** argv) {
  lkr_model* model = NULL;
  int64_t members = 0;
  FILE* table = argc == 4 ? fopen(argv[1], "r") : NULL;
  if (table == NULL) return 2;
  for (int i = 0; i < N + M; ++i) {
    double* const row = x + i * D;
    if (fscanf(table, "%lf %lf %lf %lf", row, row + 1, row + 2, y + i) != 4) return 2;
  }
  fclose(table);

  report_library();
  OK(lkr_model_fit(NULL, BY_ROW, N, D, x, 0, y, &model));
  OK(lkr_model_member_count(model, &members));
  for (int member = 0; member < members; ++member) report_member(model, member);
  mean_then_free("auto", model);
  report_lasso(argv[2]);
  OK(lkr_model_load(argv[3], &model));
  mean_then_free("loaded", model);
  report_paths();
  report_bases_and_searches();
  report_responses();
  report_diagnostics();
  report_geometry();
  report_gradients();
  report_tables();
  report_errors();
  lkr_options_free(options);
  return 0;
}
