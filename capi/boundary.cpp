#include "boundary.hpp"

#include <array>
#include <limits>

namespace lkr::capi {
namespace {

using Line = std::array<char, 1024>;

// Fixed in size, so that reporting a failed allocation needs none.
struct LastError {
  Line message, column, option;
  std::array<Index, 16> rows;
  Index row_count;
};
thread_local LastError last_error{};

void keep_start(std::string_view text, Line& line) noexcept {
  std::size_t size = std::min(text.size(), line.size() - 1);
  while (size > 0 && size < text.size() && (text[size] & 0xC0) == 0x80) --size;
  *std::copy_n(text.begin(), size, line.begin()) = '\0';
}

lkr_status record(Status status, std::string_view message, const About& about = {}) noexcept {
  keep_start(message, last_error.message);
  keep_start(about.column, last_error.column);
  keep_start(about.option, last_error.option);
  last_error.row_count = std::min(length(about.rows), length(last_error.rows));
  std::copy_n(about.rows.begin(), last_error.row_count, last_error.rows.begin());
  return static_cast<lkr_status>(status);
}

}  // namespace

lkr_status translate_exception() noexcept {
  constexpr std::string_view kNoMemory = "out of memory: free some, or use a smaller problem";
  try {
    throw;
  } catch (const Error& error) {
    return record(error.status(), error.what(), error.about());
  } catch (const std::bad_alloc&) {
    return record(Status::memory, kNoMemory);
  } catch (const std::length_error&) {
    return record(Status::memory, kNoMemory);
  } catch (const std::exception& error) {
    return record(Status::internal, error.what());
  } catch (...) {
    return record(Status::internal, "an exception of unknown type, perhaps from a callback");
  }
}

void check_size(Index value, const char* name, Index least) {
  constexpr Index kLargest = std::numeric_limits<std::int32_t>::max();
  if (value < least) {
    fail(Status::argument, "argument '", name, "' is ", value, ", but must be at least ", least);
  }
  if (value > kLargest) {
    fail(Status::limit, "argument '", name, "' is ", value, ", but the limit is ", kLargest);
  }
}

void check_index(Index index, Index count, const char* name) {
  if (index >= 0 && index < count) return;
  fail(Status::argument, "argument '", name, "' is ", index,
       count == 0 ? ", but there is none" : concat(", but must be from 0 to ", count - 1));
}

void check_matches(Index given, Index expected, const char* name, const char* owner) {
  if (given == expected) return;
  fail(Status::argument, "argument '", name, "' is ", given, ", but ", owner, " has ", expected);
}

bool wants_list(Index size, Index capacity, const void* values, Index* count) {
  store(count, size);
  if (capacity < 0) fail(Status::argument, "argument 'capacity' is ", capacity, ", below 0");
  if (values == nullptr && capacity == 0) return false;
  if (values == nullptr) {
    fail(Status::argument, "the output is NULL, but 'capacity' is ", capacity, " and not 0");
  }
  if (capacity < size) {
    fail(Status::capacity, "argument 'capacity' is ", capacity, ", but ", size, " is needed");
  }
  return true;
}

void return_text(std::string_view source, Index capacity, char* text, Index* length_out) {
  store(length_out, source.size());
  if (wants_list(length(source) + 1, capacity, text, nullptr)) {
    *std::copy(source.begin(), source.end(), text) = '\0';
  }
}

}  // namespace lkr::capi

const char* lkr_last_error(void) { return lkr::capi::last_error.message.data(); }
const char* lkr_last_error_column(void) { return lkr::capi::last_error.column.data(); }
const char* lkr_last_error_option(void) { return lkr::capi::last_error.option.data(); }

int64_t lkr_last_error_row(int64_t index) {
  const auto& error = lkr::capi::last_error;
  return index >= 0 && index < error.row_count ? error.rows[index] : -1;
}
