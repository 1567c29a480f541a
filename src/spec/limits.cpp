#include "spec/limits.hpp"

#include "support/error.hpp"

namespace lkr {
namespace {

constexpr double kLargestLimit = 1e150;

Range parse_limits(std::string_view text, std::string_view item) {
  const auto refuse = [&](const auto&... why) {
    fail_option("limits", "has ", cited(item), why...);
  };
  const auto end_at = [&](std::string_view part, double open) {
    if (trim(part).empty()) return open;
    const std::optional<double> number = parse_real(part);
    if (!number || !(std::abs(*number) <= kLargestLimit || *number == open))
      refuse(", where ", cited(part), " is no number of size up to ", kLargestLimit);
    return number.value_or(open);
  };
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos)
    refuse(", but limits are written as 0:1, as 0: or as yield=0:1");
  const Range limits{end_at(text.substr(0, colon), -INFINITY),
                     end_at(text.substr(colon + 1), INFINITY)};
  if (!(limits.low < limits.high)) refuse(", whose lower limit is not below its upper one");
  return limits;
}

}  // namespace

LimitSpec::LimitSpec(const Options& options) : may_be_found_(!options.is("limits", "none")) {
  for (const std::string& item : options.texts("limits")) {
    const std::size_t equals = item.rfind('=');
    if (equals == std::string::npos) {
      if (for_all_) fail_option("limits", "has two pairs without a name: write yield=0:1,mass=0:");
      for_all_ = parse_limits(item, item);
      continue;
    }
    const std::string name(trim(std::string_view(item).substr(0, equals)));
    if (!by_name_.emplace(name, parse_limits(item.substr(equals + 1), item)).second)
      fail_option("limits", "names ", cited(name), " twice");
  }
}

std::optional<Range> LimitSpec::of(const std::string& response) const {
  const auto found = by_name_.find(response);
  return found == by_name_.end() ? for_all_ : found->second;
}

void LimitSpec::check_names(const Texts& responses) const {
  for (const auto& [name, limits] : by_name_) {
    if (std::ranges::find(responses, name) != responses.end()) continue;
    fail_option("limits", "names ", cited(name), ", which is no response: the nearest is ",
                cited(nearest(name, responses)));
  }
}

}  // namespace lkr
