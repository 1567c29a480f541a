#include "basis/formula.hpp"

#include <limits>
#include <map>

#include "basis/term_text.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

// For its range above all: a scale to the power of a degree soon leaves that of a double.
using Wide = long double;

// A sum this much smaller than its parts is the rounding error of the coefficients.
constexpr Wide kCancelled = 1e-13;

// Plain powers may lose this factor to cancellation before a formula is centred.
constexpr Wide kTolerableLoss = 1e3;

constexpr double kMostProducts = 2e6;

// An input as a formula shows it: (x - origin) / unit.
struct Variable {
  double origin = 0;
  double unit = 1;
};
using Variables = std::vector<Variable>;

struct Monomial {
  Term term;
  Wide coefficient;  // Of the powers of (x - origin) / family.scale.
};
using Polynomial = std::vector<Monomial>;

// Where an input's values lie: the mean of its distribution, and the half-width of a uniform one
// with the same variance.
struct Bulk {
  double middle;
  double reach;
};

Bulk bulk_of(const Family& family) {
  const RecurrenceStep step = recurrence_steps(family, 1)[0];
  const double reach = family.kind == Family::Kind::monomial ? 1 : std::sqrt(3.0) / step.gain;
  return {family.centre + family.scale * step.shift, family.scale * reach};
}

// Row k holds the family's polynomial of degree k in powers of (x - origin) / family.scale.
std::vector<std::vector<Wide>> power_table(const Family& family, double origin, Index degree) {
  const Wide offset = (static_cast<Wide>(origin) - family.centre) / family.scale;
  std::vector<std::vector<Wide>> rows = {{1}};
  const std::vector<RecurrenceStep> steps = recurrence_steps(family, degree);
  for (Index k = 0; k < degree; ++k) {
    const RecurrenceStep& step = steps[k];
    std::vector<Wide> next(k + 2);
    for (Index power = 0; power <= k; ++power) {
      next[power] += step.gain * (offset - step.shift) * rows[k][power];
      next[power + 1] += step.gain * rows[k][power];
      if (power < k) next[power] -= rows[k - 1][power] * step.gain * step.previous;
    }
    rows.push_back(std::move(next));
  }
  return rows;
}

class Expander {
 public:
  Expander(const Basis& basis, const Variables& variables) : basis_(basis) {
    for (Index j = 0; j < basis.inputs(); ++j) {
      tables_.push_back(power_table(basis.families()[j], variables[j].origin, basis.degree_of(j)));
    }
  }

  // Nothing if it would take too many products.
  std::optional<Polynomial> multiply_out(ConstSpan coefficients) {
    if (product_count() > kMostProducts) return std::nullopt;
    for (Index t = 0; t < basis_.size(); ++t) distribute(basis_.terms()[t], coefficients[t]);
    Polynomial polynomial;
    for (const auto& [term, sum] : sums_) {
      const bool cancels = std::isfinite(sum.size) && std::abs(sum.value) <= kCancelled * sum.size;
      if (!cancels) polynomial.push_back({term, sum.value});
    }
    return polynomial;
  }

 private:
  struct Sum {
    Wide value = 0;
    Wide size = 0;
  };

  double product_count() const {
    double total = 0;
    for (const Term& term : basis_.terms()) {
      double products = 1;
      for (const auto& [input, degree] : term) {
        const std::vector<Wide>& row = tables_[input][degree];
        products *= static_cast<double>(length(row) - std::count(row.begin(), row.end(), 0));
      }
      total += products;
    }
    return total;
  }

  void distribute(std::span<const Factor> factors, Wide product) {
    if (product == 0) return;
    if (factors.empty()) {
      Sum& sum = sums_[chosen_];
      sum.value += product;
      sum.size += std::abs(product);
      return;
    }
    const auto [input, degree] = factors.front();
    for (Index power = 0; power <= degree; ++power) {
      if (power > 0) chosen_.push_back({input, power});
      distribute(factors.subspan(1), product * tables_[input][degree][power]);
      if (power > 0) chosen_.pop_back();
    }
  }

  const Basis& basis_;
  std::vector<std::vector<std::vector<Wide>>> tables_;
  Term chosen_;
  std::map<Term, Sum, decltype(&precedes)> sums_{&precedes};
};

// A monomial's value where each variable is at `size_of(input)`.
template <class SizeOf>
Wide value_at(const Monomial& monomial, const Basis& basis, const SizeOf& size_of) {
  Wide value = monomial.coefficient;
  for (const auto& [input, degree] : monomial.term) {
    value *= std::pow(static_cast<Wide>(size_of(input)) / basis.families()[input].scale, degree);
  }
  return value;
}

// The sum of its terms' sizes at the edge of the inputs' bulk, which rounding is in proportion to.
Wide magnitude(const Polynomial& polynomial, const Basis& basis, const Variables& variables) {
  Wide total = 0;
  for (const Monomial& monomial : polynomial) {
    total += std::abs(value_at(monomial, basis, [&](Index input) {
      const Bulk bulk = bulk_of(basis.families()[input]);
      return std::abs(bulk.middle - variables[input].origin) + bulk.reach;
    }));
  }
  return total;
}

