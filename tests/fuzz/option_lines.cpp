#include "option_lines.hpp"

#include "checks.hpp"

namespace lkr::fuzz {
namespace {

std::int32_t cancel_soon(void* reports, const char* /*stage*/, double fraction) {
  require(fraction >= 0 && fraction <= 1, "progress is a share");
  return ++*static_cast<int*>(reports) > 10 ? 1 : 0;
}

}  // namespace

OptionLines::OptionLines(std::string lines) {
  lkr_options* options = nullptr;
  require(succeeded(lkr_options_create(&options)), "options can be made");
  handle_.reset(options);
  while (!lines.empty()) {
    std::string value = take_until(lines, '\n');
    const std::string name = take_until(value, '=');
    const lkr_status status = lkr_options_set(options, name.c_str(), value.c_str());
    require(succeeded(status) || status == LKR_ERROR_OPTION, "a refusal blames the option");
    are_set_ = are_set_ && status == LKR_OK;
  }
  lkr_options_set_progress(options, cancel_soon, reports_.get());
  lkr_options_set(options, "threads", "1");
}

}  // namespace lkr::fuzz
