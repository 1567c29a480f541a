#include "study/space/constraints.hpp"

#include <cmath>
#include <numeric>

#include "study/space/formula_reader.hpp"

namespace lkr {
namespace {

// The difference of the two sides is at most, equal to or at least 0, for an order of -1, 0 or 1.
void add_constraint(const Operand& difference, int order, const FormulaReader& reader,
                    Constraints& constraints) {
  const Index inputs = reader.inputs();
  const std::optional<LinearSum>& sum = difference.sum;
  Indices variables = difference.expression.variables();
  if (sum) std::erase_if(variables, [&](Index k) { return sum->factors[k] == 0; });
  if (variables.empty()) reader.refuse("it limits no input and no response");
  const double bound = sum ? -sum->constant : 0;
  if (const Index last = variables.back(); last >= inputs) {
    if (!sum || variables.size() > 1) {
      reader.refuse("a response can only be compared with a number. To limit a formula of ",
                    "responses, add it to the table as another response");
    }
    if (order == 0) reader.refuse("a response never equals a value exactly: give it two limits");
    const double factor = sum->factors[last];
    constraints.on_responses.push_back(
        {last - inputs, factor * order < 0 ? 1.0 : -1.0, bound / factor});
    return;
  }
  InputConstraint constraint{Vector(inputs), order < 0 ? -HUGE_VAL : bound,
                             order > 0 ? HUGE_VAL : bound, reader.text()};
  if (sum) {
    std::copy_n(sum->factors.begin(), inputs, constraint.coefficients.begin());
  } else {
    constraint.formula = difference.expression;
  }
  constraints.on_inputs.push_back(std::move(constraint));
}

}  // namespace

double InputConstraint::value_at(ConstSpan x) const {
  if (formula) return (*formula)(x);
  return std::inner_product(x.begin(), x.end(), coefficients.begin(), 0.0);
}

Indices InputConstraint::inputs() const {
  if (formula) return formula->variables();
  Indices found = first_indices(length(coefficients));
  std::erase_if(found, [&](Index j) { return coefficients[j] == 0; });
  return found;
}

Constraints parse_constraints(const Texts& texts, const std::vector<InputRange>& inputs,
                              const Texts& responses) {
  Constraints constraints;
  for (const std::string& text : texts) {
    FormulaReader reader(text, inputs, responses);
    Operand left = reader.read_sum();
    do {
      const int order = reader.read_comparison();
      Operand right = reader.read_sum();
      add_constraint(reader.added(std::move(left), -1, right), order, reader, constraints);
      left = std::move(right);
    } while (!reader.is_done());
  }
  return constraints;
}

}  // namespace lkr
