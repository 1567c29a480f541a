// Every call that the host can ask for, by name, and those that need no model or path.
#pragma once

#include "models.hpp"
#include "paths.hpp"

namespace lassokrig_mex {

inline Value library(const Call& /*call*/) {
  Value found(Kind::list);
  found.items = {text(lkr_version()), text(lkr_blas_info())};
  return found;
}

inline Value option_table(const Call& /*call*/) {
  Value list(Kind::list);
  for (int64_t k = 0; k < lkr_option_count(); ++k) {
    Value option;
    option.add("name", text(lkr_option_name(k)));
    option.add("type", text(lkr_option_type(k)));
    option.add("default", text(lkr_option_default(k)));
    option.add("range", text(lkr_option_range(k)));
    option.add("scope", text(lkr_option_scope(k)));
    option.add("help", text(lkr_option_help(k)));
    list.items.push_back(std::move(option));
  }
  return list;
}

// The arguments are n, d, and the corners of a box, which are empty where `ranges` gives it.
inline Value latin_hypercube(const Call& call) {
  const Value &lower = call[2], &upper = call[3];
  const int64_t d = call.integer(1);
  const bool has_box = lower.size() > 0;
  require(upper.size() == lower.size() && (!has_box || lower.size() == d),
          "lower and upper must have a value for each input");
  Value x = zeros(call.integer(0), d);
  check(lkr_latin_hypercube(call.options(), LKR_COL_MAJOR, x.rows, d,
                            has_box ? lower.numbers.data() : nullptr,
                            has_box ? upper.numbers.data() : nullptr, x.data()));
  return x;
}

inline int32_t ask_objective(void* job, int64_t d, const double* x, double* value) try {
  Value point = zeros(1, d);
  point.numbers.assign(x, x + d);
  return static_cast<Job*>(job)->ask("objective", std::move(point), *value) ? 0 : 1;
} catch (const std::exception&) {
  return 1;
}

inline Value minimize(const Call& call) {
  const Value &lower = call[0], &upper = call[1];
  require(upper.size() == lower.size(), "lower and upper must have a value for each input");
  Value x = zeros(1, lower.size()), found(Kind::list);
  double value = 0;
  int64_t evaluations = 0;
  lkr_stop stop = 0;
  check(lkr_minimize(call.options(), ask_objective, &call.job(), x.size(), lower.numbers.data(),
                     upper.numbers.data(), x.data(), &value, &evaluations, &stop));
  found.items = {x, number(value), number(evaluations), text(lkr_stop_name(stop))};
  return found;
}

inline Value run_operation(Job& job, const Value& arguments) {
  struct Operation {
    const char* name;
    Value (*run)(const Call&);
  };
  static const Operation operations[] = {
      {"analyse", analyse},
      {"bytes", bytes},
      {"directions", directions},
      {"effect_curve", effect_curve},
      {"expected_improvement", expected_improvement},
      {"export", export_model},
      {"extend", extend},
      {"fit", fit},
      {"from_bytes", from_bytes},
      {"latin_hypercube", latin_hypercube},
      {"library", library},
      {"load", load},
      {"members", members},
      {"minimize", minimize},
      {"moments", moments},
      {"option_table", option_table},
      {"outliers", outliers},
      {"path_coefficients", path_coefficients},
      {"path_cross_validate", path_cross_validate},
      {"path_fit", path_fit},
      {"path_predict", path_predict},
      {"path_refit", path_refit},
      {"report", report},
      {"response", response},
      {"save", save},
      {"shapley", shapley},
      {"sobol", sobol},
      {"sobol_group", sobol_group},
      {"summary", summary},
      {"warnings", warnings},
      {"with_threads", with_threads},
  };
  for (const Operation& operation : operations) {
    if (arguments.at(0).text == operation.name) return operation.run(Call(job, arguments));
  }
  throw Failure(LKR_ERROR_ARGUMENT, "there is no such operation: run lassokrig.build again");
}

}  // namespace lassokrig_mex
