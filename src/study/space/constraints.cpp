#include "study/space/constraints.hpp"

#include <charconv>
#include <cmath>
#include <map>

#include "support/error.hpp"

namespace lkr {
namespace {

// A constant, plus a multiple of each variable that it names. Responses follow the inputs.
struct LinearSum {
  double constant = 0;
  std::map<Index, double> terms;
};

class ConstraintReader {
 public:
  ConstraintReader(const std::string& text, const Texts& names,
                   const std::vector<InputRange>& inputs)
      : text_(text), rest_(trim(text)), names_(names), inputs_(inputs) {}

  void add_to(Constraints& constraints) {
    LinearSum left = read_sum();
    do {
      const int order = read_comparison();
      LinearSum right = read_sum();
      left.constant -= right.constant;
      for (const auto& [variable, factor] : right.terms) left.terms[variable] -= factor;
      add(std::move(left), order, constraints);
      left = std::move(right);
    } while (!rest_.empty());
  }

 private:
  template <class... Parts>
  [[noreturn]] void refuse(const Parts&... parts) const {
    fail(Status::option, "the constraint ", cited(text_), ": ", parts...);
  }

  void skip(std::size_t count) { rest_ = trim(rest_.substr(count)); }

  bool take(std::string_view word) {
    if (!rest_.starts_with(word)) return false;
    skip(word.size());
    return true;
  }

  // -1 for at most, 1 for at least, 0 for equal.
  int read_comparison() {
    if (take("<=")) return -1;
    if (take(">=")) return 1;
    if (take("==") || take("=")) return 0;
    refuse("compare two sides by <=, >= or =, as in 'stress <= 200' or 'a + 2*b = 1'");
  }

  // A name may hold spaces and signs, so this takes the longest that an operator or the end
  // follows.
  std::optional<Index> read_name() {
    std::optional<Index> found;
    for (Index k = 0; k < length(names_); ++k) {
      if (!rest_.starts_with(names_[k])) continue;
      const std::string_view after = trim(rest_.substr(names_[k].size()));
      if (!after.empty() && after.find_first_of("+-*/<>=") != 0) continue;
      if (!found || names_[k].size() > names_[*found].size()) found = k;
    }
    if (found) skip(names_[*found].size());
    return found;
  }

  double read_number() {
    double value = 0;
    const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
    if (error == std::errc() && std::isfinite(value)) {
      skip(end - rest_.data());
      return value;
    }
    const std::string_view word = trim(rest_.substr(0, rest_.find_first_of("+-*/<>=")));
    if (word.empty()) refuse("a name or a number is missing");
    if (word.find_first_of("^(") != std::string_view::npos && word.find(' ') == word.npos) {
      refuse_nonlinear();
    }
    refuse(cited(word), " is not a finite number, an input or a response; did you mean ",
           cited(nearest(word, names_)), '?');
  }

  [[noreturn]] void refuse_nonlinear() const {
    refuse("it must be a sum of multiples of inputs. To limit anything else, add it to the table ",
           "as another response");
  }

  void read_term(double factor, LinearSum& sum) {
    std::optional<Index> variable;
    for (bool divides = false;; divides = take("/")) {
      if (!divides) take("*");
      if (const std::optional<Index> name = read_name()) {
        if (variable || divides) refuse_nonlinear();
        variable = name;
      } else {
        const double number = read_number();
        factor = divides ? factor / number : factor * number;
      }
      if (rest_.find_first_of("*/") != 0) break;
    }
    if (!std::isfinite(factor)) refuse("a coefficient is not finite");
    (variable ? sum.terms[*variable] : sum.constant) += factor;
  }

  double read_signs() {
    double sign = 1;
    for (; rest_.find_first_of("+-") == 0; skip(1)) sign *= rest_[0] == '-' ? -1 : 1;
    return sign;
  }

  LinearSum read_sum() {
    LinearSum sum;
    do {
      read_term(read_signs(), sum);
    } while (rest_.find_first_of("+-") == 0);
    return sum;
  }

  // The sum is below, at or above 0.
  void add(LinearSum sum, int order, Constraints& constraints) const {
    std::erase_if(sum.terms, [](const auto& term) { return term.second == 0; });
    if (sum.terms.empty()) refuse("it limits no input and no response");
    if (const auto [last, factor] = *sum.terms.rbegin(); last >= length(inputs_)) {
      if (sum.terms.size() > 1) refuse("a response can only be compared with a number");
      if (order == 0) refuse("a response never equals a value exactly: give it two limits");
      constraints.on_responses.push_back(
          {last - length(inputs_), factor * order < 0 ? 1.0 : -1.0, -sum.constant / factor});
      return;
    }
    LinearConstraint constraint{Vector(inputs_.size()), order < 0 ? -HUGE_VAL : -sum.constant,
                                order > 0 ? HUGE_VAL : -sum.constant, text_};
    for (const auto& [input, factor] : sum.terms) {
      if (inputs_[input].is_categorical) {
        refuse(cited(names_[input]), " is categorical: list the levels allowed in its range");
      }
      constraint.coefficients[input] = factor;
    }
    constraints.on_inputs.push_back(std::move(constraint));
  }

  const std::string& text_;
  std::string_view rest_;
  const Texts& names_;
  const std::vector<InputRange>& inputs_;
};

}  // namespace

Constraints parse_constraints(const Texts& texts, const std::vector<InputRange>& inputs,
                              const Texts& responses) {
  Texts names;
  for (const InputRange& input : inputs) names.push_back(input.name);
  names.insert(names.end(), responses.begin(), responses.end());
  Constraints constraints;
  for (const std::string& text : texts) ConstraintReader(text, names, inputs).add_to(constraints);
  return constraints;
}

}  // namespace lkr
