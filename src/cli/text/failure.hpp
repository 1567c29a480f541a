// How the tool fails: a message for a person and an exit code for a script.
#pragma once

#include <stdexcept>
#include <string>

#include "text/text.hpp"

namespace lkr::cli {

// Scripts depend on these numbers: add to them, and never change one.
enum class Exit { ok = 0, computation = 1, usage = 2, data = 3, model = 4, io = 5, limit = 6 };

class Failure : public std::runtime_error {
 public:
  Failure(Exit code, const std::string& message) : std::runtime_error(message), code_(code) {}
  Exit code() const { return code_; }

 private:
  Exit code_;
};

template <class... Parts>
[[noreturn]] void fail(Exit code, const Parts&... parts) {
  throw Failure(code, concat(parts...));
}

}  // namespace lkr::cli
