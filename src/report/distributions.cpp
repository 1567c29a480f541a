// The sections on how the inputs vary, and what that does to the responses.
#include "analysis/model_inputs.hpp"
#include "analysis/probability/propagation.hpp"
#include "report/curve.hpp"
#include "report/histogram.hpp"
#include "report/markup.hpp"
#include "report/sections.hpp"

namespace lkr::report {
namespace {

constexpr Index kMostHistograms = 12;
constexpr Index kStationsOfBand = 60;

std::string input_distributions(const Model& model, const Options& options, const Matrix& points) {
  const InputLaw law = input_law(model, options);
  Indices drawn;
  Texts others;
  for (Index j = 0; j < model.inputs(); ++j) {
    if (!law.marginal(j).is_fixed() && model.training().levels(j).empty() &&
        length(drawn) < kMostHistograms) {
      drawn.push_back(j);
    } else if (length(others) < kMostInputsShown) {
      others.push_back(
          concat(model.input_names()[j], ": ", distribution_in_words(model, law, j), '.'));
    }
  }
  const Index columns = std::max<Index>(columns_for(length(drawn)), 2);
  std::string charts;
  for (const Index j : drawn) {
    const Range range = range_of(points.col(j));
    const Vector edges = even_edges(range.low, range.high, 30);
    const Vector shares = shares_in_bins(points.col(j), edges);
    Plot plot = histogram_plot(column_width(columns), edges, shares, model.input_names()[j]);
    draw_bins(plot, edges, shares);
    plot.rug(model.region().given().x.col(j));
    charts += figure(plot.svg("Distribution of " + model.input_names()[j]),
                     distribution_in_words(model, law, j));
  }
  return section(
      "How the inputs vary",
      concat("The marks along the foot are the runs. ",
             law.is_independent() ? "" : "Some inputs vary together. ", join(others, " ")),
      side_by_side(columns, charts));
}

std::string with_interval(double value, double lower, double upper) {
  return concat(typeset(value, 4), " (", typeset(lower, 4), " to ", typeset(upper, 4), ')');
}

// The quantiles are the default ones: the median and the central 95%.
std::string response_distribution(const std::string& name, const ResponseDistribution& found) {
  const auto& [edges, value, lower, upper] = found;
  Plot plot = histogram_plot(column_width(2), edges, upper.shares, name);
  draw_bins(plot, edges, value.shares);
  const Vector middles =
      plus(plus(Vector(value.shares.size()), 0.5, edges), 0.5, {edges.begin() + 1, edges.end()});
  const Vector zeros(middles.size());
  plot.whiskers(middles, plus(zeros, 100, lower.shares), plus(zeros, 100, upper.shares), "whisker");
  std::vector<Texts> rows = {{name, "estimate (95% interval)"},
                             {"mean", with_interval(value.mean, lower.mean, upper.mean)},
                             {"standard deviation", with_interval(value.sd, lower.sd, upper.sd)}};
  Index k = 0;
  for (const char* quantile : {"2.5% quantile", "median", "97.5% quantile"}) {
    rows.push_back(
        {quantile, with_interval(value.quantiles[k], lower.quantiles[k], upper.quantiles[k])});
    ++k;
  }
  return side_by_side(
      2, figure(plot.svg("Distribution of " + name)) + element("div", "", html_table(rows)));
}

std::string curve_distribution(const Curve& curve, const Propagation& found) {
  std::array<Vector, 5> lines;
  for (const ResponseDistribution& station : found.responses) {
    lines[0].push_back(station.lower.quantiles[0]);
    for (Index k = 0; k < 3; ++k) lines[k + 1].push_back(station.value.quantiles[k]);
    lines[4].push_back(station.upper.quantiles[2]);
  }
  Plot plot(kFullWidth, 340, curve.along, Scale::around(together(lines[0], lines[4]), "response"));
  plot.band(curve.places, lines[0], lines[4], "band pale");
  plot.band(curve.places, lines[1], lines[3], "band");
  plot.line(curve.places, lines[2], "curve");
  return figure(plot.svg("Distribution of the curve"),
                "The median and the central 95%. The pale band adds the uncertainty of its edges.");
}

}  // namespace

std::string distribution_sections(const ResponseSet& set, const Options& options,
                                  const Context& context) {
  const Model& first = *set.models()[0];
  if (!has_stated_law(first, options) || options.is("sample_from", "runs")) return "";
  Propagation found;
  std::string charts;
  if (set.is_reduced() && set.count() > kMostHistograms) {
    const Curve curve = curve_of(set, kStationsOfBand);
    found = propagate(curve.stations, options, context);
    charts = curve_distribution(curve, found);
  } else {
    for (Index k = 0; k < std::min(set.count(), kMostHistograms); ++k) {
      found = propagate(set.only(k), options, context);
      charts += response_distribution(set.names()[k], found.responses[0]);
    }
  }
  return input_distributions(first, options, found.points) +
         section(set.count() > 1 ? "How the responses vary" : "How the response varies",
                 concat("Under those distributions. The intervals allow for the model's own ",
                        "uncertainty and for the sampling error. ", join(found.warnings, " ")),
                 charts);
}

}  // namespace lkr::report
