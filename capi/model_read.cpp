// Reading a model as a whole.
#include "fit/validation.hpp"
#include "model/footprint.hpp"
#include "model_arguments.hpp"

using namespace lkr;
using namespace lkr::capi;

namespace {

const Table& table_of(const lkr_model* model) { return responses_of(model).training().given(); }

const Model& model_with_rows(const lkr_model* model, Index n) {
  check_matches(n, table_of(model).rows(), "n", "the model");
  return model_of(model);
}

const Texts& levels_of(const lkr_model* model, Index input) {
  check_index(input, table_of(model).inputs(), "input");
  return responses_of(model).training().levels(input);
}

// Of one response or of several.
template <class Read>
const auto& described(const lkr_model* model, const Read& read) {
  const SingleThreadedBlas single_threaded;
  return responses_of(model).count() > 1 ? read(*model->set_description)
                                         : read(*model->description);
}

const Texts& warnings_of(const lkr_model* model) {
  return described(
      model, [&](const auto& one) -> const Texts& { return one.warnings(context_of(model)); });
}

void return_residuals(const Residuals& found, double* residuals, double* sd, double* q2) {
  if (residuals != nullptr) std::copy(found.values.begin(), found.values.end(), residuals);
  if (sd != nullptr) std::copy(found.deviations.begin(), found.deviations.end(), sd);
  store(q2, found.q2);
}

}  // namespace

lkr_status lkr_model_shape(const lkr_model* model, int64_t* n, int64_t* d) {
  return guard([&] {
    store(n, table_of(model).rows());
    store(d, table_of(model).inputs());
  });
}

lkr_status lkr_model_memory(const lkr_model* model, int64_t* bytes) {
  return guard([&] { required(bytes, "bytes") = bytes_held_by(responses_of(model)); });
}

lkr_status lkr_model_data(const lkr_model* model, lkr_layout layout, int64_t n, int64_t d,
                          double* x, double* y) {
  return guard([&] {
    const Table& table = table_of(model);
    check_matches(n, table.rows(), "n", "the model");
    check_matches(d, table.inputs(), "d", "the model");
    check_layout(layout);
    if (x != nullptr) write_table(table.x, layout, x);
    if (y != nullptr) std::ranges::copy(model_of(model).training().given().y, y);
  });
}

lkr_status lkr_model_input_name(const lkr_model* model, int64_t input, int64_t capacity, char* text,
                                int64_t* length) {
  return guard([&] {
    check_index(input, table_of(model).inputs(), "input");
    return_text(responses_of(model).training().encoding().input_names()[input], capacity, text,
                length);
  });
}

lkr_status lkr_model_level_count(const lkr_model* model, int64_t input, int64_t* count) {
  return guard([&] { required(count, "count") = lkr::length(levels_of(model, input)); });
}

lkr_status lkr_model_level_name(const lkr_model* model, int64_t input, int64_t level,
                                int64_t capacity, char* text, int64_t* length) {
  return guard([&] {
    const Texts& levels = levels_of(model, input);
    check_index(level, lkr::length(levels), "level");
    return_text(levels[level], capacity, text, length);
  });
}

lkr_status lkr_model_response_name(const lkr_model* model, int64_t capacity, char* text,
                                   int64_t* length) {
  return guard([&] { return_text(model_of(model).name(), capacity, text, length); });
}

lkr_status lkr_model_method(const lkr_model* model, int64_t capacity, char* text, int64_t* length) {
  return guard(
      [&] { return_text(responses_of(model).options().text("method"), capacity, text, length); });
}

lkr_status lkr_model_solver(const lkr_model* model, int64_t capacity, char* text, int64_t* length) {
  return guard([&] {
    return_text(responses_of(model).models()[0]->is_dense() ? "exact" : "vecchia", capacity, text,
                length);
  });
}

lkr_status lkr_model_summary(const lkr_model* model, int64_t capacity, char* text,
                             int64_t* length) {
  return guard([&] {
    return_text(described(model,
                          [&](const auto& one) -> const std::string& {
                            return one.summary(context_of(model));
                          }),
                capacity, text, length);
  });
}

lkr_status lkr_model_warning_count(const lkr_model* model, int64_t* count) {
  return guard([&] { required(count, "count") = lkr::length(warnings_of(model)); });
}

lkr_status lkr_model_warning(const lkr_model* model, int64_t index, int64_t capacity, char* text,
                             int64_t* length) {
  return guard([&] {
    const Texts& warnings = warnings_of(model);
    check_index(index, lkr::length(warnings), "index");
    return_text(warnings[index], capacity, text, length);
  });
}

lkr_status lkr_model_leave_one_out(const lkr_model* model, int64_t n, double* residuals, double* sd,
                                   double* q2) {
  return guard([&] {
    return_residuals(model_with_rows(model, n).leave_one_out(context_of(model), n), residuals, sd,
                     q2);
  });
}

lkr_status lkr_model_validate(const lkr_options* options, const lkr_model* model, int64_t n,
                              double* residuals, double* sd, double* q2) {
  return guard([&] {
    model_with_rows(model, n);
    const Call call(options, "validate");
    return_residuals(
        validate_responses(responses_of(model), call.options(), context_of(call, *model))[0],
        residuals, sd, q2);
  });
}
