#include "analysis/sensitivity/sensitivity.hpp"

#include "analysis/effects.hpp"
#include "boundary.hpp"
#include "model_arguments.hpp"

using namespace lkr;
using namespace lkr::capi;

namespace {

void store_estimate(Sampled estimate, double* values, double* errors, Index place = 0) {
  if (values != nullptr) values[place] = estimate.value;
  if (errors != nullptr) errors[place] = estimate.error;
}

Indices checked_group(Index size, const int64_t* inputs, const Model& model) {
  check_size(size, "size", 1);
  required(inputs, "inputs");
  Indices group;
  for (Index k = 0; k < size; ++k) {
    check_index(inputs[k], model.inputs(), "inputs[i]");
    if (std::find(group.begin(), group.end(), inputs[k]) != group.end()) {
      fail(Status::argument, "argument 'inputs' holds ", inputs[k], " twice");
    }
    group.push_back(inputs[k]);
  }
  return group;
}

}  // namespace

lkr_status lkr_model_moments(const lkr_options* options, const lkr_model* model, double* mean,
                             double* variance, double* mean_error, double* variance_error) {
  return guard([&] {
    const Model& fitted = model_of(model);
    const Call call(options, "sobol");
    const MeanAndVariance moments = model_moments(fitted, call.options(), context_of(call, *model));
    const bool wants_variance = variance != nullptr || variance_error != nullptr;
    if (wants_variance && !std::isfinite(moments.variance.value + moments.variance.error)) {
      fail(Status::numerical, "the variance is too large for a double: rescale the response");
    }
    store_estimate(moments.mean, mean, mean_error);
    store_estimate(moments.variance, variance, variance_error);
  });
}

lkr_status lkr_model_sobol(const lkr_options* options, const lkr_model* model, int64_t d,
                           double* first, double* total, double* first_error, double* total_error) {
  return guard([&] {
    const Model& fitted = model_of(model);
    const Call call(options, "sobol");
    check_matches(d, fitted.inputs(), "d", "the model");

    const auto indices =
        sobol_indices(fitted, each_input_alone(d), call.options(), context_of(call, *model));
    for (Index j = 0; j < d; ++j) {
      store_estimate(indices[j].closed, first, first_error, j);
      store_estimate(indices[j].total, total, total_error, j);
    }
  });
}

lkr_status lkr_model_sobol_group(const lkr_options* options, const lkr_model* model, int64_t size,
                                 const int64_t* inputs, double* closed, double* total,
                                 double* closed_error, double* total_error) {
  return guard([&] {
    const Model& fitted = model_of(model);
    const Call call(options, "sobol");
    const GroupIndices indices = sobol_indices(fitted, {checked_group(size, inputs, fitted)},
                                               call.options(), context_of(call, *model))[0];
    store_estimate(indices.closed, closed, closed_error);
    store_estimate(indices.total, total, total_error);
  });
}

lkr_status lkr_model_samples_runs(const lkr_options* options, const lkr_model* model,
                                  int32_t* from_runs) {
  return guard([&] {
    const Model& fitted = model_of(model);
    const Call call(options, "sobol");
    required(from_runs, "from_runs") = samples_runs(fitted, call.options()) ? 1 : 0;
  });
}

lkr_status lkr_model_shapley(const lkr_options* options, const lkr_model* model, int64_t d,
                             double* effects, double* errors) {
  return guard([&] {
    const Model& fitted = model_of(model);
    const Call call(options, "sobol");
    check_matches(d, fitted.inputs(), "d", "the model");
    const auto found = shapley_effects(fitted, call.options(), context_of(call, *model));
    for (Index j = 0; j < d; ++j) store_estimate(found[j], effects, errors, j);
  });
}

lkr_status lkr_model_effect_curve(const lkr_model* model, int64_t input, int64_t capacity,
                                  double* x, double* mean, int64_t* count, int32_t* is_joint) {
  return guard([&] {
    const Model& fitted = model_of(model);
    check_index(input, fitted.inputs(), "input");
    const EffectCurve curve =
        effect_at_runs(fitted, description_of(model).distance(), input, context_of(model));
    if (x == nullptr && mean == nullptr) wants_list(length(curve.x), capacity, nullptr, count);
    if (x != nullptr) return_list(curve.x, capacity, x, count);
    if (mean != nullptr) return_list(curve.mean, capacity, mean, count);
    store(is_joint, curve.is_joint);
  });
}
