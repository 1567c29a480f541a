/* Every function, called wrongly from plain C, gives its exact code and names the cause. */
#include <lassokrig/lassokrig.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define ROW LKR_ROW_MAJOR
#define TOO_MANY INT64_MAX

static int failures;

static void expect(lkr_status wanted, const char* words, lkr_status status, int line) {
  if (status == wanted && strstr(lkr_last_error(), words) != NULL) return;
  printf("line %d: %s: %s\n", line, lkr_status_name(status), lkr_last_error());
  ++failures;
}

#define OK(call) expect(LKR_OK, "", call, __LINE__)
#define HOLDS(condition) OK((condition) ? LKR_OK : LKR_ERROR_INTERNAL)
#define FAILS(code, words, call) expect(LKR_ERROR_##code, words, call, __LINE__)
#define BLAMES(argument, call) FAILS(ARGUMENT, "'" #argument "'", call)

/* Six rows of two inputs. */
static const double x[] = {0.1, 0.2, 0.9, 0.7, 0.4, 0.1, 0.6, 0.9, 0.2, 0.6, 0.8, 0.3};
static const double y[] = {0.3, 7.1, 0.6, 5.9, 1.1, 2.8};
static const double holed[] = {0.1, 0.2, 0.9, NAN, 0.4, 0.1, 0.6, 0.9, 0.2, 0.6, 0.8, 0.3};
static const double low[] = {0, 0};
static const double high[] = {1, 1};

static lkr_options* options;
static lkr_options* misplaced; /* Holds an option that only a path takes. */
static lkr_model* model;
static lkr_model* sparse;
static lkr_path* path;
static lkr_basis* basis;

static lkr_model* made_model;
static lkr_path* made_path;
static lkr_basis* made_basis;
static double out[64];
static int64_t counts[8];
static int32_t code;
static char text[8];

