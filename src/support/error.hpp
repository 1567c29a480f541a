// The one exception that the core throws. capi/boundary.hpp turns it into a status.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>

#include "support/text.hpp"

namespace lkr {

// The numbers are those of LKR_ERROR_* in the public header.
enum class Status {
  argument = 1,
  option = 2,
  data = 3,
  numerical = 4,
  memory = 5,
  limit = 6,
  io = 7,
  format = 8,
  version = 9,
  cancelled = 10,
  callback = 11,
  capacity = 12,
  unsupported = 13,
  undefined = 14,
  internal = 15,
};

// What an error is about, for a caller that words it in its own terms.
struct About {
  std::vector<std::int64_t> rows = {};  // Of the caller's table, from 0, as the message names them.
  std::string column = {};
  std::string option = {};
};

class Error : public std::runtime_error {
 public:
  Error(Status status, const std::string& message, About about = {})
      : std::runtime_error(message),
        status_(status),
        about_(std::make_shared<const About>(std::move(about))) {}
  Status status() const { return status_; }
  const About& about() const { return *about_; }

 private:
  Status status_;
  std::shared_ptr<const About> about_;  // Shared, since copying an exception must not throw.
};

// A message names the argument, row or option, and says what to do.
template <class... Parts>
[[noreturn]] void fail(Status status, const Parts&... parts) {
  throw Error(status, concat(parts...));
}

// As in fail_about({.rows = {row}, .column = name}, Status::data, "...").
template <class... Parts>
[[noreturn]] void fail_about(About about, Status status, const Parts&... parts) {
  throw Error(status, concat(parts...), std::move(about));
}

// The message is "option 'NAME' " and then the parts.
template <class... Parts>
[[noreturn]] void fail_option(std::string_view name, const Parts&... parts) {
  fail_about({.option = std::string(name)}, Status::option, "option '", name, "' ", parts...);
}

}  // namespace lkr
