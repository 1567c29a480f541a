// The section on which inputs matter.
#include "analysis/sensitivity/sensitivity.hpp"
#include "report/markup.hpp"
#include "report/plot.hpp"
#include "report/sections.hpp"
#include "support/error.hpp"

namespace lkr::report {
namespace {

std::string bar(double left, double y, double width, std::string_view style) {
  return svg_path(style, concat('M', pixels(left), ' ', pixels(y), 'h', pixels(width), "v14H",
                                pixels(left), 'Z'));
}

// A dark bar for each input's closed share, and behind it a light one for its total.
std::string share_bars(const Texts& names, const std::vector<GroupIndices>& shares,
                       const Indices& order, std::string_view description) {
  constexpr double kRowHeight = 22;
  constexpr Index kLongestName = 36;
  Index longest = 0;
  for (const Index j : order) longest = std::max(longest, character_count(names[j]));
  const double left = 16 + 1.1 * kCharacterWidth * std::min(longest, kLongestName);
  const double scale =
      (kFullWidth - left - 190) / std::clamp(shares[order[0]].total.value, 0.05, 1.0);
  std::string content;
  double y = 4;
  for (const Index j : order) {
    // Monte Carlo noise can put an estimate outside what is possible.
    const double total = std::clamp(shares[j].total.value, 0.0, 1.0);
    const double first = std::clamp(shares[j].closed.value, 0.0, total);
    std::string figures = total < 0.0005 ? "under 0.1%" : fixed(100 * total, 1) + '%';
    if (total - first >= std::max(0.001, 2 * shares[j].closed.error)) {
      figures += concat(" (", fixed(100 * first, 1), "% alone)");
    }
    content += svg_text(left - 8, y + 11, "title end", shortened(names[j], kLongestName));
    content += bar(left, y, scale * total, "total") + bar(left, y, scale * first, "first");
    content += svg_text(left + scale * total + 8, y + 11, "", figures);
    y += kRowHeight;
  }
  content += svg_path("axis", concat('M', pixels(left), " 0V", pixels(y - 4)));
  return svg_figure(kFullWidth, y, description, content);
}

std::string precision_of(const std::vector<GroupIndices>& shares) {
  double error = 0;
  for (const GroupIndices& share : shares) error = std::max(error, share.total.error);
  if (error == 0) return "They come exactly from the coefficients.";
  return concat("They are estimates, with standard errors up to ", typeset(100 * error, 1), "%.");
}

Indices leading_inputs(const Vector& shares) {
  Indices order = descending_order(shares);
  order.resize(std::min(kMostInputsShown, length(order)));
  return order;
}

Importance by_sobol(const Model& model, const Options& options, const Context& context) {
  const std::vector<GroupIndices> shares =
      sobol_indices(model, each_input_alone(model.inputs()), options, context);
  Vector totals;
  for (const GroupIndices& share : shares) totals.push_back(share.total.value);
  const Indices order = leading_inputs(totals);
  const std::string legend =
      "<figcaption><span class='key first'></span> alone (first-order index) &emsp; <span "
      "class='key total'></span> together with other inputs (up to the total index)</figcaption>";
  return {section("Which inputs matter",
                  concat("Each input's share in the variance of ", model.name(),
                         " when the inputs vary independently (Sobol' indices). ",
                         !model.training().encoding().has_levels()
                             ? ""
                             : "The levels of a category are equally likely. ",
                         precision_of(shares)),
                  figure(share_bars(model.input_names(), shares, order,
                                    "Sobol' indices of the inputs") +
                         legend)),
          order};
}

Importance by_shapley(const Model& model, const Options& options, const Context& context) {
  std::vector<GroupIndices> shares;
  Vector values;
  for (const Sampled& effect : shapley_effects(model, options, context)) {
    shares.push_back({effect, effect});
    values.push_back(effect.value);
  }
  const Indices order = leading_inputs(values);
  return {section("Which inputs matter",
                  concat("Each input's share in the variance of ", model.name(),
                         " when the inputs vary together",
                         samples_runs(model, options) ? " as they do in the runs" : "",
                         " (Shapley effects). "
                         "Inputs that move together divide their share among them, so a share does "
                         "not show which is the cause. ",
                         precision_of(shares)),
                  figure(share_bars(model.input_names(), shares, order,
                                    "Shapley effects of the inputs"))),
          order};
}

}  // namespace

Importance importance_of(const Model& model, const Options& options, const Context& context) {
  const bool is_dependent = has_dependent_inputs(model, options);
  try {
    if (model.inputs() > 1) {
      return (is_dependent ? by_shapley : by_sobol)(model, options, context);
    }
  } catch (const Error& error) {
    if (error.status() != Status::undefined) throw;
  }
  return {"", leading_inputs(Vector(model.inputs()))};
}

}  // namespace lkr::report