double power_of_ten_below(double value) {
  const int exponent = static_cast<int>(std::clamp(std::floor(std::log10(value)), -307.0, 308.0));
  return parse_real(concat("1e", exponent)).value_or(1);
}

// A number of few digits within a twentieth of the reach from the middle.
double round_origin(Bulk bulk) {
  if (std::abs(bulk.middle) <= bulk.reach / 20) return 0;
  for (int digits = 1; digits < 17; ++digits) {
    const double origin = parse_real(format_digits(bulk.middle, digits)).value_or(0);
    if (std::abs(origin - bulk.middle) <= bulk.reach / 20) return origin;
  }
  return bulk.middle;
}

std::string variable_text(const Basis& basis, Index input, Variable variable) {
  std::string text = basis.variable_name(input);
  if (variable.origin != 0) {
    const char* sign = variable.origin > 0 ? " - " : " + ";
    text = concat('(', text, sign, format_exact(std::abs(variable.origin)), ')');
  }
  return variable.unit == 1 ? text : concat('(', text, '/', format_exact(variable.unit), ')');
}

// Nothing if a coefficient does not fit a double.
std::optional<Expansion> written(const Polynomial& polynomial, const Basis& basis,
                                 const Variables& variables) {
  Expansion expansion;
  for (const Monomial& monomial : polynomial) {
    const Wide value = value_at(monomial, basis, [&](Index j) { return variables[j].unit; });
    const bool underflows = std::abs(value) < std::numeric_limits<double>::min() &&
                            std::abs(value) < std::abs(monomial.coefficient) / 2;
    if (underflows || !(std::abs(value) <= std::numeric_limits<double>::max())) return std::nullopt;
    expansion.coefficients.push_back(static_cast<double>(value));
    expansion.names.push_back(
        term_text(monomial.term, [&](Index j) { return variable_text(basis, j, variables[j]); }));
  }
  return expansion;
}

[[noreturn]] void refuse_size() {
  fail(Status::limit, "multiplying the trend out would take more than ", kMostProducts,
       " products: read its basis and the coefficients of that instead");
}

[[noreturn]] void refuse_range() {
  fail(Status::numerical, "a coefficient of the trend in plain powers is too large or too small ",
       "for a double: rescale the inputs, or read its basis and the coefficients of that instead");
}

// Plain powers where they hold their digits, and otherwise powers about each input's middle.
Expansion readable_expansion(const Basis& basis, ConstSpan coefficients) {
  const Variables plain(basis.inputs());
  Variables variables = plain;
  for (Index j = 0; j < basis.inputs(); ++j) {
    variables[j].origin = round_origin(bulk_of(basis.families()[j]));
  }
  auto polynomial = Expander(basis, variables).multiply_out(coefficients);
  auto in_plain_powers = Expander(basis, plain).multiply_out(coefficients);
  if (in_plain_powers &&
      (!polynomial || magnitude(*in_plain_powers, basis, plain) <=
                          kTolerableLoss * magnitude(*polynomial, basis, variables))) {
    polynomial = std::move(in_plain_powers);
    variables = plain;
  }
  if (!polynomial) refuse_size();
  if (auto expansion = written(*polynomial, basis, variables)) return *std::move(expansion);
  for (Index j = 0; j < basis.inputs(); ++j) {
    variables[j].unit = power_of_ten_below(basis.families()[j].scale);
  }
  if (auto expansion = written(*polynomial, basis, variables)) return *std::move(expansion);
  refuse_range();
}

// A callback's name may be a sum, which a coefficient must multiply as a whole.
Expansion bracketed(Expansion expansion) {
  for (std::string& name : expansion.names) {
    if (name.find_first_of("+-") != std::string::npos) name = concat('(', name, ')');
  }
  return expansion;
}

}  // namespace

Expansion expand(const Basis& basis, ConstSpan coefficients) {
  assert(length(coefficients) == basis.size());
  if (basis.is_callback()) {
    Expansion expansion{{}, Vector(coefficients.begin(), coefficients.end())};
    for (Index t = 0; t < basis.size(); ++t) expansion.names.push_back(basis.term_name(t));
    return expansion;
  }
  const Variables plain(basis.inputs());
  const auto polynomial = Expander(basis, plain).multiply_out(coefficients);
  if (!polynomial) refuse_size();
  if (auto expansion = written(*polynomial, basis, plain)) return *std::move(expansion);
  refuse_range();
}

std::string formula(const Basis& basis, ConstSpan coefficients, int digits) {
  const Expansion expansion = basis.is_callback() ? bracketed(expand(basis, coefficients))
                                                  : readable_expansion(basis, coefficients);
  std::string text;
  for (Index t = 0; t < length(expansion.names); ++t) {
    const double coefficient = expansion.coefficients[t];
    if (coefficient == 0) continue;
    if (!text.empty()) text += coefficient < 0 ? " - " : " + ";
    if (text.empty() && coefficient < 0) text += '-';
    const std::string number = format_digits(std::abs(coefficient), digits);
    const std::string& name = expansion.names[t];
    text += name == "1" ? number : number == "1" ? name : concat(number, '*', name);
  }
  return text.empty() ? "0" : text;
}

}  // namespace lkr
