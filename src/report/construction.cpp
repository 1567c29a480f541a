#include <cmath>

#include "analysis/form.hpp"
#include "analysis/summary.hpp"
#include "report/markup.hpp"
#include "report/path_charts.hpp"
#include "report/sections.hpp"

namespace lkr::report {
namespace {

bool has_process(const Member& member) { return member.kernel() != Kernel::none; }

// Splits before each sign outside parentheses, so that lines break between terms.
Texts terms_of(const std::string& formula) {
  Texts terms(1);
  int depth = 0;
  for (std::string_view rest = formula; !rest.empty(); rest.remove_prefix(1)) {
    depth += rest[0] == '(' ? 1 : rest[0] == ')' ? -1 : 0;
    if (depth == 0 && (rest.starts_with(" + ") || rest.starts_with(" - "))) {
      terms.emplace_back();
    } else {
      terms.back() += rest[0];
    }
  }
  return terms;
}

// The text stays as the library wrote it, so that it can be copied into a program.
std::string formula_block(const Model& model, Index member) {
  constexpr std::size_t kTermsShown = 30;
  const Texts terms = terms_of(trend_formula(model, model.leading().members[member], 6));
  std::string shown;
  std::string folded;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    (k < kTermsShown ? shown : folded) += element("span", "", escaped(terms[k]));
  }
  if (!folded.empty()) {
    const std::string rest = counted(std::ssize(terms) - kTermsShown, "more term");
    shown += element("details", "", element("summary", "", rest) + folded);
  }
  return element("div", "class='formula'", shown);
}

std::string other_formulas(const Model& model) {
  std::string blocks;
  for (Index k = 1; k < length(model.leading().members); ++k) {
    blocks += element("p", "class='help'", concat("Fit ", k + 1)) + formula_block(model, k);
  }
  if (blocks.empty()) return "";
  return element("details", "", element("summary", "", "The trends of the other fits") + blocks);
}

std::string path_figures(const Model& model) {
  const std::vector<Member>& members = model.leading().members;
  for (const Member& member : members) {
    const ScoredPath* scored = member.spec().path.get();
    if (scored == nullptr || scored->path.knots.size() < 2) continue;
    const std::optional<ErrorCurve>& curve = scored->curve;
    if (!curve) continue;
    const Index index = &member - members.data();
    std::string whose = members.size() == 1 ? ""
                                            : concat(" This is the path of fit ", index + 1, " (",
                                                     trend_kind(member.spec()), ").");
    if (member.spec().response_axis.is_warped()) whose += " Its response is a logarithm.";
    return section(
        "How the terms were chosen",
        "Candidate terms enter one by one along a path, and cross-validation says where to stop." +
            whose,
        element(
            "div", "class='across uneven'",
            figure(coefficient_chart(scored->path, *curve, scored->column_names),
                   "Terms are in scaled inputs. The largest of the chosen ones are named.") +
                figure(error_curve_chart(scored->path, *curve),
                       concat("The error of the trend alone",
                              curve->standard_errors[0] > 0 ? ", ± one standard error." : "."))));
  }
  return "";
}

std::string with_scale(double value, const Axis& axis) {
  return typeset(value, 3) + (axis.is_warped() ? " (log scale)" : "");
}

std::string trend_section(const Model& model) {
  const std::vector<Member>& members = model.leading().members;
  if (!has_process(members[0])) {
    return section("The formula",
                   concat("This polynomial is the whole model",
                          model.transform() != nullptr ? ", but for its limits" : "",
                          ". It is rounded here; lassokrig show --json has every digit."),
                   formula_block(model, 0));
  }
  std::vector<Texts> rows = {{"fit", "weight", "kernel", "process sd", "noise sd"}};
  for (const Member& member : members) {
    const Axis& axis = member.spec().response_axis;
    const double weight = model.leading().weights[&member - members.data()];
    rows.push_back(
        {concat(members.size() > 1 ? concat(rows.size(), ". ") : "", trend_kind(member.spec()),
                member.parameters().mixing.empty() ? "" : ", learned metric"),
         weight < 0.005 ? "under 1%" : percent(weight), kernel_name(member.kernel()),
         with_scale(std::sqrt(member.variance()), axis),
         model.family() != ResponseFamily::gaussian ? std::string(name_of(model.family()))
         : member.noise() > 0                       ? with_scale(std::sqrt(member.noise()), axis) +
                                    (model.leading().noise_field ? " (varies)" : "")
                              : "none"});
  }
  const std::string subject = members.size() == 1 ? "The model is this trend"
                                                  : "The heaviest fit of the blend is this trend";
  return section(
      "The trend",
      concat(
          subject, " plus a Gaussian process, which adds what the formula misses.",
          model.mixture() == nullptr ? concat(" It is a model of ", latent_name(model), '.') : ""),
      formula_block(model, 0) + html_table(rows) + other_formulas(model));
}

}  // namespace

std::string construction_sections(const Model& model) {
  return model.core().mixture() == nullptr ? "" : trend_section(model) + path_figures(model);
}

std::string inputs_section(const Model& model) {
  const Member& leader = model.leading().leader();
  const Texts& names = model.input_names();
  const std::vector<Range>& ranges = model.training().ranges();
  const std::vector<Axis> axes = leader.spec().axes_by_input();
  const Encoding& encoding = model.training().encoding();
  const Vector scales = has_process(leader) && model.core().mixture() != nullptr
                            ? encoding.typical_by_input(leader.length_scales())
                            : Vector();
  const Index count = std::ssize(names);
  const Index per_table = count > 6 ? (count + 1) / 2 : count;
  std::string tables;
  for (Index first = 0; first < count; first += per_table) {
    std::vector<Texts> rows = {{"input", "least", "greatest"}};
    if (!scales.empty()) rows[0].emplace_back("length scale");
    for (Index j = first; j < std::min(first + per_table, count); ++j) {
      rows.push_back({names[j], typeset(ranges[j].low, 5), typeset(ranges[j].high, 5)});
      if (const Texts& levels = encoding.levels(j); !levels.empty()) {
        rows.back() = {concat(names[j], " (", shortened(join(levels, ", "), 200), ')'), "", ""};
      }
      if (encoding.period(j) > 0)
        rows.back()[0] += concat(" (period ", typeset(encoding.period(j), 5), ')');
      if (scales.empty()) continue;
      rows.back().push_back(std::isinf(scales[j])
                                ? "ignored"
                                : with_scale(scales[j], axes[encoding.features_of(j)[0]]));
    }
    tables += element("div", "", html_table(rows));
  }
  return section("Where it holds",
                 concat("Outside the range of the runs, the model extrapolates.",
                        scales.empty() ? ""
                                       : " A length scale is the distance over which the Gaussian "
                                         "process changes: a long one means a smooth effect."),
                 count > per_table ? side_by_side(2, tables) : tables);
}

}  // namespace lkr::report
