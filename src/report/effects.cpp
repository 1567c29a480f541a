// The section on what each input does.
#include "analysis/effects.hpp"

#include <cmath>

#include "report/markup.hpp"
#include "report/plot.hpp"
#include "report/sections.hpp"
#include "report/slices.hpp"

namespace lkr::report {
namespace {

// A curve with no band has `low` and `high` equal to `mean`.
struct Effect {
  Index input = 0;
  Vector x, mean, low, high;
  Vector low_observed = {}, high_observed = {};  // Empty, or the band of a new measurement.
  std::string caption = {};
};

// A new trial is 0 or 1, which no band shows.
bool has_noise_band(const Model& model) {
  return model.has_noise() && model.family() != ResponseFamily::binomial;
}

Effect slice_through(const Model& model, const Vector& held, Index input, const Context& context) {
  const Vector x = values_along(model.region(), input, 161);
  const Matrix points = moved_along(held, input, x);
  Vector mean(x.size());
  model.predict(points, mean, {}, {}, context);
  Matrix ends(length(x), 2);
  Matrix observed(has_noise_band(model) ? length(x) : 0, 2);
  model.quantiles(points, Vector{0.025, 0.975}, ends, observed, context);
  const auto column = [](const Matrix& table, Index j) {
    return Vector(table.col(j).begin(), table.col(j).end());
  };
  return {
      input, x, mean, column(ends, 0), column(ends, 1), column(observed, 0), column(observed, 1)};
}

// Holds the curves unless they stray far from the observed responses, and the bands as far as they
// leave the curves readable.
Scale shared_scale(const std::vector<Effect>& effects, const Vector& observed) {
  Vector means;
  Vector bounds;
  for (const Effect& effect : effects) {
    means = together(std::move(means), effect.mean);
    for (const Vector* bound :
         {&effect.low, &effect.high, &effect.low_observed, &effect.high_observed}) {
      bounds = together(std::move(bounds), *bound);
    }
  }
  const Scale plausible = Scale::around(observed, "", 0.5);
  for (double& mean : means) mean = std::clamp(mean, plausible.low, plausible.high);
  const Scale widest = Scale::around(means, "", 0.6);
  for (double& bound : bounds) {
    bound = std::clamp(std::clamp(bound, widest.low, widest.high), plausible.low, plausible.high);
  }
  return Scale::around(bounds, "", 0.06);
}

std::string level_chart(const Model& model, const Effect& effect, const Scale& response,
                        double width) {
  const std::string& name = model.input_names()[effect.input];
  Texts levels;
  Vector places;
  for (const double level : effect.x) {
    places.push_back(static_cast<double>(levels.size()));
    levels.push_back(model.training().levels(effect.input)[static_cast<Index>(level)]);
  }
  Plot plot(width, chart_height(width), Scale::of_levels(levels, name), response);
  if (!effect.low_observed.empty())
    plot.whiskers(places, effect.low_observed, effect.high_observed, "whisker pale");
  plot.whiskers(places, effect.low, effect.high, "whisker");
  for (Index k = 0; k < length(places); ++k) {
    plot.dot(places[k], effect.mean[k], "run level",
             concat(levels[k], ": ", typeset(effect.mean[k], 4)));
  }
  return figure(plot.svg("The effect of " + name), effect.caption);
}

std::string effect_chart(const Model& model, const Effect& effect, const Scale& response,
                         double width) {
  const Table& table = model.training().given();
  const std::string& name = model.input_names()[effect.input];
  const Range& range = model.region().ranges()[effect.input];
  Plot plot(width, chart_height(width), Scale::around({range.low, range.high}, name, 0.02),
            response);
  if (!effect.low_observed.empty()) {
    plot.band(effect.x, effect.low_observed, effect.high_observed, "band pale");
  }
  if (effect.low != effect.high) plot.band(effect.x, effect.low, effect.high, "band");
  plot.line(effect.x, effect.mean, "curve");
  // With a single input the runs themselves lie on the curve, and are shown.
  Vector runs;
  for (const double value : table.x.col(effect.input))
    runs.push_back(model.region().turned(effect.input, value));
  if (model.inputs() > 1) plot.rug(runs);
  for (Index i = 0; i < table.rows() && model.inputs() == 1; i += 1 + table.rows() / kMostDots) {
    plot.dot(runs[i], table.y[i], "run dark", concat("Row ", i + 1));
  }
  return figure(plot.svg("The effect of " + name), effect.caption);
}

// The charts share their upright axis.
std::string effect_charts(const Model& model, const std::vector<Effect>& effects) {
  const Vector& y = model.training().given().y;
  Scale response = shared_scale(effects, y);
  if (model.inputs() == 1) {
    response = Scale::around(together(y, {response.low, response.high}), model.name());
  }
  // A category of many levels gets a whole row.
  const auto has_levels = [&](const Effect& effect) {
    return !model.training().levels(effect.input).empty();
  };
  const auto is_wide = [&](const Effect& effect) {
    return has_levels(effect) && effect.x.size() > 12;
  };
  const Index columns = columns_for(length(effects) - std::ranges::count_if(effects, is_wide));
  std::string narrow;
  std::string wide;
  for (const Effect& effect : effects) {
    const double width = is_wide(effect) ? kFullWidth : column_width(columns);
    (is_wide(effect) ? wide : narrow) +=
        (has_levels(effect) ? level_chart : effect_chart)(model, effect, response, width);
  }
  return side_by_side(columns, narrow) + wide;
}

struct Effects {
  std::vector<Effect> curves;
  std::string meaning;
};

Effects slices(const Model& model, const Indices& inputs, bool through_a_run,
               const Context& context) {
  const Centre held = centre_of(model.region(), through_a_run);
  Effects effects;
  for (const Index j : inputs)
    effects.curves.push_back(slice_through(model, held.point, j, context));
  effects.meaning = concat("Predicted ", model.name(), " with its 95% band");
  effects.meaning += model.inputs() == 1
                         ? (model.training().encoding().has_levels() ? "." : ", and the runs.")
                         : concat(", as one input moves and the others stay ", held.words, '.');
  if (has_noise_band(model))
    effects.meaning += " The pale band is for a new measurement, noise included.";
  return effects;
}

Effects curves_at_runs(const Model& model, const Indices& inputs, const Context& context) {
  const RunDistance distance(model.region());
  Effects effects;
  bool has_joint = false;
  for (const Index j : inputs) {
    const EffectCurve curve = effect_at_runs(model, distance, j, context);
    effects.curves.push_back({j, curve.x, curve.mean, curve.mean, curve.mean});
    effects.curves.back().caption = curve.is_joint ? "joint effect" : "own effect";
    has_joint |= curve.is_joint;
  }
  effects.meaning = concat(
      "The inputs depend on each other, so ", model.name(),
      " is predicted only close to the runs. An own effect adds up what small steps in one input "
      "do "
      "there (accumulated local effects).",
      has_joint ? " An input that others all but determine has none. Its joint effect is the mean "
                  "prediction at each value, with the inputs that move with it following."
                : "");
  return effects;
}

}  // namespace

std::string effects_section(const Model& model, Indices inputs, const Context& context) {
  const bool shows_all = length(inputs) == model.inputs();
  std::erase_if(inputs, [&](Index j) { return model.region().ranges()[j].is_flat(); });
  if (inputs.empty()) return "";
  // Where inputs move together, their medians may be a place that no run comes near.
  const std::vector<Relation> relations = input_relations(model.region());
  const Effects effects = std::ranges::any_of(relations, &Relation::is_certain)
                              ? curves_at_runs(model, inputs, context)
                              : slices(model, inputs, !relations.empty(), context);
  const bool has_numbers =
      std::ranges::any_of(inputs, [&](Index j) { return model.training().levels(j).empty(); });
  const std::string charts = effect_charts(model, effects.curves);
  if (model.inputs() == 1) return section("The fitted curve", effects.meaning, charts);
  return section(
      "What each input does",
      concat(effects.meaning, has_numbers ? " Marks at the foot are the runs." : "",
             shows_all ? "" : concat(" These are the leading ", inputs.size(), " inputs.")),
      charts);
}

}  // namespace lkr::report
