// Calls the C ABI by the conventions of its header. Nothing here is for users.
#ifndef LASSOKRIG_DETAIL_HPP
#define LASSOKRIG_DETAIL_HPP

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <new>
#include <string>
#include <utility>
#include <vector>

#include "arrays.hpp"

namespace lassokrig {

namespace detail {

// What a callback on this thread threw, until the C call that ran it has returned. It is empty
// between calls and is never destroyed, since MinGW mishandles a thread-local with a destructor.
inline std::exception_ptr& thrown() {
  alignas(std::exception_ptr) thread_local unsigned char storage[sizeof(std::exception_ptr)];
  thread_local std::exception_ptr* slot = nullptr;
  if (slot == nullptr) slot = new (storage) std::exception_ptr;
  return *slot;
}

template <class Body>
std::int32_t catch_into(std::exception_ptr& slot, const Body& body) noexcept {
  try {
    return body();
  } catch (...) {
    slot = std::current_exception();
    return 1;
  }
}

inline void check(lkr_status status) {
  if (auto exception = std::exchange(thrown(), nullptr)) std::rethrow_exception(exception);
  if (status != LKR_OK) throw Error::last(status);
}

inline void check_length(VectorView values, Index expected, const char* name) {
  if (values.size() == expected) return;
  throw Error(LKR_ERROR_ARGUMENT, std::string(name) + " has " + std::to_string(values.size()) +
                                      " values, but " + std::to_string(expected) + " are needed");
}

// A packed copy of the responses y at the rows of x, in the layout of x.
inline Matrix responses_like(MatrixView x, MatrixView y) {
  if (y.rows() != x.rows()) {
    throw Error(LKR_ERROR_ARGUMENT, "y has " + std::to_string(y.rows()) + " rows, but " +
                                        std::to_string(x.rows()) + " are needed");
  }
  Matrix copy(y.rows(), y.cols(), x.layout());
  for (Index i = 0; i < y.rows(); ++i) {
    for (Index j = 0; j < y.cols(); ++j) copy(i, j) = y(i, j);
  }
  return copy;
}

inline const char* c_text(const std::string& text) {
  if (text.find('\0') == std::string::npos) return text.c_str();
  throw Error(LKR_ERROR_ARGUMENT, "text must not hold a NUL character");
}

inline std::vector<const char*> c_texts(const std::vector<std::string>& texts) {
  std::vector<const char*> pointers(texts.size());
  std::transform(texts.begin(), texts.end(), pointers.begin(), c_text);
  return pointers;
}

inline lkr_layout code(Layout layout) { return static_cast<lkr_layout>(layout); }

// A negative size is left for the library to name.
template <class T = double>
std::vector<T> zeros(Index size) {
  return std::vector<T>(static_cast<std::size_t>(std::max<Index>(size, 0)));
}

// These call `function(arguments..., outputs)` by the conventions of the C header.
template <class T, class Function, class... Arguments>
T read_value(Function function, Arguments... arguments) {
  T value{};
  check(function(arguments..., &value));
  return value;
}

template <class T, class Function, class... Arguments>
std::vector<T> read_list(Function function, Arguments... arguments) {
  const auto count = read_value<Index>(function, arguments..., 0, nullptr);
  auto values = zeros<T>(count);
  check(function(arguments..., count, values.data(), nullptr));
  return values;
}

template <class Function, class... Arguments>
std::string read_text(Function function, Arguments... arguments) {
  const auto length = read_value<Index>(function, arguments..., 0, nullptr);
  std::string text(static_cast<std::size_t>(length), '\0');
  check(function(arguments..., length + 1, text.data(), nullptr));
  return text;
}

template <class Function, class... Arguments>
std::vector<std::string> read_texts(Index count, Function function, Arguments... arguments) {
  auto texts = zeros<std::string>(count);
  for (Index i = 0; i < count; ++i) texts.data()[i] = read_text(function, arguments..., i);
  return texts;
}

// The function behind a callback basis, which must outlive every handle made from that basis.
using Keep = std::shared_ptr<const void>;

}  // namespace detail

}  // namespace lassokrig

#endif  // LASSOKRIG_DETAIL_HPP
