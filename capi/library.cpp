#include <lassokrig/lassokrig.h>

#include <array>

#include "covariance/kernel.hpp"
#include "linalg/blas_call.hpp"
#include "support/stop.hpp"

#define LKR_QUOTE(text) #text
#define LKR_VERSION_TEXT(major, minor, patch) \
  LKR_QUOTE(major) "." LKR_QUOTE(minor) "." LKR_QUOTE(patch)

const char* lkr_version(void) {
  return LKR_VERSION_TEXT(LKR_VERSION_MAJOR, LKR_VERSION_MINOR, LKR_VERSION_PATCH);
}

const char* lkr_blas_info(void) { return lkr::blas_description(); }

const char* lkr_simd_target(void) { return lkr::simd_target_name(); }

const char* lkr_status_name(lkr_status status) {
  static constexpr std::array kNames = {"LKR_OK",
                                        "LKR_ERROR_ARGUMENT",
                                        "LKR_ERROR_OPTION",
                                        "LKR_ERROR_DATA",
                                        "LKR_ERROR_NUMERICAL",
                                        "LKR_ERROR_MEMORY",
                                        "LKR_ERROR_LIMIT",
                                        "LKR_ERROR_IO",
                                        "LKR_ERROR_FORMAT",
                                        "LKR_ERROR_VERSION",
                                        "LKR_ERROR_CANCELLED",
                                        "LKR_ERROR_CALLBACK",
                                        "LKR_ERROR_CAPACITY",
                                        "LKR_ERROR_UNSUPPORTED",
                                        "LKR_ERROR_UNDEFINED",
                                        "LKR_ERROR_INTERNAL"};
  return status >= 0 && status < lkr::length(kNames) ? kNames[status] : "unknown";
}

const char* lkr_stop_name(lkr_stop stop) { return lkr::stop_name(static_cast<lkr::Stop>(stop)); }
