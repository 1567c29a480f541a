// A program's routines as formulas. SUMPRODUCT and MMULT loop over the tables, so that no formula
// grows with the model, and none has to be entered as an array formula.
#include "covariance/observations.hpp"
#include "export/calculation.hpp"
#include "linalg/blas.hpp"
#include "support/error.hpp"

namespace lkr::exporting {
namespace {

Matrix upper_part(ConstView square) {
  Matrix upper(square.rows(), square.rows());
  for (Index j = 0; j < upper.cols(); ++j)
    std::ranges::copy(square.col(j).first(j + 1), upper.col(j).begin());
  return upper;
}

// Solves U' x = b for each column, in place.
void solve_columns(ConstView u, View b) {
  for (Index j = 0; j < b.cols(); ++j) {
    for (Index i = 0; i < u.rows(); ++i)
      b(i, j) = (b(i, j) - dot(u.col(i).first(i), b.col(j).first(i))) / u(i, i);
  }
}

class RoutineWriter {
 public:
  RoutineWriter(const Formulas& operands, Calculation& calculation)
      : operands_(operands), sheet_(calculation) {}

  Texts operator()(const program::Trend& trend) {
    if (trend.terms.size() == 0) return {"0"};
    return {concat("SUMPRODUCT(", terms_row(trend.terms), ',',
                   sheet_.table("coefficients", transposed(as_const_column(trend.coefficients))),
                   ')')};
  }

  Texts operator()(const program::Leverage& leverage) {
    return {concat("MAX(SUMPRODUCT(MMULT(", terms_row(leverage.terms), ',',
                   sheet_.table("leverage", upper_part(leverage.upper)), ")^2),",
                   sheet_.number(leverage.least), ')')};
  }

  Texts operator()(const program::KernelSum& sum) {
    const auto& [kernel, rows, owner] = sum.sites;
    if (rows.rows() == 0) return {"0"};
    const std::string apart = differences(rows);
    const ConstView weights = as_const_column(ConstSpan(sum.weights).first(rows.rows()));
    std::string text = concat("SUMPRODUCT(", sheet_.table("weights", weights), ',',
                              correlations(kernel, apart, rows.cols()), ')');
    if (sum.slope_weights.rows() == 0) return {text};
    const std::string along =
        concat(sheet_.table("weights of slopes", sum.slope_weights), '*', apart);
    return {concat('(', text, "+SUMPRODUCT(", kernel_slopes(kernel, apart, rows.cols()), ',',
                   row_sums(along, rows.cols()), "))")};
  }

  // A sheet cannot solve, so it gets v and z as linear maps of the correlations and the terms.
  Texts operator()(const program::Variance& variance) {
    if (!variance.derivative_sites.empty()) {
      fail(Status::unsupported, "the mean of this model needs the variance of a fit to gradients, ",
           "which a workbook does not compute. Export it as C");
    }
    const Index n = variance.u.rows();
    const Index p = variance.terms.size();
    sheet_.require_room((n + p) * (n + p));
    Matrix map = identity_matrix(n + p);
    const View v = map.view().block(0, 0, n, n);
    solve_columns(variance.u, v);
    for (Index j = 0; j < n; ++j) {
      for (Index t = 0; t < p; ++t) map(n + t, j) = -dot(variance.c.col(t), v.col(j));
    }
    solve_columns(variance.r, map.view().block(n, 0, p, n + p));

    std::string left = "1";
    std::string r;
    if (n > 0) {
      r = correlations(variance.sites.kernel, differences(variance.sites.rows),
                       variance.sites.rows.cols());
      left = concat("MAX(1-SUMPRODUCT(MMULT(", sheet_.table("whitening", v), ',', r, ")^2),0)");
    }
    solve_columns(variance.root, map);
    const Index first = variance.root.rows() > 0 ? 0 : n;
    if (first == n + p) return {left};
    const ConstView z = map.view().block(first, 0, n + p - first, n + p);
    Texts parts;
    if (n > 0) parts.push_back(concat("MMULT(", sheet_.table("by sites", z.left(n)), ',', r, ')'));
    if (p > 0) {
      const std::string by_terms = sheet_.table("by terms", z.block(0, n, z.rows(), p));
      parts.push_back(row_sums(concat(by_terms, '*', terms_row(variance.terms)), p));
    }
    return {concat('(', left, "+SUMPRODUCT((", join(parts, "+"), ")^2))")};
  }

  Texts operator()(const program::VarianceBound& /*bound*/) {
    fail(Status::internal, "no export has the bound on the sd");
  }

  Texts operator()(const program::Lookup& lookup) {
    std::string row = "1";
    if (!lookup.breaks.empty()) {
      const double at = operands_[0].value;
      const auto passed = std::ranges::count_if(lookup.breaks, [&](double b) { return b <= at; });
      row = sheet_
                .cell({concat("(1+SUMPRODUCT(--(",
                              sheet_.table("breaks", as_const_column(lookup.breaks)),
                              "<=", operands_[0].text, ")))"),
                       static_cast<double>(1 + passed)})
                .text;
    }
    const std::string table = sheet_.table("intervals", lookup.table);
    Texts results;
    for (Index j = 1; j <= lookup.table.cols(); ++j)
      results.push_back(concat("INDEX(", table, ',', row, ',', j, ')'));
    return results;
  }

