// Fitting and extending from a table of named columns, which is first put into options.
#include <cmath>

#include "catalogue/basic.hpp"
#include "model_arguments.hpp"

using namespace lkr;
using namespace lkr::capi;

namespace {

void require_unset(const Options& options, std::string_view name) {
  if (options.is_set(name))
    fail_option(name, "would be ignored, since the table's columns give it");
}

void put_by_rows(Options& options, std::string_view name, ConstView values) {
  if (values.rows() == 0) return;
  require_unset(options, name);
  options.set_reals(name, transposed(values).values());
}

std::string levels_item(Texts levels) {
  for (std::string& level : levels) {
    for (std::size_t at = 0; (at = level.find('"', at)) != std::string::npos; at += 2)
      level.insert(at, 1, '"');
    level = concat('"', level, '"');
  }
  return join(levels, ",");
}

void put_names(const Signature& signature, Options& options) {
  require_unset(options, "input_names");
  require_unset(options, "levels");
  options.set_texts("input_names", signature.inputs);
  options.unset("response_name");
  options.set_texts("response_names", signature.responses);
  Texts items;
  for (const Texts& levels : signature.levels) items.push_back(levels_item(levels));
  if (!join(items, "").empty()) options.set_texts("levels", items);
}

void put_runs(const Runs& runs, Options& options) {
  for (Index j = 0; j < runs.y.cols(); ++j) {
    const auto is_missing = [](double y) { return std::isnan(y); };
    const bool is_plain = runs.noise[j].empty() && runs.gradients[j].cols() == 0 &&
                          std::ranges::none_of(runs.y.col(j), is_missing);
    if (is_plain || runs.y.cols() == 1) continue;
    fail(Status::unsupported,
         "of several responses, none may have gaps, noise or gradients of its own: fit ",
         cited(runs.signature.responses[j]), " by itself");
  }
  put_by_rows(options, "noise", as_const_column(runs.noise[0]));
  put_by_rows(options, "gradients", runs.gradients[0]);
  put_by_rows(options, "fidelity", as_const_column(runs.fidelity));
  put_by_rows(options, "fold_ids", as_const_column(runs.folds));
  put_by_rows(options, "failed_runs", runs.failed);
}

}  // namespace

lkr_status lkr_model_fit_table(const lkr_options* options, const lkr_table* table,
                               lkr_model** out) {
  lkr_options all;
  Runs runs;
  const lkr_status status = guard([&] {
    required(out, "out") = nullptr;
    all.options = options_or_defaults(options);
    const Frame& frame = required(table, "table").frame;
    runs = runs_of(frame, signature_of(frame, all.options));
    put_names(runs.signature, all.options);
    put_runs(runs, all.options);
  });
  if (status != LKR_OK) return status;
  return lkr_model_fit_responses(&all, LKR_COL_MAJOR, runs.x.rows(), runs.x.cols(), runs.x.data(),
                                 0, runs.y.cols(), runs.y.data(), 0, out);
}

lkr_status lkr_model_extend_table(const lkr_options* options, const lkr_model* model,
                                  const lkr_table* table, lkr_model** out) {
  lkr_options all;
  Runs runs;
  const lkr_status status = guard([&] {
    required(out, "out") = nullptr;
    all.options = options_or_defaults(options);
    runs = runs_of(required(table, "table").frame, signature_of(responses_of(model)));
    put_runs(runs, all.options);
  });
  if (status != LKR_OK) return status;
  return lkr_model_extend_responses(&all, model, LKR_COL_MAJOR, runs.x.rows(), runs.x.cols(),
                                    runs.x.data(), 0, runs.y.cols(), runs.y.data(), 0, out);
}
