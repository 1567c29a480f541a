// Reads the sides of a constraint: + - * / ^, brackets, functions, and tests such as (a >= 1) or
// (material = steel), which are 1 or 0. Names may hold spaces and signs.
#pragma once

#include "study/space/expression.hpp"
#include "study/space/input_range.hpp"
#include "support/error.hpp"

namespace lkr {

struct LinearSum {
  double constant = 0;
  Vector factors;  // Of the inputs, and then of the responses.
};

// A part of a formula, with its coefficients if it is linear.
struct Operand {
  Expression expression;
  std::optional<LinearSum> sum = {};
};

class FormulaReader {
 public:
  FormulaReader(const std::string& text, const std::vector<InputRange>& inputs,
                const Texts& responses);

  Operand read_sum();

  // -1 for at most, 1 for at least, 0 for equal.
  int read_comparison();

  // left + sign * right.
  Operand added(Operand left, double sign, const Operand& right) const;

  bool is_done() const { return rest_.empty(); }
  const std::string& text() const { return text_; }
  Index inputs() const { return length(inputs_); }

  template <class... Parts>
  [[noreturn]] void refuse(const Parts&... parts) const {
    fail_about({.option = "constraints"}, Status::option, "the constraint ", cited(text_), ": ",
               parts...);
  }

 private:
  void skip(std::size_t count) { rest_ = trim(rest_.substr(count)); }
  bool take(std::string_view word);
  void close_bracket();
  std::optional<Index> take_one_of(const Texts& words);
  Operand read_product();
  Operand read_power();
  Operand read_atom();
  Operand read_bracket();
  std::optional<Operand> read_test_of_level();
  std::optional<Operand> read_call();
  Operand number(double value) const;
  Operand nonlinear(Expression expression) const;
  Operand checked(Operand operand) const;

  const std::string& text_;
  std::string_view rest_;
  const std::vector<InputRange>& inputs_;
  Texts names_;
  int depth_ = 0;
};

}  // namespace lkr
