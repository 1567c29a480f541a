// The calls that trace and read a LARS path. The host counts its steps from 1.
#pragma once

#include "arguments.hpp"

namespace lassokrig_mex {

inline int64_t column_count(const lkr_path* path) {
  int64_t p = 0;
  check(lkr_path_shape(path, nullptr, &p));
  return p;
}

inline void add_curve(const lkr_path* path, Value& record) {
  int64_t count = 0;
  check(lkr_path_curve(path, 0, nullptr, nullptr, nullptr, &count));
  if (count == 0) return;
  Value curve, choice;
  for (const char* name : {"lambdas", "errors", "standard_errors"}) curve.add(name, zeros(count));
  check(lkr_path_curve(path, count, curve.items[0].data(), curve.items[1].data(),
                       curve.items[2].data(), nullptr));
  double lambda = 0, step = 0;
  check(lkr_path_choice(path, &lambda, &step));
  choice.add("lambda", number(lambda));
  choice.add("step", number(step + 1));
  record.add("curve", std::move(curve));
  record.add("choice", std::move(choice));
}

// Traces a path, and gives it with the properties of the class.
inline Value new_path(decltype(&lkr_path_fit) trace, const Call& call) {
  const Value &x = call[0], &y = call[1];
  require(y.size() == x.rows, "y must have a value for each row of x");
  lkr_path* path = nullptr;
  check(trace(call.options(), LKR_COL_MAJOR, x.rows, x.columns, x.numbers.data(), 0,
              y.numbers.data(), &path));
  Value made;
  made.path.reset(path, lkr_path_free);
  lkr_stop stop = 0;
  check(lkr_path_stop(path, &stop));
  made.add("stop", text(lkr_stop_name(stop)));
  made.add("column_names", read_texts(column_count(path), lkr_path_column_name, path));
  made.add("l1_norms", read_numbers(lkr_path_l1_norms, path));
  made.add("set_aside", read_indices(lkr_path_set_aside, path));
  const int64_t steps = made.add("lambdas", read_numbers(lkr_path_lambdas, path)).size();
  Value entries(Kind::list), drops(Kind::list);
  for (int64_t step = 0; step < steps; ++step) {
    entries.items.push_back(read_indices(lkr_path_entries, path, step));
    drops.items.push_back(read_indices(lkr_path_drops, path, step));
  }
  made.add("entries", std::move(entries));
  made.add("drops", std::move(drops));
  add_curve(path, made);
  return made;
}

inline Value path_fit(const Call& call) { return new_path(lkr_path_fit, call); }
inline Value path_cross_validate(const Call& call) {
  return new_path(lkr_path_cross_validate, call);
}

// In these two, arguments 1 and 2 are the kind of position and a list of places.

inline lkr_position position_of(const Call& call) {
  const std::string& kind = call[1].text;
  require(kind == "step" || kind == "lambda" || kind == "l1_norm",
          "a place on a path is given by 'step', 'lambda' or 'l1_norm'");
  return kind == "step" ? LKR_AT_STEP : kind == "lambda" ? LKR_AT_LAMBDA : LKR_AT_L1_NORM;
}

inline double place_of(const Call& call, int64_t k) {
  if (position_of(call) != LKR_AT_STEP) return call[2].numbers[k];
  require(call[2].numbers[k] >= 1, "the steps of a path count from 1");
  return call[2].numbers[k] - 1;
}

inline Value path_coefficients(const Call& call) {
  const int64_t p = column_count(call.path()), places = call[2].size();
  Value found(Kind::list);
  found.items = {zeros(p, places), zeros(1, places)};
  for (int64_t k = 0; k < places; ++k) {
    check(lkr_path_coefficients(call.path(), position_of(call), place_of(call, k), p,
                                found.items[1].data() + k, found.items[0].data() + k * p));
  }
  return found;
}

inline Value path_predict(const Call& call) {
  const Value& x = call[3];
  Value found = zeros(x.rows, call[2].size());
  for (int64_t k = 0; k < found.columns; ++k) {
    check(lkr_path_predict(call.path(), position_of(call), place_of(call, k), LKR_COL_MAJOR, x.rows,
                           x.columns, x.numbers.data(), 0, found.data() + k * x.rows));
  }
  return found;
}

inline Value path_refit(const Call& call) {
  const int64_t p = column_count(call.path());
  Value found(Kind::list);
  found.items = {zeros(p), number(0), number(0)};
  check(lkr_path_refit(call.path(), call.integer(1) - 1, p, found.items[1].data(),
                       found.items[0].data(), found.items[2].data()));
  return found;
}

}  // namespace lassokrig_mex