/* CALL(layout, rows, columns, x, ldx) takes a table of queries or of data. */
#define CHECK_TABLE(CALL, rows, columns)                            \
  BLAMES(layout, CALL(0, 6, 2, x, 0));                              \
  BLAMES(rows, CALL(ROW, -1, 2, x, 0));                             \
  BLAMES(columns, CALL(ROW, 6, 0, x, 0));                           \
  BLAMES(columns, CALL(ROW, 6, INT64_MIN, x, 0));                   \
  BLAMES(x, CALL(ROW, 6, 2, NULL, 0));                              \
  BLAMES(ldx, CALL(ROW, 6, 2, x, 1));                               \
  BLAMES(ldx, CALL(ROW, 6, 2, x, -2));                              \
  BLAMES(ldx, CALL(LKR_COL_MAJOR, 6, 2, x, 5));                     \
  BLAMES(ldx, CALL(ROW, 6, 2, x, TOO_MANY));                        \
  FAILS(LIMIT, "'" #rows "'", CALL(ROW, TOO_MANY, 2, x, 0));        \
  FAILS(DATA, "NaN in row 2, column 2", CALL(ROW, 6, 2, holed, 0)); \
  FAILS(DATA, "NaN in row 4, column 1", CALL(LKR_COL_MAJOR, 6, 2, holed, 0))

/* CALL(handle, capacity, values) returns a list or a text that is not empty. */
#define CHECK_LIST(CALL, handle, values)                 \
  BLAMES(handle, CALL(NULL, 0, NULL));                   \
  BLAMES(capacity, CALL(handle, -1, values));            \
  BLAMES(capacity, CALL(handle, 100, NULL));             \
  FAILS(CAPACITY, "is needed", CALL(handle, 0, values)); \
  OK(CALL(handle, 0, NULL))

/* CALL(handle, index) takes an index. */
#define CHECK_INDEX(CALL, handle, index) \
  BLAMES(handle, CALL(NULL, 0));         \
  BLAMES(index, CALL(handle, -1));       \
  BLAMES(index, CALL(handle, 99))

static int32_t refusing_objective(void* user, int64_t d, const double* point, double* value) {
  *value = d * point[0];
  return user != NULL;
}

static int32_t nan_terms(void* user, int64_t d, const double* point, int64_t p, double* values) {
  values[p - 1] = point[d - 1] * NAN;
  return user != NULL;
}

static void check_options(void) {
  const char* const no_name[] = {NULL};
  BLAMES(out, lkr_options_create(NULL));
  BLAMES(options, lkr_options_set(NULL, "seed", "1"));
  BLAMES(name, lkr_options_set(options, NULL, "1"));
  BLAMES(value, lkr_options_set(options, "seed", NULL));
  FAILS(OPTION, "did you mean 'kernel'", lkr_options_set(options, "kernal", "gaussian"));
  FAILS(OPTION, "'kernel'", lkr_options_set(options, "kernel", "cubic"));
  FAILS(OPTION, "'seed'", lkr_options_set(options, "seed", ""));
  FAILS(OPTION, "'seed'", lkr_options_set(options, "seed", "99999999999999999999"));
  FAILS(OPTION, "'variance'", lkr_options_set(options, "variance", "1,5"));
  FAILS(OPTION, "'noise'", lkr_options_set(options, "noise", "nan"));
  FAILS(OPTION, "UTF-8", lkr_options_set(options, "response_name", "\xff"));
  BLAMES(options, lkr_options_set_integer(NULL, "seed", 1));
  BLAMES(name, lkr_options_set_integer(options, NULL, 1));
  FAILS(OPTION, "'threads'", lkr_options_set_integer(options, "threads", -1));
  BLAMES(options, lkr_options_set_real(NULL, "variance", 1));
  FAILS(OPTION, "'variance'", lkr_options_set_real(options, "variance", INFINITY));
  FAILS(OPTION, "'folds'", lkr_options_set_real(options, "folds", 2.5));
  BLAMES(count, lkr_options_set_reals(options, "noise", -1, y));
  BLAMES(values, lkr_options_set_reals(options, "noise", 2, NULL));
  FAILS(OPTION, "'noise'", lkr_options_set_reals(options, "noise", 6, holed));
  BLAMES(count, lkr_options_set_texts(options, "input_names", -1, no_name));
  BLAMES(values, lkr_options_set_texts(options, "input_names", 1, NULL));
  BLAMES(values[i], lkr_options_set_texts(options, "input_names", 1, no_name));
  BLAMES(options, lkr_options_set_progress(NULL, NULL, NULL));
  BLAMES(options, lkr_options_set_basis(NULL, basis));
  HOLDS(!lkr_option_name(-1) && !lkr_option_type(lkr_option_count()) && !lkr_option_help(TOO_MANY));
  HOLDS(!lkr_option_default(-1) && !lkr_option_range(-1) && !lkr_option_scope(-1));
  HOLDS(strcmp(lkr_status_name(-1), "unknown") == 0 && strcmp(lkr_stop_name(99), "unknown") == 0);
}

#define FIT(...) lkr_model_fit(options, __VA_ARGS__, y, &made_model)
#define EXTEND(...) lkr_model_extend(NULL, model, __VA_ARGS__, y, &made_model)
#define SAVE_BUFFER(...) lkr_model_save_buffer(__VA_ARGS__, NULL)

static void check_making_models(void) {
  made_model = model;
  CHECK_TABLE(FIT, n, d);
  HOLDS(made_model == NULL);
  BLAMES(n, FIT(ROW, 0, 2, x, 0));
  BLAMES(y, lkr_model_fit(NULL, ROW, 6, 2, x, 0, NULL, &made_model));
  BLAMES(out, lkr_model_fit(NULL, ROW, 6, 2, x, 0, y, NULL));
  FAILS(DATA, "y is NaN in row 4", lkr_model_fit(NULL, ROW, 6, 2, x, 0, holed, &made_model));
  FAILS(OPTION, "'weights'", lkr_model_fit(misplaced, ROW, 6, 2, x, 0, y, &made_model));
  FAILS(LIMIT, "would need", FIT(ROW, 2000000000, 2, x, 0));
  CHECK_TABLE(EXTEND, m, d);
  BLAMES(model, lkr_model_extend(NULL, NULL, ROW, 1, 2, x, 0, y, &made_model));
  BLAMES(y, lkr_model_extend(NULL, model, ROW, 1, 2, x, 0, NULL, &made_model));
  FAILS(OPTION, "'weights'", lkr_model_extend(misplaced, model, ROW, 1, 2, x, 0, y, &made_model));
  BLAMES(model, lkr_model_with_threads(NULL, 1, &made_model));
  FAILS(OPTION, "'threads'", lkr_model_with_threads(model, -1, &made_model));
  BLAMES(model, lkr_model_save(NULL, "no/such/folder"));
  BLAMES(path, lkr_model_save(model, NULL));
  BLAMES(model, lkr_model_export(NULL, NULL, "no/such/folder.c", NULL));
  BLAMES(path, lkr_model_export(NULL, model, NULL, NULL));
  FAILS(IO, "'no/such/folder.c'", lkr_model_export(NULL, model, "no/such/folder.c", NULL));
  FAILS(IO, "'no/such/folder'", lkr_model_save(model, "no/such/folder"));
  FAILS(IO, "directory", lkr_model_save(model, "."));
  BLAMES(path, lkr_model_load(NULL, &made_model));
  BLAMES(out, lkr_model_load("no/such/file", NULL));
  FAILS(IO, "'no/such/file'", lkr_model_load("no/such/file", &made_model));
  FAILS(IO, "directory", lkr_model_load(".", &made_model));
  CHECK_LIST(SAVE_BUFFER, model, text);
  BLAMES(count, lkr_model_load_buffer(-1, text, &made_model));
  BLAMES(bytes, lkr_model_load_buffer(1, NULL, &made_model));
  FAILS(FORMAT, "empty", lkr_model_load_buffer(0, NULL, &made_model));
  FAILS(LIMIT, "would need", lkr_model_load_buffer(TOO_MANY, text, &made_model));
}

#define PREDICT(...) lkr_model_predict(model, __VA_ARGS__, out, NULL)
#define OBSERVED(...) lkr_model_predict_observed(model, __VA_ARGS__, out, NULL, out + 8)
#define GRADIENT(...) lkr_model_predict_gradient(model, __VA_ARGS__, out, NULL)
#define COVARIANCE(...) lkr_model_predict_covariance(model, __VA_ARGS__, NULL, out)
#define SAMPLE(...) lkr_model_sample(model, __VA_ARGS__, 1, 2, out)
#define IMPROVEMENT(...) lkr_model_expected_improvement(NULL, model, __VA_ARGS__, out)

static void check_predictions(void) {
  CHECK_TABLE(PREDICT, m, d);
  CHECK_TABLE(OBSERVED, m, d);
  CHECK_TABLE(GRADIENT, m, d);
  CHECK_TABLE(COVARIANCE, m, d);
  CHECK_TABLE(SAMPLE, m, d);
  CHECK_TABLE(IMPROVEMENT, m, d);
  BLAMES(d, PREDICT(ROW, 4, 3, x, 0));
  OK(PREDICT(ROW, 0, 2, NULL, 0));
  OK(GRADIENT(LKR_COL_MAJOR, 0, 2, NULL, 0));
  OK(COVARIANCE(ROW, 0, 2, NULL, 0));
  OK(SAMPLE(ROW, 0, 2, NULL, 0));
  OK(IMPROVEMENT(ROW, 0, 2, NULL, 0));
  BLAMES(model, lkr_model_predict(NULL, ROW, 6, 2, x, 0, out, NULL));
  BLAMES(mean, lkr_model_predict(model, ROW, 6, 2, x, 0, NULL, out));
  BLAMES(model, lkr_model_predict_gradient(NULL, ROW, 6, 2, x, 0, out, NULL));
  BLAMES(model, lkr_model_predict_covariance(NULL, ROW, 6, 2, x, 0, NULL, out));
  BLAMES(covariance, lkr_model_predict_covariance(model, ROW, 6, 2, x, 0, out, NULL));
  BLAMES(model, lkr_model_sample(NULL, ROW, 6, 2, x, 0, 1, 2, out));
  BLAMES(draws, lkr_model_sample(model, ROW, 6, 2, x, 0, 1, -1, out));
  BLAMES(samples, lkr_model_sample(model, ROW, 6, 2, x, 0, 1, 2, NULL));
  BLAMES(model, lkr_model_expected_improvement(NULL, NULL, ROW, 6, 2, x, 0, out));
  BLAMES(improvement, lkr_model_expected_improvement(NULL, model, ROW, 6, 2, x, 0, NULL));
}

#define RESPONSE_NAME(...) lkr_model_response_name(__VA_ARGS__, NULL)
#define METHOD(...) lkr_model_method(__VA_ARGS__, NULL)
#define SUMMARY(...) lkr_model_summary(__VA_ARGS__, NULL)
#define INPUT_NAME(...) lkr_model_input_name(__VA_ARGS__, 8, text, NULL)
#define WARNING(...) lkr_model_warning(__VA_ARGS__, 0, NULL, NULL)

static void check_reading_models(void) {
  BLAMES(model, lkr_model_shape(NULL, NULL, NULL));
  BLAMES(model, lkr_model_data(NULL, ROW, 6, 2, out, NULL));
  BLAMES(layout, lkr_model_data(model, 0, 6, 2, out, NULL));
  BLAMES(n, lkr_model_data(model, ROW, 5, 2, out, NULL));
  BLAMES(d, lkr_model_data(model, ROW, 6, 1, out, NULL));
  CHECK_LIST(RESPONSE_NAME, model, text);
  CHECK_LIST(METHOD, model, text);
  CHECK_LIST(SUMMARY, model, text);
  FAILS(CAPACITY, "is 1, but 2 is needed", RESPONSE_NAME(model, 1, text));
  CHECK_INDEX(INPUT_NAME, model, input);
  CHECK_INDEX(WARNING, model, index);
  BLAMES(model, lkr_model_warning_count(NULL, counts));
  BLAMES(count, lkr_model_warning_count(model, NULL));
  BLAMES(model, lkr_model_member_count(NULL, counts));
  BLAMES(count, lkr_model_member_count(model, NULL));
  BLAMES(model, lkr_model_leave_one_out(NULL, 6, out, NULL, NULL));
  BLAMES(n, lkr_model_leave_one_out(model, 5, out, NULL, NULL));
  BLAMES(model, lkr_model_validate(NULL, NULL, 6, out, NULL, NULL));
  BLAMES(n, lkr_model_validate(NULL, model, 7, out, NULL, NULL));
  FAILS(OPTION, "'weights'", lkr_model_validate(misplaced, model, 6, out, NULL, NULL));
}

/* Calls a function of a member, with the arguments that follow the member. */
#define CHECK_MEMBER(function, ...)                 \
  BLAMES(model, function(NULL, 0, __VA_ARGS__));    \
  BLAMES(member, function(model, -1, __VA_ARGS__)); \
  BLAMES(member, function(model, 1, __VA_ARGS__))
#define CHECK_PROCESS(function, ...)   \
  CHECK_MEMBER(function, __VA_ARGS__); \
  FAILS(UNSUPPORTED, "'sparse'", function(sparse, 0, __VA_ARGS__))

static void check_reading_members(void) {
  CHECK_MEMBER(lkr_model_member_weight, out);
  CHECK_MEMBER(lkr_model_member_name, 0, NULL, NULL);
  CHECK_MEMBER(lkr_model_response_transform, &code, out);
  CHECK_MEMBER(lkr_model_input_transform, 0, &code, out);
  CHECK_MEMBER(lkr_model_formula, 6, 0, NULL, NULL);
  CHECK_MEMBER(lkr_model_coefficients, 0, NULL, NULL);
  CHECK_MEMBER(lkr_model_term_name, 0, 0, NULL, NULL);
  CHECK_MEMBER(lkr_model_basis, &made_basis);
  CHECK_MEMBER(lkr_model_basis_coefficients, 0, NULL, NULL);
  CHECK_MEMBER(lkr_model_path, &made_path);
  CHECK_MEMBER(lkr_model_kernel, 0, NULL, NULL);
  CHECK_PROCESS(lkr_model_length_scales, 2, out);
  CHECK_PROCESS(lkr_model_variance, out);
  CHECK_PROCESS(lkr_model_noise, out);
  CHECK_PROCESS(lkr_model_jitter, out);
  CHECK_PROCESS(lkr_model_log_likelihood, out);
  CHECK_PROCESS(lkr_model_log_likelihood_at, 2, high, 1, 0, out, NULL);
  CHECK_PROCESS(lkr_model_evaluation_count, counts);
  BLAMES(weight, lkr_model_member_weight(model, 0, NULL));
  BLAMES(sign, lkr_model_response_transform(model, 0, NULL, out));
  BLAMES(input, lkr_model_input_transform(model, 0, 2, &code, out));
  BLAMES(digits, lkr_model_formula(model, 0, 18, 0, NULL, NULL));
  BLAMES(term, lkr_model_term_name(model, 0, 3, 0, NULL, NULL));
  FAILS(CAPACITY, "3 is needed", lkr_model_coefficients(model, 0, 2, out, NULL));
  FAILS(UNSUPPORTED, "no path", lkr_model_path(model, 0, &made_path));
  BLAMES(d, lkr_model_length_scales(model, 0, 1, out));
  BLAMES(length_scales, lkr_model_length_scales(model, 0, 2, NULL));
  BLAMES(length_scales, lkr_model_log_likelihood_at(model, 0, 2, low, 1, 0, out, NULL));
  BLAMES(length_scales, lkr_model_log_likelihood_at(model, 0, 2, holed + 2, 1, 0, out, NULL));
  BLAMES(variance, lkr_model_log_likelihood_at(model, 0, 2, high, 0, 0, out, NULL));
  BLAMES(noise, lkr_model_log_likelihood_at(model, 0, 2, high, 1, -1, out, NULL));
  BLAMES(value, lkr_model_log_likelihood_at(model, 0, 2, high, 1, 0, NULL, NULL));
}

#define GROUP(size, inputs) lkr_model_sobol_group(NULL, model, size, inputs, out, NULL, NULL, NULL)
#define MINIMIZE(...) lkr_minimize(NULL, __VA_ARGS__, NULL, NULL, NULL)

static void check_searches(void) {
  const int64_t twice[] = {1, 1, 2};
  BLAMES(model, lkr_model_moments(NULL, NULL, out, NULL, NULL, NULL));
  FAILS(OPTION, "'weights'", lkr_model_moments(misplaced, model, out, NULL, NULL, NULL));
  BLAMES(model, lkr_model_sobol(NULL, NULL, 2, out, NULL, NULL, NULL));
  BLAMES(d, lkr_model_sobol(NULL, model, 3, out, NULL, NULL, NULL));
  BLAMES(size, GROUP(0, twice));
  BLAMES(inputs, GROUP(1, NULL));
  BLAMES(inputs, GROUP(2, twice));
  BLAMES(inputs[i], GROUP(1, twice + 2));
  BLAMES(layout, lkr_latin_hypercube(NULL, 0, 4, 2, NULL, NULL, out));
  BLAMES(n, lkr_latin_hypercube(NULL, ROW, 0, 2, NULL, NULL, out));
  BLAMES(d, lkr_latin_hypercube(NULL, ROW, 4, -1, NULL, NULL, out));
  BLAMES(upper, lkr_latin_hypercube(NULL, ROW, 4, 2, low, NULL, out));
  BLAMES(x, lkr_latin_hypercube(NULL, ROW, 4, 2, low, high, NULL));
  FAILS(LIMIT, "would need", lkr_latin_hypercube(NULL, ROW, INT32_MAX, 99999, NULL, NULL, out));
  BLAMES(model, lkr_model_suggest(NULL, NULL, 2, NULL, NULL, out, NULL));
  BLAMES(d, lkr_model_suggest(NULL, model, 1, NULL, NULL, out, NULL));
  BLAMES(x, lkr_model_suggest(NULL, model, 2, NULL, NULL, NULL, NULL));
  FAILS(ARGUMENT, "lower", lkr_model_suggest(NULL, model, 2, high, low, out, NULL));
  BLAMES(objective, MINIMIZE(NULL, NULL, 2, low, high, out));
  BLAMES(d, MINIMIZE(refusing_objective, NULL, 0, low, high, out));
  BLAMES(lower, MINIMIZE(refusing_objective, NULL, 2, NULL, high, out));
  BLAMES(x, MINIMIZE(refusing_objective, NULL, 2, low, high, NULL));
  FAILS(ARGUMENT, "lower", MINIMIZE(refusing_objective, NULL, 2, high, low, out));
  FAILS(DATA, "upper is NaN", MINIMIZE(refusing_objective, NULL, 2, low, holed + 2, out));
  FAILS(CALLBACK, "returned 1", MINIMIZE(refusing_objective, text, 2, low, high, out));
}

#define PATH_FIT(...) lkr_path_fit(NULL, __VA_ARGS__, y, &made_path)
#define PATH_CV(...) lkr_path_cross_validate(NULL, __VA_ARGS__, y, &made_path)
#define PATH_PREDICT(...) lkr_path_predict(path, LKR_AT_STEP, 1, __VA_ARGS__, out)
#define LAMBDAS(...) lkr_path_lambdas(__VA_ARGS__, NULL)
#define L1_NORMS(...) lkr_path_l1_norms(__VA_ARGS__, NULL)
#define COLUMN_NAME(...) lkr_path_column_name(__VA_ARGS__, 8, text, NULL)
#define ENTRIES(...) lkr_path_entries(__VA_ARGS__, 8, counts, NULL)
#define DROPS(...) lkr_path_drops(__VA_ARGS__, 8, counts, NULL)

static void check_paths(void) {
  made_path = path;
  CHECK_TABLE(PATH_FIT, n, p);
  HOLDS(made_path == NULL);
  CHECK_TABLE(PATH_CV, n, p);
  CHECK_TABLE(PATH_PREDICT, m, p);
  BLAMES(n, PATH_FIT(ROW, 0, 2, x, 0));
  BLAMES(y, lkr_path_fit(NULL, ROW, 6, 2, x, 0, NULL, &made_path));
  BLAMES(out, lkr_path_cross_validate(NULL, ROW, 6, 2, x, 0, y, NULL));
  FAILS(OPTION, "'method'", lkr_path_fit(options, ROW, 6, 2, x, 0, y, &made_path));
  FAILS(OPTION, "'weights'", lkr_path_fit(misplaced, ROW, 6, 2, x, 0, y, &made_path));
  BLAMES(path, lkr_path_shape(NULL, NULL, NULL));
  BLAMES(path, lkr_path_stop(NULL, &code));
  BLAMES(stop, lkr_path_stop(path, NULL));
  CHECK_LIST(LAMBDAS, path, out);
  CHECK_LIST(L1_NORMS, path, out);
  CHECK_INDEX(COLUMN_NAME, path, column);
  CHECK_INDEX(ENTRIES, path, step);
  CHECK_INDEX(DROPS, path, step);
  BLAMES(path, lkr_path_set_aside(NULL, 0, NULL, NULL));
  BLAMES(path, lkr_path_coefficients(NULL, LKR_AT_STEP, 1, 2, NULL, out));
  BLAMES(position, lkr_path_coefficients(path, 0, 1, 2, NULL, out));
  BLAMES(at, lkr_path_coefficients(path, LKR_AT_LAMBDA, NAN, 2, NULL, out));
  BLAMES(p, lkr_path_coefficients(path, LKR_AT_STEP, 1, 3, NULL, out));
  BLAMES(coefficients, lkr_path_coefficients(path, LKR_AT_STEP, 1, 2, out, NULL));
  BLAMES(predictions, lkr_path_predict(path, LKR_AT_STEP, 1, ROW, 6, 2, x, 0, NULL));
  BLAMES(path, lkr_path_refit(NULL, 0, 2, NULL, out, NULL));
  FAILS(UNSUPPORTED, "refit", lkr_path_refit(path, 0, 2, NULL, out, NULL));
  BLAMES(path, lkr_path_curve(NULL, 0, NULL, NULL, NULL, NULL));
  BLAMES(capacity, lkr_path_curve(path, -1, NULL, NULL, NULL, NULL));
  BLAMES(path, lkr_path_choice(NULL, NULL, NULL));
  FAILS(UNSUPPORTED, "curve", lkr_path_choice(path, NULL, NULL));
}

#define BASIS_CREATE(...) lkr_basis_create(NULL, __VA_ARGS__, &made_basis)
#define EVALUATE(...) lkr_basis_evaluate(basis, __VA_ARGS__, 6, out)
#define TERM_NAME(...) lkr_basis_term_name(__VA_ARGS__, 8, text, NULL)
#define TERM_DEGREES(...) lkr_basis_term_degrees(__VA_ARGS__, 2, counts)

static void check_bases(void) {
  const int64_t degrees[] = {1, 0, -1, 0};
  CHECK_TABLE(BASIS_CREATE, n, d);
  CHECK_TABLE(EVALUATE, m, d);
  BLAMES(p, lkr_basis_evaluate(basis, ROW, 6, 2, x, 0, 5, out));
  BLAMES(design, lkr_basis_evaluate(basis, ROW, 6, 2, x, 0, 6, NULL));
  BLAMES(basis, lkr_basis_shape(NULL, NULL, NULL));
  CHECK_INDEX(TERM_NAME, basis, term);
  CHECK_INDEX(TERM_DEGREES, basis, term);
  BLAMES(like, lkr_basis_with_degrees(NULL, 1, 2, degrees, &made_basis));
  BLAMES(p, lkr_basis_with_degrees(basis, 0, 2, degrees, &made_basis));
  BLAMES(d, lkr_basis_with_degrees(basis, 1, 1, degrees, &made_basis));
  BLAMES(degrees, lkr_basis_with_degrees(basis, 1, 2, NULL, &made_basis));
  FAILS(ARGUMENT, "degree", lkr_basis_with_degrees(basis, 2, 2, degrees, &made_basis));
  BLAMES(callback, lkr_basis_from_callback(NULL, NULL, 2, 1, NULL, &made_basis));
  BLAMES(d, lkr_basis_from_callback(nan_terms, NULL, 0, 1, NULL, &made_basis));
  BLAMES(p, lkr_basis_from_callback(nan_terms, NULL, 2, 0, NULL, &made_basis));
  OK(lkr_basis_from_callback(nan_terms, NULL, 2, 1, NULL, &made_basis));
  FAILS(CALLBACK, "'f1'", lkr_basis_evaluate(made_basis, ROW, 6, 2, x, 0, 1, out));
  FAILS(UNSUPPORTED, "callback", TERM_DEGREES(made_basis, 0));
  lkr_basis_free(made_basis);
}

static void check_tables(void) {
  const char* const names[] = {"x2", "x1", "x1", NULL, " ", "\xff"};
  const char* const words[] = {"1", "2", NULL, "4", "five", "6"};
  const int64_t codes[] = {0, 1, -1, 1, 0, 2};
  lkr_table* table = NULL;
  BLAMES(n, lkr_table_create(-1, &table));
  FAILS(LIMIT, "'n'", lkr_table_create(TOO_MANY, &table));
  BLAMES(out, lkr_table_create(6, NULL));
  OK(lkr_table_create(6, &table));
  BLAMES(table, lkr_table_add_numbers(NULL, names, NULL, ROW, 6, 2, x, 0));
  BLAMES(names, lkr_table_add_numbers(table, NULL, NULL, ROW, 6, 2, x, 0));
  BLAMES(names, lkr_table_add_numbers(table, names + 2, NULL, ROW, 6, 2, x, 0));
  BLAMES(layout, lkr_table_add_numbers(table, names, NULL, 0, 6, 2, x, 0));
  BLAMES(n, lkr_table_add_numbers(table, names, NULL, ROW, 5, 2, x, 0));
  BLAMES(d, lkr_table_add_numbers(table, names, NULL, ROW, 6, 0, x, 0));
  BLAMES(x, lkr_table_add_numbers(table, names, NULL, ROW, 6, 2, NULL, 0));
  BLAMES(ldx, lkr_table_add_numbers(table, names, NULL, ROW, 6, 2, x, 1));
  FAILS(ARGUMENT, "no role 'output'",
        lkr_table_add_numbers(table, names, "output", ROW, 6, 2, x, 0));
  FAILS(ARGUMENT, "twice", lkr_table_add_numbers(table, names + 1, NULL, ROW, 6, 2, x, 0));
  FAILS(ARGUMENT, "no name", lkr_table_add_texts(table, names[4], NULL, 6, words));
  FAILS(ARGUMENT, "UTF-8", lkr_table_add_texts(table, names[5], NULL, 6, words));
  FAILS(ARGUMENT, "UTF-8", lkr_table_add_texts(table, "w", NULL, 6, names));
  BLAMES(name, lkr_table_add_texts(table, NULL, NULL, 6, words));
  BLAMES(texts, lkr_table_add_texts(table, "w", NULL, 6, NULL));
  BLAMES(codes, lkr_table_add_levels(table, "w", NULL, 6, NULL, 2, names));
  BLAMES(codes, lkr_table_add_levels(table, "w", NULL, 6, codes, 2, names));
  BLAMES(k, lkr_table_add_levels(table, "w", NULL, 6, codes, -1, names));
  BLAMES(levels, lkr_table_add_levels(table, "w", NULL, 6, codes, 3, words));
  FAILS(ARGUMENT, "'x1' twice", lkr_table_add_levels(table, "w", NULL, 6, codes, 3, names));
  FAILS(ARGUMENT, "no column 'w'", lkr_table_set_role(table, "w", NULL, NULL, NULL));

  OK(lkr_table_add_numbers(table, names, NULL, ROW, 6, 2, x, 0));
  FAILS(ARGUMENT, "only a gradient", lkr_table_set_role(table, "x1", "noise", NULL, "x2"));
  BLAMES(table, lkr_model_fit_table(NULL, NULL, &made_model));
  BLAMES(out, lkr_model_fit_table(NULL, table, NULL));
  FAILS(DATA, "no response", lkr_model_fit_table(NULL, table, &made_model));
  BLAMES(model, lkr_model_extend_table(NULL, NULL, table, &made_model));
  FAILS(DATA, "no column 'y'", lkr_model_extend_table(NULL, model, table, &made_model));
  OK(lkr_table_add_texts(table, "y", "response", 6, words));
  FAILS(DATA, "row 5 of column 'y' is 'five'", lkr_model_fit_table(NULL, table, &made_model));
  HOLDS(made_model == NULL && strcmp(lkr_last_error_column(), "y") == 0);
  HOLDS(lkr_last_error_row(0) == 4 && lkr_last_error_row(1) == -1 && lkr_last_error_row(-1) == -1);
  lkr_table_free(table);
  lkr_table_free(NULL);
}

static void check_results(void) {
  lkr_result* result = NULL;
  BLAMES(name, lkr_analyse(NULL, model, NULL, NULL, &result));
  BLAMES(out, lkr_analyse(NULL, model, "describe", NULL, NULL));
  FAILS(ARGUMENT, "no analysis 'guess'", lkr_analyse(NULL, model, "guess", NULL, &result));
  FAILS(ARGUMENT, "needs a model", lkr_analyse(NULL, NULL, "describe", NULL, &result));
  FAILS(ARGUMENT, "needs a table", lkr_analyse(NULL, model, "predict", NULL, &result));
  FAILS(ARGUMENT, "takes no model", lkr_analyse(NULL, model, "columns", NULL, &result));
  FAILS(OPTION, "'weights'", lkr_analyse(misplaced, model, "describe", NULL, &result));
  HOLDS(result == NULL && strcmp(lkr_last_error_option(), "weights") == 0);
  OK(lkr_analyse(NULL, model, "describe", NULL, &result));
  BLAMES(result, lkr_result_count(NULL, counts));
  BLAMES(count, lkr_result_count(result, NULL));
  BLAMES(name, lkr_result_find(result, NULL, counts));
  FAILS(UNSUPPORTED, "did you mean 'inputs'", lkr_result_find(result, "input", counts));
  OK(lkr_result_find(result, "inputs", counts));
  OK(lkr_result_find(result, "lower", counts + 1));
#define ENTRY(result, index) lkr_result_entry(result, index, NULL, NULL, NULL, NULL, NULL)
#define ENTRY_NAME(result, part) lkr_result_name(result, 0, (part) < 0 ? -2 : (part), 0, NULL, NULL)
#define ENTRY_TEXT(result, row) lkr_result_text(result, counts[0], row, 0, NULL, NULL)
#define NUMBERS(result, capacity, values) \
  lkr_result_numbers(result, counts[1], ROW, capacity, values, NULL)
#define JSON(result, capacity, values) lkr_result_json(result, capacity, values, NULL)
  CHECK_INDEX(ENTRY, result, index);
  CHECK_INDEX(ENTRY_NAME, result, part);
  CHECK_INDEX(ENTRY_TEXT, result, row);
  CHECK_LIST(NUMBERS, result, out);
  CHECK_LIST(JSON, result, text);
  BLAMES(layout, lkr_result_numbers(result, counts[1], 0, 64, out, NULL));
  FAILS(UNSUPPORTED, "holds text", lkr_result_numbers(result, counts[0], ROW, 64, out, NULL));
  FAILS(UNSUPPORTED, "holds numbers", lkr_result_text(result, counts[1], 0, 0, NULL, NULL));
  lkr_result_free(result);
  lkr_result_free(NULL);
}

int main(void) {
  OK(lkr_options_create(&options));
  OK(lkr_options_create(&misplaced));
  OK(lkr_options_set(misplaced, "weights", "1,2"));
  OK(lkr_options_set(options, "method", "sparse"));
  OK(lkr_model_fit(options, ROW, 6, 2, x, 0, y, &sparse));
  OK(lkr_options_set(options, "method", "universal"));
  OK(lkr_model_fit(options, ROW, 6, 2, x, 0, y, &model));
  OK(lkr_path_fit(NULL, ROW, 6, 2, x, 0, y, &path));
  OK(lkr_basis_create(NULL, ROW, 0, 2, NULL, 0, &basis));
  check_options();
  check_making_models();
  check_predictions();
  check_reading_models();
  check_reading_members();
  check_searches();
  check_paths();
  check_bases();
  check_tables();
  check_results();
  lkr_options_free(options);
  lkr_options_free(misplaced);
  lkr_model_free(model);
  lkr_model_free(sparse);
  lkr_path_free(path);
  lkr_basis_free(basis);
  lkr_options_free(NULL);
  lkr_model_free(NULL);
  lkr_path_free(NULL);
  lkr_basis_free(NULL);
  return failures != 0;
}
