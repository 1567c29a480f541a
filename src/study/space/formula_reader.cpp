#include "study/space/formula_reader.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <numbers>

namespace lkr {
namespace {

constexpr int kDeepestFormula = 50;
constexpr const char* kEndsOfAName = "+-*/^<>=),";

template <class Function>
struct NamedFunction {
  const char* name;
  Function function;
};

constexpr auto kUnaryFunctions = std::to_array<NamedFunction<Expression::Unary>>({
    {"abs", [](double a) { return std::abs(a); }},
    {"sqrt", [](double a) { return std::sqrt(a); }},
    {"exp", [](double a) { return std::exp(a); }},
    {"log", [](double a) { return std::log(a); }},
    {"ln", [](double a) { return std::log(a); }},
    {"log10", [](double a) { return std::log10(a); }},
    {"sin", [](double a) { return std::sin(a); }},
    {"cos", [](double a) { return std::cos(a); }},
    {"tan", [](double a) { return std::tan(a); }},
    {"asin", [](double a) { return std::asin(a); }},
    {"acos", [](double a) { return std::acos(a); }},
    {"atan", [](double a) { return std::atan(a); }},
    {"sinh", [](double a) { return std::sinh(a); }},
    {"cosh", [](double a) { return std::cosh(a); }},
    {"tanh", [](double a) { return std::tanh(a); }},
    {"floor", [](double a) { return std::floor(a); }},
    {"ceil", [](double a) { return std::ceil(a); }},
});

constexpr auto kBinaryFunctions = std::to_array<NamedFunction<Expression::Binary>>({
    {"min", [](double a, double b) { return std::min(a, b); }},
    {"max", [](double a, double b) { return std::max(a, b); }},
    {"pow", [](double a, double b) { return std::pow(a, b); }},
    {"hypot", [](double a, double b) { return std::hypot(a, b); }},
    {"atan2", [](double a, double b) { return std::atan2(a, b); }},
});

// A longer sign comes before its start.
constexpr auto kComparisonTests = std::to_array<NamedFunction<Expression::Binary>>({
    {"<=", [](double a, double b) { return a <= b ? 1.0 : 0.0; }},
    {">=", [](double a, double b) { return a >= b ? 1.0 : 0.0; }},
    {"==", [](double a, double b) { return a == b ? 1.0 : 0.0; }},
    {"=", [](double a, double b) { return a == b ? 1.0 : 0.0; }},
    {"<", [](double a, double b) { return a < b ? 1.0 : 0.0; }},
    {">", [](double a, double b) { return a > b ? 1.0 : 0.0; }},
});

bool is_constant(const Operand& operand) { return operand.expression.variables().empty(); }

// The sum of an operand that has one, with each number put through `change`.
template <class Change>
std::optional<LinearSum> changed(std::optional<LinearSum> sum, const Change& change) {
  if (!sum) return sum;
  sum->constant = change(sum->constant);
  for (double& factor : sum->factors) factor = change(factor);
  return sum;
}

Operand product_of(const Operand& left, const Operand& right) {
  Operand product{Expression::applied([](double a, double b) { return a * b; }, left.expression,
                                      right.expression)};
  if (is_constant(left) || is_constant(right)) {
    const double factor = (is_constant(left) ? left : right).expression({});
    product.sum = changed((is_constant(left) ? right : left).sum,
                          [&](double value) { return factor * value; });
  }
  return product;
}

Operand quotient_of(const Operand& left, const Operand& right) {
  Operand quotient{Expression::applied([](double a, double b) { return a / b; }, left.expression,
                                       right.expression)};
  if (is_constant(right)) {
    const double divisor = right.expression({});
    quotient.sum = changed(left.sum, [&](double value) { return value / divisor; });
  }
  return quotient;
}

}  // namespace

FormulaReader::FormulaReader(const std::string& text, const std::vector<InputRange>& inputs,
                             const Texts& responses)
    : text_(text), rest_(trim(text)), inputs_(inputs) {
  for (const InputRange& input : inputs) names_.push_back(input.name);
  names_.insert(names_.end(), responses.begin(), responses.end());
}

bool FormulaReader::take(std::string_view word) {
  if (!rest_.starts_with(word)) return false;
  skip(word.size());
  return true;
}

void FormulaReader::close_bracket() {
  if (!take(")")) refuse("a ')' is missing ", is_done() ? "at the end" : "before " + cited(rest_));
}

// A name may hold spaces and signs, so this takes the longest that an operator or the end follows.
std::optional<Index> FormulaReader::take_one_of(const Texts& words) {
  std::optional<Index> found;
  for (Index k = 0; k < length(words); ++k) {
    if (!rest_.starts_with(words[k])) continue;
    const std::string_view after = trim(rest_.substr(words[k].size()));
    if (!after.empty() && after.find_first_of(kEndsOfAName) != 0) continue;
    if (!found || words[k].size() > words[*found].size()) found = k;
  }
  if (found) skip(words[*found].size());
  return found;
}

int FormulaReader::read_comparison() {
  if (take("<=")) return -1;
  if (take(">=")) return 1;
  if (take("==") || take("=")) return 0;
  refuse("compare two sides by <=, >= or =, as in 'stress <= 200' or 'a + 2*b = 1'",
         is_done() ? "" : ", and not by " + cited(rest_));
}

Operand FormulaReader::number(double value) const {
  return checked({Expression::constant(value), LinearSum{value, Vector(names_.size())}});
}

Operand FormulaReader::nonlinear(Expression expression) const {
  return expression.variables().empty() ? number(expression({})) : Operand{std::move(expression)};
}

Operand FormulaReader::checked(Operand operand) const {
  const auto is_finite = [](double value) { return std::isfinite(value); };
  const std::optional<LinearSum>& sum = operand.sum;
  if (sum && !(is_finite(sum->constant) && std::ranges::all_of(sum->factors, is_finite))) {
    refuse("a coefficient is not finite");
  }
  return operand;
}

Operand FormulaReader::added(Operand left, double sign, const Operand& right) const {
  const Operand term = product_of(number(sign), right);
  left.expression = Expression::applied([](double a, double b) { return a + b; },
                                        std::move(left.expression), term.expression);
  if (!left.sum || !term.sum) return {std::move(left.expression)};
  left.sum->constant += term.sum->constant;
  for (Index k = 0; k < length(names_); ++k) left.sum->factors[k] += term.sum->factors[k];
  return checked(std::move(left));
}

Operand FormulaReader::read_sum() {
  Operand sum = read_product();
  while (rest_.find_first_of("+-") == 0) {
    const double sign = rest_[0] == '-' ? -1 : 1;
    skip(1);
    sum = added(std::move(sum), sign, read_product());
  }
  return sum;
}

Operand FormulaReader::read_product() {
  Operand product = read_power();
  while (rest_.find_first_of("*/") == 0) {
    const auto operation = rest_[0] == '/' ? quotient_of : product_of;
    skip(1);
    product = checked(operation(product, read_power()));
  }
  return product;
}

// As in mathematics, -a^2 is -(a^2), and a^b^c is a^(b^c).
Operand FormulaReader::read_power() {
  if (++depth_ > kDeepestFormula) refuse("it is nested more than ", kDeepestFormula, " deep");
  double sign = 1;
  for (; rest_.find_first_of("+-") == 0; skip(1)) sign *= rest_[0] == '-' ? -1 : 1;
  Operand power = read_atom();
  if (take("^") || take("**")) {
    power = nonlinear(Expression::applied([](double a, double b) { return std::pow(a, b); },
                                          power.expression, read_power().expression));
  }
  --depth_;
  return sign > 0 ? power : product_of(number(sign), power);
}

Operand FormulaReader::read_atom() {
  if (const std::optional<Index> name = take_one_of(names_)) {
    if (*name < inputs() && inputs_[*name].is_categorical()) {
      refuse(cited(names_[*name]), " is categorical: list the levels allowed in its range, or ",
             "test one as in (", names_[*name], " = ", inputs_[*name].levels[0], ')');
    }
    LinearSum sum{0, Vector(names_.size())};
    sum.factors[*name] = 1;
    return {Expression::variable(*name), std::move(sum)};
  }
  if (take("(")) return read_bracket();
  if (take_one_of({"pi"})) return number(std::numbers::pi);
  if (std::optional<Operand> call = read_call()) return std::move(*call);
  double value = 0;
  const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
  if (error == std::errc() && std::isfinite(value)) {
    skip(end - rest_.data());
    return number(value);
  }
  const std::string_view word = trim(rest_.substr(0, rest_.find_first_of(kEndsOfAName)));
  if (word.empty()) refuse("a name or a number is missing");
  Texts known = names_;
  for (const auto& one : kUnaryFunctions) known.emplace_back(one.name);
  for (const auto& one : kBinaryFunctions) known.emplace_back(one.name);
  const std::string_view start = trim(word.substr(0, word.find('(')));
  refuse(cited(start), " is not a finite number, an input, a response or a function; did you mean ",
         cited(nearest(start, start == word ? names_ : known)), '?');
}

Operand FormulaReader::read_bracket() {
  if (std::optional<Operand> test = read_test_of_level()) return std::move(*test);
  Operand inside = read_sum();
  for (const auto& [sign, test] : kComparisonTests) {
    if (!take(sign)) continue;
    inside = nonlinear(Expression::applied(test, inside.expression, read_sum().expression));
    break;
  }
  close_bracket();
  return inside;
}

std::optional<Operand> FormulaReader::read_test_of_level() {
  const std::string_view start = rest_;
  const std::optional<Index> name = take_one_of(names_);
  if (!name || *name >= inputs() || !inputs_[*name].is_categorical() ||
      !(take("==") || take("="))) {
    rest_ = start;
    return std::nullopt;
  }
  const Texts& levels = inputs_[*name].levels;
  const std::optional<Index> level = take_one_of(levels);
  if (!level) refuse("the levels of ", cited(names_[*name]), " are ", join(levels, ", "));
  close_bracket();
  // During a random walk, a category passes between the numbers of its levels.
  return Operand{Expression::applied(
      [](double a, double b) { return std::round(a) == b ? 1.0 : 0.0; },
      Expression::variable(*name), Expression::constant(static_cast<double>(*level)))};
}

std::optional<Operand> FormulaReader::read_call() {
  const std::size_t bracket = rest_.find('(');
  if (bracket == std::string_view::npos) return std::nullopt;
  const std::string_view name = trim(rest_.substr(0, bracket));
  for (const auto& one : kUnaryFunctions) {
    if (name != one.name) continue;
    skip(bracket + 1);
    return nonlinear(Expression::applied(one.function, read_bracket().expression));
  }
  for (const auto& one : kBinaryFunctions) {
    if (name != one.name) continue;
    skip(bracket + 1);
    Expression value = read_sum().expression;
    const bool takes_more = name == "min" || name == "max" || name == "hypot";
    if (!take(",")) refuse(name, " takes two values");
    do {
      value = Expression::applied(one.function, std::move(value), read_sum().expression);
    } while (takes_more && take(","));
    close_bracket();
    return nonlinear(std::move(value));
  }
  return std::nullopt;
}

}  // namespace lkr
