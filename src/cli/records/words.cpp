#include "records/words.hpp"

#include <algorithm>
#include <charconv>
#include <set>

#include "records/cell.hpp"
#include "text/text.hpp"

namespace lkr::cli {
namespace {

constexpr std::string_view kDigits = "0123456789";

// Whether the test holds for any word of a list that is separated by spaces.
template <class Test>
bool any_word(std::string_view list, Test test) {
  while (!list.empty()) {
    const std::size_t end = std::min(list.find(' '), list.size());
    if (test(list.substr(0, end))) return true;
    list.remove_prefix(std::min(end + 1, list.size()));
  }
  return false;
}

bool is_one_of(std::string_view text, std::string_view list) {
  return any_word(list, [text](std::string_view word) { return text == word; });
}

bool starts_with_one_of(std::string_view text, std::string_view list) {
  return any_word(list, [text](std::string_view word) { return text.starts_with(word); });
}

// Whether a name such as "Mix_ratio (wt)" has one of the listed words.
bool has_one_of(std::string_view name, std::string_view list) {
  std::string text = case_folded(name);
  std::ranges::replace_if(
      text, [](char c) { return (c & 0x80) == 0 && (c < 'a' || c > 'z'); }, ' ');
  return any_word(text, [list](std::string_view word) { return is_one_of(word, list); });
}

bool is_simple_unit(std::string_view text) {
  const auto is_base = [](std::string_view unit) {
    return is_one_of(unit, "m g s A K N J W V F H T L l t Pa Hz Nm Wh eV mol bar rad Ω ohm");
  };
  return is_base(text) ||
         is_one_of(text, "h min sec deg degC degF C rpm psi ksi in ft lb lbf dB ppm atm USD EUR") ||
         any_word("p n u µ μ m c k M G", [&](std::string_view prefix) {
           return text.starts_with(prefix) && is_base(text.substr(prefix.size()));
         });
}

// The runs of digits in a text, and the runs of anything else between them.
struct DigitRuns {
  std::vector<Index> values;
  std::vector<std::string_view> digits, gaps;  // A gap comes before each, and one after the last.
};

DigitRuns digit_runs(std::string_view text) {
  DigitRuns runs;
  while (true) {
    runs.gaps.push_back(text.substr(0, text.find_first_of(kDigits)));
    text.remove_prefix(runs.gaps.back().size());
    if (text.empty()) return runs;
    runs.digits.push_back(text.substr(0, text.find_first_not_of(kDigits)));
    std::from_chars(text.data(), text.data() + text.size(), runs.values.emplace_back(-1));
    text.remove_prefix(runs.digits.back().size());
  }
}

bool names_a_month(std::string_view gap) {
  const std::string text = replaced(replaced(case_folded(gap), "-", " "), ".", " ");
  return any_word(text, [](std::string_view word) {
    return is_one_of(word,
                     "jan feb mar apr may jun jul aug sep sept oct nov dec january february march "
                     "april june july august september october november december");
  });
}

bool is_year(Index value) { return value >= 1900 && value <= 2200; }

bool is_day_and_month(Index a, Index b) {
  return std::min(a, b) >= 1 && std::min(a, b) <= 12 && std::max(a, b) <= 31;
}

}  // namespace

bool is_failure_mark(std::string_view cell) {
  if (cell.size() > 1 && cell.find_first_not_of('*') == std::string_view::npos) return true;
  if (cell.starts_with('+') || cell.starts_with('-')) cell.remove_prefix(1);
  const std::string text = case_folded(cell);
  const std::string_view word = std::string_view(text).substr(0, text.find_first_of(" :_("));
  return starts_with_one_of(text, "1.#inf 1.#ind 1.#qnan") ||
         is_one_of(word,
                   "inf infinity ∞ nan fail failed failure error err crash crashed timeout "
                   "diverged aborted killed");
}

bool is_unit_symbol(std::string_view text) {
  if (text.size() > 2 && (text.starts_with('[') || text.starts_with('('))) {
    return !is_number(text.substr(1, text.size() - 2));
  }
  if (starts_with_one_of(text, "% ° $ € £ ¥"))
    return text.find_first_of(kDigits) == std::string::npos;
  if (text.starts_with("1/")) text.remove_prefix(2);
  // The first factor of kg/m^3 or mm² decides.
  return is_simple_unit(text) || is_simple_unit(text.substr(0, text.find_first_of("/^*. 23\xC2")));
}

bool is_quantity(std::string_view cell) {
  if (cell.starts_with('=')) return true;
  const std::size_t start = cell.find_first_of(kDigits);
  if (start == std::string_view::npos || is_date_or_time(cell)) return false;
  const std::size_t end = std::min(cell.find_first_not_of("0123456789.,", start), cell.size());
  std::string_view before = cell.substr(0, start);
  const std::string_view after = cell.substr(end);
  while (before.ends_with('-') || before.ends_with('+') || before.ends_with('.')) {
    before.remove_suffix(1);
  }
  // As Python prints them: [1.5], np.float64(1.5).
  const bool has_fraction = cell.substr(start, end - start).find_first_of(".,") < end - start - 1;
  if (cell.ends_with(']') || cell.ends_with(')')) {
    if (const std::size_t open = cell.find_first_of("(["); open != std::string_view::npos) {
      const std::string_view inside = cell.substr(open + 1, cell.size() - open - 2);
      if (is_number(inside) && (open == 0 || !is_whole_number(inside))) return true;
    }
  }
  if (!before.empty()) return is_one_of(trimmed(before), "$ € £ ¥ -$ < > <= >= ~ ≈ ' USD EUR");
  const bool is_one_word = after.starts_with(' ') && after.rfind(' ') == 0;
  return is_one_word || after == "-" || is_unit_symbol(trimmed(after)) ||
         starts_with_one_of(trimmed(after), "± +/- +-") ||
         (has_fraction && !after.empty() && after.find_first_of(kDigits) == std::string_view::npos);
}

bool is_date_or_time(std::string_view cell) {
  if (cell.size() > 48) return false;
  const auto [values, digits, gaps] = digit_runs(cell);
  if (values.size() < 2) return false;
  if (std::any_of(gaps.begin(), gaps.end(), names_a_month)) return true;
  if (!gaps[0].empty()) return false;
  if (gaps[1] == ":") return digits[1].size() == 2 && values[1] < 60;
  if (digits[0].size() == 8) return is_year(values[0] / 10000);
  const bool is_date_mark = is_one_of(trimmed(gaps[1]), "- / . 年 년");
  if (values.size() == 2) {
    return is_date_mark && is_year(values[0]) && digits[1].size() == 2 && values[1] <= 12;
  }
  if (is_year(values[0])) return is_date_mark && is_day_and_month(values[1], values[2]);
  return is_date_mark && gaps[2] == gaps[1] && is_day_and_month(values[0], values[1]) &&
         (is_year(values[2]) || digits[2].size() == 2);
}

bool has_form_of_ratio(std::string_view cell) {
  const Texts parts = split(cell, ':');
  return parts.size() > 1 && std::ranges::all_of(parts, [](const std::string& part) {
           return is_number(trimmed(part));
         });
}

bool is_sign(std::string_view cell) {
  const std::string ascii = replaced(replaced(std::string(cell), "\u2212", "-"), "\u2013", "-");
  return !cell.empty() && (ascii == "+/-" || ascii.find_first_not_of("+-") == std::string::npos);
}

bool are_names_of_things(const Texts& labels) {
  const auto has_digit = [](const std::string& label) {
    return label.find_first_of(kDigits) != std::string::npos;
  };
  const bool is_series = labels.size() > 2 && std::ranges::all_of(labels, has_digit);
  return !labels.empty() && !is_series && std::ranges::all_of(labels, is_text) &&
         std::set(labels.begin(), labels.end()).size() == labels.size();
}

bool is_summary_word(std::string_view cell) {
  if (cell.size() > 24 || cell.find_first_of(kDigits) != std::string_view::npos) return false;
  std::string word = case_folded(cell);
  std::erase_if(word, [](char c) { return c == ' ' || c == '.' || c == ':' || c == '_'; });
  return is_one_of(word,
                   "total totals grandtotal subtotal sum average averages avg mean means meanvalue "
                   "median min max minimum maximum sd std stdev stddev standarddeviation variance "
                   "count summe gesamt mittelwert standardabweichung moyenne");
}

bool is_name_of_dates(std::string_view name) {
  return is_one_of(case_folded(name), "date datetime timestamp datum");
}

bool is_name_of_times(std::string_view name) {
  return is_one_of(case_folded(name), "time zeit") ||
         has_one_of(
             name,
             "clock start started end ended finished timestamp uhrzeit runtime elapsed wall cpu");
}

bool is_name_of_ratios(std::string_view name) {
  return has_one_of(name, "ratio mix mixture blend dilution split scale");
}

bool is_name_of_remarks(std::string_view name) {
  return is_one_of(case_folded(name), "status remark remarks comment comments note notes");
}

}  // namespace lkr::cli
