#include "checks.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

namespace lkr::fuzz {
namespace {

using Index = std::int64_t;
using Vector = std::vector<double>;

constexpr Index kQueries = 3;

void require_finite(lkr_status status, const Vector& values, const char* promise) {
  if (!succeeded(status)) return;
  for (const double value : values) require(std::isfinite(value), promise);
}

// A training point, one between two others, and one outside the data.
Vector queries_for(const lkr_model* model, Index n, Index d) {
  Vector x(n * d);
  require(succeeded(lkr_model_data(model, LKR_ROW_MAJOR, n, d, x.data(), nullptr)), "has data");
  Vector queries(kQueries * d);
  for (Index j = 0; j < d; ++j) {
    queries[j] = x[j];
    queries[d + j] = 0.3 * x[j] + 0.7 * x[d + j];
    queries[2 * d + j] = 3 * x[j] - 2 * x[d + j];
    Index levels = 0;
    if (succeeded(lkr_model_level_count(model, j, &levels)) && levels > 0) {
      queries[d + j] = x[d + j];
      queries[2 * d + j] = static_cast<double>(levels - 1);
    }
  }
  return queries;
}

// Means, then sds. Empty if the model refuses these points.
Vector predictions(const lkr_model* model, const Vector& x, Index d) {
  Vector out(2 * kQueries);
  const lkr_status status =
      lkr_model_predict(model, LKR_ROW_MAJOR, kQueries, d, x.data(), 0, &out[0], &out[kQueries]);
  require_finite(status, out, "predictions are finite");
  if (status != LKR_OK) return {};
  require(*std::min_element(out.begin() + kQueries, out.end()) >= 0, "no sd is negative");
  return out;
}

void check_round_trip(const lkr_model* model, const Vector& x, Index d) {
  Index size = 0;
  require(succeeded(lkr_model_save_buffer(model, 0, nullptr, &size)), "a model can be saved");
  std::string bytes(size, ' ');
  require(succeeded(lkr_model_save_buffer(model, size, bytes.data(), nullptr)), "the size holds");
  lkr_model* loaded = nullptr;
  require(succeeded(lkr_model_load_buffer(size, bytes.data(), &loaded)), "a saved model loads");
  require(predictions(loaded, x, d) == predictions(model, x, d), "and predicts the same bits");
  lkr_model_free(loaded);
}

void check_joint_results(const lkr_model* model, const Vector& x, Index d) {
  Vector slopes(2 * x.size());
  require_finite(lkr_model_predict_gradient(model, LKR_ROW_MAJOR, kQueries, d, x.data(), 0,
                                            &slopes[0], &slopes[x.size()]),
                 slopes, "gradients are finite");
  Vector square(kQueries * kQueries);
  require_finite(lkr_model_predict_covariance(model, LKR_ROW_MAJOR, kQueries, d, x.data(), 0,
                                              nullptr, square.data()),
                 square, "covariances are finite");
  require_finite(
      lkr_model_sample(model, LKR_ROW_MAJOR, kQueries, d, x.data(), 0, 1, kQueries, square.data()),
      square, "sample paths are finite");
}

void check_intervals(const lkr_model* model, const Vector& x, Index d) {
  const Vector probabilities = {0.025, 0.975};
  Vector ends(2 * kQueries);
  const lkr_status status =
      lkr_model_predict_quantiles(model, LKR_ROW_MAJOR, kQueries, d, x.data(), 0, 2,
                                  probabilities.data(), nullptr, ends.data());
  require_finite(status, ends, "quantiles are finite");
  require(status != LKR_OK || ends[0] <= ends[1], "quantiles rise");
  Vector distances(kQueries);
  require_finite(
      lkr_model_distance(model, LKR_ROW_MAJOR, kQueries, d, x.data(), 0, distances.data()),
      distances, "distances are finite");
}

void read_member(const lkr_model* model, Index member, Index d) {
  succeeded(lkr_model_formula(model, member, 6, 0, nullptr, nullptr));
  Vector values(std::max<Index>(d, 64));
  require_finite(lkr_model_coefficients(model, member, 64, values.data(), nullptr), values,
                 "coefficients are finite");
  succeeded(lkr_model_length_scales(model, member, d, values.data()));
  succeeded(lkr_model_log_likelihood(model, member, values.data()));
  lkr_path* path = nullptr;
  if (succeeded(lkr_model_path(model, member, &path))) exercise(path);
  lkr_basis* basis = nullptr;
  if (succeeded(lkr_model_basis(model, member, &basis))) exercise(basis);
}

void check_evaluator(const lkr_model* model, const Vector& x, Index d) {
  lkr_evaluator* evaluator = nullptr;
  if (!succeeded(lkr_evaluator_create(model, 0, nullptr, &evaluator))) return;
  Vector out(4 + d);
  require_finite(lkr_evaluator_predict(evaluator, LKR_ROW_MAJOR, d, &x[d], 1, &out[0], &out[4],
                                       &out[1], &out[2], &out[3]),
                 out, "an evaluator's results are finite");
  lkr_evaluator_free(evaluator);
}

void read_analyses(const lkr_model* model) {
  for (const char* name : {"describe", "data", "leave_one_out"}) {
    lkr_result* result = nullptr;
    if (succeeded(lkr_analyse(nullptr, model, name, nullptr, &result))) exercise(result);
  }
}

void check_moments(const lkr_model* model) {
  lkr_options* few = nullptr;
  require(succeeded(lkr_options_create(&few)) && succeeded(lkr_options_set(few, "samples", "16")),
          "options can be made");
  Vector moments(2);
  require_finite(lkr_model_moments(few, model, &moments[0], &moments[1], nullptr, nullptr), moments,
                 "moments are finite");
  lkr_options_free(few);
}

}  // namespace

void require(bool condition, const char* promise) {
  if (condition) return;
  std::fprintf(stderr, "broken: %s (last error: %s)\n", promise, lkr_last_error());
  std::abort();
}

bool succeeded(lkr_status status) {
  require(status != LKR_ERROR_INTERNAL && status != LKR_ERROR_MEMORY, "a failure is a refusal");
  require(status == LKR_OK || lkr_last_error()[0] != '\0', "a failure has a message");
  return status == LKR_OK;
}

void exercise(lkr_model* model) {
  Index responses = 0;
  require(succeeded(lkr_model_response_count(model, &responses)) && responses >= 1,
          "a model has a response");
  read_analyses(model);
  if (responses > 1) {
    succeeded(lkr_model_summary(model, 0, nullptr, nullptr));
    for (const Index response : {Index{0}, responses - 1}) {
      lkr_model* one = nullptr;
      if (succeeded(lkr_model_response(model, response, &one))) exercise(one);
    }
    lkr_model_free(model);
    return;
  }
  Index n = 0;
  Index d = 0;
  Index members = 0;
  require(succeeded(lkr_model_shape(model, &n, &d)) && n >= 2 && d >= 1, "a model has a table");
  require(succeeded(lkr_model_member_count(model, &members)), "and a count of members");
  require(
      members >= 1 || lkr_model_formula(model, 0, 6, 0, nullptr, nullptr) == LKR_ERROR_UNSUPPORTED,
      "only a model that is put together from others has none");
  const Vector x = queries_for(model, n, d);
  check_round_trip(model, x, d);
  check_joint_results(model, x, d);
  check_intervals(model, x, d);
  check_evaluator(model, x, d);
  succeeded(lkr_model_summary(model, 0, nullptr, nullptr));
  for (Index member = 0; member < members; ++member) read_member(model, member, d);
  check_moments(model);
  const double y = 1;
  lkr_model* extended = nullptr;
  if (succeeded(lkr_model_extend(nullptr, model, LKR_ROW_MAJOR, 1, d, &x[d], 0, &y, &extended))) {
    check_round_trip(extended, x, d);
  }
  lkr_model_free(extended);
  lkr_model_free(model);
}

void exercise(lkr_result* result) {
  require(succeeded(lkr_result_json(result, 0, nullptr, nullptr)), "a result can be written");
  lkr_result_free(result);
}

void exercise(lkr_path* path) {
  Index steps = 0;
  Index p = 0;
  require(succeeded(lkr_path_shape(path, &steps, &p)) && steps >= 1, "a path has step 0");
  Vector values(p + 1);
  for (const lkr_position position : {LKR_AT_STEP, LKR_AT_LAMBDA, LKR_AT_L1_NORM}) {
    for (const double at : {0.0, 0.01, 1.5, 1e9}) {
      require_finite(lkr_path_coefficients(path, position, at, p, &values[p], values.data()),
                     values, "a path's coefficients are finite");
    }
  }
  succeeded(lkr_path_refit(path, steps - 1, p, nullptr, values.data(), nullptr));
  succeeded(lkr_path_choice(path, values.data(), nullptr));
  lkr_path_free(path);
}

void exercise(lkr_basis* basis) {
  Index p = 0;
  Index d = 0;
  require(succeeded(lkr_basis_shape(basis, &p, &d)), "a basis has a shape");
  const Vector x(d, 0.5);
  Vector values(p);
  require_finite(lkr_basis_evaluate(basis, LKR_ROW_MAJOR, 1, d, x.data(), 0, p, values.data()),
                 values, "terms are finite");
  succeeded(lkr_basis_term_name(basis, p - 1, 0, nullptr, nullptr));
  lkr_basis_free(basis);
}

}  // namespace lkr::fuzz
