// Errors, and what the library says about itself.
#ifndef LASSOKRIG_LIBRARY_HPP
#define LASSOKRIG_LIBRARY_HPP

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "lassokrig.h"

namespace lassokrig {

enum class Stop : lkr_stop {
  converged = LKR_STOP_CONVERGED,
  saturated = LKR_STOP_SATURATED,
  step_limit = LKR_STOP_STEP_LIMIT,
  time_limit = LKR_STOP_TIME_LIMIT,
  stalled = LKR_STOP_STALLED,
};

class Error : public std::runtime_error {
 public:
  Error(lkr_status status, const std::string& message) : Error(status, message, {}) {}

  // The calling thread's last failure in the library.
  static Error last(lkr_status status) {
    About about{{}, lkr_last_error_column(), lkr_last_error_option()};
    for (std::int64_t i = 0; lkr_last_error_row(i) >= 0; ++i) {
      about.rows.push_back(lkr_last_error_row(i));
    }
    return {status, lkr_last_error(), std::move(about)};
  }

  lkr_status status() const noexcept { return status_; }  // One of LKR_ERROR_*.

  // What it is about. Each may be empty. Rows count from 0.
  const std::vector<std::int64_t>& rows() const noexcept { return about_->rows; }
  const std::string& column() const noexcept { return about_->column; }
  const std::string& option() const noexcept { return about_->option; }

 private:
  struct About {
    std::vector<std::int64_t> rows;
    std::string column, option;
  };

  Error(lkr_status status, const std::string& message, About about)
      : runtime_error(message),
        status_(status),
        about_(std::make_shared<About>(std::move(about))) {}

  lkr_status status_;
  std::shared_ptr<const About> about_;
};

inline std::string version() { return lkr_version(); }
inline std::string blas_info() { return lkr_blas_info(); }
inline std::string simd_target() { return lkr_simd_target(); }
inline std::string status_name(lkr_status status) { return lkr_status_name(status); }
inline std::string stop_name(Stop stop) { return lkr_stop_name(static_cast<lkr_stop>(stop)); }

}  // namespace lassokrig

#endif  // LASSOKRIG_LIBRARY_HPP
