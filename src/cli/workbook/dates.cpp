#include "workbook/dates.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

namespace lkr::cli {
namespace {

std::string two_digits(Index value) { return concat(value < 10 ? "0" : "", value); }

}  // namespace

bool is_date_format(Index built_in) {
  const auto is_within = [built_in](Index first, Index last) {
    return built_in >= first && built_in <= last;
  };
  // 27 to 36 and 50 to 58 are Chinese, Japanese and Korean, and 71 to 81 are Thai.
  return is_within(14, 22) || is_within(27, 36) || is_within(45, 47) || is_within(50, 58) ||
         is_within(71, 81);
}

bool is_date_format(std::string_view format) {
  // g, e and b are an era and its years. The Thai letters are day, month, year, hour and minute.
  constexpr auto kParts = std::to_array<std::string_view>(
      {"y", "m", "d", "h", "s", "g", "e", "b", "aaa", "ว", "ด", "ป", "ช", "น"});
  const std::string folded = case_folded(format);
  const std::string_view code = folded;
  // Quoted text, escaped characters, colours and locales may hold the same letters.
  for (std::size_t k = 0; k < code.size(); ++k) {
    const char c = code[k];
    if (c == '"' || c == '[') {
      const std::size_t close = std::min(code.find(c == '"' ? '"' : ']', k + 1), code.size());
      const std::string_view inside = code.substr(k + 1, close - k - 1);
      if (c == '[' && inside.find_first_not_of("hms") == std::string_view::npos) return true;
      k = close;
    } else if (c == '\\' || c == '_' || c == '*') {
      ++k;
    } else if (c == '0' || c == '#' || c == '?' || code.substr(k).starts_with("general") ||
               code.substr(k).starts_with("g/")) {
      return false;  // A digit comes first, so letters after it are a unit, as in 0.0 mm.
    } else if (std::ranges::any_of(kParts,
                                   [&](auto part) { return code.substr(k).starts_with(part); })) {
      return true;
    }
  }
  return false;
}

std::string date_text(double days, bool counts_from_1904) {
  constexpr Index kDay = 86400;
  constexpr double kLastDay = 2958465;  // The end of the year 9999.
  if (!(days >= 0 && days <= kLastDay)) return "#VALUE!";
  const Index seconds = std::llround(days * kDay);
  std::string time = concat(two_digits(seconds % kDay / 3600), ':', two_digits(seconds / 60 % 60),
                            ':', two_digits(seconds % 60));
  if (seconds < kDay) return time;
  // Excel counts a 29 February 1900, which never was.
  const Index before_1970 = counts_from_1904 ? 24107 : days < 60 ? 25568 : 25569;
  const std::chrono::year_month_day date{
      std::chrono::sys_days(std::chrono::days(seconds / kDay - before_1970))};
  return concat(static_cast<int>(date.year()), '-', two_digits(static_cast<unsigned>(date.month())),
                '-', two_digits(static_cast<unsigned>(date.day())),
                seconds % kDay == 0 ? "" : ' ' + time);
}

}  // namespace lkr::cli
