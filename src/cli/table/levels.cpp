#include "table/levels.hpp"

#include <algorithm>
#include <cmath>

#include "records/cell.hpp"
#include "records/csv_writer.hpp"

namespace lkr::cli {

namespace {

// Text that was copied from a terminal, a web page or Markdown may keep its colours and tags.
std::string without_markup(std::string text) {
  const auto erase_between = [&text](char open, char close) {
    for (std::size_t at = 0; (at = text.find(open, at)) != std::string::npos;) {
      text.erase(at, std::min(text.find(close, at), text.size()) + 1 - at);
    }
  };
  if (text.ends_with("[0m")) erase_between('[', 'm');
  if (text.find("</") != std::string::npos) erase_between('<', '>');
  text = replaced(replaced(std::move(text), "&nbsp;", ""), "&amp;", "&");
  if (text.starts_with('*') || text.starts_with('`')) std::erase(text, text[0] == '*' ? '*' : '`');
  return text;
}

}  // namespace

bool is_missing_level(std::string_view cell) {
  if (cell == "Na") return false;
  return is_missing(cell) && case_folded(cell) != "none";
}

std::string level_name(std::string_view cell, bool is_among_numbers, char decimal_mark) {
  // Larger whole numbers are identifiers, which rounding could merge.
  constexpr double kLargestExact = 1e15;
  std::string name = normalised(without_formula_guard(cell));
  const auto number = is_among_numbers ? parse_number(name, decimal_mark) : std::nullopt;
  if (!number || std::abs(number->value) > kLargestExact) return name;
  const bool is_whole = number->value == std::floor(number->value);
  return is_whole ? fixed(number->value, 0) : exact(number->value);
}

bool level_precedes(const std::string& a, const std::string& b) {
  const auto value = [](const std::string& name) {
    return parse_number(name, '.').value_or(Number{HUGE_VAL}).value;
  };
  return value(a) != value(b) ? value(a) < value(b) : a < b;
}

std::string level_likeness(std::string_view name) {
  std::string key = case_folded(name);
  if (is_number(key)) return key;
  // A rating of ** is a level as it stands.
  if (const std::string bare = without_markup(key); !bare.empty()) key = bare;
  std::erase_if(key, [](char c) { return c == ' ' || c == '_'; });
  if (key.ends_with('.')) key.pop_back();
  return key;
}

Levels::Levels(Texts names) : names_(std::move(names)) {
  // A name as it is written goes before another's normal form.
  for (Index k = 0; k < std::ssize(names_); ++k) places_.emplace(names_[k], k);
  for (Index k = 0; k < std::ssize(names_); ++k) {
    places_.emplace(normalised(names_[k]), k);
    places_.emplace(level_name(names_[k], true, '.'), k);
  }
}

std::optional<Index> Levels::find(const std::string& cell, char decimal_mark) const {
  auto found = places_.find(cell);
  if (found == places_.end()) found = places_.find(level_name(cell, false, decimal_mark));
  if (found == places_.end()) found = places_.find(level_name(cell, true, decimal_mark));
  return found == places_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace lkr::cli
