#include "records/cell.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "support/platform/numbers.hpp"
#include "text/text.hpp"

namespace lkr::cli {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool take(std::string_view& text, std::string_view any_of) {
  const bool found = !text.empty() && any_of.find(text.front()) != std::string_view::npos;
  if (found) text.remove_prefix(1);
  return found;
}

std::string_view take_digits(std::string_view& text) {
  const std::size_t count = std::find_if_not(text.begin(), text.end(), is_digit) - text.begin();
  const std::string_view digits = text.substr(0, count);
  text.remove_prefix(count);
  return digits;
}

// Spells typographic minus signs, spaces and apostrophes, and full-width forms, in ASCII.
std::string in_ascii(std::string_view cell) {
  constexpr std::array<std::array<std::string_view, 2>, 6> kSpellings = {{{"\u2212", "-"},
                                                                          {"\u2013", "-"},
                                                                          {"\u00A0", " "},
                                                                          {"\u202F", " "},
                                                                          {"\u2009", " "},
                                                                          {"\u2019", "'"}}};
  std::string text(cell);
  if (std::none_of(cell.begin(), cell.end(), [](char c) { return (c & 0x80) != 0; })) return text;
  for (const auto& [from, to] : kSpellings) text = replaced(std::move(text), from, to);
  for (char plain = '+'; plain <= '9'; ++plain) {
    const std::string wide = concat("\xEF\xBC", static_cast<char>(plain + 0x60));
    text = replaced(std::move(text), wide, {&plain, 1});
  }
  return text;
}

// Takes the groups of three digits that follow the first ones. Gives their separator, or 0.
char take_groups(std::string_view& text, char other_mark, std::string& digits) {
  if (digits.empty() || digits.size() > 3 || digits[0] == '0' || text.empty()) return 0;
  const char separator = text[0];
  if (separator != other_mark && separator != ' ' && separator != '\'') return 0;
  for (std::string_view rest = text; take(rest, {&separator, 1}); text = rest) {
    const std::string_view group = take_digits(rest);
    if (group.size() != 3) break;
    digits += group;
  }
  return separator;
}

// The rest of a cell as "e-12", or as "" where nothing is left.
std::optional<std::string> exponent_of(std::string_view text, bool after_fraction) {
  if (text.empty()) return "";
  const bool has_letter = take(text, "eEdD");
  const bool is_negative = text.starts_with('-');
  const bool has_sign = take(text, "+-");
  const std::string_view digits = take_digits(text);
  // Fortran leaves out the letter before an exponent of three digits: 0.1234-100.
  const bool is_fortran = after_fraction && has_sign && digits.size() == 3;
  if (digits.empty() || !text.empty() || !(has_letter || is_fortran)) return std::nullopt;
  return concat(is_negative ? "e-" : "e", digits);
}

// The decimal mark is moved `shift` places to the left, so that the value is rounded only once.
std::optional<Number> parse_any_form(std::string_view text, char decimal_mark,
                                     std::size_t shift = 0) {
  const char other_mark = decimal_mark == '.' ? ',' : '.';
  const bool is_negative = text.starts_with('-');
  take(text, "+-");
  std::string whole(take_digits(text));
  const char separator = take_groups(text, other_mark, whole);
  const bool has_mark = take(text, {&decimal_mark, 1});
  const std::string_view fraction = take_digits(text);
  if (whole.empty() && fraction.empty()) return std::nullopt;
  if (has_mark && decimal_mark == ',' && fraction.empty()) return std::nullopt;
  const std::optional<std::string> exponent = exponent_of(text, !fraction.empty());
  if (!exponent || (separator != 0 && !exponent->empty())) return std::nullopt;
  // The tool never leaves the C locale, and strtod rounds what from_chars calls out of range.
  whole.insert(0, shift, '0');
  whole.insert(whole.size() - shift, 1, '.');
  const std::string plain = concat(is_negative ? "-" : "", whole, fraction, *exponent);
  return Number{std::strtod(plain.c_str(), nullptr), separator == other_mark};
}

}  // namespace

std::optional<Number> parse_number(std::string_view cell, char decimal_mark) {
  if (cell.empty()) return std::nullopt;
  if (decimal_mark == '.' && is_digit(cell.back())) {
    Number number;
    const auto end = platform::read_double(cell.data(), cell.data() + cell.size(), number.value);
    if (end.ec == std::errc() && end.ptr == cell.data() + cell.size()) return number;
  }
  return parse_any_form(in_ascii(cell), decimal_mark);
}

bool is_number(std::string_view cell) { return parse_number(cell, '.') || parse_number(cell, ','); }

std::optional<Number> parse_percentage(std::string_view cell, char decimal_mark) {
  if (!cell.ends_with('%')) return std::nullopt;
  cell.remove_suffix(1);
  return parse_any_form(trimmed(in_ascii(cell)), decimal_mark, 2);
}

bool is_percentage(std::string_view cell) {
  return parse_percentage(cell, '.') || parse_percentage(cell, ',');
}

bool is_value(std::string_view cell) {
  return is_number(cell) || is_percentage(cell) ||
         (cell.starts_with('=') && !cell.starts_with("=="));
}

std::optional<double> parse_truth(std::string_view cell) {
  const std::string word = cell.size() <= 5 ? case_folded(cell) : "";
  if (word != "true" && word != "false") return std::nullopt;
  return word == "true" ? 1 : 0;
}

bool is_whole_number(std::string_view cell) {
  take(cell, "-");
  return !take_digits(cell).empty() && cell.empty();
}

bool is_spreadsheet_error(std::string_view cell) {
  if (!cell.starts_with('#')) return false;
  // #DIV/0!, #NAME? and their translations are in capitals.
  const bool is_capitals = std::none_of(cell.begin(), cell.end(),
                                        [](char c) { return c == ' ' || (c >= 'a' && c <= 'z'); });
  return cell == "#N/A" || cell == "#NV" || cell == "#N/D" || cell == "#N/B" ||
         (is_capitals && cell.size() > 3 && (cell.ends_with('!') || cell.ends_with('?')));
}

bool is_missing(std::string_view cell) {
  constexpr auto kMarkers =
      std::to_array<std::string_view>({"", "na", "n/a", "n.a.", "<na>", "nan", "-nan", "null",
                                       "none", "missing", "-", "--", "?", ".", "\u2013", "\u2014"});
  if (is_spreadsheet_error(cell)) return true;
  if (cell.size() > 7 || std::any_of(cell.begin(), cell.end(), is_digit)) return false;
  return std::count(kMarkers.begin(), kMarkers.end(), case_folded(cell)) > 0;
}

}  // namespace lkr::cli
