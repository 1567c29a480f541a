#include "study/space/input_range.hpp"

#include <cmath>
#include <set>

#include "basis/normal_transform.hpp"
#include "optim/box.hpp"
#include "support/normal_tails.hpp"

namespace lkr {
namespace {

constexpr double kLargestWhole = 1e15;
constexpr double kTailBeyondRange = 1e-3;

template <class... Parts>
[[noreturn]] void refuse_range(const RangeText& text, const Parts&... parts) {
  fail_about({.option = "ranges"}, Status::option, "the range ",
             cited(concat(text.name, '=', text.values)), ": ", parts...);
}

double range_number(const RangeText& text, std::string_view piece) {
  const std::optional<double> number = parse_real(piece);
  if (number && std::isfinite(*number)) return *number;
  refuse_range(text, cited(trim(piece)),
               " is not a number. Write a range as NAME=LOW:HIGH, such as depth=0.5:2");
}

Texts pieces_between_colons(std::string_view text) {
  Texts pieces(1);
  for (const char letter : text) {
    if (letter == ':') {
      pieces.emplace_back();
    } else {
      pieces.back() += letter;
    }
  }
  return pieces;
}

InputRange parse_interval(const RangeText& text, const InputRange& known) {
  const Texts pieces = pieces_between_colons(text.values);
  InputRange range{known.name, range_number(text, pieces[0]), range_number(text, pieces[1])};
  if (range.low > range.high) refuse_range(text, "the lower bound must come first");
  for (Index k = 2; k < length(pieces); ++k) {
    const std::string_view word = trim(pieces[k]);
    if (word != "int" && word != "log") {
      refuse_range(text, "after the bounds comes int or log, not ", cited(word));
    }
    (word == "int" ? range.is_whole : range.is_logarithmic) = true;
  }
  if (range.is_logarithmic && range.low <= 0) refuse_range(text, "log needs bounds above 0");
  if (range.is_whole &&
      (std::ceil(range.low) > range.high || std::max(-range.low, range.high) > kLargestWhole)) {
    refuse_range(text, "int needs a whole number between the bounds, and bounds within 1e15");
  }
  return with_bounds(pieces.size() > 2 ? range : known, range.low, range.high);
}

InputRange listed_range(const RangeText& text, const std::string& name, Vector values) {
  std::sort(values.begin(), values.end());
  if (std::adjacent_find(values.begin(), values.end()) != values.end()) {
    refuse_range(text, "a value is listed twice");
  }
  InputRange range{name, values.front(), values.back()};
  range.choices = std::move(values);
  return range;
}

double level_number(const RangeText& text, const std::string& item, const Texts& levels) {
  auto found = std::find(levels.begin(), levels.end(), item);
  if (const auto number = parse_real(item); number && found == levels.end()) {
    found = std::find_if(levels.begin(), levels.end(),
                         [&](const std::string& level) { return parse_real(level) == number; });
  }
  if (found != levels.end()) return static_cast<double>(found - levels.begin());
  refuse_range(text, "the input is categorical, and ", cited(item),
               " is not among its levels: ", join(levels, ", "));
}

bool starts_like_a_number(std::string_view text) {
  return trim(text).find_first_of("0123456789+-.") == 0;
}

// 1,000 would be the values 0 and 1.
void refuse_grouped_digits(const RangeText& text, const Texts& items) {
  for (const std::string& item : std::span(items).subspan(1)) {
    if (item.starts_with('0') && std::min(item.find('.'), item.size()) == 3 &&
        !(items[0].starts_with('0') && items[0].size() > 1)) {
      refuse_range(text, "commas separate values, so write a number without them");
    }
  }
}

bool is_distribution_text(const std::string& text) {
  try {
    parse_distribution(text);
    return true;
  } catch (const Error&) {
    return false;
  }
}

InputRange range_of_distribution(const RangeText& text) {
  try {
    const NormalTransform quantile(parse_distribution(text.values));
    const double z = normal_score(kTailBeyondRange);
    InputRange range{text.name, quantile(z), quantile(-z)};
    if (!std::isfinite(range.half_width())) fail(Status::option, "its values are not finite");
    range.is_logarithmic = range.low > 0 && range.high > 100 * range.low;
    return range;
  } catch (const Error& error) {
    refuse_range(text, error.what());
  }
}

// The power of ten of the last digit that a continuous value keeps.
int last_digit(const InputRange& range, double value, int digits) {
  const double width = range.is_logarithmic
                           ? value * std::min(1.0, std::log(range.high) - std::log(range.low))
                           : std::min(2 * range.half_width(), 1e308);
  return static_cast<int>(std::ceil(std::log10(std::max(width, 1e-300)) - 1e-9)) - digits;
}

}  // namespace

double InputRange::at(double share) const {
  if (share <= 0 || share >= 1) return share <= 0 ? low : high;
  if (!is_logarithmic) return point_between(low, high, share);
  return std::clamp(std::exp(std::lerp(std::log(low), std::log(high), share)), low, high);
}

double InputRange::share_of(double value) const {
  if (is_fixed()) return 0;
  if (!is_logarithmic) return (value / 2 - low / 2) / half_width();
  const double span = std::log(high) - std::log(low);
  return span > 0 ? (std::log(std::max(value, 1e-300)) - std::log(low)) / span : 0;
}

double InputRange::stratum(double share) const {
  if (!choices.empty()) {
    const auto place = static_cast<Index>(share * static_cast<double>(choices.size()));
    return choices[std::min(place, length(choices) - 1)];
  }
  if (!is_whole) return at(share);
  const InputRange padded{{}, low - 0.5, high + 0.5, false, is_logarithmic};
  return rounded(padded.at(share));
}

double InputRange::rounded(double value, int digits) const {
  if (!choices.empty()) {
    return *std::ranges::min_element(choices, {},
                                     [&](double choice) { return std::abs(choice - value); });
  }
  if (is_whole) return std::clamp(std::round(value), low, high) + 0.0;
  if (value <= low || value >= high) return std::clamp(value, low, high);
  const int last = last_digit(*this, value, digits);
  const double step = std::pow(10.0, last);
  if (value - low < step / 2 || high - value < step / 2) return value - low < step / 2 ? low : high;
  const double steps = std::round(value / step);
  if (std::abs(steps) > kLargestWhole) return value;
  const std::optional<double> typed = parse_real(concat(static_cast<Index>(steps), 'e', last));
  return std::clamp(typed.value_or(value), low, high);
}

Vector InputRange::neighbours(double value, int digits) const {
  Vector found;
  if (is_categorical()) {
    found = choices;
  } else if (!choices.empty()) {
    const Index place = std::ranges::lower_bound(choices, value) - choices.begin();
    found = {choices[std::max<Index>(place - 1, 0)],
             choices[std::min(place + 1, length(choices) - 1)]};
  } else {
    const double step = is_whole ? 1 : std::pow(10.0, last_digit(*this, value, digits));
    found = {rounded(value - step, digits), rounded(value + step, digits)};
  }
  std::erase(found, value);
  return found;
}

bool InputRange::holds(double value) const {
  if (is_discrete()) return rounded(value) == value;
  const double slack = is_logarithmic ? 1e-9 * value : 1e-9 * half_width();
  return value >= low - slack && value <= high + slack;
}

std::vector<RangeText> range_texts(const Texts& items) {
  std::vector<RangeText> texts;
  std::set<std::string> names;
  for (const std::string& item : items) {
    const std::size_t equals = item.rfind('=');
    if (equals == std::string::npos && !texts.empty() &&
        (texts.back().values + item).find(':') == std::string::npos) {
      texts.back().values += ',' + item;
      continue;
    }
    const std::string name(trim(item.substr(0, equals)));
    if (equals == std::string::npos || name.empty()) {
      fail(Status::option, "the range ", cited(item), " is not NAME=LOW:HIGH, such as depth=0.5:2");
    }
    if (!names.insert(name).second) fail(Status::option, cited(name), " is given two ranges");
    texts.push_back({name, item.substr(equals + 1)});
  }
  return texts;
}

bool RangeText::is_distribution() const {
  const Texts items = split_list(values);
  const auto is_call = [&](const std::string& item) {
    const std::size_t bracket = item.find('(');
    if (bracket == 0 || bracket == std::string::npos) return false;
    // Levels such as grade(1) and grade(2) come several at once.
    if (items.size() > 1) return is_distribution_text(item);
    return starts_like_a_number(item.substr(bracket + 1)) || item.find(',') != std::string::npos;
  };
  return std::ranges::any_of(items, is_call);
}

InputRange parse_range(const RangeText& text) {
  if (text.is_distribution()) return range_of_distribution(text);
  const Texts items = split_list(text.values);
  const auto is_number = [](const std::string& item) { return parse_real(item).has_value(); };
  const std::string_view values = trim(text.values);
  // One word is a level, but something like 0-1 or [0,1] is a slip.
  const bool is_slip = items.size() <= 2 && values.find_first_of("[({") == 0 &&
                       values.find_last_of("])}") == values.size() - 1 &&
                       starts_like_a_number(values.substr(1));
  const bool is_numeric = values.find(':') != std::string::npos || is_slip ||
                          std::ranges::all_of(items, is_number) ||
                          (items.size() == 1 && starts_like_a_number(items[0]));
  if (is_numeric) return parse_range(text, {text.name});
  if (std::ranges::count(items, "") > 0) refuse_range(text, "a value is empty");
  return parse_range(text, {.name = text.name, .levels = items});
}

InputRange parse_range(const RangeText& text, const InputRange& known) {
  const Texts& levels = known.levels;
  if (levels.empty() && text.is_distribution()) {
    refuse_range(text, "only a design takes a distribution here. Give a range as NAME=LOW:HIGH, ",
                 "and a distribution in the option 'distributions'");
  }
  if (levels.empty() && text.values.find(':') != std::string::npos) {
    return parse_interval(text, known);
  }
  const Texts items = split_list(text.values);
  Vector values;
  for (const std::string& item : items) {
    values.push_back(levels.empty() ? range_number(text, item) : level_number(text, item, levels));
  }
  if (values.empty()) refuse_range(text, "it has no value");
  if (levels.empty()) refuse_grouped_digits(text, items);
  InputRange range = listed_range(text, known.name, std::move(values));
  range.levels = levels;
  return range;
}

InputRange with_bounds(InputRange known, double low, double high) {
  std::erase_if(known.choices, [&](double choice) { return choice < low || choice > high; });
  if (known.is_categorical() && known.choices.empty()) {
    fail(Status::argument, "the bounds of the categorical input ", cited(known.name),
         " hold none of its levels' numbers");
  }
  known.is_whole =
      known.is_whole && std::ceil(low) <= high && std::max(-low, high) <= kLargestWhole;
  known.is_logarithmic = known.is_logarithmic && low > 0 && std::log(low) < std::log(high);
  known.low = known.is_whole ? std::ceil(low) + 0.0 : low;
  known.high = known.is_whole ? std::floor(high) : high;
  if (!known.choices.empty()) {
    known.low = known.choices.front();
    known.high = known.choices.back();
  }
  known.is_stated = true;
  return known;
}

}  // namespace lkr
