#include "options/options.hpp"

#include <cmath>
#include <set>

#include "options/option_table.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

using Value = Options::Value;

[[noreturn]] void refuse(const OptionSpec& spec, std::string_view shown) {
  fail_option(spec.name, "takes ", range_text(spec), ", not ", shown);
}

void check_bounds(const OptionSpec& spec, double value) {
  if (spec.takes_unknown && std::isnan(value)) return;
  const bool above = spec.excludes_minimum ? value > spec.minimum : value >= spec.minimum;
  // The text of a range leaves out a bound that is only there against overflow.
  if (std::isfinite(value) && value > spec.maximum &&
      range_text(spec).find(" to ") == std::string::npos)
    fail_option(spec.name, "takes at most ", spec.maximum, ", not ", format_exact(value));
  if (!above || !(value <= spec.maximum) || !std::isfinite(value)) {
    refuse(spec, format_exact(value));
  }
}

// Also a choice of auto, yes or no.
bool takes_booleans(const OptionSpec& spec) {
  return spec.type == OptionType::boolean || lists_word(spec.words, "yes");
}

Value from_reals(const OptionSpec& spec, ConstSpan values) {
  if (values.empty()) refuse(spec, "an empty list");
  if (spec.type == OptionType::reals) {
    for (const double value : values) check_bounds(spec, value);
    return Vector(values.begin(), values.end());
  }
  if (values.size() > 1) refuse(spec, counted(length(values), "number"));
  const double value = values[0];
  if (takes_booleans(spec) && (value == 0 || value == 1)) {
    return std::string(value == 1 ? "yes" : "no");
  }
  const bool whole = value == std::floor(value) && std::abs(value) < 0x1p63;
  if (spec.type != OptionType::real && !(spec.type == OptionType::integer && whole)) {
    refuse(spec, format_exact(value));
  }
  check_bounds(spec, value);
  return spec.type == OptionType::real ? Value(value) : Value(static_cast<Index>(value));
}

Value from_integer(const OptionSpec& spec, Index value) {
  const auto real = static_cast<double>(value);
  if (spec.type != OptionType::integer) return from_reals(spec, {&real, 1});
  check_bounds(spec, real);
  return value;
}

Value from_text(const OptionSpec& spec, std::string_view text) {
  if (!is_utf8(text)) refuse(spec, "text that is not UTF-8");
  const std::string_view word = trim(text);
  if (word.empty()) refuse(spec, "empty text");
  if (lists_word(spec.words, word)) return std::string(word);
  if (spec.type == OptionType::text) return std::string(text);
  if (spec.type == OptionType::texts) return split_list(word);
  if (takes_booleans(spec) && lists_word("yes true", word)) return std::string("yes");
  if (takes_booleans(spec) && lists_word("no false", word)) return std::string("no");
  if (const auto integer = parse_integer(word)) return from_integer(spec, *integer);
  Vector numbers;
  for (const std::string& item : split_list(word)) {
    const auto number = parse_real(item);
    if (!number) refuse(spec, cited(item));
    numbers.push_back(*number);
  }
  return from_reals(spec, numbers);
}

template <class T>
T held_or(const Value& value, T otherwise) {
  const T* held = std::get_if<T>(&value);
  return held != nullptr ? *held : otherwise;
}

std::string describe_scope(std::string_view scope) {
  const bool is_method = lists_word(find_option("method").words, scope);
  return concat(is_method ? "method '" : "'", scope.substr(0, scope.find(' ')), "'");
}

}  // namespace

void Options::set(std::string_view name, std::string_view text) {
  values_.insert_or_assign(std::string(name), from_text(find_option(name), text));
}

void Options::set_integer(std::string_view name, Index value) {
  values_.insert_or_assign(std::string(name), from_integer(find_option(name), value));
}

void Options::set_reals(std::string_view name, ConstSpan values) {
  values_.insert_or_assign(std::string(name), from_reals(find_option(name), values));
}

void Options::set_texts(std::string_view name, const Texts& values) {
  const OptionSpec& spec = find_option(name);
  if (values.empty()) refuse(spec, "an empty list");
  if (spec.type != OptionType::texts) return set(name, join(values, ", "));
  for (const std::string& value : values) {
    if (!is_utf8(value)) refuse(spec, "text that is not UTF-8");
  }
  values_.insert_or_assign(std::string(name), values);
}

void Options::unset(std::string_view name) { values_.erase(find_option(name).name); }

Value Options::value_of(std::string_view name) const {
  const auto found = values_.find(name);
  if (found != values_.end()) return found->second;
  const OptionSpec& spec = find_option(name);
  return from_text(spec, spec.default_text);
}

bool Options::is_set(std::string_view name) const {
  return values_.contains(find_option(name).name);
}

bool Options::is(std::string_view name, std::string_view word) const { return text(name) == word; }

std::string Options::text(std::string_view name) const {
  return held_or(value_of(name), std::string());
}

bool Options::flag(std::string_view name) const { return is(name, "yes"); }

Index Options::integer(std::string_view name, Index otherwise) const {
  return held_or(value_of(name), otherwise);
}

double Options::real(std::string_view name, double otherwise) const {
  return held_or(value_of(name), otherwise);
}

Vector Options::reals(std::string_view name) const { return held_or(value_of(name), Vector()); }

Texts Options::texts(std::string_view name) const { return held_or(value_of(name), Texts()); }

Vector Options::reals_per(std::string_view name, Index count, std::string_view item,
                          bool may_share) const {
  Vector values = reals(name);
  if (may_share && values.size() == 1) values.resize(count, values[0]);
  if (!values.empty() && length(values) != count) {
    fail_option(name, "has ", counted(length(values), "value"), ", but the table has ",
                counted(count, item), ": give one for each", may_share ? ", or one for all" : "");
  }
  return values;
}

Texts Options::input_names(Index inputs) const {
  Texts names = texts("input_names");
  if (names.empty()) {
    for (Index k = 1; k <= inputs; ++k) names.push_back(concat('x', k));
    return names;
  }
  if (length(names) != inputs) {
    fail_option("input_names", "has ", counted(length(names), "name"), ", but the table has ",
                counted(inputs, "input"));
  }
  std::set<std::string_view> seen;
  for (const std::string& name : names) {
    if (trim(name).empty()) fail_option("input_names", "holds an empty name");
    if (!seen.insert(name).second) {
      fail_option("input_names", "holds ", cited(name), " twice");
    }
  }
  return names;
}

void Options::require_scope(std::string_view scope) const {
  for (const auto& entry : values_) {
    const OptionSpec& spec = find_option(entry.first);
    const std::size_t space = scope.find(' ');  // "ask suggest" takes the options of both.
    if (lists_word(spec.scope, scope.substr(0, space)) ||
        lists_word(spec.scope, scope.substr(space + 1))) {
      continue;
    }
    fail_about({.option = spec.name}, Status::option, describe_scope(scope),
               " would ignore the option '", spec.name, "', which is for: ", spec.scope);
  }
  if (basis && !lists_word("universal lasso pbk pck sparse", scope)) {
    fail(Status::option, describe_scope(scope),
         " would ignore the basis, which is for: universal lasso pbk pck sparse");
  }
}

bool Options::differs_from_default(std::string_view name) const {
  return is_set(name) && !is(name, find_option(name).default_text);
}

void Options::forbid_together(std::string_view first, std::string_view second) const {
  if (differs_from_default(first) && differs_from_default(second)) {
    fail_option(second, "would be ignored, because '", first, "' is set: give only one of them");
  }
}

}  // namespace lkr
