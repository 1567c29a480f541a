// The host's values as plain C++, which any thread may read and which frees itself.
#pragma once

#include <lassokrig/lassokrig.h>

#include <cmath>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace lassokrig_mex {

struct Failure : std::runtime_error {
  Failure(lkr_status status, const std::string& message) : runtime_error(message), status(status) {}
  lkr_status status;
};

inline void check(lkr_status status) {
  if (status != LKR_OK) throw Failure(status, lkr_last_error());
}

inline void require(bool holds, const char* message) {
  if (!holds) throw Failure(LKR_ERROR_ARGUMENT, message);
}

enum class Kind { numbers, logicals, bytes, text, list, record };

struct Value {
  Kind kind = Kind::numbers;
  int64_t rows = 0;
  int64_t columns = 0;
  std::vector<double> numbers;     // Column after column.
  std::string text;                // UTF-8, or the bytes.
  std::vector<Value> items;        // Of a list or a record.
  std::vector<std::string> names;  // Of a record's items.
  // These stay behind a handle when the rest goes to the host.
  std::shared_ptr<lkr_model> model;
  std::shared_ptr<lkr_path> path;

  Value() = default;
  explicit Value(Kind kind) : kind(kind) {}

  int64_t size() const { return static_cast<int64_t>(numbers.size()); }
  double* data() { return numbers.data(); }

  const Value& at(size_t index) const {
    require(index < items.size(), "an argument is missing");
    return items[index];
  }

  const char* c_str() const {
    require(kind == Kind::text, "an argument must be text");
    require(text.find('\0') == std::string::npos, "text must not hold char(0)");
    return text.c_str();
  }

  double real() const {
    require(size() == 1, "an argument has none or several values, but takes one");
    return numbers[0];
  }

  Value& add(const std::string& name, Value item) {
    kind = Kind::record;
    names.push_back(name);
    items.push_back(std::move(item));
    return items.back();
  }
};

inline int64_t whole(double number) {
  require(number == std::floor(number) && std::fabs(number) < 1e18, "a number must be whole");
  return static_cast<int64_t>(number);
}

inline Value zeros(int64_t rows, int64_t columns = 1, Kind kind = Kind::numbers) {
  require(rows >= 0 && columns >= 0, "a size must not be negative");
  if (static_cast<double>(rows) * static_cast<double>(columns) > 1e18) throw std::bad_alloc();
  Value value(kind);
  value.rows = rows;
  value.columns = columns;
  value.numbers.resize(rows * columns);
  return value;
}

inline Value number(double real, Kind kind = Kind::numbers) {
  Value value = zeros(1, 1, kind);
  value.numbers[0] = real;
  return value;
}

inline Value logical(bool truth) { return number(truth ? 1 : 0, Kind::logicals); }

inline Value text(std::string characters, Kind kind = Kind::text) {
  Value value(kind);
  value.text = std::move(characters);
  return value;
}

inline std::vector<const char*> c_strings(const Value& list) {
  std::vector<const char*> strings;
  strings.reserve(list.items.size());
  for (const Value& item : list.items) strings.push_back(item.c_str());
  return strings;
}

// These call a function of the library twice: for the length, and then for the contents.

template <class Function, class... Arguments>
Value read_text(Function function, Arguments... arguments) {
  int64_t length = 0;
  check(function(arguments..., 0, nullptr, &length));
  std::string characters(length + 1, '\0');
  check(function(arguments..., length + 1, &characters[0], nullptr));
  characters.pop_back();
  return text(std::move(characters));
}

template <class Function, class... Arguments>
Value read_numbers(Function function, Arguments... arguments) {
  int64_t count = 0;
  check(function(arguments..., 0, nullptr, &count));
  Value list = zeros(count);
  check(function(arguments..., count, list.data(), nullptr));
  return list;
}

// They count from 1 in the host.
template <class Function, class... Arguments>
Value read_indices(Function function, Arguments... arguments) {
  int64_t count = 0;
  check(function(arguments..., 0, nullptr, &count));
  std::vector<int64_t> indices(count);
  check(function(arguments..., count, indices.data(), nullptr));
  Value list = zeros(count);
  for (int64_t i = 0; i < count; ++i) list.numbers[i] = static_cast<double>(indices[i] + 1);
  return list;
}

template <class Function, class... Arguments>
Value read_texts(int64_t count, Function function, Arguments... arguments) {
  Value list(Kind::list);
  for (int64_t i = 0; i < count; ++i) list.items.push_back(read_text(function, arguments..., i));
  return list;
}

}  // namespace lassokrig_mex
