#include "basis/distribution.hpp"

#include "basis/normal_transform.hpp"
#include "optim/box.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

using Kind = Distribution::Kind;

struct Form {
  Kind kind;
  std::string_view name;
  std::string_view parameters;
  Index count;
};

// In the order of Kind.
constexpr std::array<Form, 10> kForms = {{
    {Kind::uniform, "uniform", "low, high", 2},
    {Kind::normal, "normal", "mean, sd", 2},
    {Kind::lognormal, "lognormal", "mean of log, sd of log", 2},
    {Kind::gamma, "gamma", "shape, scale", 2},
    {Kind::beta, "beta", "a, b, low, high", 4},
    {Kind::gumbel, "gumbel", "location, scale", 2},
    {Kind::weibull, "weibull", "shape, scale", 2},
    {Kind::triangular, "triangular", "low, mode, high", 3},
    {Kind::loguniform, "loguniform", "low, high", 2},
    {Kind::truncnormal, "truncnormal", "mean, sd, low, high", 4},
}};

template <class... Parts>
[[noreturn]] void refuse(std::string_view text, const Parts&... parts) {
  fail_option("distributions", "holds ", cited(text), ": ", parts...);
}

const Form& find_form(std::string_view name, std::string_view text) {
  Texts names;
  for (const Form& form : kForms) {
    if (form.name == name) return form;
    names.emplace_back(form.name);
  }
  refuse(text, "there is no such distribution; did you mean '", nearest(name, names),
         "'? The choices are ", join(names, ", "), ", or a number");
}

// Outside these limits, the polynomials' recurrence loses most of its digits.
void check_shape(double shape, std::string_view text) {
  if (shape < 1e-6 || shape > 1e12) refuse(text, "a shape must be from 1e-6 to 1e12");
}

void check_interval(Range range, std::string_view text) {
  if (range.is_flat()) refuse(text, "low must be below high");
}

// Beyond these limits, the normal distribution function cannot tell the interval's points apart.
void check_truncation(double mean, double sd, Range range, std::string_view text) {
  if (sd <= 0) refuse(text, "the sd must be above 0");
  if (!(range.high - range.low >= 1e-6 * sd)) {
    refuse(text, "low must be below high, by at least 1e-6 sd");
  }
  if (std::max(range.low - mean, mean - range.high) > 100 * sd) {
    refuse(text, "the interval must come within 100 sd of the mean");
  }
}

void check_parameters(const Distribution& distribution, std::string_view text) {
  const auto& [first, second, third, fourth] = distribution.parameters;
  switch (distribution.kind) {
    case Kind::uniform:
      return check_interval({first, second}, text);
    case Kind::normal:
    case Kind::lognormal:
      if (second <= 0) refuse(text, "the sd must be above 0");
      return;
    case Kind::gamma:
      if (second <= 0) refuse(text, "the scale must be above 0");
      return check_shape(first, text);
    case Kind::beta:
      check_shape(first, text);
      check_shape(second, text);
      return check_interval({third, fourth}, text);
    case Kind::weibull:
      if (first < 0.1 || first > 1e6) refuse(text, "the shape must be from 0.1 to 1e6");
      [[fallthrough]];
    case Kind::gumbel:
      if (second <= 0) refuse(text, "the scale must be above 0");
      return;
    case Kind::triangular:
      check_interval({first, third}, text);
      if (second < first || second > third) refuse(text, "the mode must be from low to high");
      return;
    case Kind::loguniform:
      if (first <= 0) refuse(text, "low must be above 0");
      return check_interval({first, second}, text);
    case Kind::truncnormal:
      return check_truncation(first, second, {third, fourth}, text);
    case Kind::discrete:
      return;
  }
}

// The logarithm of a gamma variate of scale 1, since one of small shape underflows (Marsaglia and
// Tsang 2000).
double draw_log_gamma(double shape, Random& random) {
  const double boost = shape < 1 ? std::log(random.uniform()) / shape : 0;
  const double d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
  while (true) {
    const double z = random.normal();
    const double step = z / std::sqrt(9 * d);
    if (step <= -1) continue;
    const double log_v = 3 * std::log1p(step);
    if (std::log(random.uniform()) < z * z / 2 + d * (log_v - std::expm1(log_v))) {
      return std::log(d) + log_v + boost;
    }
  }
}

}  // namespace

double Distribution::draw(Random& random) const {
  const auto& [first, second, third, fourth] = parameters;
  switch (kind) {
    case Kind::uniform:
      return point_between(first, second, random.uniform());
    case Kind::normal:
      return first + second * random.normal();
    case Kind::lognormal:
      return std::exp(first + second * random.normal());
    case Kind::gamma:
      return second * std::exp(draw_log_gamma(first, random));
    case Kind::beta: {
      const double log_a = draw_log_gamma(first, random);
      const double log_b = draw_log_gamma(second, random);
      return point_between(third, fourth, 1 / (1 + std::exp(log_b - log_a)));
    }
    case Kind::discrete:
      return values[random.below(length(values))];
    default:
      return NormalTransform(*this)(random.normal());
  }
}

Distribution parse_distribution(std::string_view text, Range range) {
  text = trim(text);
  if (text == "auto" || text == "uniform") return {Kind::uniform, {range.low, range.high}};
  if (const auto value = parse_real(text)) {
    if (!std::isfinite(*value)) refuse(text, "a fixed value must be finite");
    return Distribution::among({*value});
  }
  const std::size_t open = text.find('(');
  const Form& form = find_form(trim(text.substr(0, open)), text);
  const bool enclosed = open != std::string_view::npos && text.back() == ')';
  const Texts items =
      enclosed ? split_list(text.substr(open + 1, text.size() - open - 2)) : Texts();
  if (length(items) != form.count) refuse(text, "write ", form.name, '(', form.parameters, ')');
  Distribution distribution{form.kind, {}};
  for (Index k = 0; k < form.count; ++k) {
    const auto number = parse_real(items[k]);
    const bool may_be_open = form.kind == Kind::truncnormal && k >= 2;
    if (!number || std::isnan(*number) || (std::isinf(*number) && !may_be_open)) {
      refuse(text, cited(items[k]), " is not a finite number");
    }
    distribution.parameters[k] = *number;
  }
  check_parameters(distribution, text);
  return distribution;
}

std::string text_of(const Distribution& distribution) {
  const Form& form = kForms.at(static_cast<std::size_t>(distribution.kind));
  Texts numbers;
  for (Index k = 0; k < form.count; ++k) numbers.push_back(concat(distribution.parameters[k]));
  return concat(form.name, '(', join(numbers, ", "), ')');
}

std::vector<Distribution> parse_distributions(const Texts& texts, std::span<const Range> ranges) {
  if (texts.size() > 1 && texts.size() != ranges.size()) {
    fail_option("distributions", "lists ", counted(length(texts), "distribution"), " for ",
                counted(length(ranges), "input"), ": give one for each, or one for all");
  }
  std::vector<Distribution> distributions(ranges.size());
  for (std::size_t j = 0; j < ranges.size(); ++j) {
    const std::string text = texts.empty() ? "auto" : texts[texts.size() == 1 ? 0 : j];
    distributions[j] = parse_distribution(text, ranges[j]);
    if (distributions[j].is_fixed()) distributions[j] = parse_distribution("auto", ranges[j]);
  }
  return distributions;
}

}  // namespace lkr
