// Making, storing and freeing models.
#include "fit/methods.hpp"
#include "fit/responses.hpp"
#include "model_arguments.hpp"
#include "storage/model_file.hpp"
#include "study/study.hpp"
#include "support/files.hpp"
#include "support/parallel.hpp"

using namespace lkr;
using namespace lkr::capi;

namespace {

// The sizes are checked before `responses` reads and copies anything.
template <class Responses>
lkr_model fitted(const lkr_options* options, lkr_layout layout, Index n, Index d, const double* x,
                 Index ldx, Index r, const Responses& responses) {
  const Call call(options, options_or_defaults(options).text("method"));
  check_size(n, "n", 1);
  check_size(d, "d", 1);
  check_size(r, "r", 1);
  check_table_size(call.options(), n, d, r);
  const Matrix table = checked_table(layout, n, d, x, ldx, 1).to_matrix();
  ResponseSet set = fit_responses(table, responses(), call.options(), call.context());
  kept_ranges(set.training(), call.options());  // Refuses ranges that do not suit the table.
  return handle_of(std::move(set), call.context().threads);
}

lkr_model extended(const lkr_options* options, const lkr_model* model, const Points& x,
                   ConstView y) {
  const Call call(options, "extend");
  const Context context = context_of(call, *model);
  return handle_of(extend_responses(responses_of(model), x.to_matrix(), y, call.options(), context),
                   context.threads);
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
