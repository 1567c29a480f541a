// The calls that make, save, read and analyse a model.
#pragma once

#include "arguments.hpp"

namespace lassokrig_mex {

inline int64_t input_count(const lkr_model* model) {
  int64_t d = 0;
  check(lkr_model_shape(model, nullptr, &d));
  return d;
}

// Makes a model, and gives it with the properties of the class.
template <class Function, class... Arguments>
Value new_model(Function function, Arguments... arguments) {
  lkr_model* model = nullptr;
  check(function(arguments..., &model));
  Value made;
  made.model.reset(model, lkr_model_free);
  int64_t n = 0, d = 0, count = 0;
  check(lkr_model_shape(model, &n, &d));
  made.add("input_names", read_texts(d, lkr_model_input_name, model));
  check(lkr_model_response_count(model, &count));
  made.add("response_names", read_texts(count, lkr_model_response_name_at, model));
  made.add("row_count", number(n));
  made.add("method", read_text(lkr_model_method, model));
  made.add("solver", read_text(lkr_model_solver, model));
  Value& levels = made.add("levels", Value(Kind::list));
  for (int64_t j = 0; j < d; ++j) {
    check(lkr_model_level_count(model, j, &count));
    levels.items.push_back(read_texts(count, lkr_model_level_name, model, j));
  }
  return made;
}

inline Value fit(const Call& call) {
  return new_model(lkr_model_fit_table, call.options(), table_of(call[0]).get());
}

inline Value extend(const Call& call) {
  return new_model(lkr_model_extend_table, call.options(), call.model(), table_of(call[1]).get());
}

inline Value response(const Call& call) {
  return new_model(lkr_model_response, call.model(), call.integer(1) - 1);
}

inline Value with_threads(const Call& call) {
  return new_model(lkr_model_with_threads, call.model(), call.integer(1));
}

inline Value load(const Call& call) { return new_model(lkr_model_load, call[0].c_str()); }

inline Value from_bytes(const Call& call) {
  return new_model(lkr_model_load_buffer, call[0].text.size(), call[0].text.data());
}

inline Value save(const Call& call) {
  check(lkr_model_save(call.model(), call[1].c_str()));
  return {};
}

inline Value bytes(const Call& call) {
  int64_t count = 0;
  check(lkr_model_save_buffer(call.model(), 0, nullptr, &count));
  std::string file(count, '\0');
  check(lkr_model_save_buffer(call.model(), count, &file[0], nullptr));
  return text(std::move(file), Kind::bytes);
}

inline Value export_model(const Call& call) {
  lkr_result* result = nullptr;
  check(lkr_model_export(call.options(), call.model(), call[1].c_str(), &result));
  return record_of(result);
}

inline Value analyse(const Call& call) {
  lkr_result* result = nullptr;
  check(
      lkr_analyse(call.options(), call.model(), call[1].c_str(), table_of(call[2]).get(), &result));
  return record_of(result);
}

inline Value summary(const Call& call) { return read_text(lkr_model_summary, call.model()); }
inline Value outliers(const Call& call) { return read_indices(lkr_model_outliers, call.model()); }

inline Value report(const Call& call) {
  return text(read_text(lkr_model_report, call.options(), call.model()).text, Kind::bytes);
}

inline Value warnings(const Call& call) {
  int64_t count = 0;
  check(lkr_model_warning_count(call.model(), &count));
  return read_texts(count, lkr_model_warning, call.model());
}

inline Value member(const lkr_model* model, int64_t k) {
  Value record;
  check(lkr_model_member_weight(model, k, record.add("weight", number(0)).data()));
  record.add("name", read_text(lkr_model_member_name, model, k));
  record.add("formula", read_text(lkr_model_formula, model, k, 6));
  const int64_t terms =
      record.add("coefficients", read_numbers(lkr_model_coefficients, model, k)).size();
  record.add("term_names", read_texts(terms, lkr_model_term_name, model, k));

  const int64_t d = input_count(model);
  int32_t sign = 0;
  double* pair = record.add("response_transform", zeros(1, 2)).data();
  check(lkr_model_response_transform(model, k, &sign, pair + 1));
  pair[0] = sign;
  double* pairs = record.add("input_transforms", zeros(d, 2)).data();
  for (int64_t j = 0; j < d; ++j) {
    check(lkr_model_input_transform(model, k, j, &sign, pairs + d + j));
    pairs[j] = sign;
  }

  const bool has_process =
      record.add("kernel", read_text(lkr_model_kernel, model, k)).text != "none";
  double* scales = record.add("length_scales", has_process ? zeros(1, d) : Value()).data();
  if (has_process) check(lkr_model_length_scales(model, k, d, scales));
  const auto add = [&](const char* name, lkr_status (*read)(const lkr_model*, int64_t, double*)) {
    double* place = record.add(name, has_process ? number(0) : Value()).data();
    if (has_process) check(read(model, k, place));
  };
  add("variance", lkr_model_variance);
  add("noise", lkr_model_noise);
  add("jitter", lkr_model_jitter);
  add("log_likelihood", lkr_model_log_likelihood);
  return record;
}

inline Value members(const Call& call) {
  int64_t count = 0;
  check(lkr_model_member_count(call.model(), &count));
  Value list(Kind::list);
  for (int64_t k = 0; k < count; ++k) list.items.push_back(member(call.model(), k));
  return list;
}

inline Value directions(const Call& call) {
  const int64_t d = input_count(call.model());
  int64_t count = 0;
  check(lkr_model_direction_count(call.model(), &count));
  Value list(Kind::list);
  for (int64_t k = 0; k < count; ++k) {
    Value record, weights = zeros(1, d);
    std::vector<int32_t> flags(d);
    double* share = record.add("share", number(0)).data();
    check(lkr_model_direction(call.model(), k, d, weights.data(), flags.data(), share));
    record.add("logarithmic", zeros(1, d, Kind::logicals))
        .numbers.assign(flags.begin(), flags.end());
    record.add("weights", std::move(weights));
    record.add("text", read_text(lkr_model_direction_text, call.model(), k));
    list.items.push_back(std::move(record));
  }
  return list;
}

// A record of lists of one length, for a function to fill.
inline Value lists(std::initializer_list<const char*> names, int64_t length) {
  Value record;
  for (const char* name : names) record.add(name, zeros(length));
  return record;
}

inline Value moments(const Call& call) {
  Value found = lists({"mean", "variance", "mean_error", "variance_error"}, 1);
  std::vector<Value>& to = found.items;
  check(lkr_model_moments(call.options(), call.model(), to[0].data(), to[1].data(), to[2].data(),
                          to[3].data()));
  return found;
}

inline Value sobol(const Call& call) {
  const int64_t d = input_count(call.model());
  Value found = lists({"first", "total", "first_error", "total_error"}, d);
  std::vector<Value>& to = found.items;
  check(lkr_model_sobol(call.options(), call.model(), d, to[0].data(), to[1].data(), to[2].data(),
                        to[3].data()));
  found.add("inputs", read_texts(d, lkr_model_input_name, call.model()));
  return found;
}

inline Value sobol_group(const Call& call) {
  std::vector<int64_t> inputs;
  inputs.reserve(call[1].numbers.size());
  for (const double input : call[1].numbers) inputs.push_back(whole(input) - 1);
  Value found = lists({"closed", "total", "closed_error", "total_error"}, 1);
  std::vector<Value>& to = found.items;
  check(lkr_model_sobol_group(call.options(), call.model(), inputs.size(), inputs.data(),
                              to[0].data(), to[1].data(), to[2].data(), to[3].data()));
  return found;
}

inline Value shapley(const Call& call) {
  const int64_t d = input_count(call.model());
  Value found = lists({"effects", "errors"}, d);
  int32_t from_runs = 0;
  check(lkr_model_shapley(call.options(), call.model(), d, found.items[0].data(),
                          found.items[1].data()));
  check(lkr_model_samples_runs(call.options(), call.model(), &from_runs));
  found.add("from_runs", logical(from_runs != 0));
  found.add("inputs", read_texts(d, lkr_model_input_name, call.model()));
  return found;
}

inline Value effect_curve(const Call& call) {
  const int64_t input = call.integer(1) - 1;
  int64_t count = 0;
  int32_t is_joint = 0;
  check(lkr_model_effect_curve(call.model(), input, 0, nullptr, nullptr, &count, nullptr));
  Value found = lists({"x", "mean"}, count);
  check(lkr_model_effect_curve(call.model(), input, count, found.items[0].data(),
                               found.items[1].data(), nullptr, &is_joint));
  found.add("is_joint", logical(is_joint != 0));
  return found;
}

inline Value expected_improvement(const Call& call) {
  const Value& x = call[1];
  Value found = zeros(x.rows);
  check(lkr_model_expected_improvement(call.options(), call.model(), LKR_COL_MAJOR, x.rows,
                                       x.columns, x.numbers.data(), 0, found.data()));
  return found;
}

}  // namespace lassokrig_mex
