// Making, storing and freeing models.
#include "catalogue/basic.hpp"
#include "fit/extension.hpp"
#include "fit/responses.hpp"
#include "model_arguments.hpp"
#include "spec/data_options.hpp"
#include "storage/model_file.hpp"
#include "study/study.hpp"
#include "support/files.hpp"
#include "support/parallel.hpp"

using namespace lkr;
using namespace lkr::capi;

namespace {

lkr_model fitted(Dataset data, const Call& call) {
  const FitSpec spec(with_family_of(data, call.options()), data.inputs);
  ResponseSet set = fit_responses(std::move(data), spec, call.context());
  kept_ranges(set.training(), call.options());  // Refuses ranges that do not suit the table.
  return handle_of(std::move(set), call.context().threads);
}

void check_fit_size(const Options& options, Index n, Index d, Index r) {
  check_table_size(n, d, r, options.integer("max_inputs"), options.memory_limit());
}

// The sizes are checked before `responses` reads and copies anything.
template <class Responses>
lkr_model fitted(const lkr_options* options, lkr_layout layout, Index n, Index d, const double* x,
                 Index ldx, Index r, const Responses& responses) {
  const Call call(options, options_or_defaults(options).text("method"));
  check_size(n, "n", 1);
  check_size(d, "d", 1);
  check_size(r, "r", 1);
  check_fit_size(call.options(), n, d, r);
  Matrix table = checked_table(layout, n, d, x, ldx, 1).to_matrix();
  return fitted(dataset_from(call.options(), std::move(table), responses()), call);
}

lkr_model extended(const lkr_model& model, Dataset more, const Call& call) {
  const Context context = context_of(call, model);
  return handle_of(extend_responses(*model.responses, std::move(more), call.options(), context),
                   context.threads);
}

lkr_model extended(const lkr_options* options, const lkr_model* model, const Points& x,
                   ConstView y) {
  const Call call(options, "extend");
  const Dataset& old = responses_of(model).dataset();
  return extended(*model, more_runs_from(call.options(), old, x.to_matrix(), Matrix(y)), call);
}

lkr_model decoded(std::string_view text) {
  const SingleThreadedBlas single_threaded;
  const int threads = resolve_threads(0);
  return handle_of(decode_model(text, {threads}), threads);
}

}  // namespace

lkr_status lkr_model_fit(const lkr_options* options, lkr_layout layout, int64_t n, int64_t d,
                         const double* x, int64_t ldx, const double* y, lkr_model** out) {
  return create(out, [&] {
    return fitted(options, layout, n, d, x, ldx, 1,
                  [&] { return Matrix(as_const_column(checked_vector(y, n, "y"))); });
  });
}

lkr_status lkr_model_fit_responses(const lkr_options* options, lkr_layout layout, int64_t n,
                                   int64_t d, const double* x, int64_t ldx, int64_t r,
                                   const double* y, int64_t ldy, lkr_model** out) {
  return create(out, [&] {
    return fitted(options, layout, n, d, x, ldx, r, [&] {
      return checked_table(layout, n, r, y, ldy, 1, {"n", "r", "y", "ldy"}).to_matrix();
    });
  });
}

lkr_status lkr_model_fit_table(const lkr_options* options, const lkr_table* table,
                               lkr_model** out) {
  return create(out, [&] {
    const Call call(options, options_or_defaults(options).text("method"));
    const Frame& frame = required(table, "table").frame;
    Signature signature = signature_of(frame, call.options());
    check_fit_size(call.options(), frame.rows(), length(signature.inputs),
                   length(signature.responses));
    Dataset data = dataset_from(call.options(), runs_of(frame, std::move(signature)));
    if (data.rows() == 0) fail(Status::data, "the table has no rows with a response");
    return fitted(std::move(data), call);
  });
}

void lkr_model_free(lkr_model* model) { delete model; }

lkr_status lkr_model_extend(const lkr_options* options, const lkr_model* model, lkr_layout layout,
                            int64_t m, int64_t d, const double* x, int64_t ldx, const double* y,
                            lkr_model** out) {
  return create(out, [&] {
    const Points table = checked_queries(model_of(model), layout, m, d, x, ldx);
    return extended(options, model, table, as_const_column(checked_vector(y, m, "y")));
  });
}

lkr_status lkr_model_extend_responses(const lkr_options* options, const lkr_model* model,
                                      lkr_layout layout, int64_t m, int64_t d, const double* x,
                                      int64_t ldx, int64_t r, const double* y, int64_t ldy,
                                      lkr_model** out) {
  return create(out, [&] {
    const ResponseSet& set = responses_of(model);
    const Points table = checked_queries(*set.models()[0], layout, m, d, x, ldx);
    check_matches(r, set.count(), "r", "the model");
    return extended(options, model, table,
                    checked_table(layout, m, r, y, ldy, 0, {"m", "r", "y", "ldy"}).to_matrix());
  });
}

lkr_status lkr_model_extend_table(const lkr_options* options, const lkr_model* model,
                                  const lkr_table* table, lkr_model** out) {
  return create(out, [&] {
    const Call call(options, "extend");
    Runs runs = runs_of(required(table, "table").frame, signature_of(responses_of(model)));
    return extended(*model, dataset_from(call.options(), std::move(runs)), call);
  });
}

lkr_status lkr_model_with_threads(const lkr_model* model, int64_t threads, lkr_model** out) {
  return create(out, [&] {
    Options checked;
    checked.set_integer("threads", threads);
    lkr_model second = required(model, "model");
    second.threads = resolve_threads(threads);
    return second;
  });
}

lkr_status lkr_model_save(const lkr_model* model, const char* path) {
  return guard([&] { replace_file(&required(path, "path"), encode_model(responses_of(model))); });
}

lkr_status lkr_model_load(const char* path, lkr_model** out) {
  return create(out, [&] { return decoded(read_file(&required(path, "path"), check_file_size)); });
}

lkr_status lkr_model_save_buffer(const lkr_model* model, int64_t capacity, void* bytes,
                                 int64_t* count) {
  return guard([&] {
    return_list(encode_model(responses_of(model)), capacity, static_cast<char*>(bytes), count);
  });
}

lkr_status lkr_model_load_buffer(int64_t count, const void* bytes, lkr_model** out) {
  return create(out, [&] {
    if (count < 0) fail(Status::argument, "argument 'count' is ", count, ", below 0");
    const char* text = count == 0 ? "" : &required(static_cast<const char*>(bytes), "bytes");
    return decoded({text, static_cast<size_t>(count)});
  });
}