  Texts operator()(const program::Match& match) {
    Indices distinct;
    for (Index i = 0; i < match.keys.rows(); ++i) {
      if (i == 0 || row_of(match.keys, i) != row_of(match.keys, i - 1)) distinct.push_back(i);
    }
    const std::string keys = sheet_.table("cheaper runs", select_rows(match.keys, distinct));
    const Index d = match.keys.cols();
    const std::string hits = concat(
        "--(", row_sums(concat("--(", keys, '=', sheet_.row(operands_), ')'), d), '=', d, ')');
    const Vector values = select(match.values, distinct);
    return {concat("MIN(1,SUMPRODUCT(", hits, "))"),
            concat("SUMPRODUCT(", hits, ',', sheet_.table("their values", as_const_column(values)),
                   ")")};
  }

  Texts operator()(const program::Product& product) {
    const ConstView matrix = product.matrix;
    Texts results;
    for (Index j = 0; j < matrix.rows(); ++j) {
      results.push_back(concat("SUMPRODUCT(", sheet_.row(operands_), ',',
                               sheet_.table("factors", matrix.block(j, 0, 1, matrix.cols())), ')'));
    }
    return results;
  }

 private:
  // The terms take the last operands.
  std::string terms_row(const program::Terms& terms) {
    std::vector<Formulas> polynomials;
    for (Index k = 0; k < terms.operands(); ++k) {
      const Formula& operand = operands_[length(operands_) - terms.operands() + k];
      polynomials.push_back(polynomials_of(operand, terms.steps[k]));
    }
    Formulas products;
    for (const Term& term : terms.terms) {
      Texts factors;
      double value = 1;
      for (const auto& [input, degree] : term) {
        factors.push_back(polynomials[input][degree].text);
        value *= polynomials[input][degree].value;
      }
      products.push_back({term.empty() ? "1" : concat('(', join(factors, "*"), ')'), value});
    }
    return sheet_.row(products);
  }

  Formulas polynomials_of(const Formula& operand, const std::vector<RecurrenceStep>& steps) {
    const Formula t = length(steps) > 1 ? sheet_.cell(operand) : operand;
    Formulas found = {{"1", 1}};
    for (const RecurrenceStep& step : steps) {
      std::string text = concat('(', t.text, '-', sheet_.number(step.shift), ')');
      const Formula before = length(found) > 1 ? found[found.size() - 2] : Formula{"0", 0};
      if (length(found) > 1) {
        text = concat('(', text, '*', found.back().text, '-', sheet_.number(step.previous), '*',
                      before.text, ')');
      }
      found.push_back(sheet_.cell({concat('(', text, '*', sheet_.number(step.gain), ')'),
                                   step.next(t.value, found.back().value, before.value)}));
    }
    return found;
  }

  // The first operands less each site: a row less a table.
  std::string differences(ConstView sites) {
    return concat('(', sheet_.row({operands_.begin(), operands_.begin() + sites.cols()}), '-',
                  sheet_.table("sites", sites), ')');
  }

  std::string row_sums(const std::string& table, Index columns) {
    return concat("MMULT(", table, ',', sheet_.ones(columns), ')');
  }

  // The distance times sqrt(2 * smoothness), in which Matern's kernels are written.
  std::string reach(int twice_smoothness, const std::string& apart, Index d) {
    return concat("SQRT(", twice_smoothness, '*', row_sums(apart + "^2", d), ')');
  }

  // A column with the kernel at each site.
  std::string correlations(Kernel kernel, const std::string& apart, Index d) {
    const auto distance = [&](int twice_smoothness) {
      return is_radial(kernel) ? reach(twice_smoothness, apart, d)
                               : concat("SQRT(", twice_smoothness, ")*ABS(", apart, ')');
    };
    const auto matern = [&](const std::string& s, const std::string& polynomial) {
      return is_radial(kernel)
                 ? concat('(', polynomial, ")*EXP(-", s, ')')
                 : concat("EXP(", row_sums(concat("LN(", polynomial, ")-", s), d), ')');
    };
    switch (kernel) {
      case Kernel::matern52:
      case Kernel::matern52_product:
        return matern(distance(5), concat("1+", distance(5), "*(1+", distance(5), "/3)"));
      case Kernel::matern32:
      case Kernel::matern32_product:
        return matern(distance(3), "1+" + distance(3));
      case Kernel::exponential:
      case Kernel::exponential_product:
        return matern(distance(1), "1");
      case Kernel::gaussian:
      case Kernel::none:
        break;
    }
    return concat("EXP(-0.5*", row_sums(apart + "^2", d), ')');
  }

  // G of RadialSlopes.
  std::string kernel_slopes(Kernel kernel, const std::string& apart, Index d) {
    if (kernel == Kernel::matern32) return concat("3*EXP(-", reach(3, apart, d), ')');
    if (kernel == Kernel::gaussian) return correlations(kernel, apart, d);
    return concat("5/3*(1+", reach(5, apart, d), ")*EXP(-", reach(5, apart, d), ')');
  }

  const Formulas& operands_;
  Calculation& sheet_;
};

}  // namespace

Texts routine_formulas(const program::Routine& routine, const Formulas& operands,
                       Calculation& calculation) {
  return std::visit(RoutineWriter(operands, calculation), routine.kind);
}

}  // namespace lkr::exporting
