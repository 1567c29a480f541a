#include "analysis/table_warnings.hpp"

#include <cmath>

namespace lkr {
namespace {

// "a", "a and b", "a, b and c", "a, b and 7 more".
std::string in_a_list(Texts items, std::size_t most) {
  if (items.size() > most) {
    items[most] = concat(items.size() - most, " more");
    items.resize(most + 1);
  }
  if (items.size() == 1) return items[0];
  return concat(join(std::span(items).first(items.size() - 1), ", "), " and ", items.back());
}

std::string named_inputs(const Model& model, const Indices& inputs) {
  Texts names;
  for (const Index j : inputs) names.push_back(model.input_names()[j]);
  return in_a_list(names, 8);
}

// Whether the rows in which `a` differs from its first value all have one value of `b`.
bool moves_at_one_value(ConstSpan a, ConstSpan b) {
  const double* held = nullptr;
  for (Index i = 0; i < length(a); ++i) {
    if (a[i] == a[0]) continue;
    if (held != nullptr && b[i] != *held) return false;
    held = &b[i];
  }
  return true;
}

// Any response on a cross of two lines is a sum of one effect of each input.
bool lie_on_a_cross(ConstSpan a, ConstSpan b) {
  return moves_at_one_value(a, b) || moves_at_one_value(b, a);
}

bool has_two_values(ConstSpan values, const Range& range) {
  return std::ranges::all_of(values, [&](double v) { return v == range.low || v == range.high; });
}

std::string in_words(const Model& model, const Relation& relation) {
  const Texts& names = model.input_names();
  const std::string formula = relation.formula(names);
  if (relation.is_exact()) return formula + " exactly";
  if (relation.is_tight()) {
    return concat(formula, " to within ", format_digits(100 * relation.unexplained, 2),
                  "% of its sd");
  }
  const long hundredths = std::lround(100 * std::sqrt(1 - std::pow(relation.unexplained, 2)));
  if (relation.form == Relation::Form::by_level) {
    return concat(names[relation.column], " moves with ", names[relation.others[0]],
                  " (correlation ratio 0.", hundredths, ')');
  }
  if (relation.others.size() > 1) {
    return concat(names[relation.column], " moves with ", named_inputs(model, relation.others),
                  " (multiple correlation 0.", hundredths, ')');
  }
  return concat(names[relation.others[0]], " and ", names[relation.column],
                " move together (correlation ", relation.coefficients[0] < 0 ? "-0." : "0.",
                hundredths,
                relation.form == Relation::Form::product ? " of their logarithms)" : ")");
}

}  // namespace

std::string one_at_a_time_warning(const Model& model) {
  const Training& training = model.region();
  const Matrix& x = training.distinct().x;
  const Indices varying = training.varying_inputs();
  // Gradients show interactions on any design.
  if (x.rows() < 3 || varying.size() < 2 || training.given().gradients.rows() > 0) return "";
  std::vector<bool> is_switch(x.cols());
  for (const Index j : varying) {
    is_switch[j] = !training.levels(j).empty() || has_two_values(x.col(j), training.ranges()[j]);
  }
  constexpr std::size_t kMostPairs = 5000;
  bool all_on_crosses = true;
  std::size_t crosses = 0;
  Texts pairs;
  for (Index j = 0; j < length(varying) && crosses < kMostPairs; ++j) {
    for (Index k = 0; k < j; ++k) {
      const Index a = varying[k];
      const Index b = varying[j];
      const bool on_cross = lie_on_a_cross(x.col(a), x.col(b));
      all_on_crosses &= on_cross;
      crosses += on_cross ? 1 : 0;
      // A switch that fixes another input, or excludes another switch, describes a kind of run.
      if (on_cross && !is_switch[a] && !is_switch[b]) {
        pairs.push_back(concat(model.input_names()[a], " with ", model.input_names()[b]));
      }
    }
  }
  if (all_on_crosses) {
    return "The runs move one input at a time, so interactions between inputs cannot be seen. Add "
           "runs that move several at once, such as a Latin hypercube.";
  }
  if (pairs.empty()) return "";
  return concat("Some inputs were moved only one at a time, so the interaction of ",
                in_a_list(pairs, 4), " cannot be seen. Add runs that move them together.");
}

std::string dependence_warning(const Model& model, const std::vector<Relation>& relations) {
  constexpr std::size_t kMostNamed = 3;
  if (relations.empty()) return "";
  std::vector<Relation> sorted = relations;
  std::stable_sort(sorted.begin(), sorted.end(), [](const Relation& a, const Relation& b) {
    return a.unexplained < b.unexplained;
  });
  Texts named;
  for (const Relation& relation : std::span(sorted).first(std::min(sorted.size(), kMostNamed))) {
    named.push_back(in_words(model, relation));
  }
  if (sorted.size() > kMostNamed) {
    named.push_back("and " + counted(length(sorted) - length(named), "weaker relation"));
  }
  return concat("Some inputs depend on each other in the runs: ", join(named, "; "), ". The runs ",
                sorted[0].is_tight() ? "cannot" : "can hardly",
                " tell their effects apart, and the model holds only where they move together as "
                "they do in the runs.");
}

// A response that is a plain formula of its inputs is no fault. It is suspect if the formula needs
// only some inputs, and those follow from the rest or stand at the table's end, as results do.
std::string leaked_response_warning(const Model& model, const std::vector<Relation>& relations) {
  const std::optional<Relation> found = response_relation(model.training());
  const Indices varying = model.training().varying_inputs();
  if (!found || !found->holds_to_rounding() || !found->is_certain) return "";
  const Indices& used = found->others;
  if (used.size() == varying.size()) return "";
  bool follows_the_rest = false;
  for (const Relation& relation : relations) {
    if (std::ranges::none_of(used, [&](Index j) { return relation.involves(j); })) continue;
    // The formula may then have left out an input only because others stand in for it.
    if (relation.holds_to_rounding()) return "";
    follows_the_rest |= relation.is_certain && found->involves(relation.column);
  }
  const bool stands_last = used.back() == varying.back() && used[0] != varying[0];
  if (!follows_the_rest && !stands_last) return "";
  Texts names = model.input_names();
  names.push_back(model.name());
  return concat("The response is an exact function of ", named_inputs(model, used), ": ",
                found->formula(names), ". If ",
                used.size() == 1 ? "that column is a result" : "those columns are results",
                " of the runs too, leave ", used.size() == 1 ? "it" : "them",
                " out of the inputs.");
}

std::string outlier_warning(const Model& model, const Indices& rows) {
  constexpr std::size_t kMostRows = 10;
  if (rows.empty()) return "";
  Texts numbers;
  Texts values;
  for (const Index row : rows) {
    numbers.push_back(concat(model.place_of(row) + 1));
    const std::string value = concat(model.training().given().y[row]);
    if (values.size() <= kMostRows && std::ranges::count(values, value) == 0)
      values.push_back(value);
  }
  const bool one = rows.size() == 1;
  const char* them = one ? "it" : "them";
  return concat(one ? "Row " : "Rows ", in_a_list(numbers, kMostRows), " (counting from 1) ",
                one ? "looks like an outlier: its response" : "look like outliers: their responses",
                values.size() <= kMostRows ? concat(", ", in_a_list(values, kMostRows), ',') : "",
                one ? " is" : " are", " far from what the other rows predict. Check ", them,
                ", or set the option 'outliers' to drop to fit without ", them, '.');
}

}  // namespace lkr
